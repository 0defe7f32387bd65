//! A lesson that is being made. As long as it has no faults, it is the open lesson too.

use std::rc::Rc;

use mildly::internal::app::lesson::{Lesson, LessonPlace, LessonSource, Outline, PageKind};
use mildly::internal::app::share_link::SavedSelection;
use mildly::internal::app::{Detail, Selection};

use super::PendingLesson;
use crate::browser::lessons::LoadedLesson;
use crate::browser::progress::Progress;
use crate::state::State;

#[derive(Clone)]
pub struct Maker {
    /// Under which it is stored.
    pub id: String,
    pub outline: Rc<Outline>,
    /// The one that is being written.
    pub page: usize,
    pub faults: Rc<[String]>,
    /// Whether the text differs from the one that it was opened with.
    pub is_edited: bool,
}

pub enum MakerAction {
    /// With the id and the text.
    Open(String, String),
    Close,
    Add(PageKind),
    Show(usize),
    MoveDown(usize),
    Delete(usize),
    EditTitle(String),
    EditPageTitle(String),
    EditPage(String),
}

impl State {
    pub(super) fn apply_to_maker(&mut self, action: MakerAction) {
        if let MakerAction::Open(id, text) = &action {
            let is_open = |place: &&LessonPlace| place.source == LessonSource::Own(id.clone());
            let page =
                self.teaching.open_lesson.as_ref().map(|own| &own.place).filter(is_open).map_or(0, |own| own.page);
            let outline = Outline::read(text).into();
            self.teaching.maker =
                Some(Maker { id: id.clone(), outline, page, faults: Rc::default(), is_edited: false });
            self.window.is_first_visit = false;
        }
        let Some(mut maker) = self.teaching.maker.take() else { return };
        let turns_page = match action {
            MakerAction::Add(kind) => kind != PageKind::View,
            _ => matches!(action, MakerAction::Open(..) | MakerAction::Show(_) | MakerAction::Delete(_)),
        };
        maker.is_edited |= !matches!(action, MakerAction::Open(..) | MakerAction::Show(_));
        let keeps_view = matches!(action, MakerAction::Add(PageKind::View));
        let outline = Rc::make_mut(&mut maker.outline);
        match action {
            MakerAction::Open(..) => {}
            MakerAction::Close => return,
            MakerAction::Add(kind) => {
                outline.add(kind, &self.link(), self.step_of_selection());
                maker.page = outline.pages.len() - 1;
            }
            MakerAction::Show(page) => maker.page = page,
            MakerAction::MoveDown(page) => {
                outline.move_down(page);
                maker.page =
                    if maker.page == page { page + 1 } else { maker.page - usize::from(maker.page == page + 1) };
            }
            MakerAction::Delete(page) => {
                outline.delete(page);
                maker.page -= usize::from(maker.page > page);
            }
            MakerAction::EditTitle(title) => outline.title = title,
            MakerAction::EditPageTitle(title) => outline.pages[maker.page].title = title,
            MakerAction::EditPage(body) => outline.pages[maker.page].body = body,
        }
        maker.page = maker.page.min(outline.pages.len().saturating_sub(1));
        maker.faults = self.preview(&maker, turns_page, keeps_view).into();
        self.teaching.maker = Some(maker);
    }

    /// A lesson names an entry by the step that makes it.
    fn step_of_selection(&self) -> Option<u32> {
        let snapshot = self.run.snapshot.as_ref()?;
        match (self.view.viewpoint.selection?, &snapshot.bookmark.selection, snapshot.detail.as_ref()?) {
            (Selection::Entry(_), Some(SavedSelection::Entry(_)), Detail::Entry(entry, _)) => {
                entry.made.first.first().copied()
            }
            _ => None,
        }
    }

    /// Shows the page as a student will see it, or returns the lesson's faults.
    fn preview(&mut self, Maker { id, outline, page, .. }: &Maker, turns_page: bool, keeps_view: bool) -> Vec<String> {
        if outline.pages.is_empty() {
            self.teaching.open_lesson = None;
            return Vec::new();
        }
        let text = outline.text();
        let lesson = match Lesson::read(&text) {
            Ok(lesson) => Rc::new(lesson),
            Err(faults) => return faults.iter().map(|fault| outline.explain(fault)).collect(),
        };
        let page = outline.number_in_lesson(*page).min(lesson.pages.len() - 1);
        let before = self.teaching.open_lesson.take();
        let has_new_scene = before.as_ref().is_some_and(|own| own.page().scene.link != lesson.pages[page].scene.link);
        let place = LessonPlace { source: LessonSource::Own(id.clone()), page };
        let keeps_document = keeps_view || !turns_page && !has_new_scene;
        let progress = vec![Progress::default(); lesson.pages.len()].into();
        self.begin_lesson(
            &PendingLesson { place, keeps_document },
            LoadedLesson { lesson, text: text.into(), progress },
        );
        // While the text is typed, the engine need not be asked again.
        if let Some((before, now)) = before.zip(self.teaching.open_lesson.as_mut())
            && keeps_document
            && before.page().queries == now.page().queries
        {
            now.visit = before.visit;
            now.facts = before.facts;
        }
        Vec::new()
    }

    /// The maker goes along when the lesson's page is turned, and closes when another lesson opens.
    pub(super) fn follow_in_maker(&mut self, place: &LessonPlace) {
        self.teaching.maker.take_if(|maker| place.source != LessonSource::Own(maker.id.clone()));
        if let Some(Maker { outline, page, .. }) = &mut self.teaching.maker {
            *page = (0..outline.pages.len()).rfind(|&own| outline.number_in_lesson(own) <= place.page).unwrap_or(0);
        }
    }
}
