//! Productions as a user applies them: from their right sides to their left.

use std::rc::Rc;

use super::Lig;
use super::grammar::{Child, Grammar, Object, Production};
use super::show::grammar::production;
use crate::base::text::{clip, is_space, plural};
use crate::base::weight::Weight;
use crate::formalism::Formalism;
use crate::formalism::by_hand::{Combining, MAX_OFFERS, NotMade, Part};
use crate::formalism::stacked::StackSymbol;
use crate::prose;
use crate::view::{Fragment, HandMove, Offer, Prose};

/// Copying a stack to two children cannot make it grow, but a link could ask for any number of pushes.
const MAX_HEIGHT: usize = 200;

/// Its labels are objects that inherit nothing.
pub struct Productions(pub Rc<Lig>);

impl Productions {
    fn grammar(&self) -> &Grammar {
        &self.0.grammar
    }

    /// A move names a production by its number, from 1.
    fn numbered(&self, rule: &str) -> Option<&Production> {
        self.grammar().productions.get(rule.parse::<usize>().ok()?.checked_sub(1)?)
    }

    /// Symbols that are given from the bottom up, as the user writes them.
    fn stack_text(&self, symbols: &[StackSymbol]) -> String {
        let names = symbols.iter().map(|&symbol| clip(self.grammar().stack_symbol_name(symbol)));
        self.grammar().as_written(names.collect()).join(" ")
    }

    fn code(&self, part: &Part<Object>) -> Fragment {
        Fragment::code(match part {
            Part::Word(word) => clip(self.grammar().words.name(*word)).into(),
            Part::Made(object) => self.text(object),
        })
    }

    /// What the child inherits if the piece stands in its place.
    fn fit<'a>(&self, child: &Child, part: &'a Part<Object>) -> Result<Option<&'a [StackSymbol]>, Prose> {
        let (wanted, given) = match (child, part) {
            (Child::Word(wanted), Part::Word(given)) if wanted == given => return Ok(None),
            (Child::Object(wanted), Part::Made(given)) if wanted.nonterminal == given.nonterminal => (wanted, given),
            _ => {
                let wanted = Fragment::code(clip(self.grammar().child_name(child)));
                return Err(prose!("The production has {} where you have {}.", wanted, self.code(part)));
            }
        };
        let stack = |symbols: &[StackSymbol]| Fragment::code(self.stack_text(symbols));
        let top = &given.symbols[given.symbols.len().saturating_sub(wanted.symbols.len())..];
        match given.symbols.strip_suffix(&wanted.symbols[..]) {
            Some(rest) if wanted.inherits => Ok(Some(rest)),
            Some([]) => Ok(None),
            Some(_) => Err(prose!(
                "That child has no `..`, so its stack must be exactly {}. You have {}.",
                Fragment::code(format!("[{}]", self.stack_text(&wanted.symbols))),
                self.code(part)
            )),
            None if top.is_empty() => Err(prose!(
                "The production needs {} on top, but the stack of {} is empty.",
                stack(&wanted.symbols),
                self.code(part)
            )),
            None => Err(prose!(
                "The stack's top differs. The production needs {} there, but {} has {}.",
                stack(&wanted.symbols),
                self.code(part),
                stack(top)
            )),
        }
    }

    /// The symbols of a stack that the user has typed, from the bottom up. `AB` is two if there is no such symbol.
    fn read_stack(&self, text: &str) -> Result<Vec<StackSymbol>, Prose> {
        let names = &self.grammar().stack_symbols;
        let mut symbols = Vec::new();
        for run in text.split(|sign| is_space(sign) || "[],".contains(sign)).filter(|run| !["", "ε", "⊥"].contains(run))
        {
            let letters = || run.split_inclusive(|_| true).map(|letter| names.find(letter)).collect();
            let own: Option<Vec<StackSymbol>> = names.find(run).map(|symbol| vec![symbol]).or_else(letters);
            symbols.extend(own.ok_or_else(|| match run {
                ".." | "..." | "…" => prose!("Write the whole stack, with what `..` stands for here."),
                _ => prose!("The grammar has no stack symbol {}.", Fragment::code(clip(run))),
            })?);
        }
        Ok(self.grammar().as_written(symbols))
    }

    /// Why `typed` is not the result, if it is not.
    fn fault(&self, typed: &str, left: &Object, result: &Object) -> Option<Prose> {
        if typed.trim() == self.text(result) {
            return None;
        }
        let name = self.grammar().nonterminals.name(result.nonterminal);
        let stack = typed.trim().strip_prefix(name).filter(|rest| rest.is_empty() || rest.starts_with(['[', ' ']));
        let Some(stack) = stack else {
            let name = Fragment::code(clip(name));
            return Some(prose!(
                "The result is the production's left side, so it is {} with a stack in brackets.",
                name
            ));
        };
        let symbols = match self.read_stack(stack) {
            Ok(symbols) => symbols,
            Err(fault) => return Some(fault),
        };
        let end = Fragment::text(if self.grammar().top_on_left { "left" } else { "right" });
        if symbols == *result.symbols {
            None
        } else if !left.inherits {
            Some(prose!("The left side has no `..`, so its stack is just as the production writes it."))
        } else if !symbols.ends_with(&left.symbols) {
            let top = Fragment::code(self.stack_text(&left.symbols));
            Some(prose!("The stack's top differs. The left side has {} on top, which is at the {}.", top, end))
        } else {
            Some(prose!(
                "What lies under the top is wrong. It is the `..` of the child: all of that stack but the symbols that the \
                 production names there. The top is at the {}.",
                end
            ))
        }
    }
}

