//! Which words are shown, and how wide each one's column is.
//!
//! Words that do not fit side by side take turns on two lines. If that is not enough, those furthest from the step
//! are folded away.

use std::ops::Range;
use std::rc::Rc;

use super::MARGIN;
use crate::base::deduce::Span;
use crate::base::order::Order;
use crate::base::text::{Sentence, clip, grouped, plural};
use crate::output::draw::SMALL_FONT;
use crate::output::draw::chip::{COMPACT, text_width};
use crate::output::draw::derivation::net::atom_width;
use crate::view::{CellShape, ProofFrame};

/// Between two words.
pub const GAP: f64 = 9.0;
/// The narrowest column of a word, which holds `+9`, and of an atom, which holds its letter.
const LEAST_WORD: f64 = 24.0;
const LEAST_ATOM: f64 = 15.0;
/// Each word wants this many times the type size, so that columns do not differ more than they must.
const USUAL_COLUMN: f64 = 3.4;
/// No column is stretched past this many times the type size, unless its entries need it.
const MOST_STRETCH: f64 = 9.0;
/// Where words must be folded, only those this near to an edge of the step are shown. More would only bring more shelves.
const NEAR: u32 = 1;
/// Before the first step, the sentence's beginning is shown.
const FIRST_WORDS: u32 = 12;
/// In a narrower view, a fold has only its number.
const WIDTH_FOR_WORDY_FOLDS: f64 = 600.0;

/// A word, or a fold of several.
#[derive(Clone, PartialEq)]
pub struct Group {
    /// The positions that it lies between. In the Lambek calculus, a word has a column for each of its atoms.
    pub columns: Range<u32>,
    pub text: String,
    pub is_fold: bool,
}

#[derive(Clone)]
pub struct WordRow {
    pub(super) sentence: Rc<Sentence>,
    pub(super) frame: Option<Rc<ProofFrame>>,
    pub(super) groups: Vec<Group>,
    pub(super) is_staggered: bool,
    pub(super) least_font: f64,
}

/// Two rows of one run are equal if they give the same shelves.
impl PartialEq for WordRow {
    fn eq(&self, other: &Self) -> bool {
        (&self.groups, self.is_staggered, self.least_font) == (&other.groups, other.is_staggered, other.least_font)
    }
}

/// The x of each position that is shown.
pub struct Ruler {
    pub positions: Vec<u32>,
    xs: Vec<f64>,
}

impl Ruler {
    /// A position inside a fold is at the fold's end.
    pub fn x(&self, position: u32) -> f64 {
        self.xs[self.positions.partition_point(|&own| own < position).min(self.xs.len() - 1)]
    }

    pub fn ends(&self, span: Span) -> (f64, f64) {
        (self.x(span.start), self.x(span.end))
    }
}

fn words(sentence: &Sentence, frame: Option<&ProofFrame>) -> Vec<Group> {
    let word = |columns: Range<u32>, text: &str| Group { columns, text: clip(text).into(), is_fold: false };
    let Some(frame) = frame else {
        return sentence.words.iter().zip(0..).map(|(text, index)| word(index..index + 1, text)).collect();
    };
    let of_categories = |own: &[crate::view::UnfoldedCategory]| {
        // A sequent has no words, so its categories stand for them.
        let text = if own[0].caption.is_empty() { &own[0].text } else { &own[0].caption };
        word(own[0].atoms.start as u32..own[own.len() - 1].atoms.end as u32, text)
    };
    frame.categories.chunk_by(|one, other| one.word == other.word).map(of_categories).collect()
}

