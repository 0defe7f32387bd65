//! Says in plain words why a step fires.

use super::category::Slash;
use super::describe::Reading;
use super::lexicon::Lexeme;
use super::rule::Combinator;
use crate::deduce::{EntryId, StepId};
use crate::prose;
use crate::stacked::{Case, Sharing, Step, rule_in_paper};
use crate::text::clip;
use crate::view::{Explanation, Fragment, Prose};

pub fn step(reading: Reading, id: StepId) -> Explanation {
    let (step, result) = (reading.step(id), reading.chart.trace().result(id));
    let half = step.first_half(reading.chart);
    let (Some(primary), Some(combinator), Some(schema)) =
        (half.primary.entry(), reading.combinator(half), reading.schema(half))
    else {
        return leaf(reading, step, reading.lexeme(step).expect("a step without a rule is a leaf"), result);
    };
    let title = schema.title();
    let pointing = match step.case {
        Case::Link => ", making a pointer",
        Case::Temp => ", to be finished through the pointer",
        Case::Join | Case::PopThrough => ", through the pointer",
        _ if combinator == Combinator::Conjoin => ", first half",
        _ => "",
    };
    let combining = Combining { reading, step, half, combinator, primary, result };
    Explanation {
        title: format!("{}{}{pointing}", title[..1].to_uppercase(), &title[1..]),
        rule: paper_rule(reading, step),
        production: Some(format!("{}   ({schema})", schema.formula())),
        antecedents: step.cast(combinator.side(), reading.chart),
        through: step.through(),
        text: [combining.change(), combining.storage()].concat(),
        note: combining
            .has_variable()
            .then(|| prose!("`var` stands for any category, and the same one wherever it comes in an entry.")),
    }
}

fn leaf(reading: Reading, step: Step, lexeme: &Lexeme, result: EntryId) -> Explanation {
    let (word, category) = (clip(reading.word(lexeme)), reading.stored(result));
    let (line, code) = (Fragment::text(lexeme.place.line), reading.category_code(category));
    let meaning = lexeme.meaning.as_ref().map_or(String::new(), |meaning| format!(" {{{}}}", clip(meaning)));
    let note = reading.categories.split(category).map(|_| {
        let (target, top) = (Fragment::code(reading.target_name(category)), reading.categories.outermost(category, 1));
        prose!(
            "A category is a stack. This one has the target {}, and on top the argument that it takes first, {}.",
            target,
            reading.arguments_code(&top)
        )
    });
    Explanation {
        title: "Look up a word".into(),
        rule: paper_rule(reading, step),
        production: Some(format!("{word} ⇒ {}{meaning}", clip(&reading.categories.text(category)))),
        antecedents: Vec::new(),
        through: None,
        text: prose!(
            "Line {} gives {} the category {}, so the <new entry> covers that word.",
            line,
            Fragment::code(&word),
            code
        ),
        note,
    }
}

/// A step that has a primary.
struct Combining<'a> {
    reading: Reading<'a>,
    step: Step,
    half: Step,
    combinator: Combinator,
    primary: EntryId,
    result: EntryId,
}

