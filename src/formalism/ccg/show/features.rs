//! What a step binds of the features' variables, and a derivation's final values or its clash.

use super::CcgParser;
use super::derivations::NodeStep;
use crate::base::deduce::Side;
use crate::base::text::clip;
use crate::formalism::ShowRejections;
use crate::formalism::ccg::algorithms::naive::{passed_on, unify_inputs};
use crate::formalism::ccg::algorithms::sentence_lexicon::{Raising, SentenceLexicon};
use crate::formalism::ccg::grammar::Ccg;
use crate::formalism::ccg::grammar::category::Category;
use crate::formalism::ccg::grammar::features::{self, Mismatch};
use crate::formalism::ccg::grammar::rule::Combinator;
use crate::formalism::ccg::grammar::unify::Unifier;
use crate::formalism::stacked::Step;
use crate::prose;
use crate::view::{Fragment, Matrix, NearMiss, Tree, Unification};

/// A larger tree's nodes show what their entries have.
const MAX_UNIFIED_NODES: usize = 600;

/// A clash in a derivation: its node, and the children that want and that offer. At the root it is the goal that wants.
struct Meeting {
    place: usize,
    wanting: Option<usize>,
    offering: usize,
}

impl CcgParser {
    /// `None` unless a feature's variable takes part.
    pub(super) fn unification(&self, step: Step) -> Option<Unification> {
        self.matcher().lexicon.with_feature_variable?;
        let combinator = self.combinator(step).filter(|&own| own != Combinator::Conjoin)?;
        let (primary, secondary) = (self.stored(step.primary.entry()?), self.stored(step.secondary?));
        let mut categories = self.categories().clone();
        let mut unifier = Unifier::new(&mut categories);
        let apart = unifier.apart(secondary, primary).ok()?;
        let (_, asked) = unify_inputs(combinator, primary, apart, &mut unifier).ok()?;
        let offered = self.categories().pop(secondary, passed_on(combinator))?;
        let mut bound = Vec::new();
        for (category, mark) in [(asked, ""), (offered, " 0")] {
            let text = self.categories().text(category);
            for (_, name) in text.split(['[', ']', ',']).map(features::split).filter(|own| features::is_variable(own.1))
            {
                let marked = format!("{name}{mark}");
                let values = unifier.feature_values.values(&marked);
                let own = (clip(name).into(), Matrix::atom(clip(&values.join(","))));
                if !features::is_variable(values[0]) && !bound.contains(&own) {
                    bound.push(own);
                }
            }
        }
        let side = |name: &str, category| (name.to_owned(), Matrix::atom(clip(&self.categories().text(category))));
        let takes_part = [asked, offered].iter().any(|&own| self.categories().has_feature_variables(own));
        takes_part.then(|| Unification::new([side("asked for", asked), side("found", offered)], bound))
    }

