//! Says in plain words why a step fires.

use super::{LigParser, grammar};
use crate::base::deduce::{EntryId, Side, Span, StepId};
use crate::base::text::clip;
use crate::formalism::ShowSteps;
use crate::formalism::lig::grammar::BOTTOM;
use crate::formalism::lig::grammar::normal_form::{Partial, SecondaryStack, SymbolOrigin};
use crate::formalism::stacked::{Case, Sharing, StackSymbol, Step, rule_in_paper};
use crate::prose;
use crate::view::{Explanation, Fragment, Prose};

impl ShowSteps for LigParser {
    fn explain(&self, id: StepId) -> Explanation {
        let step = self.step(id);
        let half = self.step(id).first_half(self.chart());
        let production = self.production(id);
        let line = Fragment::text(production.map_or(0, |production| production.line));
        let (side, (title, text, note)) = match half.primary.entry() {
            None => (None, leaf(self, step, line)),
            Some(primary) => (
                self.rewrite(half).secondary.as_ref().map(|secondary| secondary.side),
                Rewriting { parser: self, step, half, primary, result: self.chart().trace().result(id), line }
                    .explain(),
            ),
        };
        Explanation {
            title: title.into(),
            rule: paper_rule(self, step, side),
            production: production.map(|production| grammar::production(self.grammar(), production)),
            antecedents: step.roles(side, self.chart()),
            through: step.through(),
            text,
            note,
        }
    }

    fn line(&self, step: StepId) -> Option<u32> {
        self.production(step).map(|production| production.line)
    }

    fn is_pointer_step(&self, step: StepId) -> bool {
        self.step(step).touches_pointer()
    }
}

