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
//! to be slow. Whole categories can be compared and copied, so this algorithm alone runs all rules, and variables.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::boundary_index::{BoundaryIndex, Bucket};
use super::matcher::{Matcher, is_conjoined, stored, whole};
use super::sentence_lexicon::{Raising, SentenceLexicon};
use crate::base::deduce::{EntryId, GroupId};
use crate::formalism::ccg::grammar::category::Category;
use crate::formalism::ccg::grammar::rule::{Combinator, Rule, Schema};
use crate::formalism::ccg::grammar::unify::{NoUnifier, Unifier};
use crate::formalism::stacked::{Case, Item, Job, Match, Sharing, StackAlgorithm, Step, Work};

pub struct Naive {
    boundaries: BoundaryIndex<EntryId>,
    /// By the name of their atom.
    raisings: FxHashMap<Option<u32>, Vec<Raising>>,
}

impl Naive {
    pub fn new(Matcher { lexicon, .. }: &Matcher) -> Self {
        let mut raisings: FxHashMap<_, Vec<Raising>> = FxHashMap::default();
        for raising in lexicon.raisings.keys() {
            raisings.entry(lexicon.categories.atoms.name_number(raising.atom.target)).or_default().push(*raising);
        }
        Naive { boundaries: BoundaryIndex::new(), raisings }
    }

    fn raise(&self, entry: EntryId, rewrite: u32, matcher: &mut Matcher, work: &mut Work) {
        let item = work.chart[entry];
        let combinator = matcher.combinator(rewrite);
        let categories = &mut matcher.lexicon.categories;
        let raisings = self.raisings.get(&categories.atoms.name_number(stored(&item).target));
        let own = raisings
            .filter(|_| !is_conjoined(&item))
            .into_iter()
            .flatten()
            .filter(|own| combinator == Combinator::Raise(own.side));
        // With variables, two raisings can give one result. That is one step.
        let results: IndexSet<Category> = own.filter_map(|raising| raising.apply(stored(&item), categories)).collect();
        for result in results {
            let step = Step::rewrite(Case::Local, Match { rewrite, secondary: None }, entry.into());
            work.derive_in(item.span, whole(result, false, item.span), step.into());
        }
    }
}

impl StackAlgorithm<Matcher> for Naive {
    fn sharing(&self) -> Sharing {
        Sharing::None
    }

    fn notice(&mut self, entry: EntryId, matcher: &mut Matcher, work: &mut Work) {
        let item = work.chart[entry];
        for rewrite in 0..matcher.lexicon.combinators.len() as u32 {
            let combinator = matcher.combinator(rewrite);
            let Some(side) = combinator.side() else {
                self.raise(entry, rewrite, matcher, work);
                continue;
            };
            for bucket in buckets_as_primary(combinator, &item, &mut matcher.lexicon).into_iter().flatten() {
                for &secondary in
                    self.boundaries.add_primary((rewrite, side.boundary_of_primary(item.span), bucket), entry)
                {
                    derive(rewrite, entry, secondary, matcher, work);
                }
            }
            for bucket in buckets_as_secondary(combinator, &item, matcher).into_iter().flatten() {
                for &primary in
                    self.boundaries.add_secondary((rewrite, side.boundary_of_secondary(item.span), bucket), entry)
                {
                    derive(rewrite, primary, entry, matcher, work);
                }
            }
        }
    }

    fn apply(&mut self, _: Job, _: GroupId, _: EntryId, _: &mut Matcher, _: &mut Work) {
        unreachable!("whole categories are matched one by one, so there are no groups");
    }

    fn bytes(&self) -> u64 {
        self.boundaries.bytes()
    }
}

fn buckets_as_primary(combinator: Combinator, item: &Item, lexicon: &mut SentenceLexicon) -> [Option<Bucket>; 2] {
    let own = stored(item);
    let categories = &mut lexicon.categories;
    let taken = |category| categories.split(category).filter(|(_, top)| Some(top.slash.side) == combinator.side());
    let asked = match (combinator, is_conjoined(item)) {
        (Combinator::Compose(..), false) => taken(own).map(|(_, top)| top.category),
        (Combinator::Substitute(_), false) => categories.pop(own, 1).and_then(taken).map(|(_, top)| top.category),
        (Combinator::Conjoin, false) if categories.arity(own) == 0 && categories.atoms.is_conj(own.target) => {
            return [Some(Bucket::OpenPrimary), None];
        }
        (Combinator::Coordinate, true) => Some(own),
        _ => None,
    };
    match asked {
        None => [None, None],
        Some(_) if categories.info(own).variables > 0 => [Some(Bucket::OpenPrimary), None],
        Some(asked) => {
            [Some(Bucket::Shape(categories.info(asked).shape)), lexicon.with_variable.map(|_| Bucket::OpenSecondary)]
        }
    }
}

