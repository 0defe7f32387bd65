//! Chooses how tightly a derivation is set, so that it opens whole and legible. Room and detail give way before type.

use crate::output::draw::layout::geometry::Rect;
use crate::output::draw::{Camera, Size};

/// A derivation with more nodes than this cannot be whole and legible, however it is set.
const MAX_NODES: usize = 300;

/// The view that a figure is set for.
#[derive(Clone, Copy, PartialEq)]
pub struct Screen {
    pub size: Size,
    /// The least type size of words and entries. With 0, the roomiest style will do.
    pub least_font: f64,
}

impl Screen {
    /// The size on the screen of type of this size, with all of `bounds` in view.
    fn fitted_font(self, bounds: Rect, font: f64) -> f64 {
        font * Camera::fit(bounds, self.size).scale
    }

    /// Whether type of this size stays legible with all of `bounds` in view.
    pub fn shows_whole(self, bounds: Rect, font: f64) -> bool {
        self.fitted_font(bounds, font) >= self.least_font
    }

    /// The first of `layouts` that is legible, or else the one that comes closest. There is at least one.
    /// `measure` gives a layout's bounds, and the size of the type that must reach [`Screen::least_font`].
    pub fn choose<Layout>(
        self,
        nodes: usize,
        layouts: impl Iterator<Item = Layout>,
        measure: impl Fn(&Layout) -> (Rect, f64),
    ) -> Layout {
        let mut best: Option<(f64, Layout)> = None;
        for layout in layouts {
            let (bounds, font) = measure(&layout);
            let font = self.fitted_font(bounds, font);
            if font >= self.least_font || nodes > MAX_NODES {
                return layout;
            }
            // A tighter style must gain something that can be seen.
            if best.as_ref().is_none_or(|(largest, _)| font > 1.02 * largest) {
                best = Some((font, layout));
            }
        }
        best.expect("there is a layout").1
    }
}
