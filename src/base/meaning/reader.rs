//! Reads NLTK's logic syntax.
//!
//! As in NLTK, a quantifier reaches only up to the next connective. But where that would leave its variable unbound,
//! it reaches as far as it can, and a λ always does. NLTK takes the stranded variable for a constant.

use super::term::{Node, Operator, Term, Terms};
use crate::base::text::{MAX_NESTING, canonical, clip, is_space, straighten};

/// The ways to write each infix operator, the one that is printed first, and how tightly it binds.
const INFIXES: [(&[&str], u8); 6] = [
    (&["<->", "<=>", "↔", "iff"], 1),
    (&["->", "=>", "→", "implies"], 2),
    (&["|", "∨", "or"], 3),
    (&["&", "^", "∧", "and"], 4),
    (&["=", "=="], 6),
    (&["!=", "≠"], 6),
];
const QUANTIFIERS: [&[&str]; 3] = [&["exists", "exist", "some", "∃"], &["all", "forall", "∀"], &["iota"]];
const QUANTIFIER_BINDS: u8 = 5;
const NOT_BINDS: u8 = 7;
const LONG_SIGNS: [&str; 7] = ["<->", "<=>", "->", "=>", "==", "!=", "\\\\"];
const SIGNS: &str = "\\λ.,()&^|-!=¬∧∨→↔≠∃∀";

#[derive(Debug, PartialEq)]
pub enum MeaningError<'a> {
    /// The part of the text that is at fault, and why.
    Syntax(&'a str, String),
    TooDeep,
}

pub fn read<'a>(text: &'a str, terms: &mut Terms) -> Result<Term, MeaningError<'a>> {
    read_under(&[], text, terms)
}

/// As the body of λs for these names, the innermost last. The caller must put those round it.
pub fn read_under<'a>(bound: &[&'a str], text: &'a str, terms: &mut Terms) -> Result<Term, MeaningError<'a>> {
    let mut reader = Reader { terms, text, tokens: &tokens(text), scope: bound.into(), depth: 0 };
    let term = reader.expression(0)?;
    if reader.tokens.is_empty() { Ok(term) } else { Err(reader.expected("the end")) }
}

fn sign_length(text: &str) -> Option<usize> {
    let first = text.chars().next().filter(|&first| first == '<' || SIGNS.contains(first))?;
    let long = LONG_SIGNS.iter().find(|&&sign| text.starts_with(sign));
    long.map(|sign| sign.len()).or((first != '<').then(|| first.len_utf8()))
}

fn name_length(text: &str) -> usize {
    let mut letters = text.char_indices().map(|(at, letter)| (at + letter.len_utf8(), straighten(letter)));
    let quote = letters.next().map(|(_, first)| first).filter(|first| matches!(first, '\'' | '"'));
    if let Some((end, _)) = quote.and_then(|quote| letters.find(|&(_, letter)| letter == quote)) {
        return end;
    }
    let is_decimal_point = |at: usize| {
        text[at..].strip_prefix('.').is_some_and(|after| after.starts_with(|next: char| next.is_ascii_digit()))
            && text[..at].bytes().all(|byte| byte.is_ascii_digit())
    };
    let ends = |&(at, letter): &(usize, char)| {
        is_space(letter) || letter != 'λ' && sign_length(&text[at..]).is_some() && !is_decimal_point(at)
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    loop {
        text = text.trim_start_matches(is_space);
        if text.is_empty() {
            return tokens;
        }
        let (token, rest) = text.split_at(sign_length(text).unwrap_or_else(|| name_length(text)));
        tokens.push(token);
        text = rest;
    }
}

fn is_name(token: &str) -> bool {
    sign_length(token).is_none()
}

fn quantifier(token: &str) -> Option<Operator> {
    QUANTIFIERS.iter().find(|ways| ways.contains(&token)).map(|ways| Operator::Quantifier(ways[0]))
}

struct Reader<'a, 'b> {
    terms: &'b mut Terms,
    text: &'a str,
    /// Those that are still to be read.
    tokens: &'b [&'a str],
    /// The variables that are bound here, the innermost last.
    scope: Vec<&'a str>,
    depth: usize,
}

