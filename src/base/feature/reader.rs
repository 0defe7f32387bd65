//! Reads a structure as NLTK and Alto write it: `[num=?n, agr=[per=3], +wh, gap=NP[-wh]]`.

use std::fmt;
use std::ops::Range;

use super::MAX_DEPTH;
use crate::base::text::{Fault, Report, TokenKind, canonical, clip, is_space, straighten};

#[derive(Clone, Debug)]
pub struct Written {
    pub range: Range<usize>,
    pub value: WrittenValue,
}

#[derive(Clone, Debug)]
pub enum WrittenValue {
    Atom(String),
    /// With its `?`.
    Variable(String),
    Structure(Vec<Pair>),
    /// What stands in `<…>`.
    Term(String),
    /// The atoms and variables of `(?a + b)`.
    Joined(Vec<Written>),
}

#[derive(Clone, Debug)]
pub struct Pair {
    pub feature: String,
    pub range: Range<usize>,
    pub value: Written,
}

/// The features that hold a category's name, and what follows its slash. No user can write them.
pub const NAME: &str = "*";
pub const SLASH: &str = "/";

impl Written {
    pub fn pairs(&self) -> &[Pair] {
        if let WrittenValue::Structure(pairs) = &self.value { pairs } else { &[] }
    }
}

/// As it can be read again.
impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let listed = |parts: Vec<String>, between| parts.join(between);
        match &self.value {
            WrittenValue::Atom(text)
                if !text.is_empty() && text.chars().all(|own| own.is_alphanumeric() || "+-_".contains(own)) =>
            {
                f.write_str(text)
            }
            WrittenValue::Atom(text) if text.contains('"') => write!(f, "'{text}'"),
            WrittenValue::Atom(text) => write!(f, "\"{text}\""),
            WrittenValue::Variable(name) => f.write_str(name),
            WrittenValue::Term(text) => write!(f, "<{text}>"),
            WrittenValue::Joined(parts) => {
                write!(f, "({})", listed(parts.iter().map(ToString::to_string).collect(), " + "))
            }
            WrittenValue::Structure(pairs) => {
                let value_of =
                    |feature| pairs.iter().find(|pair| pair.feature == feature).map(|pair| pair.value.to_string());
                let own = pairs.iter().filter(|pair| ![NAME, SLASH].contains(&&*pair.feature));
                let own = listed(own.map(|pair| format!("{}={}", pair.feature, pair.value)).collect(), ", ");
                write!(f, "{}[{own}]", value_of(NAME).unwrap_or_default())?;
                value_of(SLASH).map_or(Ok(()), |gap| write!(f, "/{gap}"))
            }
        }
    }
}

/// Reads from a place in the grammar's text. Each method gives `None` after it has reported an error.
pub struct Reader<'a, 'report> {
    /// What is left to read, up to where a structure must end.
    pub rest: &'a str,
    pub offset: usize,
    pub report: &'report mut Report<'a>,
}

fn is_in_name(letter: char) -> bool {
    !is_space(letter) && !letter.is_control() && !"[](){}<>=,/|#?\\→".contains(letter) && straighten(letter) != '"'
}

