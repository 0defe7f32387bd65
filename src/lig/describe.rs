//! Reads entries and steps back from a chart, in the names of the user's grammar.

use super::grammar::{Grammar, Production};
use super::matcher::Matcher;
use super::normal_form::{NormalForm, Origin, Partial, Rewrite};
use crate::deduce::{EntryId, StepId};
use crate::prose;
use crate::stacked::{Case, Chart, Sharing, Spelling, StackSymbol, Stacks, Step, Symbol};
use crate::text::{Sentence, clip};
use crate::view::{Chip, ChipKind, Fragment, Notation, Part, Piece};

/// How many children a dotted production shows on each side of a dot.
const CHILDREN_NEAR_A_DOT: usize = 4;
/// How many symbols from the top of a stack tell entries apart in a link, besides its height.
const SYMBOLS_IN_A_KEY: usize = 64;

/// A chart with all that is needed to make sense of it.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub grammar: &'a Grammar,
    pub form: &'a NormalForm,
    pub sentence: &'a Sentence,
    pub stacks: &'a Stacks,
    pub chart: &'a Chart,
    pub sharing: Sharing,
}

impl<'a> Reading<'a> {
    pub fn new(matcher: &'a Matcher, chart: &'a Chart, sharing: Sharing) -> Self {
        let (grammar, form) = (&matcher.lig.grammar, &matcher.tables.form);
        Reading { grammar, form, sentence: &matcher.sentence, stacks: &matcher.stacks, chart, sharing }
    }

