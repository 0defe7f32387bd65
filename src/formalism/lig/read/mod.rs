//! Reads a LIG: [`lexer`] and [`syntax`] see one line at a time, this file gives the names their meaning, and
//! [`lint`] warns of what is legal but hardly meant. Each goes on after an error, so that all errors are reported.

mod lexer;
mod lint;
mod syntax;
pub mod write;

use rustc_hash::FxHashMap;

use self::lexer::{Dots, Name, Symbol, Token};
use self::lint::Places;
use self::syntax::{WrittenAlternative, WrittenRule};
use super::grammar::{Child, Grammar, Object, Production};
use crate::base::text::{
    Directive, DirectiveKind, Fault, MAX_GRAMMAR_BYTES, Report, TokenKind, clip, is_space, nearest,
};

pub fn read(directives: &[Directive], report: &mut Report) -> Option<Grammar> {
    let rules = syntax::rules(report);
    let mut resolver = Resolver::default();
    resolver.declare_nonterminals(&rules);
    resolver.grammar.top_on_left = top_is_on_left(&rules, report);
    for rule in &rules {
        resolver.add(rule, report);
    }
    let Resolver { mut grammar, places, .. } = resolver;
    match grammar.productions.first() {
        Some(first) => grammar.start = start(&grammar, directives, report).unwrap_or(first.left.nonterminal),
        None if report.error_count() > 0 => {}
        None => report.error("empty grammars", 0..0, || {
            Fault::new("The grammar has no productions.", "Write one, such as `S -> a S b | ε`.")
        }),
    }
    (report.error_count() == 0).then(|| {
        lint::check(&grammar, &places, report);
        grammar
    })
}

#[derive(Default)]
struct Resolver {
    grammar: Grammar,
    places: Places,
    /// The productions so far, with their lines.
    seen: FxHashMap<(Object, Vec<Child>), u32>,
    /// The stack symbols on all their left sides.
    left_symbols: u64,
}

impl Resolver {
    /// A symbol is a nonterminal if it stands on a left side or has brackets, anywhere in the grammar.
    fn declare_nonterminals(&mut self, rules: &[WrittenRule]) {
        let lefts = rules.iter().filter_map(|rule| rule.left.as_ref());
        for symbol in lefts.chain(rules.iter().flat_map(WrittenRule::symbols).filter(|symbol| symbol.stack.is_some())) {
            if self.grammar.nonterminals.intern(&symbol.name.text) as usize == self.places.nonterminals.len() {
                self.places.nonterminals.push(symbol.name.range.clone());
            }
        }
    }

    fn add(&mut self, rule: &WrittenRule, report: &mut Report) {
        let left = rule.left.as_ref().map(|left| self.object(left, report));
        // Each alternative gets a copy of the left side, so a small text could spell out a huge grammar.
        self.left_symbols += left.as_ref().map_or(0, |left| left.symbols.len() as u64) * rule.alternatives.len() as u64;
        if let Some(left) = rule.left.as_ref().filter(|_| self.left_symbols > MAX_GRAMMAR_BYTES as u64) {
            return report.error("productions past the limit", left.range(), || {
                let cause =
                    "With this left side written out for each alternative, the grammar would pass the limit of 2 MB.";
                Fault::new(cause, "Move the alternatives to a nonterminal of their own.")
            });
        }
        for alternative in &rule.alternatives {
            let children: Vec<Child> = alternative.symbols.iter().flat_map(|s| self.children(s, report)).collect();
            let (Some(left), Some(left_symbol), true) = (&left, &rule.left, rule.is_sound) else { continue };
            check_inheritance(left_symbol, alternative, report);
            let line = alternative.line;
            let range = alternative.range.clone();
            match self.seen.get(&(left.clone(), children.clone())) {
                Some(first) => report.warning("repeated productions", range, || {
                    Fault::new(
                        format!("This repeats a production on line {first}. It counts once."),
                        "Delete one of them.",
                    )
                }),
                None => {
                    self.seen.insert((left.clone(), children.clone()), line);
                    self.grammar.productions.push(Production { left: left.clone(), children, line, range });
                }
            }
        }
    }

