//! `naive`: CKY with whole categories.
//!
//! ```text
//! composition    X/Y  Y|Z1…|Zm   ⇒  X|Z1…|Zm        with m = 0 it is application
//! substitution   (X/Y)|Z  Y|Z    ⇒  X|Z
//! type raising   A               ⇒  T/(T\A)
//! coordination   conj  X  ⇒  conj X         X  conj X  ⇒  X
//! ```
//!
//! A cell can hold exponentially many categories. They are interned, so that their number is the only reason for this
//! to be slow. Whole categories can be compared and copied, so this algorithm alone runs all rules, and `var`.

use rustc_hash::FxHashMap;

use super::boundary_index::{Lane, Seams};
use super::matcher::{Matcher, is_conjoined, stored, whole};
use super::sentence_lexicon::{Raising, Stock};
use crate::base::deduce::{EntryId, GroupId};
use crate::formalism::ccg::grammar::category::Category;
use crate::formalism::ccg::grammar::rule::{Combinator, Schema};
use crate::formalism::ccg::grammar::unify::{Failure, Unifier};
use crate::formalism::stacked::{Algorithm, Case, Item, Job, Match, Sharing, Step, Work};

pub struct Naive {
    seams: Seams<EntryId>,
    /// By the name of their atom.
    raisings: FxHashMap<Option<u32>, Vec<Raising>>,
}

impl Naive {
    pub fn new(Matcher { stock, .. }: &Matcher) -> Self {
        let mut raisings: FxHashMap<_, Vec<Raising>> = FxHashMap::default();
        for raising in stock.raisings.keys() {
            raisings.entry(stock.categories.atoms.name_number(raising.atom.target)).or_default().push(*raising);
        }
        Naive { seams: Seams::new(), raisings }
    }

    fn raise(&self, entry: EntryId, rewrite: u32, matcher: &Matcher, work: &mut Work) {
        let (item, categories) = (work.chart[entry], &matcher.stock.categories);
        let raisings = self.raisings.get(&categories.atoms.name_number(stored(&item).target));
        for raising in raisings.filter(|_| !is_conjoined(&item)).into_iter().flatten() {
            if matcher.combinator(rewrite) == Combinator::Raise(raising.side)
                && categories.fits(raising.atom, stored(&item))
            {
                let step = Step::rewrite(Case::Local, Match { rewrite, secondary: None }, entry.into());
                work.derive_in(item.span, whole(raising.result, false, item.span), step.into());
            }
        }
    }
}

impl Algorithm<Matcher> for Naive {
    fn sharing(&self) -> Sharing {
        Sharing::None
    }

    fn notice(&mut self, entry: EntryId, matcher: &mut Matcher, work: &mut Work) {
        let item = work.chart[entry];
        for rewrite in 0..matcher.stock.combinators.len() as u32 {
            let combinator = matcher.combinator(rewrite);
            let Some(side) = combinator.side() else {
                self.raise(entry, rewrite, matcher, work);
                continue;
            };
            for lane in lanes_as_primary(combinator, &item, &mut matcher.stock).into_iter().flatten() {
                for &secondary in self.seams.add_primary((rewrite, side.seam_of_primary(item.span), lane), entry) {
                    derive(rewrite, entry, secondary, matcher, work);
                }
            }
            for lane in lanes_as_secondary(combinator, &item, matcher).into_iter().flatten() {
                for &primary in self.seams.add_secondary((rewrite, side.seam_of_secondary(item.span), lane), entry) {
                    derive(rewrite, primary, entry, matcher, work);
                }
            }
        }
    }

    fn apply(&mut self, _: Job, _: GroupId, _: EntryId, _: &mut Matcher, _: &mut Work) {
        unreachable!("whole categories are matched one by one, so there are no groups");
    }

    fn bytes(&self) -> u64 {
        self.seams.bytes()
    }
}

fn lanes_as_primary(combinator: Combinator, item: &Item, stock: &mut Stock) -> [Option<Lane>; 2] {
    let (own, categories) = (stored(item), &mut stock.categories);
    let taken = |category| categories.split(category).filter(|(_, top)| Some(top.slash.side) == combinator.side());
    let asked = match (combinator, is_conjoined(item)) {
        (Combinator::Compose(..), false) => taken(own).map(|(_, top)| top.category),
        (Combinator::Substitute(_), false) => categories.pop(own, 1).and_then(taken).map(|(_, top)| top.category),
        (Combinator::Conjoin, false) if categories.arity(own) == 0 && categories.atoms.is_conj(own.target) => {
            return [Some(Lane::OpenPrimary), None];
        }
        (Combinator::Coordinate, true) => Some(own),
        _ => None,
    };
    match asked {
        None => [None, None],
        Some(_) if categories.facts(own).variables > 0 => [Some(Lane::OpenPrimary), None],
        Some(asked) => {
            [Some(Lane::Shape(categories.facts(asked).shape)), stock.with_variable.map(|_| Lane::OpenSecondary)]
        }
    }
}