impl<'a> Reader<'a, '_> {
    pub fn take(&mut self, length: usize, kind: Option<TokenKind>) -> Range<usize> {
        let range = self.offset..self.offset + length;
        self.rest = &self.rest[length..];
        self.offset = range.end;
        if let Some(kind) = kind {
            self.report.token(range.clone(), kind);
        }
        range
    }

    /// A `\` at the end of a line counts as space.
    pub fn skip_space(&mut self) {
        loop {
            self.take(self.rest.len() - self.rest.trim_start_matches(is_space).len(), None);
            let after = self.rest.strip_prefix('\\').map(|after| after.trim_start_matches([' ', '\t']));
            if !after.is_some_and(|after| after.starts_with(['\n', '\r'])) {
                return;
            }
            self.take(1, Some(TokenKind::Punctuation));
        }
    }

    pub fn takes(&mut self, sign: &str) -> bool {
        self.skip_space();
        let is_there = self.rest.starts_with(sign);
        if is_there {
            self.take(sign.len(), Some(TokenKind::Punctuation));
        }
        is_there
    }

    /// Empty if there is none here.
    pub fn name(&mut self, kind: Option<TokenKind>) -> (&'a str, Range<usize>) {
        let rest = self.rest;
        let ends = |&(at, letter): &(usize, char)| !is_in_name(letter) || rest[at..].starts_with("->");
        let name = &rest[..rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at)];
        (name, self.take(name.len(), kind))
    }

    /// An error at the next character.
    pub fn fail<T>(&mut self, cause: &str, fix: &str) -> Option<T> {
        let next = self.rest.chars().next().map_or(0, char::len_utf8);
        self.report.error("faulty features", self.offset..self.offset + next, || Fault::new(cause, fix));
        None
    }

    pub fn is_at_quote(&self) -> bool {
        self.rest.starts_with(|first| matches!(straighten(first), '\'' | '"'))
    }

    /// What stands between the quotes that begin here.
    pub fn quoted(&mut self, kind: TokenKind) -> Option<(String, Range<usize>)> {
        let mut letters = self.rest.char_indices();
        let (_, quote) = letters.next()?;
        let mut text = String::new();
        while let Some((at, letter)) = letters.next().filter(|(_, letter)| !matches!(letter, '\n' | '\r')) {
            if straighten(letter) == straighten(quote) {
                return Some((canonical(&text), self.take(at + letter.len_utf8(), Some(kind))));
            }
            let is_escape = letter == '\\'
                && self.rest[at + 1..].starts_with(quote)
                && self.rest[at + 1..].matches(quote).count() > 1;
            text.push(if is_escape { letters.next()?.1 } else { letter });
        }
        self.fail("This quote is never closed.", "Add the same quote after the word.")
    }

    /// The structure whose `[` comes next.
    pub fn structure(&mut self) -> Option<Written> {
        let start = self.offset;
        let pairs = self.pairs(0)?;
        Some(Written { range: start..self.offset, value: WrittenValue::Structure(pairs) })
    }

    /// The features and the slash of a category whose name has been read.
    pub fn category_features(&mut self, depth: usize) -> Option<Vec<Pair>> {
        let mut pairs = if self.rest.starts_with('[') { self.pairs(depth)? } else { Vec::new() };
        if self.rest.starts_with('/') {
            let range = self.take(1, Some(TokenKind::Punctuation));
            let name = self.variable().or_else(|| self.atom(TokenKind::Nonterminal));
            let name = name
                .or_else(|| self.fail("A category is missing after this `/`.", "Write it like `VP/NP` or `VP/?x`."))?;
            pairs.push(Pair { feature: SLASH.into(), range, value: self.category(name, depth + 1)? });
        }
        Some(pairs)
    }

    fn category(&mut self, name: Written, depth: usize) -> Option<Written> {
        self.check_depth(depth)?;
        let start = name.range.start;
        let mut pairs = vec![Pair { feature: NAME.into(), range: name.range.clone(), value: name }];
        pairs.extend(self.category_features(depth)?);
        Some(Written { range: start..self.offset, value: WrittenValue::Structure(pairs) })
    }

    fn check_depth(&mut self, depth: usize) -> Option<()> {
        if depth < MAX_DEPTH {
            return Some(());
        }
        self.fail(&format!("This structure is nested deeper than the limit of {MAX_DEPTH}."), "Flatten it.")
    }

    fn pairs(&mut self, depth: usize) -> Option<Vec<Pair>> {
        self.check_depth(depth)?;
        let open = self.take(1, Some(TokenKind::Punctuation));
        let mut pairs = Vec::with_capacity(1);
        while !self.takes("]") {
            if self.rest.is_empty() || self.rest.starts_with(['#', '→']) || self.rest.starts_with("->") {
                self.report.error("unclosed brackets", open, || {
                    Fault::new("This `[` is never closed.", "Add `]` after the last feature, as in `NP[num=sg]`.")
                });
                return None;
            }
            pairs.push(self.pair(depth)?);
            self.takes(",");
        }
        Some(pairs)
    }

    fn pair(&mut self, depth: usize) -> Option<Pair> {
        let sign = self.rest.starts_with(['+', '-']).then(|| Written {
            value: WrittenValue::Atom(self.rest[..1].into()),
            range: self.take(1, Some(TokenKind::StackSymbol)),
        });
        let (name, range) = self.name(Some(TokenKind::StackSymbol));
        if name.is_empty() || name == NAME {
            return self.fail("A feature's name should stand here.", "Write it like `[num=sg, +wh]`.");
        }
        let value = match sign {
            Some(sign) => sign,
            None if self.takes("=") => self.value(depth + 1)?,
            None if self.rest.starts_with("->(") => return self.refuse_reentrancy(),
            None => {
                let name = clip(name);
                self.report.error("features without a value", range, || {
                    Fault::new(
                        format!("The feature `{name}` has no value."),
                        "Write it like `num=sg` or `+wh`. If the features end before this, add `]`.",
                    )
                });
                return None;
            }
        };
        Some(Pair { feature: canonical(name), range, value })
    }

    fn refuse_reentrancy<T>(&mut self) -> Option<T> {
        self.fail(
            "Mildly does not read numbered values such as `(1)` and `->(1)`.",
            "Write one variable, such as `?x`, in both places.",
        )
    }

    fn variable(&mut self) -> Option<Written> {
        let name = self.rest.strip_prefix('?')?;
        let length = name.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap_or(name.len());
        let value = WrittenValue::Variable(canonical(&self.rest[..=length]));
        (length > 0).then(|| Written { value, range: self.take(1 + length, Some(TokenKind::Meaning)) })
    }

    fn atom(&mut self, kind: TokenKind) -> Option<Written> {
        let (name, range) = self.name(Some(kind));
        let name = match name {
            "" => return None,
            "True" => "+".into(),
            "False" => "-".into(),
            _ => canonical(name),
        };
        Some(Written { range, value: WrittenValue::Atom(name) })
    }

    fn simple_value(&mut self) -> Option<Written> {
        self.skip_space();
        if self.is_at_quote() {
            return self
                .quoted(TokenKind::Word)
                .map(|(text, range)| Written { range, value: WrittenValue::Atom(text) });
        }
        let value = self.variable().or_else(|| self.atom(TokenKind::Word));
        value.or_else(|| self.fail("A value should stand here.", "Write it like `num=sg`, `num=?n` or `agr=[num=sg]`."))
    }

    fn value(&mut self, depth: usize) -> Option<Written> {
        self.skip_space();
        match self.rest.chars().next() {
            Some('[') => {
                let start = self.offset;
                let pairs = self.pairs(depth)?;
                Some(Written { range: start..self.offset, value: WrittenValue::Structure(pairs) })
            }
            Some('<') => self.term(),
            Some('(') => self.joined(),
            Some('{') => {
                self.fail("Mildly does not read sets as values.", "Write a production for each of its members.")
            }
            _ => {
                let value = self.simple_value()?;
                if self.rest.starts_with(['[', '/']) { self.category(value, depth) } else { Some(value) }
            }
        }
    }

    /// It ends at the first `>` that is no part of an arrow.
    fn term(&mut self) -> Option<Written> {
        let Some((end, _)) = self.rest.match_indices('>').find(|&(at, _)| !self.rest[..at].ends_with(['-', '=']))
        else {
            return self.fail("This `<` is never closed.", "Add `>` after the meaning.");
        };
        let value = WrittenValue::Term(self.rest[1..end].into());
        Some(Written { value, range: self.take(end + 1, Some(TokenKind::Meaning)) })
    }

    fn joined(&mut self) -> Option<Written> {
        let is_numbered =
            |(number, after): (&str, &str)| number.parse::<u32>().is_ok() && !after.starts_with([',', ']']);
        if self.rest[1..].split_once(')').is_some_and(is_numbered) {
            return self.refuse_reentrancy();
        }
        let start = self.take(1, Some(TokenKind::Punctuation)).start;
        let mut parts = Vec::new();
        while !self.takes(")") {
            if self.rest.starts_with(['<', '[', '/', '(']) {
                return self.fail(
                    "Mildly does not read lists as values. Round brackets join strings.",
                    "Write it like `(?a + and + ?b)`.",
                );
            }
            parts.push(self.simple_value()?);
            let _ = self.takes("+") || self.takes(",");
        }
        Some(Written { range: start..self.offset, value: WrittenValue::Joined(parts) })
    }
}