fn buckets_as_secondary(combinator: Combinator, item: &Item, matcher: &mut Matcher) -> [Option<Bucket>; 2] {
    let own = stored(item);
    let categories = &mut matcher.lexicon.categories;
    let Some(offered) = categories.pop(own, passed_on(combinator)).filter(|_| !is_conjoined(item)) else {
        return [None, None];
    };
    let shape = categories.info(offered).shape;
    let has_variables = matcher.lexicon.with_variable.is_some();
    let bucket = match combinator {
        Combinator::Conjoin => return [Some(Bucket::OpenPrimary), None],
        _ if categories.info(own).variables > 0 => Some(Bucket::OpenSecondary),
        Combinator::Coordinate => Some(Bucket::Shape(shape)),
        _ => (has_variables || matcher.askable.contains(&shape)).then_some(Bucket::Shape(shape)),
    };
    [bucket, has_variables.then_some(Bucket::OpenPrimary)]
}

/// How many of the secondary's arguments go to the result.
pub fn passed_on(combinator: Combinator) -> u32 {
    match combinator {
        Combinator::Compose(_, degree) => degree,
        Combinator::Substitute(_) => 1,
        _ => 0,
    }
}

fn derive(rewrite: u32, primary: EntryId, secondary: EntryId, matcher: &mut Matcher, work: &mut Work) {
    let first = work.chart[primary];
    let second = work.chart[secondary];
    let combinator = matcher.combinator(rewrite);
    match combine(combinator, stored(&first), stored(&second), &mut matcher.lexicon, |_| true) {
        Ok(result) => {
            let item = whole(result, combinator == Combinator::Conjoin, first.span.union(second.span));
            let step = Step::rewrite(Case::Local, Match { rewrite, secondary: Some(secondary) }, primary.into());
            work.derive_in(item.span, item, step.into());
        }
        Err(failure) => matcher.has_overflowed |= failure == NoUnifier::TooLarge,
    }
}

/// By one of the rules that are `chosen`.
pub fn combine(
    combinator: Combinator,
    primary: Category,
    secondary: Category,
    lexicon: &mut SentenceLexicon,
    chosen: impl Fn(&Rule) -> bool,
) -> Result<Category, NoUnifier> {
    if combinator == Combinator::Conjoin {
        return Ok(secondary);
    }
    let slashes = lexicon.slashes(&lexicon.categories.outermost(secondary, passed_on(combinator)));
    let outer = lexicon.categories.split(primary).map(|(_, top)| top.slash);
    let mut rules = lexicon
        .rules
        .iter()
        .filter(|rule| chosen(rule))
        .filter(|rule| match combinator {
            Combinator::Coordinate => rule.schema == Schema::Coordinate,
            _ => outer.is_some_and(|outer| rule.allows(combinator, outer, &slashes)),
        })
        .peekable();
    rules.peek().ok_or(NoUnifier::NoMatch)?;

    let mut unifier = Unifier::new(&mut lexicon.categories);
    let secondary = unifier.apart(secondary, primary)?;
    let (result, taken) = unify_inputs(combinator, primary, secondary, &mut unifier)?;
    let result = unifier.resolve(result)?;
    let taken = unifier.resolve(taken)?;
    if rules.any(|rule| rule.meets_restrictions(result.target, taken, unifier.categories)) {
        unifier.renumber(result)
    } else {
        Err(NoUnifier::NoMatch)
    }
}

/// The result, and the category that the primary takes.
type Combined = Result<(Category, Category), NoUnifier>;

/// The two must have no variable in common.
pub fn unify_inputs(combinator: Combinator, primary: Category, secondary: Category, unifier: &mut Unifier) -> Combined {
    match combinator {
        Combinator::Coordinate => coordinate(primary, secondary, unifier),
        Combinator::Substitute(_) => substitute(primary, secondary, unifier),
        _ => compose(primary, secondary, passed_on(combinator), unifier),
    }
}

fn compose(primary: Category, secondary: Category, degree: u32, unifier: &mut Unifier) -> Combined {
    let (x, y) = unifier.categories.split(primary).ok_or(NoUnifier::NoMatch)?;
    unifier.unify(y.category, unifier.categories.pop(secondary, degree).ok_or(NoUnifier::NoMatch)?)?;
    let passed = unifier.categories.outermost(secondary, degree);
    Ok((unifier.categories.push(x, &passed), y.category))
}

fn substitute(primary: Category, secondary: Category, unifier: &mut Unifier) -> Combined {
    let split = |category| unifier.categories.split(category).ok_or(NoUnifier::NoMatch);
    let (inner, z) = split(primary)?;
    let (_, other_z) = split(secondary)?;
    if z.slash.side != other_z.slash.side {
        return Err(NoUnifier::NoMatch);
    }
    let combined = compose(inner, secondary, 1, unifier)?;
    unifier.unify(z.category, other_z.category).map(|()| combined)
}

/// Each conjunct must fit the other, so their features are equal.
fn coordinate(right: Category, left: Category, unifier: &mut Unifier) -> Combined {
    unifier.unify(right, left)?;
    unifier.unify(left, right).map(|()| (left, left))
}
