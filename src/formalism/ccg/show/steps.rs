//! Says in plain words why a step fires.

use super::CcgParser;
use crate::base::deduce::{EntryId, Side, StepId};
use crate::base::text::clip;
use crate::formalism::ShowSteps;
use crate::formalism::ccg::grammar::category::Slash;
use crate::formalism::ccg::grammar::lexicon::Lexeme;
use crate::formalism::ccg::grammar::rule::Combinator;
use crate::formalism::stacked::{Case, Sharing, Step, rule_in_paper};
use crate::prose;
use crate::view::{Explanation, Fragment, Prose, Unification};

impl ShowSteps for CcgParser {
    fn explain(&self, id: StepId) -> Explanation {
        let step = self.step(id);
        let result = self.chart().trace().result(id);
        let half = step.first_half(self.chart());
        let (Some(primary), Some(combinator), Some(schema)) =
            (half.primary.entry(), self.combinator(half), self.schema(half))
        else {
            return leaf(self, step, self.lexeme(step).expect("a step without a rule is a leaf"), result);
        };
        let title = schema.title();
        let pointing = match step.case {
            Case::MakePointer => ", making a pointer",
            Case::Temp => ", to be finished through the pointer",
            Case::Join | Case::PopThrough => ", through the pointer",
            _ if combinator == Combinator::Conjoin => ", first half",
            _ => "",
        };
        let combining = Combining { parser: self, step, half, combinator, primary, result };
        Explanation {
            title: format!("{}{}{pointing}", title[..1].to_uppercase(), &title[1..]),
            rule: paper_rule(self, step),
            production: Some(format!("{}   ({schema})", schema.formula())),
            antecedents: step.roles(combinator.side(), self.chart()),
            through: step.through(),
            text: [combining.change(), combining.storage()].concat(),
            note: combining
                .has_variable()
                .then(|| prose!("`var` stands for any category, and the same one wherever it comes in an entry.")),
        }
    }

    fn unifications(&self, step: StepId) -> Vec<Unification> {
        self.unification(self.step(step)).into_iter().collect()
    }

    /// The line of a leaf's word, or of the `%rules` that list a step's rule.
    fn line(&self, step: StepId) -> Option<u32> {
        let step = self.step(step).first_half(self.chart());
        let Some(combinator) = self.combinator(step) else { return self.lexeme(step).map(|lexeme| lexeme.place.line) };
        let rule = self.matcher().lexicon.rules.iter().find(|rule| rule.schema.combinators().contains(&combinator))?;
        rule.place.as_ref().map(|place| place.line)
    }

    fn is_pointer_step(&self, step: StepId) -> bool {
        self.step(step).touches_pointer()
    }
}

