//! Says in plain words why a step fires, and what it unifies.

use super::FcfgParser;
use crate::base::deduce::StepId;
use crate::base::feature::Unifier;
use crate::base::text::clip;
use crate::formalism::ShowSteps;
use crate::formalism::fcfg::grammar::Child;
use crate::prose;
use crate::view::{Explanation, Fragment, Role, Unification};

impl ShowSteps for FcfgParser {
    fn explain(&self, step: StepId) -> Explanation {
        let grammar = self.grammar();
        let production = self.production(step);
        let (dotted, complete) = self.antecedents(step);
        let line = Fragment::text(production.line);
        let left = Fragment::code(clip(grammar.nonterminals.name(production.left.name)));
        let child = self.child(step).map_or(Fragment::code("ε"), |child| Fragment::code(grammar.child_name(child)));
        let (title, mut text) = match (dotted, self.child(step)) {
            (_, None) => ("An empty production", prose!("Line {} needs no words, so it fits at every position.", line)),
            (None, Some(Child::Word(_))) => ("Read a word", prose!("Line {} begins with the word {}.", line, child)),
            (Some(_), Some(Child::Word(_))) => {
                ("Read a word", prose!("The <primary> waits for the word {}, which comes next.", child))
            }
            (None, Some(Child::Category(_))) => (
                "Unify the first child",
                prose!("Line {} begins with {}, and what it asks of that unifies with the <primary>.", line, child),
            ),
            (Some(_), Some(Child::Category(_))) => (
                "Unify the next child",
                prose!("The <primary> waits for {}, and what it asks of that unifies with the <secondary>.", child),
            ),
        };
        text.extend(match self.completes(step) {
            true if production.variables.count() == 0 => prose!(" That makes a {}.", left),
            true => prose!(" That completes {}, which gets the values of its variables.", left),
            false => prose!(" The <new entry> keeps what is known of the variables for the other children."),
        });
        Explanation {
            title: title.into(),
            rule: "Bottom-up chart parsing with dotted productions, and unification in the place of equality".into(),
            production: Some(grammar.production_text(production)),
            antecedents: [Role::Primary, Role::Secondary].into_iter().zip(dotted.into_iter().chain(complete)).collect(),
            through: None,
            text,
            note: None,
        }
    }

    fn unifications(&self, step: StepId) -> Vec<Unification> {
        self.unification(step).into_iter().collect()
    }

    fn line(&self, step: StepId) -> Option<u32> {
        Some(self.production(step).line)
    }

    fn is_pointer_step(&self, _: StepId) -> bool {
        false
    }
}

impl FcfgParser {
    fn unification(&self, step: StepId) -> Option<Unification> {
        let signature = &self.grammar().signature;
        let production = self.production(step);
        let (dotted, complete) = self.antecedents(step);
        let mut unifier = Unifier::default();
        let variables = match dotted {
            Some(dotted) => unifier.load(self.bindings(dotted)),
            None => unifier.variables(production.variables.count() as usize),
        };
        let wanted = unifier.instantiate(&self.child(step)?.category()?.features, &variables)?;
        let found = unifier.load(self.bindings(complete?))[0];
        let named: Vec<_> = variables.iter().copied().zip(production.variables.iter()).collect();
        let sides = [("asked for", wanted), ("found", found)];
        Unification::of(&mut unifier, sides, &named, signature)
    }
}