impl<'a> Reader<'a, '_> {
    fn take_if(&mut self, is_wanted: impl Fn(&str) -> bool) -> Option<&'a str> {
        let (&first, rest) = self.tokens.split_first().filter(|(first, _)| is_wanted(first))?;
        self.tokens = rest;
        Some(first)
    }

    fn takes(&mut self, sign: &str) -> bool {
        self.take_if(|token| token == sign).is_some()
    }

    fn expected(&self, what: &str) -> MeaningError<'a> {
        match self.tokens.first() {
            Some(token) => MeaningError::Syntax(token, format!("`{}` stands where {what} should", clip(token))),
            None => MeaningError::Syntax(self.text, format!("it ends where {what} should come")),
        }
    }

    fn operate(&mut self, operator: Operator, operand: Term) -> Term {
        let operator = self.terms.intern(Node::Operator(operator));
        self.terms.apply(operator, operand)
    }

    /// Reads as far as the operators bind more tightly than `context`.
    fn expression(&mut self, context: u8) -> Result<Term, MeaningError<'a>> {
        if self.depth.max(self.scope.len()) > MAX_NESTING {
            return Err(MeaningError::TooDeep);
        }
        self.depth += 1;
        let first = self.operand()?;
        let term = self.infixes(first, context)?;
        self.depth -= 1;
        Ok(term)
    }

    fn infixes(&mut self, mut left: Term, context: u8) -> Result<Term, MeaningError<'a>> {
        let infix = |token: &&str| INFIXES.iter().find(|(ways, binds)| *binds > context && ways.contains(token));
        while let Some(&(ways, binds)) = self.tokens.first().and_then(infix) {
            self.tokens = &self.tokens[1..];
            let half = self.operate(Operator::Infix(ways[0]), left);
            let right = self.expression(binds)?;
            left = self.terms.apply(half, right);
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Term, MeaningError<'a>> {
        // `some` and `not` are constants too, where they cannot be operators.
        let next = self.tokens.get(1).copied();
        if self.take_if(|token| matches!(token, "\\" | "\\\\" | "λ")).is_some() {
            return self.binder(None);
        } else if let Some(token) = self.take_if(|token| quantifier(token).is_some() && next.is_some_and(is_name)) {
            return self.binder(quantifier(token));
        }
        let has_operand = next.is_some_and(|next| next == "(" || is_name(next));
        if self.take_if(|token| matches!(token, "-" | "!" | "¬") || token == "not" && has_operand).is_some() {
            return self.expression(NOT_BINDS).map(|operand| self.operate(Operator::Not, operand));
        }
        let mut term = if self.takes("(") {
            let inside = self.expression(0)?;
            self.takes(")").then_some(inside).ok_or_else(|| self.expected("a `)`"))?
        } else {
            let name = self.take_if(is_name).ok_or_else(|| self.expected("a name"))?;
            match self.scope.iter().rev().position(|&bound| bound == name) {
                Some(index) => self.terms.variable(index as u32),
                None => self.terms.constant(&canonical(name)),
            }
        };
        while self.takes("(") {
            loop {
                let argument = self.expression(0)?;
                term = self.terms.apply(term, argument);
                if self.takes(")") {
                    break;
                } else if !self.takes(",") {
                    return Err(self.expected("a `,` or `)`"));
                }
            }
        }
        Ok(term)
    }

    fn binder(&mut self, quantifier: Option<Operator>) -> Result<Term, MeaningError<'a>> {
        let outside = self.scope.len();
        while let Some(name) = self.take_if(is_name) {
            self.scope.push(name);
        }
        if self.scope.len() == outside {
            return Err(self.expected("a variable"));
        } else if !self.takes(".") {
            return Err(self.expected("a `.`"));
        }
        let mut body = self.expression(if quantifier.is_some() { QUANTIFIER_BINDS } else { 0 })?;
        if quantifier.is_some() && self.mentions(&self.scope[outside..]) {
            self.depth += 1;
            body = self.infixes(body, 0)?;
            self.depth -= 1;
        }
        for name in self.scope.split_off(outside).into_iter().rev() {
            body = self.terms.lambda(name, body);
            body = quantifier.map_or(body, |quantifier| self.operate(quantifier, body));
        }
        Ok(body)
    }

    /// Whether one of `variables` soon comes again within the present brackets, before another quantifier binds it.
    fn mentions(&self, variables: &[&str]) -> bool {
        let mut open = 0;
        let mut before = "";
        for &token in self.tokens.iter().take(MAX_NESTING) {
            match token {
                ")" | "," if open == 0 => break,
                "(" => open += 1,
                ")" => open -= 1,
                _ if variables.contains(&token) => return quantifier(before).is_none(),
                _ => {}
            }
            before = token;
        }
        false
    }
}
