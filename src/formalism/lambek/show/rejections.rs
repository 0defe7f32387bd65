//! Why a sentence has no proof, and why a chart has grown too large.

use super::LambekParser;
use super::grammar::{backslash, empty_premises};
use crate::base::deduce::Deduce;
use crate::base::text::{Directive, Report, Setting, Source, clip, plural};
use crate::formalism::lambek::algorithms::frame::UNKNOWN;
use crate::formalism::{GrammarVariant, ProofNets, Reader, ShowRejections};
use crate::prose;
use crate::view::{Edit, Fragment, Note, Prose, SuggestedEdit};

impl ShowRejections for LambekParser {
    fn goal(&self) -> Prose {
        prose!("a linking of all atoms")
    }

    fn why_rejected(&self) -> Vec<Note> {
        let Some((name, excess)) = self.rules().problem.imbalance.filter(|&(name, _)| name != UNKNOWN) else {
            let refused = Fragment::text(plural(self.rules().refused, "attempt was", "attempts were"));
            return vec![Note::saying(match self.rules().refused {
                0 => prose!("However the atoms are paired, two links cross or an atom is left over."),
                _ => {
                    prose!(
                        "No linking of all atoms is a proof. {} refused: click a `×` in the chart to see why.",
                        refused
                    )
                }
            })];
        };
        let name = clip(self.frame().formulas.names.name(name));
        let [more, fewer] = if excess > 0 { ['⁺', '⁻'] } else { ['⁻', '⁺'] };
        let at_least = if self.frame().categories.len() > self.frame().words.len() {
            "whatever categories are chosen, at least "
        } else {
            ""
        };
        let count = Fragment::text(format!("{at_least}{}", excess.abs()));
        let code = |sign| Fragment::code(format!("{name}{sign}"));
        let text = prose!(
            "The atom {} does not balance: {} more {} than {}. Each must be linked with one of the other sign.",
            Fragment::code(&name),
            count,
            code(more),
            code(fewer)
        );
        vec![Note::saying(text)]
    }

    fn why_so_large(&self) -> Option<Prose> {
        let fullest = self.trace().fullest_cell()?;
        let refused = self.rules().refused;
        let why = if self.rules().shares {
            format!("The higher the order, the less an arc can forget, and here it is {}.", self.order())
        } else {
            "This algorithm keeps each linking as an entry of its own.".into()
        };
        let entries = plural(fullest.entries.len(), "entry", "entries");
        let refused = plural(refused, "refused attempt", "refused attempts");
        Some(vec![Fragment::Text(format!(
            "{why} The cell over {} alone has {entries}. The limit counts {refused} too, four as one step.",
            fullest.span
        ))])
    }

    /// The other value of each setting. The backslash changes which atoms are arguments, so it may mend an imbalance too.
    fn variants(&self) -> Vec<GrammarVariant> {
        let problem = &self.rules().problem;
        let variant = |group: usize, setting: Setting, label: &str, text: Prose| {
            let changed = setting.apply(&problem.lambek.text);
            let source = Source::new(&changed);
            let directives = Directive::all(&source);
            let formalism = Reader::of(&directives, &source).read(&directives, &mut Report::new(&source))?;
            if let Some(sequent) = &problem.sentence.sequent {
                formalism.check_sentence(sequent).ok()?;
            }
            let note = Note {
                text,
                chips: Vec::new(),
                offer: Some(SuggestedEdit { label: label.into(), edit: Edit::Setting(setting) }),
            };
            Some(GrammarVariant { group: Some(group), formalism: Some(formalism), note, refine: None })
        };
        let is_steedman = problem.frame.formulas.is_steedman;
        let turned = prose!(if is_steedman {
            "It would be accepted in Lambek's notation, where `NP\\S` takes `NP` on its left."
        } else {
            "It would be accepted in Steedman's notation, where the result comes first: `S\\NP` takes `NP` on its left."
        });
        let empty =
            || variant(1, empty_premises(true), "Allow them", prose!("It would be accepted with empty premises."));
        variant(0, backslash(!is_steedman), "Use that notation", turned)
            .into_iter()
            .chain((!problem.frame.allows_empty_premises).then(empty).flatten())
            .collect()
    }
}
