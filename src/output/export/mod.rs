//! Views as files that stand on their own. `docs/export.md` describes each format.
//!
//! Each file here writes one format, and keeps users' words from being read as its markup.

pub mod brackets;
pub mod csv;
pub mod dot;
pub mod handout;
pub mod json;
pub mod latex;
pub mod picture;
mod style;
pub mod text;
pub mod worksheet;

use std::fmt;

use serde::{Deserialize, Serialize};

/// The most stack symbols on an entry in a trace. Endless stacks would make it grow with its length squared.
pub const TRACE_SYMBOLS: usize = 100;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Format {
    #[default]
    Svg,
    /// The engine gives the SVG. Whoever asked paints it.
    Png,
    Latex,
    Dot,
    Csv,
    Json,
    Brackets,
    Handout,
    /// A chart to fill in.
    Worksheet,
    Solution,
}

impl Format {
    pub fn title(self) -> &'static str {
        match self {
            Format::Svg => "SVG",
            Format::Png => "PNG",
            Format::Latex => "LaTeX",
            Format::Dot => "DOT",
            Format::Csv => "CSV",
            Format::Json => "JSON",
            Format::Brackets => "Brackets",
            Format::Handout => "Handout",
            Format::Worksheet => "Worksheet",
            Format::Solution => "Solution",
        }
    }

    pub fn file_ending(self) -> &'static str {
        match self {
            Format::Svg => "svg",
            Format::Png => "png",
            Format::Latex => "tex",
            Format::Dot => "dot",
            Format::Csv => "csv",
            Format::Json => "json",
            Format::Brackets => "txt",
            Format::Handout | Format::Worksheet | Format::Solution => "html",
        }
    }

    /// Whether it holds figures, which have a theme and need [`picture::with_fonts`].
    pub fn is_drawn(self) -> bool {
        matches!(self, Format::Svg | Format::Png | Format::Handout)
    }
}

/// How to export a view.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ExportOptions {
    pub format: Format,
    /// Whether LaTeX is a whole document rather than a fragment.
    pub is_standalone: bool,
    pub is_dark: bool,
    /// The numbers of the first step and the last. `None` is that end of the trace.
    pub steps: (Option<u32>, Option<u32>),
    /// Whether a part will do if the whole is too large.
    pub accepts_part: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ExportError {
    /// A sentence on why there is nothing.
    Nothing(String),
    /// A sentence on the limit, and a phrase for the part that could be had.
    TooLarge { cause: String, part: String },
}

impl From<String> for ExportError {
    fn from(reason: String) -> Self {
        ExportError::Nothing(reason)
    }
}

impl fmt::Display for ExportError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (ExportError::Nothing(cause) | ExportError::TooLarge { cause, .. }) = self;
        f.write_str(cause)
    }
}

impl ExportOptions {
    /// Called where the whole is too large. Succeeds if the part will do.
    pub(crate) fn accept_part(&self, part: impl Into<String>, cause: String) -> Result<(), ExportError> {
        if self.accepts_part { Ok(()) } else { Err(ExportError::TooLarge { cause, part: part.into() }) }
    }
}
