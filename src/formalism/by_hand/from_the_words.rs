//! A derivation as a row of *pieces*: the words at first, and then what rules have made of neighbours.

use std::ops::Range;
use std::rc::Rc;

use super::{Built, ByHand, MAX_OFFERS, NotMade};
use crate::base::text::{Sentence, clip};
use crate::formalism::Formalism;
use crate::prose;
use crate::view::{Column, Constituent, Fragment, HandMove, NodeKind, Offer, Pieces, Prose, Tree};

#[derive(Clone)]
pub enum Part<Label> {
    /// A number in the vocabulary.
    Word(u32),
    Made(Label),
}

/// A formalism's rules, as a user applies them.
pub trait Combining {
    /// A nonterminal with its whole stack, or a category.
    type Label: Clone;

    /// As [`Tree::label`] has it.
    fn text(&self, label: &Self::Label) -> String;

    /// Whether some rule might take these, with more or without.
    fn may_stand_together(&self, parts: &[Part<Self::Label>]) -> bool;

    /// What to do with these, and the rules to try. Each offer is for all of them.
    fn offers(&mut self, parts: &[Part<Self::Label>]) -> (Prose, Vec<Offer>);

    /// All that a rule can make of them, or why it does not apply.
    fn apply(&mut self, rule: &str, parts: &[Part<Self::Label>]) -> Result<Vec<Self::Label>, Prose>;

    /// Which of those `results` the user has written.
    fn choose(
        &self,
        hand_move: &HandMove,
        parts: &[Part<Self::Label>],
        results: &[Self::Label],
    ) -> Result<Self::Label, NotMade>;

    /// What is written beside a rule's line.
    fn line_mark(&self, rule: &str, parts: &[Part<Self::Label>]) -> String;

    fn is_goal(&mut self, label: &Self::Label) -> bool;

    fn goal(&self) -> String;

    fn keys(&self) -> Vec<String>;

    /// The grammar with a new word for each of these, which derives just that. It has the old words too.
    fn with_words(&self, words: &[(String, &Self::Label)]) -> Rc<dyn Formalism>;
}

struct Piece<Label> {
    part: Part<Label>,
    rule: String,
    children: Vec<Piece<Label>>,
}

pub struct FromTheWords<Rules: Combining> {
    rules: Rules,
    formalism: Rc<dyn Formalism>,
    row: Vec<Piece<Rules::Label>>,
}

impl<Rules: Combining> FromTheWords<Rules> {
    pub fn new(rules: Rules, formalism: Rc<dyn Formalism>, sentence: &Sentence) -> Self {
        let piece = |&word: &u32| Piece { part: Part::Word(word), rule: String::new(), children: Vec::new() };
        FromTheWords { rules, formalism, row: sentence.known.iter().flatten().map(piece).collect() }
    }

    fn parts(&self, range: Range<usize>) -> Option<Vec<Part<Rules::Label>>> {
        Some(self.row.get(range)?.iter().map(|piece| piece.part.clone()).collect())
    }

    fn text(&self, part: &Part<Rules::Label>) -> String {
        match part {
            Part::Word(word) => self.formalism.vocabulary().name(*word).into(),
            Part::Made(label) => self.rules.text(label),
        }
    }

    /// The rules that make something of no pieces, at a position between two.
    fn offers_at(&mut self, at: usize, remark: &str) -> impl Iterator<Item = Offer> {
        let place = move |offer: Offer| Offer {
            hand_move: HandMove { at, count: 0, ..offer.hand_move },
            remark: remark.into(),
            ..offer
        };
        self.rules.offers(&[]).1.into_iter().map(place)
    }

    /// Returns the piece's level.
    fn lay_out(&self, piece: &Piece<Rules::Label>, number: Option<usize>, pieces: &mut Pieces) -> usize {
        let first_column = pieces.columns.len();
        let label = clip(&self.text(&piece.part)).into_owned();
        if let Part::Word(_) = piece.part {
            pieces.columns.push(Column { word: Some(label), piece: number });
            return 0;
        } else if piece.children.is_empty() {
            pieces.columns.push(Column { word: None, piece: None });
        }
        let level = 1 + piece.children.iter().map(|child| self.lay_out(child, None, pieces)).max().unwrap_or(0);
        pieces.constituents.push(Constituent {
            label: self.text(&piece.part),
            rule: piece.rule.clone(),
            first_column,
            columns: pieces.columns.len() - first_column,
            level,
            piece: number,
        });
        level
    }
}

impl<Rules: Combining> ByHand for FromTheWords<Rules> {
    fn make(&mut self, hand_move: &HandMove) -> Result<(), NotMade> {
        let range = hand_move.at..hand_move.at.saturating_add(hand_move.count);
        let parts = self.parts(range.clone()).ok_or_else(|| NotMade::Refused(prose!("There are no such pieces.")))?;
        let results = self.rules.apply(&hand_move.rule, &parts).map_err(NotMade::Refused)?;
        let part = Part::Made(self.rules.choose(hand_move, &parts, &results)?);
        let children = self.row.drain(range).collect();
        self.row.insert(hand_move.at, Piece { part, rule: self.rules.line_mark(&hand_move.rule, &parts), children });
        Ok(())
    }

