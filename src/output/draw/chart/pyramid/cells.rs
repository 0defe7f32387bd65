//! Where the cells are. Position i lies at x = i · pitch, the lowest row ends at y = 0, and wider spans stand higher.
//! Columns are a pyramid that has only the row of empty spans, and has it tall.

use std::rc::Rc;

use super::{proof_frame, words};
use crate::base::deduce::Span;
use crate::base::text::Sentence;
use crate::output::draw::chip::{self, ROOMY};
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::{Camera, CameraMode, LEGIBLE_SCALE, Size};
use crate::view::{ChartShape, ProofFrame, Tiling, VisibleCells};

pub const GUTTER: f64 = 8.0;
/// Room above the chips, for the cell's span.
pub const HEADER: f64 = 22.0;
/// Room beside the chips, for arrows.
pub const PADDING: f64 = 14.0;
pub const CHIP_GAP: f64 = 8.0;
const FOOTER: f64 = 6.0;
const CELL_WIDTHS: (f64, f64) = (84.0, 300.0);
/// In a longer sentence all rows are equally high, which makes a calmer heat map.
const MAX_WORDS_WITH_FITTED_ROWS: usize = 24;

const MAX_CHIPS_IN_A_COLUMN: u32 = 16;
/// Columns fill the corners, where the page has its buttons and its caption.
const HEADROOM_OF_COLUMNS: f64 = 120.0;

pub struct Pyramid {
    pub(super) sentence: Rc<Sentence>,
    pub(super) frame: Option<Rc<ProofFrame>>,
    pub(super) tiling: Tiling,
    pub(super) pitch: f64,
    /// The width of the lowest row's spans: 0 if some entry covers no words.
    pub(super) lowest: u32,
    /// For each width, how many chips fit into a cell.
    room: Vec<usize>,
    /// For each width, the y at which its row ends below; then the y of the apex.
    floors: Vec<f64>,
    /// Whether some chip is too wide for a cell.
    shrinks_chips: bool,
}

impl Pyramid {
    pub fn new(shape: &ChartShape) -> Pyramid {
        let words = &shape.sentence.words;
        let widest_word = words.iter().map(|word| chip::text_width(word, 17.0)).fold(0.0, f64::max);
        let widest_chip = shape.sample.iter().map(|chip| ROOMY.width(chip)).fold(0.0, f64::max);
        let pitch = (widest_chip + 2.0 * PADDING).max(widest_word + 16.0).clamp(CELL_WIDTHS.0, CELL_WIDTHS.1) + GUTTER;
        let lowest = u32::from(shape.fullest[0] == 0 && !words.is_empty() && shape.tiling == Tiling::Pyramid);
        let rows = if shape.tiling == Tiling::Columns { &shape.fullest[..1] } else { &shape.fullest };

        let chip_pitch = shape.sample.iter().map(|chip| ROOMY.height_of(chip)).fold(ROOMY.height, f64::max) + CHIP_GAP;
        let fullest = shape.fullest.iter().copied().max().unwrap_or(0);
        // An arc has an even number of atoms. So has its span, unless that passes over a category that it does not use.
        let has_only_pairs = shape.frame.as_ref().is_some_and(|frame| {
            frame.atoms.len() > 1 && frame.categories.windows(2).all(|two| two[0].word != two[1].word)
        });
        let with_cap = |cap: u32| {
            let needs = |&own: &u32| if words.len() <= MAX_WORDS_WITH_FITTED_ROWS { own } else { fullest };
            let room: Vec<usize> = rows.iter().map(|own| needs(own).clamp(1, cap) as usize).collect();
            let mut floors = vec![0.0; lowest as usize + 1];
            for (width, &rows) in room.iter().enumerate().skip(lowest as usize) {
                let height = HEADER + rows as f64 * chip_pitch + FOOTER + GUTTER;
                floors.push(floors[floors.len() - 1] - if has_only_pairs && width % 2 == 1 { 0.0 } else { height });
            }
            Pyramid {
                sentence: shape.sentence.clone(),
                frame: shape.frame.clone(),
                tiling: shape.tiling,
                pitch,
                lowest,
                room,
                floors,
                shrinks_chips: widest_chip + 2.0 * PADDING > CELL_WIDTHS.1,
            }
        };
        if shape.tiling == Tiling::Columns {
            return with_cap(MAX_CHIPS_IN_A_COLUMN);
        }
        // Show as many chips as keep the pyramid from towering. A step needs four rows at least.
        let is_squat = |pyramid: &Pyramid| pyramid.bounds().height() <= pyramid.bounds().width().max(800.0);
        (5..=8).rev().map(with_cap).find(is_squat).unwrap_or_else(|| with_cap(4))
    }

