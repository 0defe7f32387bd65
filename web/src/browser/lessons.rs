//! Lessons, which are fetched when they are wanted, or are files that the user has opened.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use mildly::internal::app::lesson::{IndexEntry, Lesson, LessonPlace, read_index};
use mildly::internal::base::text::{clip, decode};

use super::host;

/// The start of the name of a lesson that is not on the site.
const OWN: &str = "own:";

thread_local! {
    static OPENED: RefCell<BTreeMap<String, Rc<Lesson>>> = RefCell::default();
}

async fn fetch(path: &str) -> Option<String> {
    host::load(&format!("lessons/{path}")).await.map(|bytes| decode(&bytes).text)
}

pub async fn index() -> Option<Vec<IndexEntry>> {
    fetch("index.md").await.map(|text| read_index(&text))
}

fn read(name: &str, text: &str) -> Result<Rc<Lesson>, String> {
    Lesson::read(text)
        .map(Rc::new)
        .map_err(|faults| format!("The lesson “{}” was not opened. {}", clip(name), faults.join(" ")))
}

pub fn is_on_site(place: &LessonPlace) -> bool {
    !place.file.starts_with(OWN)
}

/// Keeps a user's lesson for as long as the page is open, and returns its first page.
pub fn keep(name: &str, text: &str) -> Result<LessonPlace, String> {
    let lesson = read(name, text)?;
    let file = format!("{OWN}{}/{name}", OPENED.with_borrow(BTreeMap::len));
    OPENED.with_borrow_mut(|all| all.insert(file.clone(), lesson));
    Ok(LessonPlace { file, page: 0 })
}

pub async fn load(place: &LessonPlace) -> Result<Rc<Lesson>, String> {
    if !is_on_site(place) {
        let kept = OPENED.with_borrow(|all| all.get(&place.file).cloned());
        return kept.ok_or("That lesson came from a file, which the page does not keep. Open the file again.".into());
    }
    let missing = || {
        format!(
            "The lesson “{}” could not be loaded. This site may not have it, or the network may be down.",
            clip(&place.file)
        )
    };
    read(&place.file, &fetch(&place.path().ok_or_else(missing)?).await.ok_or_else(missing)?)
}
