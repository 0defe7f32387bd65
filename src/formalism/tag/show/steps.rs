//! Says in plain words why a step fires, from the bottom up and then from left to right.

use super::{BottomUpParser, EarleyParser};
use crate::base::deduce::{Deduce, EntryId, StepId};
use crate::formalism::ShowSteps;
use crate::formalism::tag::algorithms::bottom_up::{self, Adjunction, TOP};
use crate::formalism::tag::algorithms::earley;
use crate::formalism::tag::grammar::Kind;
use crate::prose;
use crate::view::{Explanation, Fragment, Prose, Role, Unification};

/// The rule's name in the paper, a title, and the reason.
type Wording = (&'static str, &'static str, Prose);

impl<A: Adjunction> ShowSteps for BottomUpParser<A> {
    fn explain(&self, step: StepId) -> Explanation {
        let (title, text, note) = self.wording(step);
        let (rule, _, primary) = self.read(step);
        let roles = [Role::Primary, Role::Secondary, Role::Terminator]
            .into_iter()
            .zip(self.trace().inference(step).antecedents);
        let mut antecedents: Vec<(Role, EntryId)> =
            roles.filter_map(|(role, used)| Some((role, used.entry()?))).collect();
        if rule == bottom_up::Rule::Child && primary.is_some_and(|primary| self.chart()[primary].symbol == TOP) {
            antecedents.reverse();
        }
        let rule = if A::SHARES { self.paper_rule(step) } else { format!("CKY on the equivalent LIG: {}", name(rule)) };
        Explanation { title: title.into(), rule, production: None, antecedents, through: None, text, note }
    }

    fn unifications(&self, step: StepId) -> Vec<Unification> {
        self.unified(step).unwrap_or_default()
    }

    fn line(&self, step: StepId) -> Option<u32> {
        let node = match self.read(step) {
            (bottom_up::Rule::Adjoin, _, Some(root)) => self.node(root),
            (_, node, _) => node,
        };
        Some(self.grammar().node(node).line)
    }

    fn is_pointer_step(&self, step: StepId) -> bool {
        matches!(self.read(step).0, bottom_up::Rule::Predict | bottom_up::Rule::Adjoin)
    }
}

impl ShowSteps for EarleyParser {
    fn introduction(&self) -> Prose {
        prose!(
            "The parser reads from left to right. The column at a position holds the items that end there. An item is a \
             tree with a dot, which has walked round as much of it as has been found. Press → to take the first step."
        )
    }

    fn explain(&self, step: StepId) -> Explanation {
        let (name, title, text) = self.wording(step);
        let inference = self.trace().inference(step);
        let roles = match earley::Rule::of(inference) {
            earley::Rule::Adj0 => [Role::Primary, Role::Terminator, Role::Secondary],
            _ => [Role::Primary, Role::Secondary, Role::Terminator],
        };
        Explanation {
            title: title.into(),
            rule: if name.is_empty() {
                "Subst, which Nederhof 1999 does not have".into()
            } else {
                format!("Nederhof 1999, {name}")
            },
            production: None,
            antecedents: roles
                .into_iter()
                .zip(inference.antecedents)
                .filter_map(|(role, used)| Some((role, used.entry()?)))
                .collect(),
            through: None,
            text,
            note: None,
        }
    }

    fn line(&self, step: StepId) -> Option<u32> {
        Some(self.grammar().node(self.node(self.trace().result(step))).line)
    }

    fn is_pointer_step(&self, step: StepId) -> bool {
        matches!(
            earley::Rule::of(self.trace().inference(step)),
            earley::Rule::Pred3 | earley::Rule::Comp1 | earley::Rule::Adj0
        )
    }
}

/// Our own name for a rule.
fn name(rule: bottom_up::Rule) -> &'static str {
    match rule {
        bottom_up::Rule::Scan => "scan",
        bottom_up::Rule::Child => "child",
        bottom_up::Rule::NoAdjunction => "no adjunction",
        bottom_up::Rule::Predict => "predict",
        bottom_up::Rule::Adjoin => "adjoin",
        bottom_up::Rule::Substitute => "substitute",
    }
}

