//! Variables among an atom's features: `num=?n` stands for the value of `num`, and `?f` for the features without a `=`.
//!
//! These features are flat, and what is asked for must be offered. So they are matched here, and not unified as
//! structures are. A variable that meets nothing stays open.

use rustc_hash::FxHashMap;

/// The key and the value of `num=sg`. The key of `sg` is empty.
pub fn split(feature: &str) -> (&str, &str) {
    feature.split_once('=').unwrap_or(("", feature))
}

fn join(key: &str, value: &str) -> String {
    if key.is_empty() { value.into() } else { format!("{key}={value}") }
}

pub fn is_variable(value: &str) -> bool {
    value.len() > 1 && value.starts_with('?')
}

pub fn renamed(features: &[String], name: &mut dyn FnMut(&str) -> String) -> Vec<String> {
    let rename = |(key, value)| if is_variable(value) { join(key, &name(value)) } else { join(key, value) };
    features.iter().map(|feature| split(feature)).map(rename).collect()
}

/// What was asked for under one key, and what was offered in its place. That may be nothing.
#[derive(Clone)]
pub struct Mismatch {
    pub asked: String,
    pub offered: String,
}

/// Each variable's values. One value may be another variable.
#[derive(Default)]
pub struct FeatureValues(FxHashMap<String, Vec<String>>);

impl FeatureValues {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What a value or a variable stands for now.
    pub fn values<'a>(&'a self, mut value: &'a str) -> Vec<&'a str> {
        loop {
            match self.0.get(value).map(Vec::as_slice) {
                Some([only]) => value = only,
                Some(several) => return several.iter().map(String::as_str).collect(),
                None => return vec![value],
            }
        }
    }

    pub fn resolved(&self, features: &[String]) -> Vec<String> {
        let pairs = features.iter().map(|feature| split(feature));
        pairs.flat_map(|(key, value)| self.values(value).into_iter().map(move |value| join(key, value))).collect()
    }

    /// The values under a key, and its open variable.
    fn under(&self, key: &str, features: &[String]) -> (Vec<String>, Option<String>) {
        let values =
            features.iter().map(|feature| split(feature)).filter(|own| own.0 == key).flat_map(|own| self.values(own.1));
        let (mut variables, values): (Vec<String>, Vec<String>) =
            values.map(String::from).partition(|value| is_variable(value));
        (values, variables.pop())
    }

    /// Binds variables so that all that is `asked` is `offered`, and returns where that cannot be.
    pub fn bind(&mut self, asked: &[String], offered: &[String]) -> Vec<Mismatch> {
        let mut keys: Vec<&str> = asked.iter().map(|feature| split(feature).0).collect();
        keys.sort_unstable();
        keys.dedup();
        let mut mismatches = Vec::new();
        for key in keys {
            let (wanted, asking) = self.under(key, asked);
            let (given, offering) = self.under(key, offered);
            let missing: Vec<String> = wanted.iter().filter(|own| !given.contains(own)).cloned().collect();
            let extra: Vec<String> = given.iter().filter(|own| !wanted.contains(own)).cloned().collect();
            match (asking, offering) {
                (_, None) if !missing.is_empty() => {
                    let [asked, offered] = [missing, extra]
                        .map(|values| values.iter().map(|own| join(key, own)).collect::<Vec<_>>().join(","));
                    mismatches.push(Mismatch { asked, offered });
                }
                (_, Some(offering)) if !missing.is_empty() => drop(self.0.insert(offering, missing)),
                (Some(asking), _) if !extra.is_empty() => drop(self.0.insert(asking, extra)),
                (Some(asking), Some(offering)) if asking != offering => drop(self.0.insert(offering, vec![asking])),
                _ => {}
            }
        }
        mismatches
    }
}
