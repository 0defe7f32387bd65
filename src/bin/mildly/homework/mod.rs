//! Marks many files, with a row for each: [`against`] a teacher's checks, or by whether they are [`like`] a reference.

pub mod against;
pub mod like;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use mildly::internal::view::Grade;
use serde::Serialize;

use crate::input::{self, GrammarArguments, GrammarFile};
use crate::{Exit, Failure};

/// A file that never ends must not keep the others waiting.
pub const MAX_STEPS: u64 = 2_000_000;

trait Row: Serialize {
    const CSV_HEAD: &str;

    fn grade(&self) -> Grade;

    fn to_csv(&self) -> String;
}

pub struct Class<'a> {
    pub paths: &'a [PathBuf],
    pub rules: &'a Option<String>,
    pub as_json: bool,
    pub has_bom: bool,
}

impl Class<'_> {
    /// `mark` gets each file's name, and the file or why it cannot be opened.
    fn write_rows<R: Row>(
        &self,
        out: &mut dyn Write,
        mut mark: impl FnMut(String, Result<GrammarFile, Failure>) -> R,
    ) -> Result<Exit, Failure> {
        if !self.as_json {
            write!(out, "{}{}", if self.has_bom { "\u{feff}" } else { "" }, R::CSV_HEAD)?;
        }
        let mut exit = Exit::Success;
        for path in self.paths {
            let row = mark(input::name_of(path), self.open(path));
            exit = match (row.grade(), exit) {
                (Grade::Passed, _) | (Grade::Stopped, Exit::Negative) => exit,
                (Grade::Stopped, _) => Exit::Stopped,
                (Grade::Failed | Grade::Error, _) => Exit::Negative,
            };
            if self.as_json {
                writeln!(out, "{}", serde_json::to_string(&row).map_err(io::Error::from)?)?
            } else {
                out.write_all(row.to_csv().as_bytes())?
            }
            out.flush()?;
        }
        Ok(exit)
    }

    fn open(&self, path: &Path) -> Result<GrammarFile, Failure> {
        GrammarArguments { path: path.into(), rules: self.rules.clone() }.open()
    }
}

fn first_error(failure: &Failure) -> String {
    let message = failure.to_string();
    message.lines().find(|line| line.contains("error: ")).unwrap_or(&message).into()
}