impl<A: Adjunction> BottomUpParser<A> {
    /// The rule's name in the paper, after "as" if the paper has only a rule like it.
    fn paper_rule(&self, step: StepId) -> String {
        let (rule, node, primary) = self.read(step);
        let node = self.grammar().node(node);
        let result = self.chart()[self.trace().result(step)];
        let primary = primary.map(|primary| self.chart()[primary]);
        let number = match (rule, result.pointer.is_some()) {
            (bottom_up::Rule::Scan, _) if node.kind == Kind::Word => "1.T",
            (bottom_up::Rule::Scan, _) => "1.ε.T",
            (bottom_up::Rule::Child, true) if node.children.len() == 1 => "7.ii.u.T",
            (bottom_up::Rule::Child, false) if node.children.len() == 1 => "6.ii.u.T",
            (bottom_up::Rule::Child, _) if result.symbol == 1 => {
                return "Not in the 1993 paper, which takes a node's two children in one step".into();
            }
            // The primary is the new child, and not the part before the dot.
            (bottom_up::Rule::Child, true) if primary.is_some_and(|primary| primary.symbol == TOP) => "7.sp.T",
            (bottom_up::Rule::Child, true) => "7.ps.T",
            (bottom_up::Rule::Child, false) => "6.ps.T",
            // As printed, though everywhere else in the paper it is Rule 7 that has the pointer.
            (bottom_up::Rule::NoAdjunction, true) => "6.i.u.T",
            (bottom_up::Rule::NoAdjunction, false) => "7.i.u.T",
            (bottom_up::Rule::Predict, _) if primary.is_some_and(|primary| primary.pointer.is_some()) => "8.u.T",
            (bottom_up::Rule::Predict, _) => "10.u.T",
            (bottom_up::Rule::Adjoin, true) => "5.u.T",
            (bottom_up::Rule::Adjoin, false) => "4.u.T",
            (bottom_up::Rule::Substitute, _) => return "Not in the 1993 paper, which has no substitution".into(),
        };
        if rule == bottom_up::Rule::Child && node.children.len() > 2 {
            format!("Vijay-Shanker and Weir 1993, as Rule {number}, for more than two children")
        } else {
            format!("Vijay-Shanker and Weir 1993, Rule {number}")
        }
    }

    /// A title, the reason, and a remark for those who want more.
    fn wording(&self, step: StepId) -> (&'static str, Prose, Option<Prose>) {
        let grammar = self.grammar();
        let (rule, node, primary) = self.read(step);
        let label = grammar.label_code(node);
        let tree = grammar.tree_code(node);
        let result = self.chart()[self.trace().result(step)];
        let other = primary.map_or(node, |primary| self.node(primary));
        match rule {
            bottom_up::Rule::Scan if grammar.node(node).kind == Kind::Word => (
                "Read a word",
                prose!("The tree {} has the leaf {}. The <new entry> places it on that word.", tree, label),
                None,
            ),
            bottom_up::Rule::Scan => {
                ("An empty leaf", prose!("The tree {} has the leaf `ε`, which fits at every position.", tree), None)
            }
            bottom_up::Rule::Child => {
                let children = &grammar.node(node).children;
                let child = grammar.label_code(children[result.symbol as usize - 1]);
                let mut text = match result.symbol {
                    1 => prose!("{} is the first child of {} in {}, so the dot moves past it.", child, label, tree),
                    _ => prose!(
                        "{} is the next child of {} in {}, and begins where those before it end. The dot moves past it.",
                        child,
                        label,
                        tree
                    ),
                };
                let is_last = result.symbol as usize == children.len();
                text.extend(prose!(if is_last { " That was the last: the node's bottom is complete." } else { "" }));
                let note = result
                    .pointer
                    .map(|_| prose!("The foot lies below, so the pointer to its gap is handed up the spine."));
                (if is_last { "Complete a node" } else { "Take a child" }, text, note)
            }
            bottom_up::Rule::NoAdjunction => {
                let why =
                    if grammar.adjoinable(node).is_empty() { "No tree can adjoin" } else { "No tree has to adjoin" };
                let text = prose!(
                    "{} at this {} of {}. So the node is done: its top, after adjunction, covers just what its bottom does.",
                    Fragment::text(why),
                    label,
                    tree
                );
                ("No adjunction", text, None)
            }
            bottom_up::Rule::Predict => {
                let mut text = prose!(
                    "The tree {} could adjoin at the {} that the <primary> has completed in {}. That subtree would then hang \
                     at its foot. So the <new entry> starts {} from the foot, over the same words",
                    tree.clone(),
                    grammar.label_code(other),
                    grammar.tree_code(other),
                    tree
                );
                text.extend(prose!(if A::SHARES {
                    ", and points back to the subtree."
                } else {
                    ", and pushes the foot on the stack."
                }));
                let note = prose!(
                    "The foot's span is the <terminator> pointer of a LIG: all that the new tree must remember."
                );
                ("Start a tree at its foot", text, Some(note).filter(|_| A::SHARES))
            }
            bottom_up::Rule::Adjoin => {
                let mut text = prose!(
                    "The <primary> is the whole tree {}, found around a gap at its foot. ",
                    grammar.tree_code(other)
                );
                text.extend(if A::SHARES {
                    prose!(
                        "Its pointer leads to the <terminator>, the subtree of {} in {} that fills the gap. ",
                        label.clone(),
                        tree
                    )
                } else {
                    prose!(
                        "Under its root on the stack waits the {} of {} whose subtree fills the gap. ",
                        label.clone(),
                        tree
                    )
                });
                text.extend(prose!("Together they make that {} with the tree adjoined: the node's top.", label));
                ("Adjoin", text, None)
            }
            bottom_up::Rule::Substitute => {
                let text = prose!(
                    "The <primary> is the whole initial tree {}, so it fills the site {} of {}.",
                    grammar.tree_code(other),
                    label,
                    tree
                );
                ("Substitute", text, None)
            }
        }
    }
}

