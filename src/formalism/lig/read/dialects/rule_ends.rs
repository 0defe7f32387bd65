//! Rules that end in a full stop, as Grammophone has them, or in a semicolon. Line ends then mean nothing.

use super::super::syntax::{self, Statement, Syntax};
use super::{AllSigns, outline};
use crate::base::text::{Dialect, Fault, Line, Report, TokenKind, is_space};

pub const FULL_STOPS: Dialect = Dialect { name: "full-stops", is_guess: true };
pub const SEMICOLONS: Dialect = Dialect { name: "semicolons", is_guess: true };

/// The parts of lines that lie between two marks.
#[derive(Default)]
struct Piece<'a> {
    parts: Vec<Line<'a>>,
    /// How many of them begin a rule.
    heads: usize,
    begins_with_head: bool,
    has_code: bool,
    mark: Option<usize>,
}

impl<'a> Piece<'a> {
    fn add(&mut self, part: Line<'a>) {
        let is_head = outline::head(part.text).is_some_and(|head| !head.left.is_empty());
        self.begins_with_head |= is_head && !self.has_code;
        self.heads += usize::from(is_head);
        self.has_code |= !outline::is_blank(part.text);
        self.parts.push(part);
    }
}

/// `None` unless each of two or more rules ends in the same mark, and it stands nowhere else.
pub fn read<'a>(lines: &[Line<'a>], signs: &AllSigns, report: &mut Report) -> Option<Syntax<'a>> {
    for (dialect, mark) in [(FULL_STOPS, '.'), (SEMICOLONS, ';')] {
        let is_named = report.notation.names(dialect);
        if !is_named && (!report.notation.allows_guesses() || !ends_most_rules(lines, mark)) {
            continue;
        }
        let pieces = pieces(lines, mark);
        let with_code = || pieces.iter().filter(|piece| piece.has_code || piece.mark.is_some());
        let is_one_rule = |piece: &Piece| piece.heads == 1 && piece.mark.is_some();
        if !is_named && !with_code().all(|piece| piece.begins_with_head) {
            continue;
        } else if is_named || with_code().count() > 1 && with_code().all(is_one_rule) {
            return Some(rules(&pieces, dialect, signs, report));
        }
        let at = pieces.iter().find_map(|piece| piece.mark)?;
        report.warning("marks that may end rules", at..at + 1, || {
            let why = if with_code().all(is_one_rule) { "there is only one rule" } else { "not every rule ends in it" };
            let fix = format!(
                "If it only ends the rules, add `%notation {}`. If it is a word, write `\"{mark}\"`.",
                dialect.name
            );
            Fault::new(format!("`{mark}` is read as part of the sentence, since {why}."), fix).set(dialect.setting())
        });
    }
    None
}

/// A quick look, which spares most grammars the rest.
fn ends_most_rules(lines: &[Line], mark: char) -> bool {
    let is_marked = |line: &&Line| {
        line.text.contains(mark) && outline::split_comment(line.text).0.trim_end_matches(is_space).ends_with(mark)
    };
    let marked = lines.iter().filter(is_marked).count();
    marked > 0 && outline::heads(lines).nth(2 * marked - 1).is_none()
}

/// A mark counts outside quotes and brackets, at the end of a name. The one in `0.5` does not.
fn pieces<'a>(lines: &[Line<'a>], mark: char) -> Vec<Piece<'a>> {
    let mut pieces = Vec::new();
    let mut open = Piece::default();
    for line in lines {
        let mut start = 0;
        let mut is_in_brackets = false;
        for (at, sign) in outline::unquoted(line.text) {
            is_in_brackets = sign == '[' || is_in_brackets && sign != ']';
            let ends_name =
                || line.text[at + 1..].chars().next().is_none_or(|next| is_space(next) || "|#".contains(next));
            if sign == mark && !is_in_brackets && ends_name() {
                open.add(line.part(&line.text[start..at]));
                open.mark = Some(line.offset + at);
                pieces.push(open);
                open = Piece::default();
                start = at + 1;
            }
        }
        open.add(line.part(&line.text[start..]));
    }
    pieces.push(open);
    pieces
}

fn rules<'a>(pieces: &[Piece<'a>], dialect: Dialect, signs: &AllSigns, report: &mut Report) -> Syntax<'a> {
    let goes_on =
        |rule: &Statement<'a>, next: &Statement<'a>| rule.goes_on_in(next) || !next.has_arrow() || !rule.has_arrow();
    let mut rules = Vec::new();
    for piece in pieces {
        rules.extend(syntax::rules(&piece.parts, signs, goes_on, report));
        if let Some(at) = piece.mark {
            let mark = &report.source.text[at..=at];
            report.token(at..at + 1, TokenKind::Punctuation);
            report.dialect(dialect, at..at + 1, || {
                format!("The `{mark}` at the end of a rule only ends it, and is no word.")
            });
        }
    }
    rules.into()
}
