//! Says in plain words why a step fires.

use super::LambekParser;
use super::frames::atom_code;
use crate::base::deduce::{Deduce, StepId};
use crate::formalism::ShowSteps;
use crate::formalism::lambek::algorithms::arcs::Attempt;
use crate::prose;
use crate::view::{Explanation, Prose, Role};

impl ShowSteps for LambekParser {
    fn explain(&self, step: StepId) -> Explanation {
        let Attempt { arcs, link } = self.attempt(step);
        let code = |atom| atom_code(self.frame(), atom);
        let (title, mut text) = match (link, arcs[0]) {
            (Some((left, right)), None) => (
                "Link two neighbours",
                prose!("{} and {} stand side by side, with one name and opposite signs.", code(left), code(right)),
            ),
            (Some((left, right)), Some(_)) => (
                "Link round an arc",
                prose!(
                    "{} and {} have one name and opposite signs, and the <primary> links all between them.",
                    code(left),
                    code(right)
                ),
            ),
            (None, _) => (
                "Join two arcs",
                prose!("The <secondary> begins where the <primary> ends, so together they are one arc."),
            ),
        };
        text.extend(prose!(" That closes no cycle and strands no hypothesis. "));
        text.extend(prose!(if self.rules().shares {
            "The <new entry> forgets the linked atoms, and keeps only what they mean for those outside."
        } else {
            "The <new entry> keeps every link."
        }));
        let name = if link.is_some() { "Bracketing" } else { "Adjoining" };
        let rule = if self.rules().shares {
            format!("Fowler 2008, {name}")
        } else {
            format!("Fowler 2008, as {name}, keeping every link")
        };
        Explanation {
            title: title.into(),
            rule,
            production: None,
            antecedents: [Role::Primary, Role::Secondary].into_iter().zip(arcs.into_iter().flatten()).collect(),
            through: None,
            text,
            note: None,
        }
    }

    fn introduction(&self) -> Prose {
        prose!(
            "Each category is unfolded into atoms: one with `−` gives, and one with `+` needs. A proof links them in pairs, without crossing. \
             The cell i–j holds the ways to link all atoms between i and j among themselves. Press → to take the first step."
        )
    }

    fn line(&self, step: StepId) -> Option<u32> {
        let (left, right) = self.attempt(step).link?;
        [left, right].into_iter().find_map(|atom| self.rules().problem.lexeme(atom)).map(|lexeme| lexeme.place.line)
    }

    /// Where arcs are shared.
    fn is_pointer_step(&self, step: StepId) -> bool {
        self.trace().first_edge(self.trace().result(step)) != step
    }
}