    fn is_finished(&mut self) -> bool {
        matches!(&self.row[..], [Piece { part: Part::Made(label), .. }] if self.rules.is_goal(label))
    }

    fn remainder(&self) -> (Rc<dyn Formalism>, Rc<Sentence>) {
        let mut words = Vec::new();
        let mut made = Vec::new();
        for (number, piece) in self.row.iter().enumerate() {
            // No word of the user's has a line end.
            words.push(if let Part::Made(_) = piece.part { format!("\n{number}") } else { self.text(&piece.part) });
            if let Part::Made(label) = &piece.part {
                made.push((words[number].clone(), label));
            }
        }
        let formalism = self.rules.with_words(&made);
        let sentence = Sentence::of_words(words.iter().map(String::as_str), formalism.vocabulary());
        (formalism, sentence.into())
    }

    fn hint(&mut self, tree: &Tree) -> Option<(HandMove, Prose)> {
        let is_new_word =
            |node: usize| tree.nodes[node].kind == NodeKind::Word && tree.nodes[node].label.starts_with('\n');
        let is_built = |node: usize| {
            tree.nodes[node].kind != NodeKind::Inner
                || matches!(tree.nodes[node].children[..], [only] if is_new_word(only))
        };
        let is_next = |&node: &usize| !is_built(node) && tree.nodes[node].children.iter().all(|&child| is_built(child));
        let node = tree.walk().into_iter().find(is_next)?;
        let span = tree.nodes[node].span;
        let (at, count) = (span.start as usize, span.width() as usize);
        let parts = self.parts(at..at + count)?;
        let wanted = tree.label(node, usize::MAX);
        for Offer { hand_move, label, .. } in self.rules.offers(&parts).1 {
            let results = self.rules.apply(&hand_move.rule, &parts).unwrap_or_default();
            if !results.iter().any(|result| self.rules.text(result) == wanted) {
                continue;
            }
            let names: Vec<String> = parts.iter().map(|part| clip(&self.text(part)).into()).collect();
            let (rule, names) = (Fragment::code(label), Fragment::code(names.join("  ")));
            let mut text = match count {
                0 if self.row.is_empty() => prose!("Try {}.", rule),
                0 if at == self.row.len() => prose!("Try {} after the last piece.", rule),
                0 => prose!("Try {} before the piece that is picked.", rule),
                _ => prose!("Try {} on {}.", rule, names),
            };
            if results.len() > 1 {
                text.extend(prose!(" Make it {}.", Fragment::code(&wanted)));
            }
            return Some((HandMove { at, count, result: Some(wanted), ..hand_move }, text));
        }
        None
    }

    fn pick(&self, picked: Range<usize>, place: Option<usize>) -> Range<usize> {
        let can_be_picked =
            |range: &Range<usize>| self.parts(range.clone()).is_some_and(|parts| self.rules.may_stand_together(&parts));
        let Some(place) = place else {
            // A word that no rule takes must get its category first.
            let needy = (0..self.row.len()).find(|&place| !can_be_picked(&(place..place + 1)));
            return needy.map_or(0..0, |place| place..place + 1);
        };
        let place = place.min(self.row.len().saturating_sub(1));
        let joined = picked.start.min(place)..picked.end.max(place + 1);
        if picked.contains(&place) && place == picked.start {
            // What is picked of itself stays.
            if can_be_picked(&picked) { place + 1..picked.end } else { picked }
        } else if picked.contains(&place) {
            picked.start..place
        } else if !picked.is_empty() && joined.len() == picked.len() + 1 && can_be_picked(&joined) {
            joined
        } else {
            place..self.row.len().min(place + 1)
        }
    }

    fn offers(&mut self, picked: Range<usize>) -> (Prose, Vec<Offer>) {
        if self.row.is_empty() {
            return (prose!("Choose a production that needs no words."), self.offers_at(0, "").collect());
        }
        let Some(parts) = self.parts(picked.clone()).filter(|parts| !parts.is_empty()) else {
            return (prose!("Pick a piece, and then its neighbours. The pieces are the buttons above."), Vec::new());
        };
        let (prompt, mut offers) = self.rules.offers(&parts);
        offers.truncate(MAX_OFFERS);
        for offer in &mut offers {
            offer.hand_move.at = picked.start;
            offer.hand_move.count = picked.len();
        }
        if picked.len() == 1 {
            offers.extend(self.offers_at(picked.start, "before it").take(MAX_OFFERS / 4));
            offers.extend(self.offers_at(picked.end, "after it").take(MAX_OFFERS / 4));
        }
        (prompt, offers)
    }

    fn keys(&self) -> Vec<String> {
        self.rules.keys()
    }

    fn aim(&self) -> Prose {
        prose!("Build {} over all the words, in any order.", Fragment::code(self.rules.goal()))
    }

    fn built(&self) -> Built {
        let mut pieces = Pieces::default();
        for (number, piece) in self.row.iter().enumerate() {
            self.lay_out(piece, Some(number), &mut pieces);
        }
        Built::Pieces(pieces)
    }
}
