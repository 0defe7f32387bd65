//! Random grammars with features, of three kinds. Each lists its derivations with no regard to features, and then solves
//! the equations of each whole.
//!
//! A structure is a term with two places, for the features `f` and `g`. A feature that is left out is a new variable.

mod ccg;
mod cfg;
mod tag;

use std::collections::HashMap;

use fastrand::Rng;

pub use self::ccg::categorial;
pub use self::cfg::context_free;
pub use self::tag::tree_adjoining;

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Open,
    Atom(char),
    Variable(usize),
    Pair(Box<[Term; 2]>),
}

impl Term {
    fn structure(rng: &mut Rng, depth: usize) -> Term {
        let mut value = || match rng.u8(..12) {
            0..4 => Term::Open,
            4..7 => Term::Atom(if rng.bool() { 'x' } else { 'y' }),
            7 if depth > 0 => Term::structure(rng, depth - 1),
            _ => Term::Variable(rng.usize(..2)),
        };
        Term::Pair(Box::new([value(), value()]))
    }

    fn text(&self) -> String {
        match self {
            Term::Open => String::new(),
            Term::Atom(atom) => atom.to_string(),
            Term::Variable(number) => format!("?v{number}"),
            Term::Pair(pair) => {
                let rows = ["f", "g"].iter().zip(pair.iter()).filter(|(_, own)| **own != Term::Open);
                format!("[{}]", rows.map(|(name, own)| format!("{name}={}", own.text())).collect::<Vec<_>>().join(", "))
            }
        }
    }
}

#[derive(Default)]
struct Equations {
    solved: HashMap<usize, Term>,
    variables: usize,
    has_failed: bool,
}

impl Equations {
    /// The number of the first variable for one use of a rule.
    fn new_use(&mut self) -> usize {
        self.variables += 2;
        self.variables - 2
    }

    fn copy(&mut self, term: &Term, first: usize) -> Term {
        match term {
            Term::Open => Term::Variable(self.new_use()),
            Term::Atom(_) => term.clone(),
            Term::Variable(number) => Term::Variable(first + number),
            Term::Pair(pair) => Term::Pair(Box::new([self.copy(&pair[0], first), self.copy(&pair[1], first)])),
        }
    }

    fn value(&self, term: &Term) -> Term {
        match term {
            Term::Variable(number) => self.solved.get(number).map_or(term.clone(), |own| self.value(own)),
            Term::Pair(pair) => Term::Pair(Box::new([self.value(&pair[0]), self.value(&pair[1])])),
            _ => term.clone(),
        }
    }

    fn equate(&mut self, one: &Term, other: &Term) {
        fn occurs(variable: usize, term: &Term) -> bool {
            *term == Term::Variable(variable)
                || matches!(term, Term::Pair(pair) if pair.iter().any(|own| occurs(variable, own)))
        }
        match (self.value(one), self.value(other)) {
            (one, other) if one == other => {}
            (Term::Variable(number), term) | (term, Term::Variable(number)) if !occurs(number, &term) => {
                self.solved.insert(number, term);
            }
            (Term::Pair(one), Term::Pair(other)) => {
                self.equate(&one[0], &other[0]);
                self.equate(&one[1], &other[1]);
            }
            _ => self.has_failed = true,
        }
    }

    /// `f=x,g=y`, as far as the two are atoms.
    fn atoms(&self, term: &Term) -> String {
        let Term::Pair(pair) = self.value(term) else { return String::new() };
        let atoms = ["f", "g"].iter().zip(pair.iter()).filter(|(_, own)| matches!(own, Term::Atom(_)));
        atoms.map(|(name, own)| format!("{name}={}", own.text())).collect::<Vec<_>>().join(",")
    }
}

/// A grammar's text, and each derivation of up to `WORDS` words, whatever its features.
pub struct Listed {
    pub text: String,
    pub derivations: Vec<Derived>,
}

pub struct Derived {
    pub words: Vec<char>,
    /// `None` if its features do not unify.
    pub tree: Option<String>,
}

pub const WORDS: usize = 4;
const MAX_DERIVATIONS: usize = 3_000;

/// The use of a rule, with what goes in at each of its places.
#[derive(Clone)]
struct Use {
    rule: usize,
    inner: Vec<Option<Use>>,
    words: usize,
}

/// All ways to fill the places of a rule that has `own` words, with up to `room` words in all.
fn fill(
    rule: usize,
    own: usize,
    room: usize,
    places: usize,
    choices: &dyn Fn(usize, usize) -> Vec<Option<Use>>,
) -> Vec<Use> {
    let mut all = Vec::from_iter((own <= room).then(|| Use { rule, inner: Vec::new(), words: own }));
    for place in 0..places {
        let mut known: HashMap<usize, Vec<Option<Use>>> = HashMap::new();
        let mut longer = Vec::new();
        for so_far in all.iter().take(MAX_DERIVATIONS + 1) {
            for next in known
                .entry(so_far.words)
                .or_insert_with(|| choices(place, room - so_far.words))
                .iter()
                .take(MAX_DERIVATIONS + 1)
            {
                let words = so_far.words + next.as_ref().map_or(0, |own| own.words);
                longer.push(Use { rule, inner: [so_far.inner.clone(), vec![next.clone()]].concat(), words });
                assert!(longer.len() < 5_000_000, "the grammar is too ambiguous to list");
            }
        }
        all = longer;
    }
    all
}

fn word(rng: &mut Rng) -> char {
    if rng.bool() { 'a' } else { 'b' }
}
