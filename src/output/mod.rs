//! Views as figures and as files. This layer knows no parser and no run.

pub mod draw;
pub mod export;
