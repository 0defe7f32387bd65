//! Textbooks use `#` as a word, as in `S -> 0S0 | #` and `S -> a#S`. Here it begins a comment.

use super::super::syntax::Syntax;
use crate::base::text::{Fault, Report, is_space};

pub fn check(syntax: &Syntax, report: &mut Report) {
    let text = report.source.text;
    if !text.contains('#') {
        return;
    }
    for alternative in syntax.rules.iter().filter_map(|rule| rule.alternatives.last()) {
        let line = report.source.line_at(alternative.range.end);
        let rest = text.get(alternative.range.end..line.range().end).unwrap_or_default();
        let Some(comment) = rest.trim_start_matches(is_space).strip_prefix('#') else { continue };
        let is_glued = rest.starts_with('#') && !comment.starts_with(is_space);
        let is_alone =
            comment.trim_matches(is_space).is_empty() || comment.trim_start_matches(is_space).starts_with('|');
        if is_glued || is_alone {
            let at = line.range_of(comment).start - 1;
            report.warning("comments that may be words", at..at + 1, || {
                let cause = "`#` begins a comment, so the production ends here.";
                Fault::new(cause, "If it is a word, write `\"#\"`, with spaces round it.").replace_with(" \"#\" ")
            });
        }
    }
}
