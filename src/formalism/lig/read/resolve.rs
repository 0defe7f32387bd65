//! Gives the names in the syntax tree their meaning: nonterminal, word or stack symbol.

use std::hash::Hash;
use std::ops::Range;

use super::lexer::{Dots, Name, Symbol};
use super::syntax::{Syntax, WrittenAlternative, WrittenRule};
use crate::base::text::{Fault, MAX_GRAMMAR_BYTES, Report, TokenKind, clip, is_space, nearest};
use crate::base::weight::Weight;
use crate::formalism::lig::grammar::{Child, Grammar, Object, Production};
use crate::formalism::repeats::{MayRepeat, drop_repeats};

/// The most stack symbols on left sides, once for each alternative.
const MAX_LEFT_SYMBOLS: usize = MAX_GRAMMAR_BYTES / 4;

/// Where things first stand in the text.
#[derive(Default)]
pub struct Places {
    pub nonterminals: Vec<Range<usize>>,
    /// For each word, unless it always has quotes.
    pub unquoted_words: Vec<Option<Range<usize>>>,
}

/// There is a result exactly if `report` has no error afterwards.
pub fn resolve(syntax: &Syntax, report: &mut Report) -> Option<(Grammar, Places)> {
    let mut resolver = Resolver::default();
    resolver.declare_nonterminals(syntax);
    resolver.grammar.top_on_left = top_is_on_left(syntax, report);
    resolver.grammar.productions.reserve(syntax.alternatives().count());
    for rule in &syntax.rules {
        resolver.add(rule, report);
    }
    let Resolver { mut grammar, places, .. } = resolver;
    drop_repeats(&mut grammar.productions, report);
    match (grammar.productions.first(), &syntax.start) {
        (Some(_), Some(name)) => grammar.start = start(&grammar, name, report).unwrap_or_default(),
        (Some(first), None) => grammar.start = first.left.nonterminal,
        (None, _) if report.error_count() > 0 => {}
        (None, _) => report.error("empty grammars", 0..0, || {
            Fault::new("The grammar has no productions.", "Write one, such as `S -> a S b | ε`.")
        }),
    }
    (report.error_count() == 0).then_some((grammar, places))
}

/// The grammar that a reading would give, with nothing reported.
pub fn trial(syntax: &Syntax, report: &Report) -> Option<Grammar> {
    resolve(syntax, &mut Report::new(report.source)).map(|(grammar, _)| grammar)
}

#[derive(Default)]
struct Resolver {
    grammar: Grammar,
    places: Places,
    left_symbols: usize,
}

impl Resolver {
    /// A symbol is a nonterminal if it stands on a left side or has brackets, anywhere in the grammar.
    fn declare_nonterminals(&mut self, syntax: &Syntax) {
        for symbol in syntax.lefts().chain(syntax.symbols().filter(|symbol| symbol.stack.is_some())) {
            if self.grammar.nonterminals.intern(&symbol.name.text) as usize == self.places.nonterminals.len() {
                self.places.nonterminals.push(symbol.name.range.clone());
            }
        }
    }

    fn add(&mut self, rule: &WrittenRule, report: &mut Report) {
        let errors_before = report.error_count();
        let left = rule.left.as_ref().map(|left| self.object(left, report));
        // Each alternative gets a copy of the left side, so a small text could spell out a huge grammar.
        let copied = left.as_ref().map_or(0, |left| left.symbols.len()).saturating_mul(rule.alternatives.len());
        self.left_symbols = self.left_symbols.saturating_add(copied);
        if let Some(left) = rule.left.as_ref().filter(|_| self.left_symbols > MAX_LEFT_SYMBOLS) {
            return report.error("productions past the limit", left.range(), || {
                let cause =
                    "With this left side written out for each alternative, the grammar would pass the limit of 8 MB.";
                Fault::new(cause, "Move the alternatives to a nonterminal of their own.")
            });
        }
        let is_sound = rule.is_sound && report.error_count() == errors_before;
        let drops_its_stack = is_sound && check_for_a_dropped_stack(rule, report);
        for alternative in &rule.alternatives {
            let mut children = Vec::with_capacity(alternative.symbols.len());
            for symbol in &alternative.symbols {
                self.add_children(symbol, &mut children, report);
            }
            let weight = alternative.weight.clone().map_or(Weight::ONE, |(number, range)| report.weight(number, range));
            let (Some(left), Some(left_symbol), true) = (&left, &rule.left, is_sound) else { continue };
            if !drops_its_stack {
                check_inheritance(left_symbol, alternative, report);
            }
            let range = alternative.range.clone();
            self.grammar.productions.push(Production {
                left: left.clone(),
                children,
                weight,
                line: alternative.line,
                range,
            });
        }
    }

    fn object(&mut self, symbol: &Symbol, report: &mut Report) -> Object {
        report.token(symbol.name.range.clone(), TokenKind::Nonterminal);
        if symbol.name.is_epsilon() && symbol.stack.is_some() {
            report.error("empty words with a stack", symbol.range(), || {
                Fault::new("The empty word cannot have a stack.", "Remove the brackets, or name a nonterminal.")
            });
        }
        let mut symbols = Vec::new();
        for name in symbol.stack.iter().flat_map(|stack| &stack.symbols) {
            report.token(name.range.clone(), TokenKind::StackSymbol);
            symbols.push(self.grammar.stack_symbols.intern(&name.text));
        }
        let nonterminal = self.grammar.nonterminals.intern(&symbol.name.text);
        Object { nonterminal, inherits: symbol.inherits(), symbols: self.grammar.as_written(symbols).into() }
    }