impl WordRow {
    /// `touched` are the positions at which the step's entries and their gaps begin and end.
    pub fn new(
        sentence: Rc<Sentence>,
        frame: Option<Rc<ProofFrame>>,
        touched: &[u32],
        view_width: f64,
        least_font: f64,
    ) -> WordRow {
        let groups = words(&sentence, frame.as_deref());
        let mut row = WordRow { sentence, frame, groups, is_staggered: false, least_font };
        let fits = |row: &WordRow| row.least_widths(least_font).iter().sum::<f64>() <= view_width - 2.0 * MARGIN;
        if fits(&row) {
            return row;
        }
        row.is_staggered = true;
        if fits(&row) {
            return row;
        }
        let all = std::mem::take(&mut row.groups);
        let distance = |group: &Group| {
            let to = |&position: &u32| {
                group.columns.start.saturating_sub(position).max(position.saturating_sub(group.columns.end))
            };
            touched.iter().map(to).min().unwrap_or(group.columns.start)
        };
        let reach = if touched.is_empty() { FIRST_WORDS } else { NEAR };
        let mut nearest: Vec<usize> = (0..all.len()).filter(|&index| distance(&all[index]) <= reach).collect();
        nearest.order_by_key(|&index| distance(&all[index]));
        // A word that has such a position among its atoms cannot be folded.
        let is_split =
            |index: &usize| touched.iter().any(|&at| all[*index].columns.start < at && at < all[*index].columns.end);
        let (mut shown, others): (Vec<usize>, Vec<usize>) = nearest.into_iter().partition(is_split);
        let is_wordy = view_width >= WIDTH_FOR_WORDY_FOLDS;
        row.groups = fold(&all, &shown, touched, is_wordy);
        let beside_the_step = others.iter().filter(|&&index| distance(&all[index]) == 0).count();
        for (count, index) in others.into_iter().enumerate() {
            shown.push(index);
            // Only the words at the step's edges are worth a second line.
            let groups = fold(&all, &shown, touched, is_wordy);
            let mut wider = WordRow { groups, is_staggered: false, ..row.clone() };
            wider.is_staggered = !fits(&wider) && count < beside_the_step;
            if fits(&wider) {
                row = wider;
            } else {
                shown.pop();
            }
        }
        row
    }

    /// How wide a view must be for all the words on one line.
    pub fn width_needed(sentence: Rc<Sentence>, frame: Option<Rc<ProofFrame>>, font: f64) -> f64 {
        let row = WordRow::new(sentence, frame, &[], f64::MAX, font);
        let least = row.least_widths(font);
        let comfortable =
            row.groups.iter().zip(least).map(|(group, least)| least.max(LEAST_WORD * group.columns.len() as f64));
        comfortable.sum::<f64>() + 2.0 * MARGIN
    }

    pub fn has_folds(&self) -> bool {
        self.groups.iter().any(|group| group.is_fold)
    }

    /// Those that are not inside a fold.
    pub fn positions(&self) -> Vec<u32> {
        let ends = self.groups.iter().flat_map(
            |group| if group.is_fold { group.columns.end } else { group.columns.start + 1 }..=group.columns.end,
        );
        std::iter::once(0).chain(ends).collect()
    }

    pub(super) fn text_width(group: &Group, font: f64) -> f64 {
        text_width(&group.text, if group.is_fold { SMALL_FONT } else { font })
    }

    /// For each group.
    pub(super) fn least_widths(&self, font: f64) -> Vec<f64> {
        let text = |index: usize| self.groups.get(index).map_or(0.0, |group| WordRow::text_width(group, font));
        let least = |(index, group): (usize, &Group)| {
            let for_text = if !self.is_staggered {
                text(index) + GAP
            } else if index == 0 || index + 1 == self.groups.len() {
                (text(index) - MARGIN).max(text(index) / 2.0 + GAP / 2.0)
            } else {
                // Its two neighbours share a line, and each reaches over this column.
                (text(index) / 2.0).max((text(index - 1) + text(index + 1)) / 4.0) + GAP / 2.0
            };
            let is_atoms = self.frame.is_some() && !group.is_fold;
            for_text.max(if is_atoms { LEAST_ATOM * group.columns.len() as f64 } else { LEAST_WORD })
        };
        self.groups.iter().enumerate().map(least).collect()
    }

