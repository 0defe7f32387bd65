//! Writes the normal form as text that the reader reads back.

use std::fmt::Write;

use rustc_hash::FxHashSet;

use crate::base::deduce::Side;
use crate::base::text::{MAX_CONVERTED_BYTES, Names, grouped};
use crate::formalism::lig::grammar::normal_form::{Leaf, NormalForm, Rewrite, SecondaryStack, SymbolOrigin};
use crate::formalism::lig::grammar::{BOTTOM, Grammar};
use crate::formalism::lig::read::write::{brackets, name};
use crate::formalism::lig::show::grammar::{dotted, production};
use crate::formalism::quoted;
use crate::formalism::stacked::{Stack, StackSymbol, Symbol};

/// The normal form as an ordinary LIG with the same derivation counts, or why it is too large to write.
pub fn normal_form(grammar: &Grammar, form: &NormalForm) -> Result<String, String> {
    let mut printer = Printer::new(grammar, form);
    let start = printer.fresh(&format!("{}0", grammar.nonterminals.name(grammar.start)));
    let old_start = printer.fixed(grammar.start, form.bottom);
    let bottom = &printer.bottom;
    printer.text = format!(
        "%lig\n# The normal form. `{bottom}` lies under every stack, so that each has a top.\n{}[] -> {old_start}\n",
        name(&start)
    );
    let mut rewrites = form.rewrites.iter().peekable();
    let mut leaves = form.leaves.iter().filter(|leaf| leaf.production.is_some()).peekable();
    for (index, source) in grammar.productions.iter().enumerate() {
        let _ = writeln!(printer.text, "\n# line {}: {}", source.line, production(grammar, source));
        if let Some(leaf) = leaves.next_if(|leaf| leaf.production == Some(index)) {
            printer.leaf(leaf)?;
        }
        while let Some(rewrite) = rewrites.next_if(|rewrite| rewrite.production == index) {
            printer.rewrite(rewrite)?;
        }
    }
    for (index, leaf) in form.leaves.iter().filter(|leaf| leaf.production.is_none()).enumerate() {
        if index == 0 {
            printer.text.push_str("\n# Words that stand beside other children.\n");
        }
        printer.leaf(leaf)?;
    }
    Ok(printer.text)
}

struct Printer<'a> {
    grammar: &'a Grammar,
    form: &'a NormalForm,
    /// The name of each symbol of the normal form.
    names: Vec<String>,
    taken: Names,
    bottom: String,
    /// The productions so far. The reader would drop a second copy, and its derivations with it.
    written: FxHashSet<String>,
    text: String,
}

impl<'a> Printer<'a> {
    fn new(grammar: &'a Grammar, form: &'a NormalForm) -> Self {
        let bottom = unused("bottom", &grammar.stack_symbols);
        let taken = grammar.nonterminals.clone();
        let mut printer = Printer {
            grammar,
            form,
            names: Vec::new(),
            taken,
            bottom,
            written: Default::default(),
            text: String::new(),
        };
        for (number, origin) in form.origins.iter().enumerate() {
            let name = match origin {
                SymbolOrigin::User(nonterminal) => grammar.nonterminals.name(*nonterminal).to_owned(),
                SymbolOrigin::Word(word) => match grammar.words.name(*word) {
                    word if word.chars().all(char::is_alphanumeric) => printer.fresh(&format!("W_{word}")),
                    _ => printer.fresh(&format!("W{}", word + 1)),
                },
                SymbolOrigin::Partial(partial) => {
                    let left = grammar.nonterminals.name(grammar.productions[partial.production].left.nonterminal);
                    let left = if left.len() < 40 { left } else { "X" };
                    printer.fresh(&format!("{left}_{}", number + 1 - grammar.nonterminals.count() as usize))
                }
            };
            printer.names.push(name);
        }
        printer
    }

    fn fresh(&mut self, wish: &str) -> String {
        let name = unused(wish, &self.taken);
        self.taken.intern(&name);
        name
    }

