//! Lessons: pages of Markdown beside the live tool. `docs/lessons.md` has the format.

pub mod markdown;
mod query;
mod reader;
mod scene;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use self::markdown::{Element, Markup, text_of};
pub use self::query::{Fact, Query, Subject};
pub use self::scene::{PointedAt, Scene};
use super::share_link;

pub const MAX_LESSON_BYTES: usize = 500_000;

#[derive(Debug, PartialEq)]
pub struct Lesson {
    pub title: String,
    pub pages: Vec<Page>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Page {
    pub title: String,
    pub scene: Scene,
    pub text: Vec<Markup>,
    pub question: Option<Question>,
    /// What is shown once the question is answered.
    pub sequel: Vec<Markup>,
    pub sequel_scene: Option<Scene>,
    /// All that its figures, its points and its question need.
    pub queries: Vec<Query>,
}

#[derive(Debug, PartialEq)]
pub enum Question {
    /// The index of the query that has the answer, and what to add after a wrong guess.
    Engine(usize, Option<String>),
    Choice(Vec<Choice>),
}

#[derive(Debug, PartialEq)]
pub struct Choice {
    pub text: Vec<Markup>,
    pub is_right: bool,
    pub why: Vec<Markup>,
}

/// A line of the index: a link to a lesson's file, and some words on it.
#[derive(Clone, Debug, PartialEq)]
pub struct IndexEntry {
    pub file: String,
    pub title: String,
    pub about: String,
}

pub fn read_index(text: &str) -> Vec<IndexEntry> {
    fn collect(all: &[Markup], listed: &mut Vec<IndexEntry>) {
        for (place, markup) in all.iter().enumerate() {
            match markup {
                Markup::Element(Element::Hyperlink(file), title) => {
                    let about = all[place + 1..]
                        .iter()
                        .take_while(|own| !matches!(own, Markup::Element(Element::Hyperlink(_), _)));
                    let about = text_of(&about.cloned().collect::<Vec<_>>())
                        .trim_start_matches([' ', ':', '-', '–', '—'])
                        .into();
                    listed.push(IndexEntry {
                        file: percent_decode_str(file).decode_utf8_lossy().into(),
                        title: text_of(title),
                        about,
                    });
                }
                Markup::Element(_, children) => collect(children, listed),
                _ => {}
            }
        }
    }
    let mut listed = Vec::new();
    collect(&Vec::from_iter(markdown::read(text).into_iter().map(|(_, block)| block)), &mut listed);
    listed
}

/// A page of a lesson, as a link names it.
#[derive(Clone, Debug, PartialEq)]
pub struct LessonPlace {
    pub file: String,
    /// From 0.
    pub page: usize,
}

impl LessonPlace {
    /// `fragment` has its `#`.
    pub fn read(fragment: &str) -> Option<LessonPlace> {
        let get = |name| share_link::parameter(fragment, name);
        let page = get("page").and_then(|number| number.parse::<usize>().ok()).unwrap_or(1).saturating_sub(1);
        Some(LessonPlace { file: percent_decode_str(get("lesson")?).decode_utf8_lossy().into(), page })
    }

    pub fn parameters(&self) -> String {
        format!("lesson={}&page={}", encode(&self.file), self.page + 1)
    }

    /// Its address below the folder of lessons, unless its name tries to leave that.
    pub fn path(&self) -> Option<String> {
        self.file.split('/').all(|part| !["", ".", ".."].contains(&part)).then(|| encode(&self.file))
    }
}

fn encode(file: &str) -> String {
    const KEPT: &percent_encoding::AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
    utf8_percent_encode(file, KEPT).to_string()
}