fn lanes_as_secondary(combinator: Combinator, item: &Item, matcher: &mut Matcher) -> [Option<Lane>; 2] {
    let (own, categories) = (stored(item), &mut matcher.stock.categories);
    let Some(offered) = categories.pop(own, passed_on(combinator)).filter(|_| !is_conjoined(item)) else {
        return [None, None];
    };
    let (shape, has_variables) = (categories.facts(offered).shape, matcher.stock.with_variable.is_some());
    let lane = match combinator {
        Combinator::Conjoin => return [Some(Lane::OpenPrimary), None],
        _ if categories.facts(own).variables > 0 => Some(Lane::OpenSecondary),
        Combinator::Coordinate => Some(Lane::Shape(shape)),
        _ => (has_variables || matcher.askable.contains(&shape)).then_some(Lane::Shape(shape)),
    };
    [lane, has_variables.then_some(Lane::OpenPrimary)]
}

/// How many of the secondary's arguments go to the result.
fn passed_on(combinator: Combinator) -> u32 {
    match combinator {
        Combinator::Compose(_, degree) => degree,
        Combinator::Substitute(_) => 1,
        _ => 0,
    }
}

fn derive(rewrite: u32, primary: EntryId, secondary: EntryId, matcher: &mut Matcher, work: &mut Work) {
    let (first, second, combinator) = (work.chart[primary], work.chart[secondary], matcher.combinator(rewrite));
    match combine(combinator, stored(&first), stored(&second), &mut matcher.stock) {
        Ok(result) => {
            let item = whole(result, combinator == Combinator::Conjoin, first.span.union(second.span));
            let step = Step::rewrite(Case::Local, Match { rewrite, secondary: Some(secondary) }, primary.into());
            work.derive_in(item.span, item, step.into());
        }
        Err(failure) => matcher.has_overflowed |= failure == Failure::TooLarge,
    }
}

fn combine(
    combinator: Combinator,
    primary: Category,
    secondary: Category,
    stock: &mut Stock,
) -> Result<Category, Failure> {
    if combinator == Combinator::Conjoin {
        return Ok(secondary);
    }
    let slashes = stock.slashes(&stock.categories.outermost(secondary, passed_on(combinator)));
    let outer = stock.categories.split(primary).map(|(_, top)| top.slash);
    let mut rules = stock
        .rules
        .iter()
        .filter(|rule| match combinator {
            Combinator::Coordinate => rule.schema == Schema::Coordinate,
            _ => outer.is_some_and(|outer| rule.allows(combinator, outer, &slashes)),
        })
        .peekable();
    rules.peek().ok_or(Failure::NoMatch)?;

    let mut unifier = Unifier::new(&mut stock.categories);
    let secondary = unifier.apart(secondary, primary)?;
    let (result, taken) = match combinator {
        Combinator::Coordinate => coordinate(primary, secondary, &mut unifier)?,
        Combinator::Substitute(_) => substitute(primary, secondary, &mut unifier)?,
        _ => compose(primary, secondary, passed_on(combinator), &mut unifier)?,
    };
    let (result, taken) = (unifier.resolve(result)?, unifier.resolve(taken)?);
    match rules.any(|rule| rule.admits(result.target, taken, unifier.categories)) {
        true => unifier.renumber(result),
        false => Err(Failure::NoMatch),
    }
}

/// The result, and the category that the primary takes.
type Combined = Result<(Category, Category), Failure>;

fn compose(primary: Category, secondary: Category, degree: u32, unifier: &mut Unifier) -> Combined {
    let (x, y) = unifier.categories.split(primary).ok_or(Failure::NoMatch)?;
    unifier.unify(y.category, unifier.categories.pop(secondary, degree).ok_or(Failure::NoMatch)?)?;
    let passed = unifier.categories.outermost(secondary, degree);
    Ok((unifier.categories.push(x, &passed), y.category))
}

fn substitute(primary: Category, secondary: Category, unifier: &mut Unifier) -> Combined {
    let split = |category| unifier.categories.split(category).ok_or(Failure::NoMatch);
    let ((inner, z), (_, other_z)) = (split(primary)?, split(secondary)?);
    if z.slash.side != other_z.slash.side {
        return Err(Failure::NoMatch);
    }
    let combined = compose(inner, secondary, 1, unifier)?;
    unifier.unify(z.category, other_z.category).map(|()| combined)
}

/// Each conjunct must fit the other, so their features are equal.
fn coordinate(right: Category, left: Category, unifier: &mut Unifier) -> Combined {
    unifier.unify(right, left)?;
    unifier.unify(left, right).map(|()| (left, left))
}