impl Combining<'_> {
    fn has_variable(&self) -> bool {
        self.reading.categories.has_variables(self.reading.stored(self.primary))
    }

    /// What the rule does.
    fn change(&self) -> Prose {
        let (reading, categories) = (self.reading, self.reading.categories);
        let (primary, secondary) =
            (reading.stored(self.primary), reading.stored(self.half.secondary.unwrap_or(self.primary)));
        let passed = |count: u32| reading.arguments_code(&categories.outermost(secondary, count));
        let top = reading.arguments_code(&categories.outermost(primary, 1));
        let wants = |own| {
            categories.split(own).map_or(Prose::new(), |(_, taken)| {
                let side = Fragment::text(taken.slash.side.name());
                prose!(" wants {} on its {}.", reading.category_code(taken.category), side)
            })
        };
        match self.combinator {
            Combinator::Compose(_, 0) => [
                prose!("The <primary>"),
                wants(primary),
                prose!(" The <secondary> is that, so the parser pops {}.", top),
            ]
            .concat(),
            Combinator::Compose(_, degree) => {
                let rest = prose!(
                    " The <secondary> will be that once it gets {}. So the parser pops {}, and pushes {} in its place.",
                    passed(degree),
                    top,
                    passed(degree)
                );
                [prose!("The <primary>"), wants(primary), rest].concat()
            }
            Combinator::Substitute(_) => {
                let inner = categories.pop(primary, 1).map_or(Prose::new(), wants);
                let rest = prose!(
                    " The <secondary> will be that once it gets {} too. So one argument is to serve both.",
                    passed(1)
                );
                [prose!("Once the <primary> gets {}, it", top), inner, rest].concat()
            }
            Combinator::Raise(side) => {
                let Some((_, taken)) = categories.split(reading.stored(self.result)) else { return Prose::new() };
                prose!(
                    "A word of the sentence has a category that begins with {}. The <primary> could be its argument, \
                     so it may instead take {} itself. Then it can compose before that word has its other arguments.",
                    reading.category_code(taken.category),
                    Fragment::code(format!("{}({})", Slash::sign(side), clip(&categories.text(taken.category))))
                )
            }
            Combinator::Conjoin => prose!(
                "The <primary> is a conjunction, and the <secondary> may be its right conjunct. The <new entry> waits \
                 for the same category on its left."
            ),
            Combinator::Coordinate => prose!(
                "The <primary> is a conjunction with its right conjunct. The <secondary> on its left has the same \
                 category, so together they have it too."
            ),
        }
    }

    /// How the algorithm stores the result.
    fn storage(&self) -> Prose {
        let (reading, result) = (self.reading, self.reading.chart[self.result]);
        let stored = reading.arguments_code(&reading.categories.outermost(reading.stored(self.result), 20));
        let Some(terminator) = self.step.terminator.map(|terminator| reading.chart[terminator]) else {
            return match self.step.case {
                Case::Link => prose!(
                    " The <new entry> does not copy the category. It stores only {}, and points to the primary for the \
                     inner arguments. So the primary is its <terminator>.",
                    stored
                ),
                Case::Temp => prose!(
                    " That leaves {} on top, but the primary does not store the argument under it. So the <new entry> \
                     is pending: it waits for a <terminator> to fill in the `?`.",
                    stored
                ),
                _ if result.pointer.is_some() => {
                    prose!(" No inner argument is touched, so the <new entry> keeps the same pointer.")
                }
                _ if reading.sharing != Sharing::None && matches!(self.combinator, Combinator::Compose(_, 2..)) => {
                    prose!(" The category is still short, so the <new entry> stores all of it.")
                }
                _ => Prose::new(),
            };
        };
        let lacks = match reading.sharing {
            Sharing::Links => prose!(" That was the last argument that the primary stores."),
            _ => prose!(" The primary does not store the argument under the new top."),
        };
        let words = reading.matcher.sentence.excerpt(terminator.span.start..terminator.span.end);
        let leads = prose!(" Its pointer leads to the <terminator>, over “{}”.", Fragment::text(words));
        let takes = match terminator.pointer {
            Some(_) => prose!(" The <new entry> takes the next arguments, and its pointer, from there."),
            None => prose!(" That stores all the rest, so the <new entry> copies it and needs no pointer."),
        };
        [lacks, leads, takes].concat()
    }
}

fn paper_rule(reading: Reading, step: Step) -> String {
    match (reading.sharing, step.case) {
        (Sharing::None, _) => "CKY, with whole categories".into(),
        (Sharing::Links, Case::Leaf) => "Vijay-Shanker and Weir 1990, initialization".into(),
        (Sharing::Links, case) => {
            let number =
                [(Case::Link, 2), (Case::PopThrough, 3)].iter().find(|own| own.0 == case).map_or(1, |own| own.1);
            format!("Vijay-Shanker and Weir 1990, Rule {number} in Eigner's numbering")
        }
        (Sharing::Terminators, _) => {
            let m = if let Some(Combinator::Compose(_, degree)) = reading.combinator(step) { degree } else { 0 };
            format!("Vijay-Shanker and Weir 1993, as {} for LIG", rule_in_paper(step, m as usize, reading.chart))
        }
    }
}