impl EarleyParser {
    fn wording(&self, step: StepId) -> Wording {
        let grammar = self.grammar();
        let inference = self.trace().inference(step);
        let m = self.subject(step);
        let label = grammar.label_code(m);
        let host = grammar.tree_code(m);
        let tree_at =
            |place: usize| grammar.tree_code(inference.antecedents[place].entry().map_or(m, |entry| self.node(entry)));
        let result = self.trace().result(step);
        let own_tree = grammar.tree_code(self.node(result));
        let has_gap =
            |place: usize| inference.antecedents[place].entry().is_some_and(|entry| self.chart()[entry].gap.is_some());
        match (earley::Rule::of(inference), grammar.node(m).kind) {
            (earley::Rule::Init, _) => (
                "Init",
                "Start",
                prose!("A sentence can start with the initial tree {}. The dot stands before its root.", host),
            ),
            (earley::Rule::Scan, Kind::Word) => (
                "Scan 1",
                "Read a word",
                prose!(
                    "The <primary> waits for {}, and that is the next word. The dot moves past it, into the next column.",
                    label
                ),
            ),
            (earley::Rule::Scan, _) => (
                "Scan 2",
                "Pass an empty leaf",
                prose!("The <primary> waits for `ε`, so the dot moves on without a word."),
            ),
            (earley::Rule::Pred1, Kind::Site) => (
                "as Pred 1, for substitution",
                "Predict a substitution",
                prose!(
                    "The <primary> waits at the site {}. The tree {} fits there, so it is begun here.",
                    label,
                    own_tree
                ),
            ),
            (earley::Rule::Pred1, _) => (
                "Pred 1",
                "Predict an adjunction",
                prose!(
                    "The <primary> waits for {}. The tree {} could adjoin there, so it is begun here.",
                    label,
                    own_tree
                ),
            ),
            (earley::Rule::Pred2, _) => (
                "Pred 2",
                "Go down without adjoining",
                prose!(
                    "The <primary> waits for {}, where no tree has to adjoin. So the dot goes down into that node.",
                    label
                ),
            ),
            (earley::Rule::Pred3, _) => (
                "Pred 3",
                "Go on under the foot",
                prose!(
                    "The <secondary> has reached the foot of {}. That tree began where the <primary> waits for {} in {}. If it \
                     adjoins there, the subtree of that node comes next, so the dot goes down into it.",
                    tree_at(1),
                    label,
                    host
                ),
            ),
            (earley::Rule::Comp1, _) => (
                "Comp 1",
                "Fill the foot",
                prose!(
                    "The <terminator> is the whole subtree of the {} that the <primary> waits for. It starts at the foot that \
                     the <secondary> has reached. So the dot passes the foot of {}, and the subtree's span is that tree's gap.",
                    label,
                    own_tree
                ),
            ),
            (earley::Rule::Comp2And3, _) => (
                if has_gap(1) { "Comp 2" } else { "Comp 3" },
                "Complete a node",
                prose!(
                    "The <secondary> has all of {}, with nothing adjoined. The <primary> waits for it, so its dot moves on.",
                    label
                ),
            ),
            (earley::Rule::Subst, _) => (
                "",
                "Substitute",
                prose!(
                    "The <secondary> is the whole tree {}. It fills the site {}, so the <primary's> dot moves on.",
                    tree_at(1),
                    label
                ),
            ),
            (earley::Rule::Adj0, _) => (
                "Adj 0",
                "Adjoin",
                prose!(
                    "The <primary> is the whole tree {}, found around a gap at its foot. The <terminator> is a subtree at {} in \
                     {} that fills just that gap. Together they are that node with the tree adjoined.",
                    tree_at(0),
                    label,
                    host
                ),
            ),
            (earley::Rule::Adj1And2, _) => {
                let mut text = prose!(
                    "The <secondary> is {} with a tree adjoined. The <primary> waits for it, so its dot moves on.",
                    label
                );
                text.extend(prose!(if has_gap(1) {
                    " The <terminator> shows that the gap is one that this use of the tree can have."
                } else {
                    ""
                }));
                (if has_gap(1) { "Adj 1" } else { "Adj 2" }, "Complete an adjunction", text)
            }
        }
    }
}
