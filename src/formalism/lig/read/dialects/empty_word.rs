//! Other signs for the empty word: Grammophone's `#epsilon`, and `λ`, `Λ` and `ɛ`, which may also be letters.

use rustc_hash::{FxHashMap, FxHashSet};

use super::super::lexer::{Name, Signs, Token};
use super::super::syntax::Syntax;
use super::unspaced::UNSPACED;
use crate::base::text::{Dialect, EPSILON_LOOKALIKES, Fault, Line, Report, is_space};

pub const LAMBDA: Dialect = Dialect { name: "lambda", is_guess: true };
const HASH_EPSILON: Dialect = Dialect { name: "hash-epsilon", is_guess: false };

/// The most symbols of which it is asked whether they call themselves.
const MAX_SEARCHES: usize = 20;

pub struct HashEpsilon;

impl Signs for HashEpsilon {
    /// Only as a whole alternative. Anywhere else it begins a comment.
    fn read<'a>(&self, rest: Line<'a>, before: &[Token], report: &mut Report) -> Option<Vec<Token<'a>>> {
        let after = rest.text.strip_prefix("#epsilon")?;
        let is_last = after.trim_start_matches(is_space).chars().next().is_none_or(|next| "|#[".contains(next));
        if !is_last || !matches!(before.last(), Some(Token::Arrow(_) | Token::Bar(_))) {
            return None;
        }
        let range = rest.offset..rest.range_of(after).start;
        report.dialect(HASH_EPSILON, range.clone(), || "`#epsilon` is read as the empty word.".into());
        Some(vec![Name::new("ε", range, false).into()])
    }
}

/// The evidence: it stands only as a whole alternative, in an unspaced grammar or of a symbol that calls itself.
pub fn read(syntax: &mut Syntax, report: &mut Report) {
    warn_of_letters(syntax, report);
    if report.source.text.is_ascii() {
        return;
    }
    for sign in EPSILON_LOOKALIKES.into_iter().filter(|sign| report.source.text.contains(sign)) {
        let has_evidence =
            || is_always_alone(syntax, sign) && (report.has_read(UNSPACED) || ends_a_recursion(syntax, sign));
        if !report.notation.reads(LAMBDA, has_evidence) {
            continue;
        }
        let children = syntax.alternatives_mut().flat_map(|alternative| &mut alternative.symbols);
        for symbol in children.filter(|symbol| symbol.bare() == Some(sign)) {
            report.dialect(LAMBDA, symbol.range(), || format!("`{sign}` is read as the empty word."));
            symbol.name.text = "ε".into();
        }
    }
}

/// Some books, and students without the sign on their keyboard, write `e` or `^`. These are too often letters to guess.
fn warn_of_letters(syntax: &Syntax, report: &mut Report) {
    for sign in ["e", "^"] {
        if report.has_read(UNSPACED)
            && let Some(symbol) = syntax.symbols().find(|symbol| symbol.bare() == Some(sign))
            && is_always_alone(syntax, sign)
            && !syntax.symbols().any(|symbol| symbol.name.is_epsilon() || symbol.name.text == "d")
        {
            report.warning("marks of other notations", symbol.range(), || {
                let fix = format!("For the empty word, write `ε` or `eps`. If it is a word, write `\"{sign}\"`.");
                Fault::new(format!("`{sign}` is read as a word."), fix).replace_with("ε")
            });
        }
    }
}

fn is_always_alone(syntax: &Syntax, sign: &str) -> bool {
    let among_others = syntax.alternatives().filter(|own| own.symbols.len() > 1).flat_map(|own| &own.symbols);
    syntax.lefts().chain(among_others).all(|symbol| symbol.name.text != sign)
}

/// Whether a symbol that has `sign` as an alternative calls itself, perhaps through others.
fn ends_a_recursion(syntax: &Syntax, sign: &str) -> bool {
    let mut calls = FxHashMap::<&str, Vec<&str>>::default();
    let mut owners = Vec::new();
    for rule in &syntax.rules {
        let Some(left) = &rule.left else { continue };
        let children = rule.children().filter(|child| !child.name.is_quoted).map(|child| &*child.name.text);
        calls.entry(&left.name.text).or_default().extend(children);
        if rule.children().any(|child| child.bare() == Some(sign)) {
            owners.push(&*left.name.text);
        }
    }
    owners.into_iter().take(MAX_SEARCHES).any(|owner| {
        let mut reached = FxHashSet::default();
        let mut waiting = vec![owner];
        while let Some(caller) = waiting.pop() {
            waiting.extend(calls.get(caller).into_iter().flatten().filter(|&&called| reached.insert(called)));
        }
        reached.contains(owner)
    })
}
