//! Says in plain words why a step fires, and why a chart has grown too large.

use super::describe::Reading;
use super::grammar::BOTTOM;
use super::normal_form::{Origin, Partial, SecondaryStack};
use super::print;
use crate::deduce::{EntryId, Span, StepId};
use crate::prose;
use crate::stacked::{Case, Sharing, StackSymbol, Step, fullest_cell, rule_in_paper};
use crate::text::clip;
use crate::view::{Explanation, Fragment, Prose};

pub fn step(reading: Reading, id: StepId) -> Explanation {
    let (step, half) = (reading.step(id), reading.step(id).first_half(reading.chart));
    let production = reading.production(id);
    let line = Fragment::text(production.map_or(0, |production| production.line));
    let (side, (title, text, note)) = match half.primary.entry() {
        None => (None, leaf(reading, step, line)),
        Some(primary) => (
            reading.rewrite(half).secondary.as_ref().map(|secondary| secondary.side),
            Rewriting { reading, step, half, primary, result: reading.chart.trace().result(id), line }.explain(),
        ),
    };
    Explanation {
        title: title.into(),
        rule: paper_rule(reading, step),
        production: production.map(|production| print::production(reading.grammar, production)),
        antecedents: step.cast(side, reading.chart),
        through: step.through(),
        text,
        note,
    }
}

/// A title, the reason, and a remark for those who want more.
type Telling = (&'static str, Prose, Option<Prose>);

fn leaf(reading: Reading, step: Step, line: Fragment) -> Telling {
    let leaf = &reading.form.leaves[step.rule as usize];
    let production = leaf.production.map(|index| &reading.grammar.productions[index]);
    let left = Fragment::code(reading.label(production.map_or(leaf.left, |production| production.left.nonterminal)));
    let note = (reading.grammar.has_stacks() && leaf.production.is_some())
        .then(|| prose!("{} marks the bottom of every stack. Alone, it is the empty stack.", Fragment::code("⊥")));
    let word = leaf.word.map(|word| Fragment::code(clip(reading.grammar.words.name(word))));
    let (title, mut text) = match word {
        Some(word) if leaf.production.is_none() => (
            "Read a word",
            prose!(
                "The word {} gets a <new entry> of its own, so that a production can join it to its neighbours.",
                word
            ),
        ),
        Some(word) => {
            ("Read a word", prose!("Line {} rewrites {} as {}, so the <new entry> covers that word.", line, left, word))
        }
        None => (
            "Read nothing",
            prose!("Line {} rewrites {} as the empty word, so the <new entry> fits between any two words.", line, left),
        ),
    };
    if let Origin::Partial(_) = reading.form.origin(leaf.left) {
        text.extend(prose!(" Its stack is still empty: the next steps push the symbols, one at a time."));
    }
    (title, text, note)
}

/// A step that has a primary.
struct Rewriting<'a> {
    reading: Reading<'a>,
    step: Step,
    half: Step,
    primary: EntryId,
    result: EntryId,
    line: Fragment,
}

enum Change {
    Keep,
    Pop,
    Push,
    Replace,
}