    pub fn spelling(self) -> Spelling<'a> {
        Spelling { chart: self.chart, stacks: self.stacks, pointers_keep_top: self.sharing == Sharing::Links }
    }

    pub fn step(self, step: StepId) -> Step {
        Step::of(step, self.chart)
    }

    /// The rewrite of a step that is neither a leaf nor a join.
    pub fn rewrite(self, step: Step) -> &'a Rewrite {
        &self.form.rewrites[step.rule as usize]
    }

    pub fn production_index(self, step: Step) -> Option<usize> {
        match step.case {
            Case::Leaf => self.form.leaves[step.rule as usize].production,
            Case::Join => None,
            _ => Some(self.rewrite(step).production),
        }
    }

    pub fn production(self, step: StepId) -> Option<&'a Production> {
        self.production_index(self.step(step).first_half(self.chart)).map(|index| &self.grammar.productions[index])
    }

    pub fn label(self, symbol: Symbol) -> String {
        match self.form.origin(symbol) {
            Origin::User(nonterminal) => clip(self.grammar.nonterminals.name(*nonterminal)).into(),
            Origin::Word(word) => clip(self.grammar.words.name(*word)).into(),
            Origin::Partial(partial) => dotted(self.grammar, partial),
        }
    }

    pub fn symbol_name(self, symbol: StackSymbol) -> String {
        clip(self.grammar.stack_symbol_name(symbol)).into()
    }

    /// Stack symbols, given from the bottom up, as the user would write them.
    pub fn symbols_text(self, symbols: impl Iterator<Item = StackSymbol>) -> String {
        let names = self.grammar.as_written(symbols.map(|symbol| self.symbol_name(symbol)).collect());
        clip(&names.join(" ")).into()
    }

    pub fn chip_kind(self, entry: EntryId) -> ChipKind {
        match self.form.origin(self.chart[entry].symbol) {
            _ if self.chart[entry].is_temp => ChipKind::Pending,
            Origin::User(_) => ChipKind::Complete,
            Origin::Word(_) => ChipKind::Word,
            Origin::Partial(_) => ChipKind::Partial,
        }
    }

    /// Whether the entry's stack is worth showing. In a context-free grammar, and on a word, it is always ⊥.
    pub fn shows_stack(self, entry: EntryId) -> bool {
        self.grammar.has_stacks() && self.chip_kind(entry) != ChipKind::Word
    }

    pub fn chip(self, entry: EntryId, max_symbols: usize) -> Chip {
        let item = self.chart[entry];
        let mut pieces = Vec::new();
        if self.shows_stack(entry) {
            pieces.extend(item.pointer.map(|_| Piece::Pointer));
            pieces.extend(item.is_temp.then_some(Piece::Unknown));
            let names = self.stacks.spell(item.local).map(|symbol| self.symbol_name(symbol));
            pieces.extend(Piece::stack(names, self.stacks.height(item.local), max_symbols));
        }
        Chip {
            entry: Some(entry),
            span: item.span,
            kind: self.chip_kind(entry),
            notation: Notation::Brackets,
            label: self.label(item.symbol),
            pieces: self.grammar.as_written(pieces),
            points_to: item.pointer.map(|group| {
                let head = self.chart.key(group);
                format!("{} {} {}", self.label(head.symbol), self.symbol_name(head.top), head.span)
            }),
            line: self.production(self.chart.trace().first_edge(entry)).map(|production| production.line),
        }
    }

    pub fn parts(self, entry: EntryId) -> Vec<Part> {
        let item = self.chart[entry];
        let (label, top) = (Fragment::code(self.label(item.symbol)), self.symbol_name(self.stacks.top(item.local)));
        let mut parts = Vec::new();
        let mut add = |name: &str, meaning| parts.push(Part::new(name, meaning));
        match self.form.origin(item.symbol) {
            Origin::Word(_) => add("word", prose!("{}, as it stands in the sentence", label.clone())),
            Origin::User(_) if !self.shows_stack(entry) => {
                add("symbol", prose!("{} derives these words", label.clone()))
            }
            Origin::User(_) => {}
            Origin::Partial(Partial { production, popped, pushed, .. }) => {
                let line = Fragment::text(self.grammar.productions[*production].line);
                add("dots", prose!("mark the children from line {} that are found so far", line));
                if *popped > 0 {
                    add(&format!("−{popped}"), prose!("how many symbols have been popped so far"));
                }
                if *pushed > 0 {
                    add(&format!("+{pushed}"), prose!("how many symbols have been pushed so far"));
                }
            }
        }
        if self.shows_stack(entry) {
            add("head", prose!("{} with {} on top: what rules match", label, Fragment::code(top)));
            let mut middle: Vec<StackSymbol> = self.stacks.spell(item.local).skip(1).take(20).collect();
            middle.reverse();
            if item.is_temp {
                add("middle", prose!("not known yet: the join takes it from the <terminator>"));
            } else if !middle.is_empty() {
                let more = Fragment::text(if self.stacks.height(item.local) > 21 { " and more" } else { "" });
                let middle = Fragment::code(self.symbols_text(middle.into_iter()));
                add("middle", prose!("{}{}, stored under the top", middle, more));
            }
            if let Some(head) = item.pointer.map(|group| self.chart.key(group)) {
                let (symbol, top) =
                    (Fragment::code(self.label(head.symbol)), Fragment::code(self.symbol_name(head.top)));
                let span = Fragment::code(head.span);
                add("pointer", prose!("to any {} over {} with top {}", symbol, span, top));
            }
        }
        parts
    }

    /// Stored in links, so the form of this text must never change.
    pub fn entry_key(self, entry: EntryId) -> String {
        let item = self.chart[entry];
        let top_down = self.stacks.spell(item.local).take(SYMBOLS_IN_A_KEY);
        let local = top_down.map(|symbol| self.grammar.stack_symbol_name(symbol)).collect::<Vec<_>>().join(" ");
        let pointer = item.pointer.map(|group| self.chart.key(group)).map_or(String::new(), |head| {
            let (symbol, top) = (self.symbol_key(head.symbol), self.grammar.stack_symbol_name(head.top));
            format!(" >{symbol}[{top}] {}..{}", head.span.start, head.span.end)
        });
        let (temp, height) = (if item.is_temp { "temp " } else { "" }, self.stacks.height(item.local));
        format!(
            "{temp}{}[{local}]{height} {}..{}{pointer}",
            self.symbol_key(item.symbol),
            item.span.start,
            item.span.end
        )
    }

    /// Stored in links, like [`Reading::entry_key`]. The entries say which case it is.
    pub fn rule_key(self, step: StepId) -> String {
        self.production_index(self.step(step)).map_or(String::new(), |index| (index + 1).to_string())
    }

    fn symbol_key(self, symbol: Symbol) -> String {
        match self.form.origin(symbol) {
            Origin::User(nonterminal) => self.grammar.nonterminals.name(*nonterminal).into(),
            Origin::Word(word) => format!("'{}'", self.grammar.words.name(*word)),
            Origin::Partial(Partial { production, found, popped, pushed }) => {
                format!("#{}.{}.{}.{popped}{}", production + 1, found.start, found.end, tally("+", *pushed))
            }
        }
    }
}

fn tally(sign: &str, count: usize) -> String {
    if count == 0 { String::new() } else { format!("{sign}{count}") }
}

/// `S→a•S b•c`, where the dots enclose the children found. A dot at the very start is left out.
pub fn dotted(grammar: &Grammar, partial: &Partial) -> String {
    let (production, from, to) = (&grammar.productions[partial.production], partial.found.start, partial.found.end);
    let list = |range: std::ops::Range<usize>| {
        let name = |place: usize| clip(grammar.child_name(&production.children[place]));
        let names: Vec<_> = match range.len() > 2 * CHILDREN_NEAR_A_DOT {
            false => range.map(name).collect(),
            true => {
                let (first, last) =
                    (range.clone().take(CHILDREN_NEAR_A_DOT), range.end - CHILDREN_NEAR_A_DOT..range.end);
                first.map(name).chain(["…".into()]).chain(last.map(name)).collect()
            }
        };
        names.join(" ")
    };
    let left = clip(grammar.nonterminals.name(production.left.nonterminal));
    let before = if from == 0 { String::new() } else { list(0..from) + "•" };
    let moved = tally(" −", partial.popped) + &tally(" +", partial.pushed);
    format!("{left}→{before}{}•{}{moved}", list(from..to), list(to..production.children.len()))
}
