//! A feature grammar is not written as a LIG. But if its categories are finitely many, they are the states of an
//! automaton, and a run in which every word is there finds them.

use std::rc::Rc;

use super::algorithms::unification::Unification;
use super::grammar::{Child, Grammar};
use super::show::FcfgParser;
use crate::base::deduce::{Deduce, Deduction, Limits, Progress, Side, StepId};
use crate::formalism::{Automaton, Conversion, ConversionError, Convert, Move};
use crate::view::ConvertedGrammar;

impl Convert for Grammar {
    fn conversion(&self) -> Conversion {
        Conversion::Lig
    }

    fn convert(&self) -> Result<ConvertedGrammar, ConversionError> {
        Err(ConversionError::for_features(self.productions[0].line))
    }

    fn automaton(&self) -> Option<Automaton> {
        let parser = self.with_every_word(Automaton::LIMITS)?;
        let trace = parser.trace();
        let mut automaton = Automaton::of_entries(trace, parser.goals());
        for step in (0..trace.step_count()).map(StepId) {
            let [dotted, complete, _] = trace.inference(step).antecedents.map(|used| used.entry());
            let last = match (parser.child(step), complete) {
                (_, Some(complete)) => Move::Child(Side::Right, Automaton::state_of(complete)),
                (Some(Child::Word(word)), _) => Move::Word(Side::Right, *word),
                _ => Move::Stay,
            };
            automaton.add_chain(
                Automaton::state_of(trace.result(step)),
                &[last],
                dotted.map_or(Automaton::END, Automaton::state_of),
            );
        }
        Some(automaton)
    }
}

impl Grammar {
    /// The finished run, unless it passes the limits.
    pub fn with_every_word(&self, limits: Limits) -> Option<FcfgParser> {
        let mut parser = Deduction::new(Unification::new(Rc::new(self.clone()), None));
        (parser.advance(u32::MAX, limits) == Progress::Finished).then_some(parser)
    }
}
