//! Categories and productions, for people to read.

use crate::base::feature::{Bindings, Signature, Template, Unifier};
use crate::base::text::{Names, clip};
use crate::formalism::ShowGrammar;
use crate::formalism::fcfg::grammar::{Category, Child, Grammar, Production};
use crate::view::{Form, Matrix};

/// The most features of a category, and children of a production, that are spelled out.
const MAX_FEATURES: usize = 5;
const MAX_CHILDREN: usize = 12;

impl ShowGrammar for Grammar {
    fn kind(&self) -> &'static str {
        "Context-free, with features"
    }

    fn has_features(&self) -> bool {
        true
    }

    fn form(&self) -> Form {
        Form::Tree
    }
}

impl Grammar {
    /// Of a complete entry.
    pub fn matrix_of(&self, bindings: &Bindings) -> Matrix {
        let mut unifier = Unifier::default();
        let value = unifier.load(bindings)[0];
        unifier.matrix(value, &self.signature)
    }

    /// With its variables by their names.
    fn written(&self, template: &Template, variables: &Names) -> Matrix {
        let Signature { features, atoms, .. } = &*self.signature;
        let pairs = match template {
            Template::Atom(Signature::NO_SLASH) => return Matrix::default(),
            Template::Atom(atom) => return Matrix::atom(clip(atoms.name(*atom))),
            Template::Variable(number) => {
                return Matrix::atom(clip(variables.iter().nth(*number as usize).unwrap_or("?")));
            }
            Template::Found(bindings) => return self.matrix_of(bindings),
            Template::Structure(pairs) => pairs,
        };
        let mut matrix = Matrix::default();
        for (feature, value) in pairs.iter().map(|(feature, value)| (*feature, self.written(value, variables))) {
            match feature {
                Signature::NAME => matrix.label = value.label,
                _ if value.is_empty() => {}
                _ if matrix.rows.len() == MAX_FEATURES => matrix.hidden += 1,
                _ => matrix.rows.push((clip(features.name(feature)).into(), value)),
            }
        }
        matrix
    }

    pub fn category_text(&self, category: &Category, variables: &Names) -> String {
        format!("{}{}", clip(self.nonterminals.name(category.name)), self.written(&category.features, variables))
    }

    pub fn child_name(&self, child: &Child) -> String {
        clip(match child {
            Child::Word(word) => self.words.name(*word),
            Child::Category(category) => self.nonterminals.name(category.name),
        })
        .into()
    }

    pub fn production_text(&self, Production { left, children, variables, .. }: &Production) -> String {
        let child = |child: &Child| {
            child.category().map_or_else(|| self.child_name(child), |own| self.category_text(own, variables))
        };
        let mut right: Vec<String> = children.iter().take(MAX_CHILDREN).map(child).collect();
        right.extend((children.is_empty()).then(|| "ε".into()).or((children.len() > MAX_CHILDREN).then(|| "…".into())));
        format!("{} → {}", self.category_text(left, variables), right.join(" "))
    }

    /// `S→NP•VP`, with a few children on each side of the dot.
    pub fn dotted(&self, production: &Production, dot: usize) -> String {
        let (found, wanted) = production.children.split_at(dot);
        let names =
            |children: &[Child]| children.iter().map(|child| self.child_name(child)).collect::<Vec<_>>().join(" ");
        let dots = |children: &[Child]| if children.len() > 3 { "…" } else { "" };
        let (before, after) = (names(&found[found.len().saturating_sub(3)..]), names(&wanted[..wanted.len().min(3)]));
        format!(
            "{}→{}{before}•{after}{}",
            clip(self.nonterminals.name(production.left.name)),
            dots(found),
            dots(wanted)
        )
    }
}
