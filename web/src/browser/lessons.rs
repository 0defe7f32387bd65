//! Lessons: the site's, which are fetched when they are wanted, the user's own, which are stored, and those in links.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use js_sys::Date;
use mildly::internal::app::lesson::{IndexEntry, Lesson, LessonSource, Outline, read_index};
use mildly::internal::base::text::{clip, decode};
use mildly::internal::view::Order;
use serde::{Deserialize, Serialize};

use super::progress::{self, Progress};
use super::{forget, host, load_json, new_id, store_json, stored_ids};

const PREFIX: &str = "mildly.lesson.";

thread_local! {
    /// The texts that the storage has refused. They last as long as the page is open.
    static UNSTORED: RefCell<BTreeMap<String, String>> = RefCell::default();
}

/// Users have these in their browsers, so names may be added but never changed.
#[derive(Serialize, Deserialize)]
struct LessonDraft {
    version: u32,
    /// Milliseconds since 1970.
    saved_at: u64,
    text: String,
}

#[derive(Clone)]
pub struct LoadedLesson {
    pub lesson: Rc<Lesson>,
    pub text: Rc<str>,
    /// For each page.
    pub progress: Rc<Vec<Progress>>,
}

async fn fetch(path: &str) -> Option<String> {
    host::load(&format!("lessons/{path}")).await.map(|bytes| decode(&bytes).text)
}

pub async fn index() -> Option<Vec<IndexEntry>> {
    fetch("index.md").await.map(|text| read_index(&text))
}

/// `subject` names it at the start of a sentence.
fn read(subject: &str, text: &str) -> Result<LoadedLesson, String> {
    let lesson = Lesson::read(text).map_err(|faults| {
        let faults: Vec<String> = faults.iter().map(ToString::to_string).collect();
        format!("{subject} was not opened. {}", faults.join(" "))
    })?;
    Ok(LoadedLesson { progress: progress::load(&lesson).into(), lesson: lesson.into(), text: text.into() })
}

pub fn own_text(id: &str) -> Option<String> {
    let stored = || load_json::<LessonDraft>(&format!("{PREFIX}{id}")).map(|draft| draft.text);
    UNSTORED.with_borrow(|all| all.get(id).cloned()).or_else(stored)
}

/// The id and the text of each of the user's lessons, the newest first.
pub fn own() -> Vec<(String, String)> {
    let load = |id: String| Some((load_json::<LessonDraft>(&format!("{PREFIX}{id}"))?, id));
    let mut stored: Vec<_> = stored_ids(PREFIX).into_iter().filter_map(load).collect();
    stored.order_by_key(|(draft, _)| std::cmp::Reverse(draft.saved_at));
    let unstored = UNSTORED.with_borrow(Clone::clone);
    stored.retain(|(_, id)| !unstored.contains_key(id));
    unstored.into_iter().chain(stored.into_iter().map(|(draft, id)| (id, draft.text))).collect()
}

/// Returns whether it will survive a reload.
pub fn save(id: &str, text: &str) -> bool {
    let draft = LessonDraft { version: 1, saved_at: Date::now() as u64, text: text.into() };
    let is_stored = store_json(&format!("{PREFIX}{id}"), &draft).is_some();
    UNSTORED.with_borrow_mut(|all| if is_stored { all.remove(id) } else { all.insert(id.into(), draft.text) });
    host::ask_for_lasting_storage();
    is_stored
}

/// It is made of the lesson's title.
pub fn file_name(text: &str) -> String {
    let title = Outline::read(text).title.to_lowercase();
    let words: Vec<&str> =
        title.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).take(8).collect();
    if words.is_empty() { "lesson.md".into() } else { words.join("-") + ".md" }
}

pub fn delete(id: &str) {
    forget(&format!("{PREFIX}{id}"));
    UNSTORED.with_borrow_mut(|all| all.remove(id));
}

/// Keeps a file as one of the user's lessons, unless it is one already.
pub fn keep(name: &str, text: &str) -> Result<LessonSource, String> {
    read(&format!("The lesson “{}”", clip(name)), text)?;
    let id = own().into_iter().find(|(_, own)| own == text).map_or_else(new_id, |(id, _)| id);
    save(&id, text);
    Ok(LessonSource::Own(id))
}

pub async fn load(source: &LessonSource) -> Result<LoadedLesson, String> {
    // An exercise's grammar may be of any formalism.
    if !host::has_rest().await {
        return Err("A part of Mildly could not be loaded. Check the network, and reload.".into());
    }
    match source {
        LessonSource::Site(file) => {
            let subject = format!("The lesson “{}”", clip(file));
            let missing =
                || format!("{subject} could not be loaded. This site may not have it, or the network may be down.");
            read(&subject, &fetch(&LessonSource::path(file).ok_or_else(missing)?).await.ok_or_else(missing)?)
        }
        LessonSource::Own(id) => {
            let missing = "This address names a lesson that another browser keeps. To send a lesson, use Share.";
            read("Your lesson", &own_text(id).ok_or(missing)?)
        }
        LessonSource::Packed(packed) => {
            let text = LessonSource::unpack(packed).map_err(|why| format!("{why} Your drafts are unchanged."))?;
            read("The lesson in this link", &text)
        }
    }
}
