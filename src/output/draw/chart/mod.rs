//! Draws the chart as a pyramid over the words.

mod chips;
mod heat;
mod proof_frame;
mod pyramid;
mod words;

pub use self::pyramid::Pyramid;
use super::svg::Svg;
use super::{Camera, Figure, Size};
use crate::base::text::plural;
use crate::view::{Cells, ChartView};

/// `view` must have been made for the pyramid's window under this camera.
pub fn draw(pyramid: &Pyramid, view: &ChartView, camera: Camera, size: Size) -> Figure {
    let [one, many] = if pyramid.frame.is_some() { ["atom", "atoms"] } else { ["word", "words"] };
    let mut svg = Svg::new(size, &format!("The chart over {}", plural(pyramid.sentence.width(), one, many)));
    let caption = match &view.cells {
        Cells::Chips(cells) => {
            chips::draw(&mut svg, pyramid, view, cells, camera, size);
            None
        }
        Cells::Counts(counts) => Some(heat::draw(&mut svg, pyramid, view, counts, camera)),
    };
    match &pyramid.frame {
        Some(frame) => proof_frame::draw(&mut svg, pyramid, frame, view, camera, size),
        None => words::draw(&mut svg, pyramid, view, camera, size),
    }
    Figure { svg: svg.finish(), camera, fit_scale: pyramid.fit(size).scale, extent: pyramid.extent(), caption }
}