    /// Unifies the whole derivation with the lexicon's own features, and gives each node the category that comes of it.
    pub(super) fn add_final_values(&self, tree: &mut Tree, node_steps: &[NodeStep]) -> Option<()> {
        let matcher = self.matcher();
        // Try it asks for the categories that the user will see.
        let has_open_values = matcher.lexicon.with_feature_variable.is_some() && matcher.ccg.raising_bases.is_none();
        if !has_open_values && !self.forgives_clashes() || tree.nodes.len() > MAX_UNIFIED_NODES {
            return None;
        }
        let SentenceLexicon { mut categories, leaves, raisings, goal, .. } =
            SentenceLexicon::new(&Ccg { change: None, ..Ccg::clone(&matcher.ccg) }, &matcher.sentence);
        let mut unifier = Unifier::new(&mut categories);
        unifier.forgiven = Some(Vec::new());
        let mut found = vec![goal; tree.nodes.len()];
        let mut meeting = None;
        for &NodeStep { node, step, .. } in node_steps.iter().rev() {
            let children = &tree.nodes[node].children;
            let (left, right) = (children[0], children[children.len() - 1]);
            let is_forward = self.combinator(step).and_then(|own| own.side()) == Some(Side::Right);
            let (primary, secondary) = if is_forward { (left, right) } else { (right, left) };
            let offered = unifier.resolve(found[secondary]).ok()?;
            found[node] = match self.combinator(step) {
                None => {
                    let (_, category) = leaves[&self.lexeme(step)?.word].iter().find(|own| own.0 == step.rule)?;
                    unifier.fresh(*category, node as u32, node).ok()?
                }
                Some(Combinator::Raise(side)) => {
                    let raising = raising_for(
                        &tree.category(node, usize::MAX),
                        offered,
                        raisings.keys().filter(|own| own.side == side),
                        &mut unifier,
                    )?;
                    let [atom, result] = [raising.atom, raising.result].map(|own| unifier.fresh(own, 0, node).ok());
                    unifier.unify(atom?, offered).ok().and(result)?
                }
                Some(combinator) => {
                    let function = unifier.resolve(found[primary]).ok()?;
                    unify_inputs(combinator, function, offered, &mut unifier).ok()?.0
                }
            };
            if meeting.is_none() && !unifier.forgiven.as_ref()?.is_empty() {
                meeting = Some(Meeting { place: node, wanting: Some(primary), offering: secondary });
            }
        }
        unifier.unify(goal, found[0]).ok()?;
        for &NodeStep { node, .. } in node_steps {
            let category = unifier.resolve(found[node]).and_then(|own| unifier.renumber(own)).ok()?;
            let arguments =
                unifier.categories.symbols(category).into_iter().map(|own| unifier.categories.argument_text(own));
            let symbols: Vec<u32> = arguments.map(|text| tree.add_stack_symbol(&text)).collect();
            tree.nodes[node].stack = tree.push(None, &symbols);
            tree.nodes[node].label = unifier.categories.atoms.text(category.target).into();
        }
        let meeting = meeting.unwrap_or(Meeting { place: 0, wanting: None, offering: 0 });
        tree.near_miss = self.near_miss(tree, &meeting, &unifier.forgiven?).filter(|_| self.forgives_clashes());
        Some(())
    }

    fn near_miss(&self, tree: &Tree, meeting: &Meeting, mismatches: &[Mismatch]) -> Option<NearMiss> {
        let Mismatch { asked, offered } = mismatches.first()?;
        let words = |node: usize| {
            let span = tree.nodes[node].span;
            prose!("“{}”", Fragment::text(self.matcher().sentence.excerpt(span.start..span.end)))
        };
        let code = |features: &str| Fragment::code(clip(features));
        let being = if offered.is_empty() {
            prose!(" does not say that it is {}, and ", code(asked))
        } else {
            prose!(" is {}, and ", code(offered))
        };
        let wanting = meeting.wanting.filter(|&own| own != meeting.offering).map(words);
        let wanting =
            wanting.unwrap_or_else(|| prose!(if meeting.wanting.is_some() { "its raising" } else { "the goal" }));
        Some(NearMiss {
            place: meeting.place,
            sources: meeting.wanting.into_iter().chain([meeting.offering]).collect(),
            features: Vec::new(),
            text: [
                prose!("The features clash: "),
                words(meeting.offering),
                being,
                wanting,
                prose!(" wants {}.", code(asked)),
            ]
            .concat(),
            clashes: mismatches.len(),
        })
    }
}

/// The one that gives the category with this `text`. Else one that does but for features, and fits if any does.
fn raising_for<'a>(
    text: &str,
    atom: Category,
    raisings: impl Iterator<Item = &'a Raising>,
    unifier: &mut Unifier,
) -> Option<Raising> {
    let without_features = |text: &str| text.split(['[', ']']).step_by(2).collect::<String>();
    let categories = &mut *unifier.categories;
    let like: Vec<Raising> = raisings
        .copied()
        .filter(|own| without_features(&categories.text(own.result)) == without_features(text))
        .collect();
    like.into_iter().min_by_key(|raising| {
        let result = raising.apply(atom, categories);
        (result.is_none_or(|result| categories.text(result) != text), result.is_none())
    })
}
