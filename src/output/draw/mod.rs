//! Lays views out, and writes them as SVG or as text. Colours and fonts come from the style sheet, by class.

mod bar;
mod camera;
pub mod chart;
mod chip;
pub mod derivation;
pub mod elementary;
pub mod layout;
pub mod matrix;
pub mod plot;
pub mod positions;
mod svg;
pub mod term_graph;
mod viewport;

pub use self::camera::{Camera, CameraMode, Figure, LEGIBLE_SCALE, SMALL_FONT, Size};
pub(crate) use self::svg::Escaped;