    /// For each group, with room for its atoms, or for the widest entry that is over it alone.
    pub(super) fn wanted_widths(&self, cells: &[CellShape], font: f64) -> Vec<f64> {
        let wanted = |group: &Group| {
            let Range { start, end } = group.columns;
            if group.is_fold {
                return 0.0;
            }
            if let Some(frame) = &self.frame {
                let widths = frame.atoms[start as usize..end as usize].iter().map(|atom| atom_width(atom, font) + 4.0);
                return widths.fold(0.0, f64::max) * group.columns.len() as f64;
            }
            let Ok(index) = cells.binary_search_by_key(&Span::new(start, end), |cell| cell.span) else { return 0.0 };
            let widest = cells[index].sample.iter().map(|chip| COMPACT.width(chip)).fold(0.0, f64::max);
            widest * COMPACT.scale_for(font) + GAP + if cells[index].entries > 1 { LEAST_WORD } else { 0.0 }
        };
        self.groups
            .iter()
            .zip(self.least_widths(font))
            .map(|(group, least)| wanted(group).max(least).max(if group.is_fold { 0.0 } else { USUAL_COLUMN * font }))
            .collect()
    }

    /// Shares `width` out: first to the narrowest columns that want more, and then to the narrowest of all.
    pub(super) fn ruler(&self, cells: &[CellShape], font: f64, middle: f64, width: f64) -> Ruler {
        let least = self.least_widths(font);
        let wanted = self.wanted_widths(cells, font);
        let (floors, ceilings) = if wanted.iter().sum::<f64>() > width {
            (least, wanted)
        } else {
            let stretched = wanted.iter().map(|own| own.max(MOST_STRETCH * font)).collect();
            (wanted, stretched)
        };
        let widths_at = |level: f64| {
            let columns = self.groups.iter().map(|group| if group.is_fold { 1 } else { group.columns.len() });
            columns
                .zip(floors.iter().zip(&ceilings))
                .map(move |(columns, (&floor, &ceiling))| (level * columns as f64).clamp(floor, ceiling))
        };
        let mut level = 0.0;
        for bit in (-4..10).rev().map(|power| 2_f64.powi(power)) {
            if widths_at(level + bit).sum::<f64>() <= width {
                level += bit;
            }
        }
        let total: f64 = widths_at(level).sum();
        // Only a view that is too narrow even for the folds is overfull.
        let squeeze = (width / total.max(1.0)).min(1.0);
        let mut xs = vec![middle - squeeze * total / 2.0];
        for (group, own) in self.groups.iter().zip(widths_at(level)) {
            let columns = if group.is_fold { 1 } else { group.columns.len() };
            for _ in 0..columns {
                xs.push(xs[xs.len() - 1] + squeeze * own / columns as f64);
            }
        }
        Ruler { positions: self.positions(), xs }
    }
}

/// The `shown` words, and a fold for each run of others. No fold has a `touched` position inside it.
fn fold(all: &[Group], shown: &[usize], touched: &[u32], is_wordy: bool) -> Vec<Group> {
    let indices: Vec<usize> = (0..all.len()).collect();
    let mut is_shown = vec![false; all.len()];
    for &index in shown {
        is_shown[index] = true;
    }
    let share_a_fold =
        |&one: &usize, &next: &usize| !is_shown[one] && !is_shown[next] && !touched.contains(&all[next].columns.start);
    let group = |run: &[usize]| {
        let words = run.iter().map(|&index| all[index].clone());
        let text = if is_wordy {
            format!("… {} …", plural(run.len(), "word", "words"))
        } else {
            format!("…{}…", grouped(run.len()))
        };
        let fold =
            Group { columns: all[run[0]].columns.start..all[run[run.len() - 1]].columns.end, text, is_fold: true };
        // Words that take no more room than their fold are not worth folding.
        let room =
            |word: Group| (text_width(&word.text, SMALL_FONT + 2.0) + GAP).max(LEAST_WORD * word.columns.len() as f64);
        let is_small =
            run.len() <= 3 && words.clone().map(room).sum::<f64>() <= text_width(&fold.text, SMALL_FONT) + GAP;
        if is_shown[run[0]] || is_small { words.collect() } else { vec![fold] }
    };
    indices.chunk_by(share_a_fold).flat_map(group).collect()
}