impl Rewriting<'_> {
    fn explain(&self) -> Telling {
        let (change, mut text) = self.change();
        let title = match (self.step.case, &change) {
            (Case::Link, _) => "Push, and make a pointer",
            (Case::Temp, _) => "Begin to pop through the pointer",
            (Case::Join | Case::PopThrough, _) => "Pop through the pointer",
            (_, Change::Keep) if self.half.secondary.is_some() => "Join two neighbours",
            (_, Change::Keep) => "Change the label",
            (_, Change::Pop) => "Pop",
            (_, Change::Push) => "Push",
            (_, Change::Replace) => "Replace the top",
        };
        text.extend(self.storage());
        if let Origin::Partial(_) = self.reading.form.origin(self.reading.chart[self.result].symbol) {
            text.extend(prose!(" This is only part of the production: the dots mark the children found so far."));
        }
        if let Origin::Partial(Partial { popped: popped @ 1.., .. }) =
            self.reading.form.origin(self.reading.chart[self.primary].symbol)
        {
            let popped = Fragment::code(format!("−{popped}"));
            text.extend(prose!(" The primary's {} counts what earlier steps have popped for this production.", popped));
        }
        let note = (!matches!(change, Change::Keep))
            .then(|| prose!("Parsing reads a production backwards: what it pushes, the parser pops, and vice versa."));
        (title, text, note)
    }

    fn top(&self) -> StackSymbol {
        self.reading.stacks.top(self.reading.chart[self.primary].local)
    }

    fn code(&self, symbols: &[StackSymbol]) -> Fragment {
        Fragment::code(self.reading.symbols_text(symbols.iter().copied()))
    }

    /// What the production does.
    fn change(&self) -> (Change, Prose) {
        let (rewrite, line) = (self.reading.rewrite(self.half), self.line.clone());
        let (top, left) = (self.top(), Fragment::code(self.reading.label(rewrite.left)));
        let new: Vec<StackSymbol> = rewrite.new_symbols(top).collect();
        let joins = Fragment::text(rewrite.secondary.as_ref().map_or("", |secondary| secondary.side.name()));
        let (change, mut text) = match new[..] {
            [only] if only == top && rewrite.secondary.is_some() => {
                let text =
                    prose!("Line {} joins the <primary> and the <secondary> on its {} into {}.", line, joins, left);
                return (Change::Keep, text.into_iter().chain(self.copy()).collect());
            }
            [only] if only == top => return (Change::Keep, prose!("Line {} makes {} from the <primary>.", line, left)),
            [] => (Change::Pop, prose!("Line {} takes {} off the <primary>", line, self.code(&[top]))),
            [lowest, ref pushed @ ..] if lowest == top => {
                (Change::Push, prose!("Line {} puts {} on the stack of the <primary>", line, self.code(pushed)))
            }
            _ => {
                let (old, new) = (self.code(&[top]), self.code(&new));
                (Change::Replace, prose!("Line {} replaces {} on top of the <primary> with {}", line, old, new))
            }
        };
        text.extend(match rewrite.secondary {
            Some(_) => prose!(", and joins the <secondary> on its {}.", joins),
            None => prose!("."),
        });
        text.extend(self.copy());
        (change, text)
    }

    fn copy(&self) -> Prose {
        match self.reading.rewrite(self.half).secondary.as_ref().map(|secondary| &secondary.stack) {
            Some(SecondaryStack::Copied(_)) => prose!(" Both have the same stack where the production says `..`."),
            _ => Prose::new(),
        }
    }

    /// How the algorithm stores the result.
    fn storage(&self) -> Prose {
        let Reading { chart, stacks, .. } = self.reading;
        let result = chart[self.result];
        let left_on_top = self.code(&[stacks.top(result.local)]);
        match (self.step.case, self.step.terminator) {
            _ if !self.reading.grammar.has_stacks() => Prose::new(),
            (Case::Link, _) if self.reading.sharing == Sharing::Links => prose!(
                " The <new entry> does not copy the stack. It stores only its top, {}, and points to the primary for \
                 all that lies under it. So the primary is its <terminator>.",
                left_on_top
            ),
            (Case::PopThrough, Some(terminator)) if self.reading.sharing == Sharing::Links => prose!(
                " An entry stores only its top, so the primary does not know what is left. Its pointer leads to the \
                 <terminator>, {} over {}, which has just that stack. The <new entry> copies its top, {}{}.",
                Fragment::code(self.reading.label(chart[terminator].symbol)),
                Fragment::text(quote(self.reading, chart[terminator].span)),
                left_on_top,
                Fragment::text(if result.pointer.is_some() { ", and its pointer" } else { "" })
            ),
            (Case::Link, _) => {
                let new: Vec<StackSymbol> = self.reading.rewrite(self.half).new_symbols(self.top()).collect();
                prose!(
                    " The <new entry> does not copy the stack. It stores only {}, and points to the primary for \
                     whatever lies deeper. So the primary is its <terminator>.",
                    self.code(&new)
                )
            }
            (Case::Temp, _) if stacks.top(result.local) == BOTTOM => prose!(
                " That empties the stack. As after every such pop, the <new entry> is pending until its pointer has \
                 been followed to a <terminator>."
            ),
            (Case::Temp, _) => prose!(
                " That leaves {} on top, but the primary does not store the symbol under it. So the <new entry> is \
                 pending: it waits for a <terminator> to fill in the `?`.",
                left_on_top
            ),
            (Case::Join | Case::PopThrough, Some(terminator)) => {
                let found = chart[terminator];
                let (label, words) =
                    (Fragment::code(self.reading.label(found.symbol)), Fragment::text(quote(self.reading, found.span)));
                if stacks.top(result.local) == BOTTOM {
                    return prose!(
                        " That empties the stack. Its pointer leads to the <terminator>, {} over {}, where the stack \
                         was last empty. The <new entry> needs no pointer.",
                        label,
                        words
                    );
                }
                let mut text = prose!(
                    " That leaves {} on top, but the primary does not store the symbol under it. Its pointer leads to \
                     the <terminator>, {} over {}.",
                    left_on_top,
                    label,
                    words
                );
                text.extend(match found.pointer {
                    Some(_) => prose!(" The <new entry> takes that symbol, and its pointer, from there."),
                    None => prose!(" That stores all the rest, so the <new entry> copies it and needs no pointer."),
                });
                text
            }
            _ if !self.reading.grammar.productions[self.reading.rewrite(self.half).production].left.inherits => {
                prose!(" The production has no `..`, so no child inherits a stack: the first just plays the primary.")
            }
            _ if result.pointer.is_some() => {
                prose!(" Nothing deeper in the stack is touched, so the <new entry> keeps the same pointer.")
            }
            _ if self.reading.sharing == Sharing::Terminators && self.reading.rewrite(self.half).m() >= 2 => prose!(
                " The stack was shorter than the longest fixed stack in the grammar, and those are matched whole. \
                 So the <new entry> stores all of it."
            ),
            _ => prose!(" The <new entry> stores the whole stack."),
        }
    }
}

