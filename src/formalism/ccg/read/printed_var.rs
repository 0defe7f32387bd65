//! `var` as NLTK prints it: `((_var0\.,_var0)/.,_var0)`. The number differs from word to word, and means nothing.

use super::Scanner;
use crate::base::text::Dialect;
use crate::formalism::lexicon::is_in_name;

const PRINTED_VAR: Dialect = Dialect { name: "printed-var", is_guess: true };

/// Whether one begins `text`. A lexicon may declare such an atom.
pub fn begins(text: &str, scanner: &Scanner) -> bool {
    let Some(after) = text.strip_prefix("_var") else { return false };
    let rest = after.trim_start_matches(|sign: char| sign.is_ascii_digit());
    let name = &text[..text.len() - rest.len()];
    let is_declared = scanner.scope.declared.as_ref().is_some_and(|declared| declared.contains(name));
    rest.len() < after.len()
        && !rest.starts_with(is_in_name)
        && !is_declared
        && scanner.report.notation.allows_guesses()
}

/// The name that `written` stands for.
pub fn read<'a>(written: &'a str, scanner: &mut Scanner) -> &'a str {
    if !begins(written, scanner) {
        return written;
    }
    let range = scanner.line.range_of(written);
    scanner.report.rewrite.replace(range.clone(), "var");
    scanner.report.dialect(PRINTED_VAR, range, || format!("`{written}` is read as `var`, which NLTK prints that way."));
    "var"
}