impl Combining for Productions {
    type Label = Object;

    fn text(&self, object: &Object) -> String {
        let name = self.grammar().nonterminals.name(object.nonterminal);
        if self.grammar().has_stacks() { format!("{name}[{}]", self.stack_text(&object.symbols)) } else { name.into() }
    }

    fn may_stand_together(&self, parts: &[Part<Object>]) -> bool {
        parts.len() == 1 || self.grammar().productions.iter().any(|own| own.children.len() >= parts.len())
    }

    fn offers(&mut self, parts: &[Part<Object>]) -> (Prose, Vec<Offer>) {
        let grammar = self.grammar();
        let numbered = grammar.productions.iter().zip(1_usize..);
        let mut fitting: Vec<_> = numbered.filter(|(own, _)| own.children.len() == parts.len()).collect();
        // Of a large grammar, only those that come close.
        if fitting.len() > MAX_OFFERS / 2 {
            let is_named = |(child, part): (&Child, &Part<Object>)| match (child, part) {
                (Child::Object(child), Part::Made(made)) => child.nonterminal == made.nonterminal,
                _ => self.fit(child, part).is_ok(),
            };
            fitting.retain(|(own, _)| own.children.iter().zip(parts).all(is_named));
        }
        let prompt = match (fitting.is_empty(), parts.len()) {
            (true, 1) => prose!("Pick a neighbour too."),
            (true, _) => prose!("No production has these on its right side. Pick more, or others."),
            (false, _) => {
                prose!("Choose the production that has just this on its right side, or pick a neighbour too.")
            }
        };
        let offer = |(own, number): (&Production, usize)| Offer::new(number.to_string(), production(grammar, own), "");
        (prompt, fitting.into_iter().map(offer).collect())
    }

    fn apply(&mut self, rule: &str, parts: &[Part<Object>]) -> Result<Vec<Object>, Prose> {
        let Production { left, children, .. } =
            self.numbered(rule).ok_or_else(|| prose!("There is no such production."))?;
        if children.len() != parts.len() {
            return Err(prose!("The production has {}.", Fragment::text(plural(children.len(), "child", "children"))));
        }
        let mut inherited = None;
        for (child, part) in children.iter().zip(parts) {
            if let Some(rest) = self.fit(child, part)?
                && *inherited.get_or_insert(rest) != rest
            {
                return Err(prose!(
                    "`..` must stand for the same stack in each child, but {} has another.",
                    self.code(part)
                ));
            }
        }
        let symbols = [inherited.unwrap_or_default(), &left.symbols].concat();
        if symbols.len() > MAX_HEIGHT {
            return Err(prose!("That stack would be too high to show."));
        }
        Ok(vec![Object { nonterminal: left.nonterminal, inherits: false, symbols: symbols.into() }])
    }

    fn choose(&self, hand_move: &HandMove, _: &[Part<Object>], results: &[Object]) -> Result<Object, NotMade> {
        let left = &self.numbered(&hand_move.rule).expect("the production has applied").left;
        match &hand_move.result {
            Some(typed) => self
                .fault(typed, left, &results[0])
                .map_or(Ok(results[0].clone()), |why| Err(NotMade::NeedsResult(Some(why)))),
            // Without `..`, the result can be read off.
            None if left.inherits && self.grammar().has_stacks() => Err(NotMade::NeedsResult(None)),
            None => Ok(results[0].clone()),
        }
    }

    fn line_mark(&self, _: &str, _: &[Part<Object>]) -> String {
        String::new()
    }

    fn is_goal(&mut self, object: &Object) -> bool {
        object.nonterminal == self.grammar().start && object.symbols.is_empty()
    }

    fn goal(&self) -> String {
        self.text(&self.grammar().start_object())
    }

    fn keys(&self) -> Vec<String> {
        let Grammar { nonterminals, stack_symbols, .. } = self.grammar();
        let opened = nonterminals.iter().take(MAX_OFFERS / 4).map(|name| format!("{name}["));
        opened
            .chain(stack_symbols.iter().take(MAX_OFFERS / 4).map(|name| format!("{name} ")))
            .chain(["]".into()])
            .collect()
    }

    fn with_words(&self, words: &[(String, &Object)]) -> Rc<dyn Formalism> {
        let mut grammar = self.grammar().clone();
        for (word, object) in words {
            let children = vec![Child::Word(grammar.words.intern(word))];
            grammar.productions.push(Production {
                left: (*object).clone(),
                children,
                weight: Weight::ONE,
                line: 0,
                range: 0..0,
            });
        }
        Rc::new(Lig { grammar, tables: Default::default(), not_linear: self.0.not_linear.clone() })
    }
}
