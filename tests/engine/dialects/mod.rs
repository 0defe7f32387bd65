//! Grammars as textbooks and other tools write them.

mod kinds;
mod random;

use mildly::internal::base::text::{Diagnostic, Severity};
use mildly::internal::run::document::Document;

fn diagnostics(grammar: &str, severity: Severity) -> Vec<Diagnostic> {
    Document::read(grammar).diagnostics.into_iter().filter(|own| own.severity == severity).collect()
}

fn is_read_as_a_dialect(grammar: &str) -> bool {
    !diagnostics(grammar, Severity::Note).is_empty()
}
