//! Reads the λ-term and the sequent proof off a complete linking, both from τ down.
//!
//! A positive atom binds its hypotheses. Then the negative atom that it links to, a word or a variable, is applied to the
//! terms of that atom's children, the outermost argument first. In the sequent proof, those are right rules and left rules.

use rustc_hash::FxHashMap;

use super::linking::Linking;
use crate::base::deduce::{Side, Span, postorder};
use crate::base::meaning::{self, Term, Terms};
use crate::base::text::clip;
use crate::formalism::lambek::algorithms::frame::{AtomId, Frame};
use crate::formalism::lambek::algorithms::problem::Problem;
use crate::view::{Node, NodeKind, Notation, Tree, letter};

const MAX_TERM_BYTES: usize = 10_000;
/// A longer antecedent is written with its middle left out, or a proof's text would grow with its length squared.
const MAX_WRITTEN: usize = 24;

fn linked_to(linking: &Linking, atom: AtomId) -> AtomId {
    linking.partner(atom).expect("a proof links every atom")
}

/// The positive atoms, each after all that lie under it.
fn from_below(linking: &Linking) -> Vec<AtomId> {
    let frame = linking.frame;
    let root = linking.frame.occurrences[linking.frame.goal()].head;
    postorder([root].into_iter(), |positive| frame.atom(linked_to(linking, positive)).owned.iter().copied())
}

/// The term with the words as constants, and if any has a meaning, the normal form with those put in.
pub fn terms(problem: &Problem, linking: &Linking) -> (String, Option<String>) {
    let frame = linking.frame;
    let mut terms = Terms::default();
    let order = from_below(linking);
    // How many binders enclose each positive atom's body, and each hypothesis's own λ.
    let mut levels = vec![0; frame.atoms.len()];
    for &positive in order.iter().rev() {
        let outside = levels[positive as usize];
        let hypotheses = &frame.atom(positive).owned;
        for (&hypothesis, level) in hypotheses.iter().rev().zip(outside..) {
            levels[hypothesis as usize] = level;
        }
        levels[positive as usize] += hypotheses.len() as u32;
        for &child in &frame.atom(linked_to(linking, positive)).owned {
            levels[child as usize] = levels[positive as usize];
        }
    }
    let mut has_meanings = false;
    let [plain, meant] = [false, true].map(|with_meanings| {
        let mut found: FxHashMap<AtomId, Term> = FxHashMap::default();
        for &positive in &order {
            let negative = linked_to(linking, positive);
            let meaning =
                problem.lexeme(negative).and_then(|lexeme| lexeme.meaning.as_deref()).filter(|_| with_meanings);
            let head = match (frame.atom(negative).owner, meaning.and_then(|text| meaning::read(text, &mut terms).ok()))
            {
                (Some(_), _) => terms.variable(levels[positive as usize] - levels[negative as usize] - 1),
                (None, None) => terms.constant(&problem.word(negative).map_or_else(|| letter(negative), str::to_owned)),
                (None, Some(meaning)) => {
                    has_meanings = true;
                    meaning
                }
            };
            let body = frame
                .atom(negative)
                .owned
                .iter()
                .rev()
                .fold(head, |function, child| terms.apply(function, found[child]));
            found.insert(
                positive,
                frame.atom(positive).owned.iter().fold(body, |body, &own| terms.lambda(&letter(own), body)),
            );
        }
        found[&order[order.len() - 1]]
    });
    let meaning = has_meanings.then(|| {
        terms
            .normalise(meant)
            .map_or("(out of fuel before a normal form)".into(), |term| terms.print(term, MAX_TERM_BYTES))
    });
    (terms.print(plain, MAX_TERM_BYTES), meaning)
}

/// Each node's label is a sequent, and its children are its premises.
pub fn sequent_proof(linking: &Linking) -> Tree {
    let frame = linking.frame;
    let mut tree = Tree::new(Notation::Brackets, false);
    // What lies under a positive atom comes just before it in this order.
    let mut under = vec![(0, 0); frame.atoms.len()];
    for (place, positive) in from_below(linking).into_iter().enumerate() {
        let negative = linked_to(linking, positive);
        let first = frame.atom(negative).owned.iter().map(|&child| under[child as usize].0).min().unwrap_or(place);
        under[positive as usize] = (first, place);
        under[negative as usize] = (place, place);
    }
    let head = |occurrence: usize| frame.occurrences[occurrence].head;
    let chosen = frame.categories.iter().filter(|category| linking.partner(category.atoms.start).is_some());
    let words: Vec<usize> =
        chosen.filter_map(|category| category.occurrence).filter(|&own| own != frame.goal()).collect();
    let mut waiting = vec![(words, frame.goal(), None)];
    while let Some((mut context, goal, parent)) = waiting.pop() {
        let node = Node::new(NodeKind::Inner, &sequent_text(frame, &context, goal), words_of(frame, &context));
        let node = tree.add(node, parent);
        let main = context.iter().position(|&own| head(own) == linked_to(linking, head(goal))).unwrap_or(0);
        let (side, rule) = if let Some((side, result, hypothesis)) = frame.occurrences[goal].parts {
            context.insert(if side == Side::Left { 0 } else { context.len() }, hypothesis);
            waiting.push((context, result, Some(node)));
            (side, "R")
        } else if let Some((side, result, argument)) = frame.occurrences[context[main]].parts {
            let (first, last) = under[head(argument) as usize];
            let is_used = |&&own: &&usize| (first..=last).contains(&under[head(own) as usize].1);
            let used = match side {
                Side::Left => main - context[..main].iter().rev().take_while(is_used).count()..main,
                Side::Right => main + 1..main + 1 + context[main + 1..].iter().take_while(is_used).count(),
            };
            context[main] = result;
            let used = context.drain(used).collect();
            waiting.extend([(context, goal, Some(node)), (used, argument, Some(node))]);
            (side, "L")
        } else {
            tree.nodes[node].rule = Some("Ax".into());
            continue;
        };
        tree.nodes[node].rule = Some(format!("{}{rule}", if side == Side::Left { '\\' } else { '/' }));
    }
    tree
}

fn sequent_text(frame: &Frame, context: &[usize], goal: usize) -> String {
    let text = |&own: &usize| {
        let formula = frame.occurrences[own].formula;
        let formulas = &frame.formulas;
        if formulas.info(formula).atoms > 200 { clip(&formulas.text(formula)).into() } else { formulas.text(formula) }
    };
    let parts: Vec<String> = match context.len().checked_sub(MAX_WRITTEN / 2).filter(|_| context.len() > MAX_WRITTEN) {
        Some(tail) => context[..MAX_WRITTEN / 2]
            .iter()
            .map(text)
            .chain(["…".into()])
            .chain(context[tail..].iter().map(text))
            .collect(),
        None => context.iter().map(text).collect(),
    };
    format!("{} ⊢ {}", parts.join(", "), text(&goal)).trim_start().into()
}

/// The words whose categories, or what is left of those, are in an antecedent.
fn words_of(frame: &Frame, context: &[usize]) -> Span {
    let heads = context.iter().map(|&own| frame.occurrences[own].head).filter(|&head| frame.atom(head).owner.is_none());
    heads
        .map(|head| frame.category_of(head).word as u32)
        .map(|word| Span::new(word, word + 1))
        .reduce(Span::union)
        .unwrap_or_default()
}
