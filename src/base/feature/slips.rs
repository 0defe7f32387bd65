//! Finds the features and values that are most likely mistyped: those that are used once, and are close to another.

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::base::text::{Fault, Report, clip, nearest};

/// Each is compared with each, so a larger set is left alone.
const MAX_NAMES: usize = 500;

/// Each name with where it first stands, and how often it does.
#[derive(Default)]
struct Tally(IndexMap<String, (Range<usize>, u32), FxBuildHasher>);

#[derive(Default)]
pub struct Uses {
    features: Tally,
    /// By feature.
    values: IndexMap<String, Tally, FxBuildHasher>,
}

impl Uses {
    pub fn feature(&mut self, name: &str, range: &Range<usize>) {
        self.features.add(name, range);
    }

    pub fn value(&mut self, feature: &str, name: &str, range: &Range<usize>) {
        match self.values.get_mut(feature) {
            Some(tally) => tally.add(name, range),
            None => self.values.entry(feature.into()).or_default().add(name, range),
        }
    }

    pub fn warn_of_slips(&self, report: &mut Report) {
        self.features.warn("feature", report);
        for tally in self.values.values() {
            tally.warn("value", report);
        }
    }
}

impl Tally {
    /// One place counts once, though a tree is copied for each of its words.
    fn add(&mut self, name: &str, range: &Range<usize>) {
        match self.0.get_mut(name) {
            Some((first, count)) => *count += u32::from(first != range),
            None => drop(self.0.insert(name.into(), (range.clone(), 1))),
        }
    }

    fn warn(&self, noun: &str, report: &mut Report) {
        let once = self.0.iter().enumerate().filter(|(_, (_, (_, count)))| *count == 1 && self.0.len() <= MAX_NAMES);
        for (index, (name, (range, _))) in once {
            // Of two that are each used once, the later is blamed.
            let others = self.0.iter().enumerate().filter(|(place, (_, (_, count)))| *place < index || *count > 1);
            let candidates = others.map(|(_, (other, _))| other.as_str()).filter(|other| !are_a_contrast(name, other));
            let Some(near) = nearest(name, candidates) else { continue };
            report.warning("features and values that may be slips", range.clone(), || {
                let cause = format!("The {noun} `{}` is used only here, and is close to `{}`.", clip(name), clip(near));
                Fault::new(cause, format!("If that is meant, write `{}`.", clip(near))).replace_with(near)
            });
        }
    }
}

/// Such as `def` and `indef`, or `1sg` and `3sg`.
fn are_a_contrast(one: &str, other: &str) -> bool {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let has_prefix = |long: &str, short: &str| long.len() > short.len() + 1 && long.ends_with(short);
    one.replace(is_digit, "") == other.replace(is_digit, "") || has_prefix(one, other) || has_prefix(other, one)
}
