//! Lays views out, and writes them as SVG or as text. Colours and fonts come from the style sheet, by class.

mod bar;
mod camera;
pub mod chart;
mod chip;
pub mod elementary;
pub mod forest;
mod geometry;
pub mod grafts;
pub mod ladder;
mod layers;
pub mod net;
pub mod plot;
pub mod positions;
mod route;
pub mod sequents;
mod sheet;
mod svg;
pub mod term_graph;
pub mod text;
mod tidy;
pub mod tree;

pub use camera::{Aim, Camera, Figure, LEGIBLE_SCALE, Size};
pub(crate) use svg::Escaped;
