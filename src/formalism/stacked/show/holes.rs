//! Walks a proof as the derivation that it stands for.
//!
//! The proof of an entry with a pointer has a *hole* where its terminator goes, because a link's primary is only a
//! filter. A pop through the pointer finds a terminator, and *plugs* that one's proof into the hole.

use crate::base::deduce::{Proof, ProofId};

/// A place in the proof, with what goes into the hole below it.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub at: ProofId,
    /// An index into [`Holes::plugs`].
    plug: Option<usize>,
}

impl Cursor {
    pub const ROOT: Cursor = Cursor { at: Proof::ROOT, plug: None };

    /// At a proof that has no hole.
    pub fn whole(at: ProofId) -> Cursor {
        Cursor { at, plug: None }
    }
}

pub struct Holes<'a> {
    pub proof: &'a Proof,
    plugs: Vec<Cursor>,
}

impl<'a> Holes<'a> {
    pub fn new(proof: &'a Proof) -> Self {
        Holes { proof, plugs: Vec::new() }
    }

    /// The primary of a step that is no leaf. That of a join is its TEMP.
    pub fn primary(&mut self, cursor: Cursor) -> Cursor {
        let [primary, _, terminator] = self.proof.children(cursor.at);
        // The terminator's own hole, if it has one, is the hole of the result.
        let plug = terminator.map_or(cursor.plug, |at| {
            self.plugs.push(Cursor { at, plug: cursor.plug });
            Some(self.plugs.len() - 1)
        });
        match primary {
            Some(at) => Cursor { at, plug },
            None => self.plugs[plug.expect("a goal has no pointer, so every hole is plugged")],
        }
    }

    /// A secondary is whole, so it has no hole.
    pub fn secondary(&self, cursor: Cursor) -> Option<Cursor> {
        self.proof.children(cursor.at)[1].map(Cursor::whole)
    }
}
