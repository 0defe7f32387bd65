//! Asks for a step's result: its cell, its entry, or where its pointer leads.

use super::Run;
use crate::base::deduce::{EntryId, StepId};
use crate::base::text::grouped;
use crate::prose;
use crate::view::{
    CHIP_SYMBOLS, CellPuzzle, Chip, ChipKind, ChipPiece, Exercise, Form, Fragment, Prose, Puzzle, QuestionKind, Role,
    StepView,
};

const MAX_CHOICES: usize = 4;
/// How many steps on each side may lend their results as wrong answers.
const NEIGHBOURS: u32 = 12;

fn named(role: Role) -> Fragment {
    Fragment::Role(role, role.name().into())
}

impl Run {
    /// The step after this many. `asked` gives way where the result cannot be asked for that; `None` takes turns.
    pub fn exercise(&self, taken: u32, asked: Option<QuestionKind>) -> Option<Exercise> {
        let step = Some(StepId(taken)).filter(|step| step.0 < self.trace().step_count())?;
        let in_turn = [QuestionKind::Cell, QuestionKind::Pointer, QuestionKind::Entry][taken as usize % 3];
        let (asked, puzzle) = [asked.unwrap_or(in_turn), QuestionKind::Entry, QuestionKind::Cell]
            .into_iter()
            .find_map(|asked| Some((asked, self.puzzle(step, asked)?)))?;
        let StepView { number, explanation, antecedents, .. } = self.step_view(step, CHIP_SYMBOLS);
        Some(Exercise {
            number,
            title: explanation.title,
            production: explanation.production,
            antecedents,
            asked,
            puzzle,
        })
    }

    /// `None` if the result has no pointer, or nothing could be taken for it.
    pub fn puzzle(&self, step: StepId, asked: QuestionKind) -> Option<Puzzle> {
        let result = self.trace().result(step);
        let roles = self.parser.explain(step).antecedents;
        let cell = |entry: EntryId| self.trace().cell_of(entry).span;
        let parts = roles.iter().map(|&(role, entry)| (role, cell(entry))).collect();
        let own = CellPuzzle { answer: cell(result), tiling: self.parser.tiling(), parts, pointer: None };
        match asked {
            QuestionKind::Cell => Some(Puzzle::Cell(own)),
            QuestionKind::Entry => Some(self.choices(step)).filter(|all| all.len() > 1).map(Puzzle::Entry),
            QuestionKind::Pointer => {
                let pointer = self.parser.pointer(result)?;
                let target = roles.iter().find(|(_, entry)| pointer.targets.contains(entry));
                let lender =
                    roles.iter().rfind(|&&(_, entry)| self.parser.pointer(entry).is_some_and(|own| own == pointer));
                let how = match (lender, target) {
                    (Some(&(role, _)), _) => prose!(
                        "This step makes no new pointer, but takes over that of the {}. Follow that one.",
                        named(role)
                    ),
                    (_, Some(&(role, _))) => prose!(
                        "This step makes a new pointer. It leads to where the rest is stored, which is the {}.",
                        named(role)
                    ),
                    _ => prose!("A pointer leads to the entries that hold what this one leaves out."),
                };
                Some(Puzzle::Cell(CellPuzzle {
                    answer: cell(*pointer.targets.first()?),
                    pointer: Some((own.answer, how)),
                    ..own
                }))
            }
        }
    }

    fn choices(&self, step: StepId) -> Vec<(Chip, Option<Prose>)> {
        let StepView { result, antecedents, .. } = self.step_view(step, CHIP_SYMBOLS);
        let has_stacks = matches!(self.form(), Form::Tree | Form::Lines) && self.parser.stacked().is_some();
        let slips = if has_stacks { slips(&result, &antecedents) } else { Vec::new() };
        let unchanged = antecedents.iter().map(|(role, chip)| {
            (chip.clone(), prose!("That is the {}, which goes into the step. Something else comes out.", named(*role)))
        });
        let nearby =
            (1..=NEIGHBOURS).flat_map(|distance| [step.0.saturating_add(distance), step.0.wrapping_sub(distance)]);
        let others = nearby.filter(|&other| other < self.trace().step_count()).map(|other| {
            let other = self.step_view(StepId(other), CHIP_SYMBOLS);
            let number = Fragment::text(grouped(other.number));
            let title = Fragment::text(other.explanation.title);
            let why = prose!(
                "That comes of step {}, “{}”, over {}. This step has other parts, or another rule.",
                number,
                title,
                Fragment::text(other.result.span)
            );
            (other.result, why)
        });
        // A graph's number would give it away.
        let bare = |chip: Chip| {
            let label = if self.form() == Form::Net { chip.label[..1].into() } else { chip.label };
            Chip { label, entry: None, span: result.span, points_to: None, line: None, ..chip }
        };
        let mut choices = vec![(bare(result.clone()), None)];
        for (chip, why) in slips.into_iter().chain(unchanged).chain(others).map(|(chip, why)| (bare(chip), why)) {
            if choices.len() < MAX_CHOICES
                && (chip.kind != ChipKind::Word || result.kind == ChipKind::Word)
                && choices.iter().all(|(other, _)| other.to_string() != chip.to_string())
            {
                choices.push((chip, Some(why)));
            }
        }
        let turn = (step.0.wrapping_mul(0x9e37_79b9) >> 16) as usize % choices.len();
        choices.rotate_left(turn);
        choices
    }
}

/// What a student might make of a rewrite, each with why that is wrong.
fn slips(result: &Chip, antecedents: &[(Role, Chip)]) -> Vec<(Chip, Prose)> {
    let mut slips = Vec::new();
    let Some((_, primary)) = antecedents.iter().find(|own| own.0 == Role::Primary) else { return slips };
    if primary.label != result.label && primary.kind == result.kind {
        let why = prose!(
            "That keeps the <primary>'s label. The parser reads a rule backwards, so the new entry gets the label on its left side."
        );
        slips.push((Chip { label: primary.label.clone(), ..result.clone() }, why));
    }
    let symbols = |chip: &Chip| {
        chip.pieces
            .iter()
            .filter(|piece| matches!(piece, ChipPiece::Symbol(_) | ChipPiece::Top(_)))
            .map(ChipPiece::to_string)
            .collect::<Vec<_>>()
    };
    if symbols(primary) != symbols(result) && !primary.pieces.is_empty() && !result.pieces.contains(&ChipPiece::Unknown)
    {
        let why = prose!("That keeps the <primary>'s stack as it is, but this rule changes its top.");
        slips.push((Chip { pieces: primary.pieces.clone(), ..result.clone() }, why));
    }
    if let [lower @ .., ChipPiece::Symbol(second), ChipPiece::Top(first)] = &result.pieces[..]
        && first != second
        && second != "⊥"
    {
        let pieces = [lower, &[ChipPiece::Symbol(first.clone()), ChipPiece::Top(second.clone())]].concat();
        slips.push((
            Chip { pieces, ..result.clone() },
            prose!("Two symbols have changed places. A rule works only at the top, which is the solid box."),
        ));
    }
    slips
}