    /// The width of the highest row's spans.
    pub(super) fn highest(&self) -> u32 {
        self.room.len() as u32 - 1
    }

    fn headroom(&self) -> f64 {
        if self.tiling == Tiling::Columns { HEADROOM_OF_COLUMNS } else { 0.0 }
    }

    pub(super) fn bounds(&self) -> Rect {
        let overhang = if self.lowest == 0 { self.pitch / 2.0 } else { 0.0 };
        let right = self.sentence.width() as f64 * self.pitch + overhang;
        Rect { left: -overhang, top: self.floors[self.floors.len() - 1] - self.headroom(), right, bottom: 0.0 }
    }

    /// A cell's share of the plane, with the gutter round it.
    pub(super) fn plot(&self, span: Span) -> Rect {
        let width = span.width() as usize;
        let middle = (span.start + span.end) as f64 / 2.0 * self.pitch;
        let (top, bottom) = (self.floors[width + 1], self.floors[width]);
        Rect::around(point(middle, (top + bottom) / 2.0), self.pitch, bottom - top)
    }

    pub(super) fn cell(&self, span: Span) -> Rect {
        self.plot(span).grown(-GUTTER / 2.0)
    }

    pub(super) fn fit(&self, size: Size) -> Camera {
        Camera::fit(self.bounds(), self.above_strip(size))
    }

    /// Whether all of it is in view with no smaller type on its entries than `least_font`.
    pub fn is_legible(&self, size: Size, least_font: f64) -> bool {
        !self.shrinks_chips && self.fit(size).scale >= ROOMY.scale_for(least_font)
    }

    /// Whether the words under all of it can have that size.
    pub fn has_legible_words(&self, size: Size, least_font: f64) -> bool {
        let room = words::SHARE_OF_PITCH * self.pitch * self.fit(size).scale;
        self.frame.is_none() && self.sentence.words.iter().all(|word| chip::text_width(word, least_font) <= room)
    }

    /// `spans` are the cells that matter just now, the one that matters most first.
    pub fn camera(&self, camera_mode: CameraMode, spans: &[Span], size: Size) -> Camera {
        let first_cell = self.plot(Span::new(0, self.lowest)).grown(1.0);
        let mut plots = spans.iter().filter(|span| span.width() >= self.lowest).map(|&span| self.plot(span));
        let focus = plots.next().unwrap_or(first_cell);
        let focus = Rect { top: focus.top - self.headroom(), ..focus };
        Camera::in_mode(camera_mode, self.bounds(), focus, plots.fold(focus, Rect::union), self.above_strip(size))
    }

    /// The cells in view, and those just outside that a drag will bring in.
    pub fn window(&self, camera: Camera, size: Size) -> VisibleCells {
        let view = camera.view(size).grown(60.0 / camera.scale);
        let words = self.sentence.width();
        let in_view = |&width: &u32| {
            let top = self.floors[width as usize + 1];
            let bottom = self.floors[width as usize];
            top < bottom && top < view.bottom && bottom > view.top
        };
        let row = |width: u32| {
            let start_at = |x: f64| (x / self.pitch - width as f64 / 2.0).clamp(0.0, (words - width + 1) as f64) as u32;
            (width, start_at(view.left)..start_at(view.right + 1.5 * self.pitch), self.room[width as usize])
        };
        VisibleCells {
            rows: (self.lowest..=self.highest()).filter(in_view).map(row).collect(),
            shows_chips: camera.scale >= LEGIBLE_SCALE,
            is_for_shelves: false,
        }
    }

    pub(super) fn extent(&self) -> Size {
        let cells = Size::around(self.bounds());
        Size { height: cells.height + self.strip_height(), ..cells }
    }

    fn strip_height(&self) -> f64 {
        if self.frame.is_some() { proof_frame::HEIGHT } else { words::HEIGHT }
    }

    pub(super) fn above_strip(&self, size: Size) -> Size {
        Size { height: (size.height - self.strip_height()).max(40.0), ..size }
    }
}
