//! Interned λ-terms. A variable is the number of binders between it and its own, so substitution captures nothing.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::base::text::Names;

/// A string can double with each production.
const MAX_SPELLED_BYTES: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(u32);

/// The constants of logic, each as it is printed. A quantifier is applied to a λ.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Operator {
    Not,
    Infix(&'static str),
    Quantifier(&'static str),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Constant(u32),
    Operator(Operator),
    Variable(u32),
    Apply(Term, Term),
    /// With the name that its variable is printed with.
    Lambda(Option<u32>, Term),
}

#[derive(Clone, Copy)]
pub(super) struct TermInfo {
    /// How many binders it needs around it to be closed.
    pub free: u32,
    pub is_normal: bool,
    nameless: Term,
}

#[derive(Default)]
pub struct Terms {
    nodes: IndexMap<Node, TermInfo, FxBuildHasher>,
    pub(super) constants: Names,
    pub(super) variables: Names,
    /// The work done so far: a unit for each term that was made or visited.
    pub spent: u64,
}

impl Terms {
    pub fn constant(&mut self, name: &str) -> Term {
        let name = self.constants.intern(name);
        self.intern(Node::Constant(name))
    }

    /// The variable of the binder that has `index` others between them.
    pub fn variable(&mut self, index: u32) -> Term {
        self.intern(Node::Variable(index))
    }

    pub fn apply(&mut self, function: Term, argument: Term) -> Term {
        self.intern(Node::Apply(function, argument))
    }

    pub fn lambda(&mut self, name: &str, body: Term) -> Term {
        let name = self.variables.intern(name);
        self.intern(Node::Lambda(Some(name), body))
    }

    /// The constants of a term, with spaces between them, as one constant. That is how strings are joined.
    pub fn spelled(&mut self, term: Term) -> Term {
        let mut text = String::new();
        let mut waiting = vec![term];
        while let Some(term) = waiting.pop().filter(|_| text.len() < MAX_SPELLED_BYTES) {
            self.spent += 1;
            match self.node(term) {
                Node::Apply(function, argument) => waiting.extend([argument, function]),
                Node::Constant(name) if !self.constants.name(name).is_empty() => {
                    text = text + " " + self.constants.name(name)
                }
                _ => {}
            }
        }
        self.constant(text.trim_start())
    }

    /// Equal for two terms exactly if they differ only in the names of their variables.
    pub fn nameless(&self, term: Term) -> Term {
        self.info(term).nameless
    }

    pub(super) fn node(&self, term: Term) -> Node {
        *self.nodes.get_index(term.0 as usize).expect("a term of this store").0
    }

    pub(super) fn info(&self, term: Term) -> TermInfo {
        self.nodes[term.0 as usize]
    }

    pub(super) fn intern(&mut self, node: Node) -> Term {
        self.spent += 1;
        if let Some(index) = self.nodes.get_index_of(&node) {
            return Term(index as u32);
        }
        let (free, is_normal, erased) = match node {
            Node::Constant(_) | Node::Operator(_) => (0, true, node),
            Node::Variable(index) => (index + 1, true, node),
            Node::Apply(function, argument) => {
                let is_redex = matches!(self.node(function), Node::Lambda(..));
                let function = self.info(function);
                let argument = self.info(argument);
                let is_normal = !is_redex && function.is_normal && argument.is_normal;
                (function.free.max(argument.free), is_normal, Node::Apply(function.nameless, argument.nameless))
            }
            Node::Lambda(_, body) => {
                let body = self.info(body);
                (body.free.saturating_sub(1), body.is_normal, Node::Lambda(None, body.nameless))
            }
        };
        let nameless = if erased == node { Term(self.nodes.len() as u32) } else { self.intern(erased) };
        Term(self.nodes.insert_full(node, TermInfo { free, is_normal, nameless }).0 as u32)
    }
}
