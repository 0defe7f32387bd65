//! The feature that holds meanings, such as `SEM`. It need not constrain the parse, so it is taken out of the structures.

use super::syntax::{WrittenRule, WrittenSymbol};
use crate::base::feature::reader::{Pair, Written, WrittenValue};
use crate::base::meaning::{self, MeaningError, Terms};
use crate::base::text::{Fault, Report, clip};
use crate::formalism::fcfg::grammar::{Meaning, MeaningBody};

/// The first of a category's own features that has a λ-term or joined strings as its value.
pub fn feature_of(rules: &[WrittenRule]) -> Option<String> {
    let mut pairs = rules.iter().flat_map(|rule| rule.left.features.iter().flatten());
    pairs
        .find(|pair| matches!(pair.value.value, WrittenValue::Term(_) | WrittenValue::Joined(_)))
        .map(|pair| pair.feature.clone())
}

pub fn take_out(symbol: &mut WrittenSymbol, feature: Option<&str>) -> Option<Written> {
    let is_it = |pair: &mut Pair| Some(pair.feature.as_str()) == feature;
    symbol.features.as_mut()?.extract_if(.., is_it).last().map(|pair| pair.value)
}

/// `children` has the value of each child that is a category.
pub fn meaning(left: Option<&Written>, children: &[Option<Written>], report: &mut Report) -> Meaning {
    let mut parameters: Vec<String> = Vec::new();
    for child in children {
        parameters.push(match child {
            Some(Written { value: WrittenValue::Variable(name), .. }) if !parameters.contains(name) => name.clone(),
            Some(other) => {
                report.warning("meanings that would constrain", other.range.clone(), || {
                    Fault::new(
                        "This is ignored: a meaning is built from the children's, and never rules one of them out.",
                        "Write a variable of its own here. To choose among children, give them another feature.",
                    )
                });
                String::new()
            }
            None => String::new(),
        });
    }
    let text_of = |part: &Written| match &part.value {
        WrittenValue::Atom(text) | WrittenValue::Variable(text) => text.clone(),
        _ => String::new(),
    };
    let body = match left.map(|left| (left, &left.value)) {
        None => MeaningBody::None,
        Some((_, WrittenValue::Variable(name))) => MeaningBody::Term(name.clone()),
        Some((_, WrittenValue::Atom(text))) => MeaningBody::Joined(vec![text.clone()]),
        Some((_, WrittenValue::Joined(parts))) => MeaningBody::Joined(parts.iter().map(text_of).collect()),
        Some((written, WrittenValue::Term(text))) => {
            check_term(text, written, report);
            MeaningBody::Term(text.clone())
        }
        Some((written, WrittenValue::Structure(_))) => {
            report.error("structures as meanings", written.range.clone(), || {
                Fault::new(
                    "This feature holds meanings, so it cannot have a structure as its value.",
                    "Give the structure another feature.",
                )
            });
            MeaningBody::None
        }
    };
    Meaning { parameters, body }
}

fn check_term(text: &str, written: &Written, report: &mut Report) {
    let compact = text.replace(' ', "");
    let fault = match meaning::read(text, &mut Terms::default()) {
        _ if compact.contains("DRS(") || compact.contains("([") => Fault::new(
            "This is a discourse representation (DRT), which Mildly does not read.",
            "Write the meaning as a λ-term.",
        ),
        Ok(_) => return,
        Err(MeaningError::Syntax(_, why)) => {
            Fault::new(format!("The meaning `{}` cannot be read: {why}.", clip(text)), "Write it like `<\\x.dog(x)>`.")
        }
        Err(MeaningError::TooDeep) => Fault::new("This meaning is nested too deeply.", "Flatten it."),
    };
    report.error("faulty meanings", written.range.clone(), || fault);
}
