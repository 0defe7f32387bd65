//! Says why a rule does not apply, or why a result is wrong.

use std::rc::Rc;

use super::Combinators;
use crate::base::deduce::Side;
use crate::formalism::by_hand::Combining;
use crate::formalism::ccg::grammar::category::{Categories, Category, Slash};
use crate::formalism::ccg::grammar::rule::Schema;
use crate::formalism::ccg::grammar::unify::Unifier;
use crate::formalism::ccg::read::read_alone;
use crate::prose;
use crate::view::{Fragment, Prose};

fn name(side: Side) -> Fragment {
    Fragment::text(if side == Side::Left { "left" } else { "right" })
}

/// An answer need not name its variables as the engine does.
fn without_variable_numbers(text: &str) -> String {
    let mut parts = text.split("var");
    let first = parts.next().unwrap_or_default();
    let rest = parts.map(|part| format!("var{}", part.trim_start_matches(|own: char| own.is_ascii_digit())));
    let text: String = std::iter::once(first.to_owned()).chain(rest).collect();
    // A `?` alone is a plain feature, which matches only itself.
    let mut parts = text.split('?');
    let first = parts.next().unwrap_or_default().to_owned();
    parts
        .fold(first, |text, part| text + "?" + part.trim_start_matches(|own: char| own.is_alphanumeric() || own == '_'))
}

impl Combinators {
    pub(super) fn why_not_raised(&self, side: Side, category: Category) -> Prose {
        if self.categories().arity(category) > 0 {
            return prose!("Only an atom is raised, and {} has a slash.", self.code(category));
        }
        prose!(
            "No word of this sentence has a category that lets {} be raised this way. One must look for it on its {}.",
            self.code(category),
            name(side.opposite())
        )
    }

    pub(super) fn why_not_combined(&mut self, schema: &Schema, primary: Category, secondary: Category) -> Prose {
        let rule = Fragment::code(schema);
        let (side, passed, function) = match *schema {
            Schema::Compose(side, ref passed) => (side, passed.clone(), Some(primary)),
            Schema::Substitute(side, shared) => (side, vec![Some(shared)], self.categories().pop(primary, 1)),
            Schema::Coordinate | Schema::Raise(..) => {
                return prose!(
                    "Both sides must have the same category, but they are {} and {}.",
                    self.code(secondary),
                    self.code(primary)
                );
            }
        };
        let Some((_, wanted)) = function.and_then(|function| self.categories().split(function)) else {
            let lack =
                Fragment::text(if self.categories().arity(primary) == 0 { "no slash" } else { "only one slash" });
            return prose!(
                "In {}, the {} one takes the other. But {} has {}.",
                rule,
                name(side.opposite()),
                self.code(primary),
                lack
            );
        };
        if wanted.slash.side != side {
            return prose!(
                "The slash points the other way. {} looks for {} on its {}, and {} needs it to look {}.",
                self.code(primary),
                self.code(wanted.category),
                name(wanted.slash.side),
                rule,
                name(side)
            );
        }
        let Some(offered) = self.categories().pop(secondary, passed.len() as u32) else {
            return prose!(
                "{} passes on arguments of the {} one, but {} has too few.",
                rule,
                name(side),
                self.code(secondary)
            );
        };
        let slashes = self.lexicon.slashes(&self.categories().outermost(secondary, passed.len() as u32));
        if let Some((_, slash)) =
            passed.iter().zip(&slashes).find(|(own, slash)| own.is_some_and(|own| own != slash.side))
        {
            return prose!(
                "The slash of {} points the other way. {} passes on an argument with {}.",
                self.code(secondary),
                rule,
                Fragment::code(Slash::sign(slash.side.opposite()))
            );
        }
        let mut unifier = Unifier::new(&mut self.lexicon.categories);
        if unifier.apart(offered, primary).and_then(|apart| unifier.unify(wanted.category, apart)).is_err() {
            let (function, wanted) = (self.code(primary), self.code(wanted.category));
            return match passed.len() {
                0 => prose!("{} looks for {}, but its neighbour is {}.", function, wanted, self.code(secondary)),
                _ => prose!(
                    "{} looks for {}, but {} would give {}.",
                    function,
                    wanted,
                    self.code(secondary),
                    self.code(offered)
                ),
            };
        }
        let outer = self.categories().split(primary).map(|(_, top)| top.slash);
        let is_marked = |slash: &Slash| slash.bans_composition || slash.bans_crossing;
        match schema {
            _ if !passed.is_empty() && slashes.iter().chain(&outer).any(is_marked) => {
                prose!("A mark on a slash forbids this. `,` bans composition, and `.` bans the crossed rules.")
            }
            Schema::Substitute(..) => {
                prose!("In {}, both must look for the same last argument, in the same direction.", rule)
            }
            _ => prose!("The shapes fit, but the grammar's `%rules` line restricts {} to other categories.", rule),
        }
    }

