//! The chart as a pyramid of all its cells, which can be zoomed and dragged.

mod cells;
mod chips;
mod heat;
mod proof_frame;
mod words;

pub use self::cells::Pyramid;
use super::callouts::{self, Callout};
use crate::output::draw::chip::{COMPACT, ROOMY};
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::svg::Svg;
use crate::output::draw::{Camera, Figure, Size};
use crate::view::{Cells, ChartView, Chip, Span};

/// The type size of the step's entries on a heat map, where no screen asks for another.
const FONT_ON_HEAT: f64 = 13.0;

impl Pyramid {
    /// `view` must have been made for the window under this camera. Where the step's entries would have smaller type
    /// than `least_font`, they are drawn on top at that size.
    pub fn draw(&self, view: &ChartView, camera: Camera, size: Size, least_font: f64) -> Figure {
        let mut svg = Svg::new(size, &super::label(self.sentence.width(), self.frame.is_some()));
        let is_too_small = camera.scale < ROOMY.scale_for(least_font) || matches!(view.cells, Cells::Counts(_));
        let on_top =
            if is_too_small { self.callouts(view, camera, size, least_font.max(FONT_ON_HEAT)) } else { Vec::new() };
        let covered: Vec<Rect> = on_top.iter().map(|callout| callout.rect.grown(5.0)).collect();
        let caption = match &view.cells {
            Cells::Chips(cells) => {
                chips::draw(&mut svg, self, view, cells, camera, size, &covered);
                None
            }
            Cells::Counts(counts) => Some(heat::draw(&mut svg, self, view, counts, camera, &covered)),
        };
        callouts::draw(&mut svg, view, &on_top, &callouts::route_arrows(&view.arrows, &on_top, &[]));
        match &self.frame {
            Some(frame) => proof_frame::draw(&mut svg, self, frame, view, camera, size),
            None => words::draw(&mut svg, self, view, camera, size, least_font),
        }
        let fit_scale = self.fit(size).scale;
        Figure { svg: svg.finish(), camera, fit_scale, extent: self.extent(), caption, is_zoomable: true }
    }

    /// Those whose cells are in view, each on its cell.
    fn callouts<'a>(&self, view: &'a ChartView, camera: Camera, size: Size, font: f64) -> Vec<Callout<'a>> {
        let base = camera.pixel(point(0.0, 0.0)).y.min(self.above_strip(size).height);
        let bounds = Rect { left: 6.0, top: 8.0, right: size.width - 12.0, bottom: base };
        let scale = COMPACT.scale_for(font);
        let on_its_cell = |(cell, chip): &'a (Span, Chip)| {
            let plot = camera.pixels(self.plot(*cell));
            let rect = Rect::around(plot.centre(), scale * COMPACT.width(chip), scale * COMPACT.height);
            plot.overlaps(bounds.grown(8.0)).then_some(Callout { chip, rect, home: plot, is_word: false })
        };
        let mut callouts: Vec<Callout> = view.whole.iter().filter_map(on_its_cell).collect();
        callouts::spread(&mut callouts, bounds);
        callouts
    }
}