    fn object(&self, label: &str, inherits: bool, symbols: &[StackSymbol]) -> String {
        let symbol = |&symbol: &StackSymbol| match symbol {
            BOTTOM => self.bottom.as_str(),
            _ => self.grammar.stack_symbol_name(symbol),
        };
        format!("{}{}", name(label), brackets(self.grammar, inherits, symbols.iter().map(symbol)))
    }

    fn fixed(&self, symbol: Symbol, stack: Stack) -> String {
        let mut symbols: Vec<StackSymbol> = self.form.stacks.spell(stack).collect();
        symbols.reverse();
        self.object(&self.names[symbol as usize], false, &symbols)
    }

    fn leaf(&mut self, &Leaf { left, stack, word, production }: &Leaf) -> Result<(), String> {
        let word = word.map_or("ε".into(), |word| quoted(self.grammar.words.name(word)));
        self.line(
            format!("{} -> {word}", self.fixed(left, stack)),
            &self.form.weight(left, production, self.grammar).suffix(),
        )
    }

    /// Writes a rewrite that takes any top once for each stack symbol.
    fn rewrite(&mut self, rewrite: &Rewrite) -> Result<(), String> {
        let every_symbol = || std::iter::once(BOTTOM).chain(0..self.grammar.stack_symbols.count()).collect();
        let tops: Vec<StackSymbol> = rewrite.pops.map_or_else(every_symbol, |top| vec![top]);
        let after = match self.form.origin(rewrite.left) {
            SymbolOrigin::Partial(partial) => format!("  # {}", dotted(self.grammar, partial)),
            _ => self.form.weight(rewrite.left, Some(rewrite.production), self.grammar).suffix(),
        };
        for top in tops {
            let new: Vec<StackSymbol> = rewrite.new_symbols(top).collect();
            let left = self.object(&self.names[rewrite.left as usize], true, &new);
            let mut primary = self.object(&self.names[rewrite.primary as usize], true, &[top]);
            if self.written.contains(&self.production(&left, &primary, rewrite, top)) {
                // `A[..] -> B[..]` and `A[.. x] -> B[.. x]` are two ways to one tree. A detour keeps them apart.
                let detour = self.fresh(&format!("Again_{}", self.written.len()));
                let detour = self.object(&detour, true, &[top]);
                self.line(format!("{detour} -> {primary}"), "  # keeps the next production from being a repeat")?;
                primary = detour;
            }
            self.line(self.production(&left, &primary, rewrite, top), &after)?;
        }
        Ok(())
    }

    fn production(&self, left: &str, primary: &str, rewrite: &Rewrite, top: StackSymbol) -> String {
        let Some(secondary) = &rewrite.secondary else { return format!("{left} -> {primary}") };
        let other = match &secondary.stack {
            SecondaryStack::Fixed(stack) => self.fixed(secondary.symbol, *stack),
            SecondaryStack::Copied(on_top) => {
                let symbols: Vec<_> = rewrite.pops.is_none().then_some(top).iter().chain(on_top).copied().collect();
                self.object(&self.names[secondary.symbol as usize], true, &symbols)
            }
        };
        match secondary.side {
            Side::Left => format!("{left} -> {other} {primary}"),
            Side::Right => format!("{left} -> {primary} {other}"),
        }
    }

    fn line(&mut self, production: String, after: &str) -> Result<(), String> {
        let _ = writeln!(self.text, "{production}{after}");
        self.written.insert(production);
        if self.text.len() <= MAX_CONVERTED_BYTES {
            return Ok(());
        }
        let tops = self.grammar.stack_symbols.count() as u64 + 1;
        let rewrites = self.form.rewrites.iter().map(|rewrite| if rewrite.pops.is_some() { 1 } else { tops });
        let size = grouped(1 + self.form.leaves.len() as u64 + rewrites.sum::<u64>());
        Err(format!("The normal form has {size} productions, and its text would pass the limit of 2 MB."))
    }
}

fn unused(wish: &str, taken: &Names) -> String {
    let mut name = wish.to_owned();
    while taken.contains(&name) {
        name.push('\'');
    }
    name
}