    /// What is wrong with how a category is written, whatever the rule.
    fn slip_in(&self, typed: &str, results: &[Category]) -> Option<Prose> {
        let bare = |text: &str| text.replace(['(', ')', ' '], "");
        let is_like =
            |same: &dyn Fn(&str, &str) -> bool| results.iter().any(|own| same(&bare(&self.text(own)), &bare(typed)));
        let mut names = typed.split(['/', '\\', '(', ')', ' ']);
        let is_placeholder =
            |name: &&str| ["T", "X", "Y", "Z"].contains(name) && !self.categories().atoms.names.contains(name);
        if is_like(&|own, typed| own == typed) {
            Some(prose!(
                "Only the brackets are wrong. Without any, {} means {}.",
                Fragment::code("A/B\\C"),
                Fragment::code("(A/B)\\C")
            ))
        } else if is_like(&|own, typed| own.to_lowercase() == typed.to_lowercase()) {
            Some(prose!("Nearly: capitals count."))
        } else {
            let name = Fragment::code(names.find(is_placeholder)?);
            Some(prose!("In the rule, {} stands for a category. Write that category in its place.", name))
        }
    }

    /// The one of the `results` that is meant, or else how `typed` differs. The marks on slashes may be left out.
    pub(super) fn find_typed(
        &self,
        typed: &str,
        schema: &Schema,
        inputs: &[Category],
        results: &[Category],
    ) -> Result<Category, Prose> {
        if let Some(&exact) = results.iter().find(|result| self.text(result) == typed) {
            return Ok(exact);
        }
        let slip = self.slip_in(typed, results);
        let mut written = Categories::new(Rc::default());
        let mut read = |text: &str| {
            read_alone(&without_variable_numbers(text.trim()), &mut written)
                .map_err(|fault| prose!("{}", Fragment::text(fault.cause.replace('`', ""))))
        };
        let typed = read(typed)?;
        let expected = results.iter().map(|result| read(&self.text(result))).collect::<Result<Vec<_>, _>>()?;
        if let Some(index) = expected.iter().position(|&own| written.fits(own, typed) && written.fits(typed, own)) {
            return Ok(results[index]);
        }
        if let Some(slip) = slip {
            return Err(slip);
        }
        let formula = Fragment::code(schema.formula());
        let sides = |category| {
            Vec::from_iter(written.symbols(category).into_iter().map(|own| written.argument(own).slash.side))
        };
        let (own, right) = (sides(typed), sides(expected[0]));
        let mut why = match own.len().cmp(&right.len()) {
            _ if matches!(schema, Schema::Raise(..)) => {
                prose!("Here A is {}. Take T from a word that looks for it. ", self.code(inputs[0]))
            }
            std::cmp::Ordering::Greater => {
                prose!("That has too many arguments. The one that has been found goes away. ")
            }
            std::cmp::Ordering::Less => {
                prose!("That has too few arguments. Only the one that has been found goes away. ")
            }
            _ if own != right => {
                prose!("A slash points the other way. The arguments that are left keep their slashes. ")
            }
            _ if typed.target != expected[0].target => {
                prose!("The result begins as X does, with {}. ", Fragment::code(written.atoms.text(expected[0].target)))
            }
            _ => prose!("The slashes are right, but an argument is not. "),
        };
        why.extend(prose!("The rule is {}.", formula));
        Err(why)
    }
}