    /// No child for ε, and several for quoted text with spaces in it, since a sentence's words have none.
    fn add_children(&mut self, symbol: &Symbol, children: &mut Vec<Child>, report: &mut Report) {
        let Name { text, range, is_quoted } = &symbol.name;
        if symbol.stack.is_some() || !is_quoted && self.grammar.nonterminals.contains(text) {
            return children.push(Child::Object(self.object(symbol, report)));
        }
        report.token(range.clone(), TokenKind::Word);
        for word in text.split(is_space).filter(|word| !word.is_empty() && !symbol.name.is_epsilon()) {
            let word = self.grammar.words.intern(word);
            children.push(Child::Word(word));
            self.places.unquoted_words.resize(self.grammar.words.count() as usize, None);
            if !is_quoted {
                self.places.unquoted_words[word as usize].get_or_insert(range.clone());
            }
        }
    }
}

impl MayRepeat for Production {
    fn identity(&self) -> impl Hash + Eq {
        (&self.left, &self.children)
    }

    fn range(&self) -> Range<usize> {
        self.range.clone()
    }
}

/// The left side with a fixed stack of the symbols that it names.
fn without_dots(left: &Symbol, report: &Report) -> String {
    let written = |name: &Name| &report.source.text[name.range.clone()];
    let symbols: Vec<&str> = left.stack.iter().flat_map(|stack| &stack.symbols).map(written).collect();
    format!("{}[{}]", written(&left.name), symbols.join(" "))
}

/// In the indexed grammars of Aho 1968, a production of words alone throws away the rest of its stack.
fn check_for_a_dropped_stack(rule: &WrittenRule, report: &mut Report) -> bool {
    let drops = |left: &&Symbol| left.inherits() && !rule.children().any(Symbol::inherits);
    let Some(left) = rule.left.as_ref().filter(drops) else { return false };
    let fixed = without_dots(left, report);
    report.error("productions with `..` on one side", left.range(), || {
        let name = clip(&left.name.text);
        let cause = format!("No child inherits the rest of the stack of `{name}`, and a production cannot drop it.");
        let fix =
            format!("If nothing else is on the stack by then, write `{}`. Else put `[..]` on one child.", clip(&fixed));
        Fault::new(cause, fix).replace_with(fixed.as_str())
    });
    true
}

fn check_inheritance(left: &Symbol, alternative: &WrittenAlternative, report: &mut Report) {
    let left_name = || clip(&left.name.text);
    match alternative.symbols.iter().find(|symbol| symbol.inherits()) {
        Some(heir) if !left.inherits() => report.error("productions with `..` on one side", heir.range(), || {
            Fault::new(
                format!(
                    "`{}` inherits a stack with `..`, but the left side has none to pass on.",
                    clip(&heir.name.text)
                ),
                format!("Put `..` into the brackets of `{}` on the left too, or remove it here.", left_name()),
            )
        }),
        None if left.inherits() => {
            let fixed = without_dots(left, report);
            report.error("productions with `..` on one side", alternative.range.clone(), || {
                let fix = format!(
                    "Put `[..]` on one child. If nothing else is on the stack by then, write this on its own line as `{} -> …`.",
                    clip(&fixed)
                );
                Fault::new(format!("The left side `{}` has `..`, but no child here inherits that stack.", left_name()), fix)
            });
        }
        _ => {}
    }
}

/// The first stack that shows where its top is decides for the whole grammar.
fn top_is_on_left(syntax: &Syntax, report: &mut Report) -> bool {
    let stacks = syntax.symbols().filter_map(|symbol| symbol.stack.as_ref());
    let mut telling = stacks.filter(|stack| matches!(stack.dots, Dots::First | Dots::Last));
    let Some(first) = telling.next() else { return false };
    let on_left = first.dots == Dots::Last;
    let source = report.source;
    for stack in telling.filter(|stack| stack.dots != first.dots) {
        report.error("stacks with their top on the wrong side", stack.range.clone(), || {
            let (here, there) = if on_left { ("right", "left") } else { ("left", "right") };
            let mut parts: Vec<&str> = stack.symbols.iter().map(|name| &source.text[name.range.clone()]).collect();
            parts.insert(if on_left { 0 } else { parts.len() }, "..");
            parts.reverse();
            let line = source.line_at(first.range.start).number;
            let turned = format!("[{}]", parts.join(" "));
            let cause = format!("This stack has its top on the {here}, but line {line} has it on the {there}.");
            Fault::new(cause, format!("Keep to one way: write `{}`.", clip(&turned))).replace_with(turned)
        });
    }
    on_left
}

fn start(grammar: &Grammar, name: &Name, report: &mut Report) -> Option<u32> {
    let start = grammar.nonterminals.find(&name.text);
    if start.is_none() {
        report.error("faulty `%start` lines", name.range.clone(), || {
            let cause = format!("The start symbol `{}` has no production.", clip(&name.text));
            match nearest(&name.text, grammar.nonterminals.iter()) {
                Some(near) => Fault::new(cause, format!("Did you mean `{}`?", clip(near))).replace_with(near),
                None => Fault::new(cause, "Give it one, or name a nonterminal that has one."),
            }
        });
    }
    start
}
