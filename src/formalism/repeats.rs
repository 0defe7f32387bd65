//! A production that is written twice counts once, or each of its derivations would be counted twice.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::base::text::{Fault, Report};

pub trait MayRepeat {
    /// What makes two productions the same.
    fn identity(&self) -> impl Hash + Eq;

    /// Where its right side stands in the text.
    fn range(&self) -> Range<usize>;
}

/// Keeps the first of each, and warns of the others.
pub fn drop_repeats(productions: &mut Vec<impl MayRepeat>, report: &mut Report) {
    let mut are_new = are_new(productions, report).into_iter();
    productions.retain(|_| are_new.next() == Some(true));
}

fn are_new(productions: &[impl MayRepeat], report: &mut Report) -> Vec<bool> {
    let source = report.source;
    let mut firsts = FxHashMap::with_capacity_and_hasher(productions.len(), FxBuildHasher);
    let mut are_new = Vec::with_capacity(productions.len());
    for (index, production) in productions.iter().enumerate() {
        let first = *firsts.entry(production.identity()).or_insert(index);
        are_new.push(first == index);
        if first < index {
            report.warning("repeated productions", production.range(), || {
                let line = source.line_at(productions[first].range().start).number;
                Fault::new(format!("This repeats a production on line {line}. It counts once."), "Delete one of them.")
            });
        }
    }
    are_new
}
