//! Reads entries and steps back from a chart, as categories and rules.

use super::category::{Categories, Category};
use super::lexicon::Lexeme;
use super::matcher::{Matcher, is_conjoined, stored};
use super::rule::{Combinator, Schema};
use crate::deduce::{EntryId, StepId};
use crate::prose;
use crate::stacked::{Case, Chart, Eligible, Head, Sharing, Spelling, StackSymbol, Step};
use crate::text::clip;
use crate::view::{Chip, ChipKind, Fragment, Notation, Part, Piece};

/// How many of the outermost arguments tell entries apart in a link, besides their number.
const ARGUMENTS_IN_A_KEY: u32 = 64;
const MAX_LISTED: u32 = 20;

/// A chart with all that is needed to make sense of it.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub matcher: &'a Matcher,
    pub categories: &'a Categories,
    pub chart: &'a Chart,
    pub sharing: Sharing,
}

impl<'a> Reading<'a> {
    pub fn spelling(self) -> Spelling<'a> {
        Spelling { chart: self.chart, stacks: &self.categories.stacks, pointers_keep_top: false }
    }

    pub fn step(self, step: StepId) -> Step {
        Step::of(step, self.chart)
    }

    pub fn stored(self, entry: EntryId) -> Category {
        stored(&self.chart[entry])
    }

    pub fn lexeme(self, step: Step) -> Option<&'a Lexeme> {
        (step.case == Case::Leaf).then(|| &self.matcher.ccg.lexicon.lexemes[step.rule as usize])
    }

    pub fn word(self, lexeme: &Lexeme) -> &'a str {
        self.matcher.ccg.lexicon.words.name(lexeme.word)
    }

    pub fn combinator(self, step: Step) -> Option<Combinator> {
        (!matches!(step.case, Case::Leaf | Case::Join)).then(|| self.matcher.combinator(step.rule))
    }

    /// The plainest rule that does what a step does.
    pub fn schema(self, step: Step) -> Option<Schema> {
        let outer = |entry: Option<EntryId>| Some(self.categories.split(self.stored(entry?))?.1.slash.side);
        Some(match self.combinator(step)? {
            Combinator::Compose(side, 1) => Schema::Compose(side, vec![outer(step.secondary)]),
            Combinator::Compose(side, degree) => Schema::Compose(side, vec![None; degree as usize]),
            Combinator::Substitute(side) => Schema::Substitute(side, outer(step.secondary)?),
            Combinator::Raise(side) => Schema::Raise(side, false),
            Combinator::Conjoin | Combinator::Coordinate => Schema::Coordinate,
        })
    }

    /// The line of a leaf's word, or of the `%rules` that list a step's rule.
    pub fn line(self, step: StepId) -> Option<u32> {
        let step = self.step(step).first_half(self.chart);
        let Some(combinator) = self.combinator(step) else { return self.lexeme(step).map(|lexeme| lexeme.place.line) };
        let rule = self.matcher.stock.rules.iter().find(|rule| rule.schema.combinators().contains(&combinator))?;
        rule.place.as_ref().map(|place| place.line)
    }

    pub fn target_name(self, category: Category) -> String {
        clip(&self.categories.atoms.text(category.target)).into()
    }

    pub fn argument_name(self, symbol: StackSymbol) -> String {
        clip(&self.categories.argument_text(symbol)).into()
    }

    pub fn category_code(self, category: Category) -> Fragment {
        Fragment::code(clip(&self.categories.text(category)))
    }

    /// Arguments, given from left to right.
    pub fn arguments_code(self, symbols: &[StackSymbol]) -> Fragment {
        let names = symbols.iter().take(MAX_LISTED as usize).map(|&symbol| self.argument_name(symbol));
        Fragment::code(clip(&names.collect::<String>()))
    }

    pub fn chip_kind(self, entry: EntryId) -> ChipKind {
        match &self.chart[entry] {
            item if item.is_temp => ChipKind::Pending,
            item if is_conjoined(item) => ChipKind::Partial,
            _ => ChipKind::Complete,
        }
    }

    pub fn chip(self, entry: EntryId, max_symbols: usize) -> Chip {
        let (item, stacks) = (self.chart[entry], &self.categories.stacks);
        let mut pieces: Vec<Piece> = item.pointer.map(|_| Piece::Pointer).into_iter().collect();
        pieces.extend(item.is_temp.then_some(Piece::Unknown));
        let names = stacks.spell(item.local).map(|symbol| self.argument_name(symbol));
        pieces.extend(Piece::stack(names, stacks.height(item.local), max_symbols));
        let target = self.target_name(stored(&item));
        Chip {
            entry: Some(entry),
            span: item.span,
            kind: self.chip_kind(entry),
            notation: Notation::Slashes,
            points_to: item.pointer.map(|group| {
                let head = self.chart.key(group);
                format!("{target}…{} {}", self.argument_name(head.top), head.span)
            }),
            label: if is_conjoined(&item) { format!("conj {target}") } else { target },
            pieces,
            line: self.line(self.chart.trace().first_edge(entry)),
        }
    }

    pub fn parts(self, entry: EntryId) -> Vec<Part> {
        let (item, category) = (self.chart[entry], self.stored(entry));
        let mut parts = Vec::new();
        let mut add = |name: &str, meaning| parts.push(Part::new(name, meaning));
        if is_conjoined(&item) {
            add("conj", prose!("a conjunction has been found, and waits for a like category on its left"));
        }
        let target = Fragment::code(self.target_name(category));
        let Some((under, outer)) = self.categories.split(category) else {
            add("target", prose!("{}, which lacks nothing", target));
            return parts;
        };
        add("target", prose!("{}: what it yields once it has all its arguments", target));
        if let Some(head) = item.pointer.map(|group| self.chart.key(group)) {
            let (span, top) = (Fragment::code(head.span), self.arguments_code(&[head.top]));
            add("shared", prose!("the inner arguments: those under {} in an entry over {}", top, span));
        }
        if item.is_temp {
            add("middle", prose!("not known yet: the join takes it from the <terminator>"));
        } else if let arity @ 1.. = self.categories.arity(under) {
            let more = Fragment::text(if arity > MAX_LISTED { " and more" } else { "" });
            add(
                "stored",
                prose!(
                    "{}{}, to be taken later",
                    self.arguments_code(&self.categories.outermost(under, MAX_LISTED)),
                    more
                ),
            );
        }
        let (top, side) =
            (self.arguments_code(&self.categories.outermost(category, 1)), Fragment::text(outer.slash.side.name()));
        add("top", prose!("{}: next it takes {} on its {}", top, self.category_code(outer.category), side));
        if outer.slash.bans_composition {
            add("mark", prose!("`,` bans composition and substitution"));
        } else if outer.slash.bans_crossing {
            add("mark", prose!("`.` bans the crossed rules"));
        }
        parts
    }

    /// Stored in links, so the form of this text must never change.
    pub fn entry_key(self, entry: EntryId) -> String {
        let (item, category, categories) = (self.chart[entry], self.stored(entry), self.categories);
        let outermost = categories.outermost(category, ARGUMENTS_IN_A_KEY);
        let arguments: String = outermost.into_iter().map(|symbol| categories.argument_text(symbol)).collect();
        let pointer = item.pointer.map(|group| self.chart.key(group)).map_or(
            String::new(),
            |Head { top, span, eligible, .. }| {
                let m = if let Eligible::ForPushOf(m) = eligible { format!(" {m}") } else { String::new() };
                format!(" >{} {}..{}{m}", categories.argument_text(top), span.start, span.end)
            },
        );
        let kind = if item.is_temp {
            "temp "
        } else if is_conjoined(&item) {
            "conj "
        } else {
            ""
        };
        let (target, arity) = (categories.atoms.text(category.target), categories.arity(category));
        format!("{kind}{target}{arguments} {arity} {}..{}{pointer}", item.span.start, item.span.end)
    }

    /// Stored in links, like [`Reading::entry_key`].
    pub fn rule_key(self, step: StepId) -> String {
        match self.step(step) {
            Step { case: Case::Leaf, rule, .. } => (rule + 1).to_string(),
            step => self.schema(step).map_or(String::new(), |schema| schema.to_string()),
        }
    }

    /// `saw:(S\NP)/NP`, or the name of a rule. Where that leaves a choice open, more follows.
    pub fn choice(self, id: StepId) -> Option<String> {
        let (step, result) = (self.step(id), self.chart.trace().result(id));
        let category = || self.categories.text(self.stored(result));
        if let Some(lexeme) = self.lexeme(step) {
            let is_ambiguous =
                self.chart.trace().edges(result).filter(|&edge| self.step(edge).case == Case::Leaf).nth(1).is_some();
            let number = if is_ambiguous { format!(":{}", step.rule + 1) } else { String::new() };
            return Some(format!("{}:{}{number}", self.word(lexeme), category()));
        }
        match self.combinator(step)? {
            Combinator::Conjoin => None,
            Combinator::Raise(_) => Some(format!("{}:{}", self.schema(step)?, category())),
            _ => self.schema(step).map(|schema| schema.to_string()),
        }
    }
}
