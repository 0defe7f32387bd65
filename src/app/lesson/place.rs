//! A lesson's page, as an address names it.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::MAX_LESSON_BYTES;
use crate::app::share_link::{LinkError, pack, parameter, unpack};

const KEPT: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
const OWN: &str = "own:";
const PACKED: &str = "z:";

#[derive(Clone, Debug, PartialEq)]
pub enum LessonSource {
    /// A file in the site's folder of lessons.
    Site(String),
    /// The id of one that this browser keeps.
    Own(String),
    /// The whole text, packed as a link's state is.
    Packed(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct LessonPlace {
    pub source: LessonSource,
    /// From 0.
    pub page: usize,
}

impl LessonSource {
    pub fn pack(text: &str) -> LessonSource {
        LessonSource::Packed(pack(text.as_bytes()))
    }

    /// Fails with a sentence for people.
    pub fn unpack(packed: &str) -> Result<String, String> {
        match unpack(packed, MAX_LESSON_BYTES) {
            Ok(bytes) => Ok(String::from_utf8_lossy(&bytes).into()),
            Err(LinkError::TooLarge) => Err("This link holds a lesson that is larger than the limit of 500 kB.".into()),
            Err(error) => Err(error.to_string()),
        }
    }

    /// A file's address below the folder of lessons, unless its name tries to leave that.
    pub fn path(file: &str) -> Option<String> {
        file.split('/')
            .all(|part| !["", ".", ".."].contains(&part))
            .then(|| utf8_percent_encode(file, KEPT).to_string())
    }
}

impl LessonPlace {
    /// `fragment` has its `#`.
    pub fn read(fragment: &str) -> Option<LessonPlace> {
        let get = |name| parameter(fragment, name);
        let page = get("page").and_then(|number| number.parse::<usize>().ok()).unwrap_or(1).saturating_sub(1);
        let name = percent_decode_str(get("lesson")?).decode_utf8_lossy();
        let source = match (name.strip_prefix(OWN), name.strip_prefix(PACKED)) {
            (Some(id), _) => LessonSource::Own(id.into()),
            (_, Some(packed)) => LessonSource::Packed(packed.into()),
            _ => LessonSource::Site(name.into()),
        };
        Some(LessonPlace { source, page })
    }

    pub fn parameters(&self) -> String {
        let (prefix, name) = match &self.source {
            LessonSource::Site(file) => ("", file),
            LessonSource::Own(id) => (OWN, id),
            LessonSource::Packed(packed) => (PACKED, packed),
        };
        format!("lesson={prefix}{}&page={}", utf8_percent_encode(name, KEPT), self.page + 1)
    }
}