fn quote(reading: Reading, span: Span) -> String {
    match span.width() {
        0 => format!("the empty span at {}", span.start),
        _ => format!("“{}”", reading.sentence.excerpt(span.start..span.end)),
    }
}

/// The rule's number in the paper.
fn paper_rule(reading: Reading, step: Step) -> String {
    match (reading.sharing, step.case) {
        (Sharing::None, _) => return "CKY, with whole stacks".into(),
        (Sharing::Links, Case::Leaf) => return "Vijay-Shanker and Weir 1989, initialization".into(),
        (Sharing::Links, Case::Link) => return "Vijay-Shanker and Weir 1989, Step 1".into(),
        (Sharing::Links, Case::PopThrough) => return "Vijay-Shanker and Weir 1989, Step 2".into(),
        (Sharing::Links, _) => return "Not in the 1989 paper, whose productions all push or pop".into(),
        (Sharing::Terminators, _) => {}
    }
    let m = if step.case == Case::Local { reading.rewrite(step).m() } else { 0 };
    format!("Vijay-Shanker and Weir 1993, {}", rule_in_paper(step, m, reading.chart))
}

pub fn goal(reading: Reading) -> Prose {
    let start = Fragment::code(reading.label(reading.grammar.start));
    if reading.grammar.has_stacks() { prose!("{} with an empty stack", start) } else { prose!("{}", start) }
}

/// What makes a chart of whole stacks large, judging by its `last` entry.
pub fn growth(reading: Reading, last: EntryId) -> Option<Prose> {
    if reading.sharing != Sharing::None || !reading.grammar.has_stacks() {
        return None;
    }
    if let Some(line) = endless_push(reading, last) {
        return Some(prose!(
            "Line {} lets the parser push again and again without reading a word. So the cell over {} has endlessly \
             many whole stacks, and this algorithm can never finish it. One that shares stacks can.",
            Fragment::text(line),
            Fragment::text(reading.chart[last].span)
        ));
    }
    fullest_cell(reading.chart.trace(), "stack")
}

/// Looks back from `last`, within its cell, for a head that returns on a higher stack with nothing under it touched.
/// The steps between can then repeat for ever. Gives the line of one that pushes.
fn endless_push(reading: Reading, last: EntryId) -> Option<u32> {
    let (chart, stacks) = (reading.chart, reading.stacks);
    let primary = |&entry: &EntryId| reading.step(chart.trace().first_edge(entry)).primary.entry();
    let in_cell = |&entry: &EntryId| chart[entry].span == chart[last].span;
    let chain: Vec<EntryId> = std::iter::successors(Some(last), primary).take_while(in_cell).take(500).collect();
    let height = |index: usize| stacks.height(chart[chain[index]].local);
    let head = |index: usize| (chart[chain[index]].symbol, stacks.top(chart[chain[index]].local));
    let (later, earlier) = (0..chain.len()).find_map(|later| {
        let mut lowest = height(later);
        let earlier = (later + 1..chain.len()).find(|&earlier| {
            lowest = lowest.min(height(earlier));
            head(earlier) == head(later) && height(earlier) == lowest && lowest < height(later)
        });
        Some((later, earlier?))
    })?;
    let pushed = (later..earlier).find(|&index| height(index) > height(index + 1))?;
    reading.production(chart.trace().first_edge(chain[pushed])).map(|production| production.line)
}
