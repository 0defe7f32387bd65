//! A grammar's features and atoms as numbers, and its structures in terms of those.

use super::reader::{NAME, Pair, SLASH, Written, WrittenValue};
use super::{Bindings, Uses};
use crate::base::order::Order;
use crate::base::text::{Fault, Names, Report};

pub type Feature = u32;
pub type Atom = u32;

/// A structure as a rule has it. Each use of the rule makes a value of it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Template {
    Atom(Atom),
    /// Numbered within its rule.
    Variable(u32),
    /// Sorted by feature. If one comes twice, its values are unified.
    Structure(Vec<(Feature, Template)>),
    /// A value that a run has found.
    Found(Bindings),
}

impl Template {
    pub const EMPTY: Template = Template::Structure(Vec::new());

    pub fn pairs(&self) -> &[(Feature, Template)] {
        if let Template::Structure(pairs) = self { pairs } else { &[] }
    }
}

pub struct Signature {
    pub features: Names,
    pub atoms: Names,
    /// Whether some category has a slash. Any other then says that it has none.
    pub has_slashes: bool,
    uses: Uses,
}

impl Default for Signature {
    fn default() -> Signature {
        let mut own = Signature {
            features: Names::default(),
            atoms: Names::default(),
            has_slashes: false,
            uses: Uses::default(),
        };
        own.features.intern(NAME);
        own.features.intern(SLASH);
        // No user can write these.
        own.features.intern("");
        own.atoms.intern("\n");
        own
    }
}

impl Signature {
    pub const NAME: Feature = 0;
    pub const SLASH: Feature = 1;
    /// Stands for that of a value which is in no structure.
    pub const NO_FEATURE: Feature = 2;
    pub const NO_SLASH: Atom = 0;

    /// `variables` are those of the rule so far. A category has a slash, or says that it has none.
    pub fn template(
        &mut self,
        pairs: &[Pair],
        is_category: bool,
        variables: &mut Names,
        report: &mut Report,
    ) -> Template {
        let mut own = Vec::with_capacity(pairs.len());
        for Pair { feature, range, value } in pairs {
            let number = self.features.intern(feature);
            if number > Self::SLASH {
                self.uses.feature(feature, range);
                if let WrittenValue::Atom(atom) = &value.value {
                    self.uses.value(feature, atom, &value.range);
                }
            }
            own.push((number, self.value(value, variables, report)));
        }
        if is_category && self.has_slashes && own.iter().all(|pair| pair.0 != Self::SLASH) {
            own.push((Self::SLASH, Template::Atom(Self::NO_SLASH)));
        }
        own.order_by_key(|pair| pair.0);
        Template::Structure(own)
    }

    fn value(&mut self, written: &Written, variables: &mut Names, report: &mut Report) -> Template {
        match &written.value {
            WrittenValue::Atom(name) => Template::Atom(self.atoms.intern(name)),
            WrittenValue::Variable(name) => Template::Variable(variables.intern(name)),
            WrittenValue::Structure(pairs) => {
                self.template(pairs, pairs.first().is_some_and(|first| first.feature == NAME), variables, report)
            }
            WrittenValue::Term(_) | WrittenValue::Joined(_) => {
                report.error("meanings inside structures", written.range.clone(), || {
                    Fault::new(
                        "A meaning cannot stand here. Mildly reads one only as the value of a production's category's own feature.",
                        "Write it like `NP[SEM=<\\P.P(ada)>] -> 'Ada'`, or leave it out.",
                    )
                });
                Template::EMPTY
            }
        }
    }

    /// Call it once all templates are made.
    pub fn warn_of_slips(&mut self, report: &mut Report) {
        std::mem::take(&mut self.uses).warn_of_slips(report);
    }
}
