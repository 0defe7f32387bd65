//! The views in which the user does the work: Try it, and the chart to fill in.

use super::ShownRun;
use super::derivation::DerivationLayouts;
use crate::app::{Content, Viewpoint};
use crate::run::HandDerivation;
use crate::view::{Form, Gesture, Growth, HandLinking, HandMove};

/// A derivation by hand, with the moves that it began with and the gestures that it has taken in.
pub struct Attempt {
    derivation: HandDerivation,
    moves: Vec<HandMove>,
    gestures: Vec<Gesture>,
}

impl ShownRun {
    pub fn try_it(&mut self, viewpoint: &Viewpoint) -> Content {
        if self.run.form() == Form::Net {
            let show = |hand_linking: HandLinking| Content::HandLinking(hand_linking.into());
            let judge = |drawn: &Vec<(u32, u32)>| self.run.judge(drawn).map_or_else(Content::Nothing, show);
            return self.hand_linking.get(viewpoint.drawn.clone(), judge).clone();
        }
        let (board, tree) = match self.hand_derivation(viewpoint) {
            Ok(derivation) => derivation.board(),
            Err(reason) => return Content::Nothing(reason),
        };
        let figure = tree.zip(viewpoint.size).map(|(tree, size)| {
            DerivationLayouts::new(tree).draw(viewpoint, board.picked.clone().next(), &Growth::default(), size)
        });
        Content::ByHand(board.into(), figure)
    }

    /// Those that stand, for a link.
    pub(super) fn moves_by_hand(&mut self, viewpoint: &Viewpoint) -> Vec<HandMove> {
        if viewpoint.gestures.is_empty() {
            return viewpoint.moves.clone();
        }
        self.hand_derivation(viewpoint).map_or(Vec::new(), |derivation| derivation.moves().to_vec())
    }

    fn hand_derivation(&mut self, viewpoint: &Viewpoint) -> Result<&mut HandDerivation, String> {
        let leads_there = |own: &Attempt| own.moves == viewpoint.moves && viewpoint.gestures.starts_with(&own.gestures);
        let mut attempt = match self.attempt.take().filter(leads_there) {
            Some(attempt) => attempt,
            None => Attempt {
                derivation: self.run.by_hand(&viewpoint.moves)?,
                moves: viewpoint.moves.clone(),
                gestures: Vec::new(),
            },
        };
        for gesture in &viewpoint.gestures[attempt.gestures.len()..] {
            attempt.derivation.take(gesture);
            attempt.gestures.push(gesture.clone());
        }
        Ok(&mut self.attempt.insert(attempt).derivation)
    }

    pub fn worksheet(&self) -> Content {
        self.run.worksheet().map_or_else(Content::Nothing, Content::Worksheet)
    }
}