/// A title, the reason, and a remark for those who want more.
type Wording = (&'static str, Prose, Option<Prose>);

fn leaf(parser: &LigParser, step: Step, line: Fragment) -> Wording {
    let leaf = &parser.normal_form().leaves[step.rule as usize];
    let production = leaf.production.map(|index| &parser.grammar().productions[index]);
    let left = Fragment::code(parser.label(production.map_or(leaf.left, |production| production.left.nonterminal)));
    let note = (parser.grammar().has_stacks() && leaf.production.is_some())
        .then(|| prose!("{} marks the bottom of every stack. Alone, it is the empty stack.", Fragment::code("⊥")));
    let word = leaf.word.map(|word| Fragment::code(clip(parser.grammar().words.name(word))));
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
    if let SymbolOrigin::Partial(_) = parser.normal_form().origin(leaf.left) {
        text.extend(prose!(" Its stack is still empty: the next steps push the symbols, one at a time."));
    }
    (title, text, note)
}

/// A step that has a primary.
struct Rewriting<'a> {
    parser: &'a LigParser,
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
    fn explain(&self) -> Wording {
        let (change, mut text) = self.change();
        let title = match (self.step.case, &change) {
            (Case::MakePointer, _) => "Push, and make a pointer",
            (Case::Temp, _) => "Begin to pop through the pointer",
            (Case::Join | Case::PopThrough, _) => "Pop through the pointer",
            (_, Change::Keep) if self.half.secondary.is_some() => "Join two neighbours",
            (_, Change::Keep) => "Change the label",
            (_, Change::Pop) => "Pop",
            (_, Change::Push) => "Push",
            (_, Change::Replace) => "Replace the top",
        };
        text.extend(self.storage());
        if let SymbolOrigin::Partial(_) = self.parser.normal_form().origin(self.parser.chart()[self.result].symbol) {
            text.extend(prose!(" This is only part of the production: the dots mark the children found so far."));
        }
        if let SymbolOrigin::Partial(Partial { popped: popped @ 1.., .. }) =
            self.parser.normal_form().origin(self.parser.chart()[self.primary].symbol)
        {
            let popped = Fragment::code(format!("−{popped}"));
            text.extend(prose!(" The primary's {} counts what earlier steps have popped for this production.", popped));
        }
        let note = (!matches!(change, Change::Keep))
            .then(|| prose!("Parsing reads a production backwards: what it pushes, the parser pops, and vice versa."));
        (title, text, note)
    }

    fn top(&self) -> StackSymbol {
        self.parser.stacks().top(self.parser.chart()[self.primary].local)
    }

    fn code(&self, symbols: &[StackSymbol]) -> Fragment {
        Fragment::code(self.parser.symbols_text(symbols.iter().copied()))
    }

    /// What the production does.
    fn change(&self) -> (Change, Prose) {
        let rewrite = self.parser.rewrite(self.half);
        let line = self.line.clone();
        let top = self.top();
        let left = Fragment::code(self.parser.label(rewrite.left));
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
                let old = self.code(&[top]);
                let new = self.code(&new);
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
        match self.parser.rewrite(self.half).secondary.as_ref().map(|secondary| &secondary.stack) {
            Some(SecondaryStack::Copied(_)) => prose!(" Both have the same stack where the production says `..`."),
            _ => Prose::new(),
        }
    }

    /// How the algorithm stores the result.
    fn storage(&self) -> Prose {
        let chart = self.parser.chart();
        let stacks = self.parser.stacks();
        let result = chart[self.result];
        let left_on_top = self.code(&[stacks.top(result.local)]);
        match (self.step.case, self.step.terminator) {
            _ if !self.parser.grammar().has_stacks() => Prose::new(),
            (Case::MakePointer, _) if self.parser.sharing() == Sharing::Links => prose!(
                " The <new entry> does not copy the stack. It stores only its top, {}, and points to the primary for \
                 all that lies under it. So the primary is its <terminator>.",
                left_on_top
            ),
            (Case::PopThrough, Some(terminator)) if self.parser.sharing() == Sharing::Links => prose!(
                " An entry stores only its top, so the primary does not know what is left. Its pointer leads to the \
                 <terminator>, {} over {}, which has just that stack. The <new entry> copies its top, {}{}.",
                Fragment::code(self.parser.label(chart[terminator].symbol)),
                Fragment::text(quote(self.parser, chart[terminator].span)),
                left_on_top,
                Fragment::text(if result.pointer.is_some() { ", and its pointer" } else { "" })
            ),
            (Case::MakePointer, _) => {
                let new: Vec<StackSymbol> = self.parser.rewrite(self.half).new_symbols(self.top()).collect();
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
                let label = Fragment::code(self.parser.label(found.symbol));
                let words = Fragment::text(quote(self.parser, found.span));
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
            _ if !self.parser.grammar().productions[self.parser.rewrite(self.half).production].left.inherits => {
                prose!(" The production has no `..`, so no child inherits a stack: the first just plays the primary.")
            }
            _ if result.pointer.is_some() => {
                prose!(" Nothing deeper in the stack is touched, so the <new entry> keeps the same pointer.")
            }
            _ if self.parser.sharing() == Sharing::Terminators && self.parser.rewrite(self.half).m() >= 2 => prose!(
                " The stack was shorter than the longest fixed stack in the grammar, and those are matched whole. \
                 So the <new entry> stores all of it."
            ),
            _ => prose!(" The <new entry> stores the whole stack."),
        }
    }
}

fn quote(parser: &LigParser, span: Span) -> String {
    match span.width() {
        0 => format!("the empty span at {}", span.start),
        _ => format!("“{}”", parser.sentence().excerpt(span.start..span.end)),
    }
}

/// The rule's name in the paper, after "as" if the paper has only a rule like it. `side` is the secondary's.
fn paper_rule(parser: &LigParser, step: Step, side: Option<Side>) -> String {
    let is_empty_leaf = step.case == Case::Leaf && parser.normal_form().leaves[step.rule as usize].word.is_none();
    match parser.sharing() {
        Sharing::None => "CKY, with whole stacks".into(),
        Sharing::Links if step.case == Case::Local => "Not in the 1989 paper, whose productions all push or pop".into(),
        Sharing::Links if is_empty_leaf => "Vijay-Shanker and Weir 1989, as the initialization, for ε".into(),
        Sharing::Links => format!("Vijay-Shanker and Weir 1989, {}", step_of_1989(step.case, side)),
        Sharing::Terminators if is_empty_leaf => "Vijay-Shanker and Weir 1993, Rule 1.ε.L".into(),
        Sharing::Terminators => format!("Vijay-Shanker and Weir 1993, {}", rule_of_1993(parser, step, side)),
    }
}

fn step_of_1989(case: Case, side: Option<Side>) -> String {
    let number = if case == Case::MakePointer { 1 } else { 2 };
    match side {
        _ if case == Case::Leaf => "initialization".into(),
        Some(Side::Left) => format!("Step {number}a"),
        Some(Side::Right) => format!("Step {number}b"),
        None => format!("as Step {number}a, without a secondary"),
    }
}

fn rule_of_1993(parser: &LigParser, step: Step, side: Option<Side>) -> String {
    let m = if step.case == Case::Local { parser.rewrite(step).m() } else { 0 };
    let number = rule_in_paper(step, m, parser.chart());
    // Primary then secondary, the reverse, or unary.
    let order = match side {
        Some(Side::Right) => "ps",
        Some(Side::Left) => "sp",
        None => "u",
    };
    match (step.case, number, side) {
        (Case::Leaf, ..) => "Rule 1.L".into(),
        // The paper names halves only for the binary Rule 5.
        (Case::Temp, _, Some(_)) => format!("Rule 5.i.{order}.L"),
        (Case::Join, 5, Some(_)) => format!("Rule 5.ii.{order}.L"),
        (Case::Temp, ..) => "as Rule 5.u.L, first half".into(),
        (Case::Join, ..) => format!("as Rule {number}.{order}.L, second half"),
        // Where the paper has unary productions it assumes m ≤ 2, and so needs no Rule 3.
        (_, 3, None) => "as Rule 3.ps.L, without a secondary".into(),
        _ => format!("Rule {number}.{order}.L"),
    }
}
