//! Weights need not add up to 1. But those that nearly do were most likely meant to.

use std::ops::Range;

use indexmap::IndexMap;

use crate::base::text::{Fault, Report, clip};
use crate::base::weight::Weight;
use crate::formalism::lig::read::syntax::{Syntax, WrittenAlternative};

/// Closer to 1 than the first is rounding, and further than the second is no slip.
const NEARLY: Range<f64> = 1e-6..0.1 + 1e-9;

pub fn check(syntax: &Syntax, report: &mut Report) {
    if !report.is_weighted() {
        return;
    }
    let text = report.source.text;
    let mut by_left = IndexMap::<_, (&str, Vec<&WrittenAlternative>)>::new();
    for (rule, left) in syntax.rules.iter().filter_map(|rule| Some((rule, rule.left.as_ref()?))) {
        let stack: Vec<&str> = left.stack.iter().flat_map(|stack| &stack.symbols).map(|name| &*name.text).collect();
        let key = (&*left.name.text, left.inherits(), stack);
        by_left.entry(key).or_insert_with(|| (&text[left.range()], Vec::new())).1.extend(&rule.alternatives);
    }
    for (left, alternatives) in by_left.values() {
        // Where its number stands, without any brackets.
        let written = |alternative: &&WrittenAlternative| {
            let (number, range) = alternative.weight.as_ref()?;
            let start = range.start + text[range.clone()].find(number)?;
            Some((Weight::read(number)?.to_f64(), start..start + number.len()))
        };
        let Some(weights) = alternatives.iter().map(written).collect::<Option<Vec<_>>>() else { continue };
        let sum: f64 = weights.iter().map(|own| own.0).sum();
        let is_slip = weights.len() > 1 && NEARLY.contains(&(sum - 1.0).abs());
        if !is_slip || !weights.is_sorted_by(|one, next| one.1.end <= next.1.start) {
            continue;
        }
        let range = weights[0].1.start..weights[weights.len() - 1].1.end;
        report.warning("weights that nearly add up to 1", range.clone(), || {
            let mut normalised = String::new();
            let mut copied = range.start;
            for (weight, own) in &weights {
                normalised += &text[copied..own.start];
                normalised += &Weight::read(&(weight / sum).to_string()).unwrap_or_default().short(8);
                copied = own.end;
            }
            let cause =
                format!("The weights of `{}` add up to {}, and not quite to 1.", clip(left), Weight::of(sum).short(7));
            Fault::new(cause, "They need not. To make them probabilities, normalise them: divide each by that sum.")
                .replace_with(normalised)
        });
    }
}
