//! β-reduction in normal order, which finds the normal form if there is one. There may be none, so it has fuel.

use super::term::{Node, Term, Terms};

/// The most work for one normal form.
const FUEL: u64 = 50_000;
/// How deep the work may go into a term, so that it fits on the call stack.
const MAX_DEPTH: u32 = 2_000;

impl Terms {
    /// `None` if the fuel runs out.
    pub fn normalise(&mut self, term: Term) -> Option<Term> {
        Reducer { empty_at: self.spent + FUEL, terms: self }.normalise(term, 0)
    }
}

struct Reducer<'a> {
    terms: &'a mut Terms,
    empty_at: u64,
}

/// What becomes of a term's free variables.
#[derive(Clone, Copy)]
enum Change {
    /// They pass this many more binders.
    Shift(u32),
    /// The innermost is replaced by this term, and its binder is gone.
    Replace(Term),
}

impl Reducer<'_> {
    fn spend_fuel(&mut self, depth: u32) -> Option<()> {
        self.terms.spent += 1;
        (self.terms.spent <= self.empty_at && depth <= MAX_DEPTH).then_some(())
    }

    fn normalise(&mut self, mut head: Term, depth: u32) -> Option<Term> {
        let mut arguments = Vec::new();
        loop {
            self.spend_fuel(depth)?;
            let is_normal = self.terms.info(head).is_normal;
            match (self.terms.node(head), arguments.last()) {
                (Node::Lambda(_, body), Some(&argument)) => {
                    arguments.pop();
                    head = self.change(body, Change::Replace(argument), 0, depth)?;
                }
                (Node::Lambda(name, body), None) if !is_normal => {
                    let body = self.normalise(body, depth + 1)?;
                    return Some(self.terms.intern(Node::Lambda(name, body)));
                }
                (Node::Apply(function, argument), _) if !is_normal => {
                    arguments.push(argument);
                    head = function;
                }
                _ => break,
            }
        }
        arguments.into_iter().try_rfold(head, |function, argument| {
            let argument = self.normalise(argument, depth + 1)?;
            Some(self.terms.apply(function, argument))
        })
    }

    /// `bound` is the number of binders that have been entered.
    fn change(&mut self, term: Term, change: Change, bound: u32, depth: u32) -> Option<Term> {
        if self.terms.info(term).free <= bound || matches!(change, Change::Shift(0)) {
            return Some(term);
        }
        self.spend_fuel(depth)?;
        let node = match (self.terms.node(term), change) {
            (Node::Variable(index), Change::Shift(by)) => Node::Variable(index + by),
            (Node::Variable(index), Change::Replace(value)) if index == bound => {
                return self.change(value, Change::Shift(bound), 0, depth + 1);
            }
            (Node::Variable(index), Change::Replace(_)) => Node::Variable(index - 1),
            (Node::Apply(function, argument), _) => Node::Apply(
                self.change(function, change, bound, depth + 1)?,
                self.change(argument, change, bound, depth + 1)?,
            ),
            (Node::Lambda(name, body), _) => Node::Lambda(name, self.change(body, change, bound + 1, depth + 1)?),
            (closed, _) => closed,
        };
        Some(self.terms.intern(node))
    }
}
