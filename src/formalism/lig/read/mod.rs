//! Reads a LIG. [`dialects`] turns the text into [`syntax`], with the help of the [`lexer`]. [`resolve`] gives the names
//! their meaning, and [`lint`] warns of what is legal but hardly meant. Each goes on after an error, so that all errors
//! are reported. [`rewrite`] writes the syntax in Mildly's notation.

mod dialects;
mod lexer;
mod lint;
mod resolve;
mod rewrite;
mod syntax;
pub mod write;

pub use self::dialects::{DIALECTS, has_own_layout};
use super::grammar::Grammar;
use crate::base::text::{Directive, Report};

pub fn read<'a>(directives: &[Directive<'a>], report: &mut Report<'a>) -> Option<Grammar> {
    let syntax = dialects::read(directives, report);
    let (grammar, places) = resolve::resolve(&syntax, report)?;
    lint::check(&syntax, &grammar, places, report);
    if report.has_read_a_dialect() {
        let text = rewrite::rewrite(&syntax, &grammar, report);
        report.rewrite.replace(0..report.source.text.len(), text);
    }
    Some(grammar)
}
