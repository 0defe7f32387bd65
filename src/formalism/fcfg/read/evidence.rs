//! Tells a feature grammar from a LIG, whose stacks have the same brackets.

use crate::base::text::{Line, Source};

/// A production has a `?variable`, or has `NUM=sg` or `+WH` in a grammar that does not work as a LIG. None has `..`.
/// `works` is whether it may work as one.
pub fn is_meant<'a>(source: &Source<'a>, works: bool) -> bool {
    let code = |line: &Line<'a>| line.text.split('#').next().unwrap_or_default();
    let is_production = |text: &str| {
        (text.contains("->") || text.contains('→'))
            && !text.split("->").next().is_some_and(|left| left.contains("=>") && !left.contains('['))
    };
    let has_features = |line: &Line<'a>| {
        let mut in_brackets = code(line).split('[').skip(1).filter_map(|rest| rest.split(']').next());
        let has_variable = |text: &str, before: &[char]| {
            text.match_indices('?').any(|(at, _)| {
                (at == 0 || text[..at].ends_with(before)) && text[at + 1..].starts_with(char::is_alphabetic)
            })
        };
        let has_value = |text: &str| {
            text.contains('=') || text.starts_with(['+', '-']) && text[1..].starts_with(char::is_alphabetic)
        };
        let has_a_gap = || {
            code(line).split_whitespace().any(|name| name.starts_with(char::is_uppercase) && has_variable(name, &['/']))
        };
        line.text.contains(['[', '?'])
            && is_production(code(line))
            && (in_brackets.any(|text| has_variable(text, &['=', ' ', ',', '(', '<']) || !works && has_value(text))
                || has_a_gap())
    };
    let has_dots = |line: Line<'a>| {
        code(&line)
            .split('[')
            .skip(1)
            .filter_map(|rest| rest.split(']').next())
            .any(|own| own.contains("..") || own.contains('…'))
    };
    source.lines.iter().any(has_features) && !source.lines.iter().copied().any(has_dots)
}
