//! Some values, written down so that two are equal exactly when only the names of their variables differ.
//!
//! An entry keeps these. They are a function of its derivation, so each derivation lies in one entry, and counts stay
//! exact. That would be lost if an entry were merged into a more general one.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::unify::Node;
use super::{Atom, Feature, MAX_DEPTH, Unifier, Value};

/// The most numbers in one. Nested structures can grow without end.
const MAX_SIZE: usize = 20_000;

/// The values in preorder. Each begins with a number whose two lowest bits are one of these. A structure has its count of
/// pairs above them, and then each feature with its value. Variables and structures are numbered as they come.
const VARIABLE: u32 = 0;
const ATOM: u32 = 1;
const STRUCTURE: u32 = 2;
const SAME_AS: u32 = 3;

/// The first number is the count of clashes that were forgiven.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Bindings(Rc<[u32]>);

/// Why a step has no result.
#[derive(Clone, Copy, PartialEq)]
pub enum NotKept {
    Clash,
    TooLarge,
}

impl Bindings {
    /// About as many as it has features and values.
    pub fn size(&self) -> u32 {
        self.0.len() as u32 - 1
    }

    /// Tells it from all others of its grammar. Links store this, so its form must never change.
    pub fn key(&self) -> String {
        self.0.iter().map(u32::to_string).collect::<Vec<_>>().join(".")
    }

    /// The features of its first value that have an atom, in order.
    pub fn atoms(&self) -> Vec<(Feature, Atom)> {
        let mut atoms = Vec::new();
        let mut place = 2;
        for _ in 0..if self.0[1] & 3 == STRUCTURE { self.0[1] >> 2 } else { 0 } {
            if self.0[place + 1] & 3 == ATOM {
                atoms.push((self.0[place], self.0[place + 1] >> 2));
            }
            place = self.end_of(place + 1);
        }
        atoms
    }

    fn end_of(&self, place: usize) -> usize {
        let pairs = if self.0[place] & 3 == STRUCTURE { self.0[place] >> 2 } else { 0 };
        (0..pairs).fold(place + 1, |feature, _| self.end_of(feature + 1))
    }
}

impl Unifier {
    pub fn keep(&mut self, values: &[Value]) -> Result<Bindings, NotKept> {
        if self.forgiven > self.tolerance.0 {
            return Err(NotKept::Clash);
        }
        let mut code = vec![self.forgiven];
        let mut numbered = 0;
        self.walk += 1;
        for &value in values {
            self.write(value, 0, &mut numbered, &mut code)?;
        }
        Ok(Bindings(code.into()))
    }

    fn write(&mut self, value: Value, depth: usize, numbered: &mut u32, code: &mut Vec<u32>) -> Result<(), NotKept> {
        let index = self.find(value).0 as usize;
        let node = self.nodes[index].clone();
        if depth > MAX_DEPTH || code.len() > MAX_SIZE {
            return Err(NotKept::TooLarge);
        } else if let Node::Atom(atom) = node {
            code.push(atom << 2 | ATOM);
            return Ok(());
        } else if self.visits[index].0 == self.walk {
            code.push(self.visits[index].1 << 2 | SAME_AS);
            return Ok(());
        }
        self.visits[index] = (self.walk, *numbered);
        *numbered += 1;
        let Node::Structure(edges) = node else {
            code.push(VARIABLE);
            return Ok(());
        };
        code.push((edges.len() as u32) << 2 | STRUCTURE);
        for edge in edges {
            let (feature, value) = self.edges[edge];
            code.push(feature);
            self.write(value, depth + 1, numbered, code)?;
        }
        Ok(())
    }

    /// The values anew, apart from all others.
    pub fn load(&mut self, bindings: &Bindings) -> Vec<Value> {
        self.forgiven += bindings.0[0];
        let mut code = &bindings.0[1..];
        let mut numbered = Vec::new();
        let mut values = Vec::new();
        while !code.is_empty() {
            values.push(self.read(&mut code, 0, &mut numbered));
        }
        values
    }

    fn read(&mut self, code: &mut &[u32], feature: Feature, numbered: &mut Vec<Value>) -> Value {
        let (kind, number) = (code[0] & 3, code[0] >> 2);
        *code = &code[1..];
        let edges = self.edges.len()..self.edges.len() + if kind == STRUCTURE { number as usize } else { 0 };
        let value = match kind {
            ATOM => return self.add(Node::Atom(number), feature),
            SAME_AS => return numbered[number as usize],
            VARIABLE => self.add(Node::Variable, feature),
            _ => self.add(Node::Structure(edges.clone()), feature),
        };
        numbered.push(value);
        self.edges.resize(edges.end, (0, value));
        for edge in edges {
            let own = code[0];
            *code = &code[1..];
            self.edges[edge] = (own, self.read(code, own, numbered));
        }
        value
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct BindingsId(pub u32);

/// Those of one run, each once.
#[derive(Default)]
pub struct BindingsTable {
    all: IndexSet<Bindings, FxBuildHasher>,
    bytes: u64,
}

impl BindingsTable {
    pub fn intern(&mut self, bindings: Bindings) -> BindingsId {
        let bytes = 4 * bindings.0.len() as u64 + 64;
        let (index, is_new) = self.all.insert_full(bindings);
        self.bytes += if is_new { bytes } else { 0 };
        BindingsId(index as u32)
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }
}

impl std::ops::Index<BindingsId> for BindingsTable {
    type Output = Bindings;

    fn index(&self, id: BindingsId) -> &Bindings {
        &self.all[id.0 as usize]
    }
}
