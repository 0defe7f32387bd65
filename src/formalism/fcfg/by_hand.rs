//! Productions as a user applies them. The page does the unifying, and says what clashes.

use std::rc::Rc;

use super::algorithms::unification::take_child;
use super::grammar::{self, Category, Child, Grammar, Meaning, Production};
use crate::base::feature::{Bindings, Template, Unifier};
use crate::base::text::{Names, clip};
use crate::base::weight::Weight;
use crate::formalism::Formalism;
use crate::formalism::by_hand::{Combining, MAX_OFFERS, NotMade, Part};
use crate::prose;
use crate::view::{Fragment, HandMove, Offer, Prose};

pub struct Productions(pub Rc<Grammar>);

/// A nonterminal with its features.
type Found = (u32, Bindings);

fn is_named(child: &Child, part: &Part<Found>) -> bool {
    match (child, part) {
        (Child::Word(wanted), Part::Word(given)) => wanted == given,
        (Child::Category(wanted), Part::Made((name, _))) => wanted.name == *name,
        _ => false,
    }
}

impl Combining for Productions {
    type Label = Found;

    fn text(&self, (name, bindings): &Found) -> String {
        format!("{}{}", self.0.nonterminals.name(*name), self.0.matrix_of(bindings))
    }

    fn may_stand_together(&self, parts: &[Part<Found>]) -> bool {
        parts.len() == 1 || self.0.productions.iter().any(|own| own.children.len() >= parts.len())
    }

    /// Productions with features are long, so only those are offered whose names fit.
    fn offers(&mut self, parts: &[Part<Found>]) -> (Prose, Vec<Offer>) {
        let fits = |own: &Production| {
            own.children.len() == parts.len()
                && own.children.iter().zip(parts).all(|(child, part)| is_named(child, part))
        };
        let mut fitting: Vec<usize> =
            (0..self.0.productions.len()).filter(|&index| fits(&self.0.productions[index])).collect();
        if fitting.len() > MAX_OFFERS {
            fitting.retain(|index| self.apply(&(index + 1).to_string(), parts).is_ok());
        }
        let prompt = match fitting.len() {
            0 => prose!("No production has just this on its right side. Pick a neighbour too, or others."),
            _ => prose!("Choose a production, or pick a neighbour too."),
        };
        let offer =
            |index: usize| Offer::new((index + 1).to_string(), self.0.production_text(&self.0.productions[index]), "");
        (prompt, fitting.into_iter().map(offer).collect())
    }

    fn apply(&mut self, rule: &str, parts: &[Part<Found>]) -> Result<Vec<Found>, Prose> {
        let grammar = &self.0;
        let production = rule.parse::<usize>().ok().and_then(|number| grammar.productions.get(number.checked_sub(1)?));
        let fits = |own: &&Rc<Production>| {
            own.children.len() == parts.len()
                && own.children.iter().zip(parts).all(|(child, part)| is_named(child, part))
        };
        let production = production.filter(fits).ok_or_else(|| prose!("That production has other children."))?;
        let mut unifier = Unifier::default();
        let variables = unifier.variables(production.variables.count() as usize);
        for (place, part) in parts.iter().enumerate() {
            let Part::Made((name, bindings)) = part else { continue };
            let found = unifier.load(bindings)[0];
            if take_child(&mut unifier, production, place, &variables, found).is_none() {
                let Some(clash) = unifier.clashes.last() else {
                    return Err(prose!("A structure would contain itself."));
                };
                let [wanted, given] = unifier.clashing(clash, &grammar.signature).map(Fragment::Code);
                let name = Fragment::code(clip(grammar.nonterminals.name(*name)));
                return Err(prose!(
                    "The features clash. Here the production needs {}, but your {} has {}.",
                    wanted,
                    name,
                    given
                ));
            }
        }
        let left =
            unifier.instantiate(&production.left.features, &variables).and_then(|left| unifier.keep(&[left]).ok());
        left.map(|left| vec![(production.left.name, left)])
            .ok_or_else(|| prose!("Its left side would contradict itself, or be too large."))
    }

    fn choose(&self, _: &HandMove, _: &[Part<Found>], results: &[Found]) -> Result<Found, NotMade> {
        Ok(results[0].clone())
    }

    fn line_mark(&self, _: &str, _: &[Part<Found>]) -> String {
        String::new()
    }

    fn is_goal(&mut self, (name, bindings): &Found) -> bool {
        let mut unifier = Unifier::default();
        let found = unifier.load(bindings)[0];
        *name == self.0.start.name && self.0.take_as_start(&mut unifier, found).is_some()
    }

    fn goal(&self) -> String {
        self.0.category_text(&self.0.start, &Names::default())
    }

    fn keys(&self) -> Vec<String> {
        Vec::new()
    }

    fn with_words(&self, words: &[(String, &Found)]) -> Rc<dyn Formalism> {
        let mut own = Grammar { is_by_hand: true, has_meanings: false, ..Grammar::clone(&self.0) };
        for (word, (name, bindings)) in words {
            own.productions.push(Rc::new(Production {
                left: Category { name: *name, features: Template::Found(bindings.clone()) },
                children: vec![Child::Word(Rc::make_mut(&mut own.words).intern(word))],
                variables: Names::default(),
                meaning: Meaning::default(),
                weight: Weight::ONE,
                line: 0,
            }));
        }
        Rc::new(Grammar { by_first_child: grammar::index(&own.productions), ..own })
    }
}
