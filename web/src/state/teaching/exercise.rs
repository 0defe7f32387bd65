//! A page's exercise: keeps the student's work on it, and notices when it is solved.

use mildly::internal::app::Content;
use mildly::internal::app::lesson::{Page, Task};
use mildly::internal::app::share_link::ShareLink;
use mildly::internal::view::{Grade, Standing};

use super::OpenLesson;
use crate::browser::progress::Progress;
use crate::state::State;

impl OpenLesson {
    /// The page's scene, with the student's work so far.
    pub(super) fn resumed_scene(&self) -> ShareLink {
        let link = self.page().scene.link.clone();
        let Progress { grammar, moves, drawn, filled, .. } = self.own_progress().clone();
        ShareLink { moves, drawn, filled, grammar: grammar.unwrap_or(link.grammar), ..link }
    }
}

impl State {
    pub fn has_input_of(&self, page: &Page) -> bool {
        let link = &page.scene.link;
        (&link.grammar, &link.sentence) == (&self.document.input.grammar, &self.document.input.sentence)
    }

    /// Whether the tool holds no work on the page's exercise, as after the teacher's link to it.
    pub(super) fn is_untouched(&self, page: &Page) -> bool {
        let viewpoint = &self.view.viewpoint;
        self.has_input_of(page)
            && viewpoint.moves.is_empty()
            && viewpoint.drawn.is_empty()
            && self.view.filled.is_empty()
    }

    /// Called after every action.
    pub(in crate::state) fn follow_exercise(&mut self) {
        let Some(open_lesson) = &self.teaching.open_lesson else { return };
        let page = open_lesson.page();
        let mut progress = open_lesson.own_progress().clone();
        let content = self.content().filter(|_| !self.is_busy() && self.has_input_of(page));
        let is_solved = match (page.task(), content) {
            (Some(Task::Grammar(_)), _) => {
                // What follows the exercise may have put another grammar into the editor.
                if self.document.revision != self.document.opened_at {
                    progress.grammar = Some(self.document.input.grammar.clone());
                }
                matches!(self.own_mark(), Some(Some(Ok(own))) if own.is_over && own.grade() == Grade::Passed)
            }
            (Some(Task::Derivation), Some(Content::ByHand(board, _))) => {
                progress.moves = self.moves_by_hand();
                board.standing == Standing::Finished
            }
            (Some(Task::Derivation), Some(Content::HandLinking(linking))) => {
                progress.drawn.clone_from(&self.view.viewpoint.drawn);
                linking.status == Standing::Finished
            }
            (Some(Task::Chart), Some(Content::Worksheet(worksheet))) => {
                progress.filled.clone_from(&self.view.filled);
                worksheet.is_solved(&self.view.filled)
            }
            _ => return,
        };
        let is_newly_solved = is_solved && !open_lesson.attempt.is_over;
        if let Some(open_lesson) = &mut self.teaching.open_lesson {
            open_lesson.set_progress(progress);
        }
        if is_newly_solved {
            self.finish_page(true);
        }
    }
}