fn leaf(parser: &CcgParser, step: Step, lexeme: &Lexeme, result: EntryId) -> Explanation {
    let word = clip(parser.word(lexeme));
    let category = parser.stored(result);
    let line = Fragment::text(lexeme.place.line);
    let code = parser.category_code(category);
    let meaning = lexeme.meaning.as_ref().map_or(String::new(), |meaning| format!(" {{{}}}", clip(meaning)));
    let note = parser.categories().split(category).map(|_| {
        let target = Fragment::code(parser.target_name(category));
        let top = parser.categories().outermost(category, 1);
        prose!(
            "A category is a stack. This one has the target {}, and on top the argument that it takes first, {}.",
            target,
            parser.arguments_code(&top)
        )
    });
    Explanation {
        title: "Look up a word".into(),
        rule: paper_rule(parser, step),
        production: Some(format!("{word} ⇒ {}{meaning}", clip(&parser.categories().text(category)))),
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
    parser: &'a CcgParser,
    step: Step,
    half: Step,
    combinator: Combinator,
    primary: EntryId,
    result: EntryId,
}

impl Combining<'_> {
    fn has_variable(&self) -> bool {
        self.parser.categories().has_variables(self.parser.stored(self.primary))
    }

    /// What the rule does.
    fn change(&self) -> Prose {
        let parser = self.parser;
        let categories = self.parser.categories();
        let primary = parser.stored(self.primary);
        let secondary = parser.stored(self.half.secondary.unwrap_or(self.primary));
        let passed = |count: u32| parser.arguments_code(&categories.outermost(secondary, count));
        let top = parser.arguments_code(&categories.outermost(primary, 1));
        let wants = |own| {
            categories.split(own).map_or(Prose::new(), |(_, taken)| {
                let side = Fragment::text(taken.slash.side.name());
                prose!(" wants {} on its {}.", parser.category_code(taken.category), side)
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
                let Some((_, taken)) = categories.split(parser.stored(self.result)) else { return Prose::new() };
                prose!(
                    "A word of the sentence has a category that begins with {}. The <primary> could be its argument, \
                     so it may instead take {} itself. Then it can compose before that word has its other arguments.",
                    parser.category_code(taken.category),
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
        let parser = self.parser;
        let result = self.parser.chart()[self.result];
        let stored = parser.arguments_code(&parser.categories().outermost(parser.stored(self.result), 20));
        let Some(terminator) = self.step.terminator.map(|terminator| parser.chart()[terminator]) else {
            return match self.step.case {
                Case::MakePointer => prose!(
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
                _ if parser.sharing() != Sharing::None && matches!(self.combinator, Combinator::Compose(_, 2..)) => {
                    prose!(" The category is still short, so the <new entry> stores all of it.")
                }
                _ => Prose::new(),
            };
        };
        let lacks = match parser.sharing() {
            Sharing::Links => prose!(" That was the last argument that the primary stores."),
            _ => prose!(" The primary does not store the argument under the new top."),
        };
        let words = parser.matcher().sentence.excerpt(terminator.span.start..terminator.span.end);
        let leads = prose!(" Its pointer leads to the <terminator>, over “{}”.", Fragment::text(words));
        let takes = match terminator.pointer {
            Some(_) => prose!(" The <new entry> takes the next arguments, and its pointer, from there."),
            None => prose!(" That stores all the rest, so the <new entry> copies it and needs no pointer."),
        };
        [lacks, leads, takes].concat()
    }
}

/// The rule's name in the paper, after "as" if the paper has only a rule like it.
fn paper_rule(parser: &CcgParser, step: Step) -> String {
    let chart = parser.chart();
    let (year, name, side) = match (parser.sharing(), parser.combinator(step.first_half(chart))) {
        (Sharing::None, _) => return "CKY, with whole categories".into(),
        (Sharing::Links, Some(Combinator::Compose(side, m))) => {
            (1990, format!("case {}", case_of_1990(parser, step, m)), side)
        }
        (Sharing::Terminators, Some(Combinator::Compose(side, m))) => {
            (1993, format!("Rule {}.ps.C", rule_in_paper(step, m as usize, chart)), side)
        }
        (Sharing::Links, _) => return "Vijay-Shanker and Weir 1990, section 2.1, before the numbered cases".into(),
        (Sharing::Terminators, _) => return "Vijay-Shanker and Weir 1993, Rule 1.C".into(),
    };
    // Both papers spell out only the forward rules, and neither gives a rule for CCG in halves.
    let mirrored = if side == Side::Left { ", mirrored" } else { "" };
    let half = match step.case {
        Case::Temp => ", first half",
        Case::Join => ", second half",
        _ => "",
    };
    let like = if mirrored.is_empty() && half.is_empty() { "" } else { "as " };
    format!("Vijay-Shanker and Weir {year}, {like}{name}{mirrored}{half}")
}

fn case_of_1990(parser: &CcgParser, step: Step, m: u32) -> &'static str {
    let has_link = step.primary.entry().is_some_and(|primary| parser.chart()[primary].pointer.is_some());
    match (step.case, has_link, m) {
        (Case::MakePointer, false, _) => "1b",
        (Case::MakePointer, true, _) => "2a",
        (Case::PopThrough, ..) => "4b",
        (_, false, _) => "1a",
        (_, true, 0) => "4a",
        (_, true, 1) => "3",
        (_, true, _) => "2b",
    }
}