    fn object(&mut self, symbol: &Symbol, report: &mut Report) -> Object {
        report.token(symbol.name.range.clone(), TokenKind::Nonterminal);
        let written = symbol.stack.iter().flat_map(|stack| &stack.symbols);
        for name in written.clone() {
            lint::check_stack_symbol(name, report);
        }
        let symbols = written.map(|name| self.grammar.stack_symbols.intern(&name.text)).collect();
        let nonterminal = self.grammar.nonterminals.intern(&symbol.name.text);
        Object { nonterminal, inherits: symbol.inherits(), symbols: self.grammar.as_written(symbols) }
    }

    /// No child for ε, and several for quoted text with spaces in it, since a sentence's words have none.
    fn children(&mut self, symbol: &Symbol, report: &mut Report) -> Vec<Child> {
        let Name { text, range, is_quoted } = &symbol.name;
        if symbol.stack.is_some() || !is_quoted && self.grammar.nonterminals.contains(text) {
            return vec![Child::Object(self.object(symbol, report))];
        }
        report.token(range.clone(), TokenKind::Word);
        if symbol.name.is_epsilon() {
            return Vec::new();
        }
        let words = text.split(is_space).filter(|word| !word.is_empty()).map(|word| self.grammar.words.intern(word));
        let words: Vec<u32> = words.collect();
        if !is_quoted {
            self.places.unquoted_words.entry(words[0]).or_insert(range.clone());
        }
        words.into_iter().map(Child::Word).collect()
    }
}

fn check_inheritance(left: &Symbol, alternative: &WrittenAlternative, report: &mut Report) {
    let left_name = clip(&left.name.text);
    match alternative.symbols.iter().find(|symbol| symbol.inherits()) {
        Some(heir) if !left.inherits() => report.error("productions with `..` on one side", heir.range(), || {
            Fault::new(
                format!("`{}` inherits a stack with `..`, but the left side has none to pass on.", clip(&heir.name.text)),
                format!("Put `..` into the brackets of `{left_name}` on the left too, or remove it here."),
            )
        }),
        None if left.inherits() => report.error("productions with `..` on one side", alternative.range.clone(), || {
            Fault::new(
                format!("The left side `{left_name}` has `..`, but no child here inherits that stack."),
                format!("Put `[..]` on one child. To end on an empty stack, write this on its own line as `{left_name}[] -> …`."),
            )
        }),
        _ => {}
    }
}

/// The first stack that shows where its top is decides for the whole grammar.
fn top_is_on_left(rules: &[WrittenRule], report: &mut Report) -> bool {
    let stacks = rules.iter().flat_map(WrittenRule::symbols).filter_map(|symbol| symbol.stack.as_ref());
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

/// The nonterminal that `%start` names, if there is such a line and it is sound.
fn start(grammar: &Grammar, directives: &[Directive], report: &mut Report) -> Option<u32> {
    let first = Directive::only(directives, DirectiveKind::Start, report)?;
    let name = match &lexer::lex(first.argument_line(), report)[..] {
        [Token::Symbol(Symbol { name, stack })]
            if stack.as_ref().is_none_or(|stack| stack.symbols.is_empty() && stack.dots == Dots::None) =>
        {
            name.clone()
        }
        _ => {
            report.error("faulty `%start` lines", first.whole_range(), || {
                Fault::new("`%start` takes one nonterminal, whose stack is empty.", "Write it like `%start S`.")
            });
            return None;
        }
    };
    report.token(name.range.clone(), TokenKind::Nonterminal);
    let start = grammar.nonterminals.find(&name.text);
    if start.is_none() {
        report.error("faulty `%start` lines", name.range, || {
            let cause = format!("The start symbol `{}` has no production.", clip(&name.text));
            match nearest(&name.text, grammar.nonterminals.iter()) {
                Some(near) => Fault::new(cause, format!("Did you mean `{}`?", clip(near))).replace_with(near),
                None => Fault::new(cause, "Give it one, or name a nonterminal that has one."),
            }
        });
    }
    start
}
