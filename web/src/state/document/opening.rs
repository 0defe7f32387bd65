//! Documents coming in, from links, drafts, examples and files, and going out as links.

use std::rc::Rc;

use mildly::internal::app::gallery::{EXAMPLES, Example, FIRST_STEP};
use mildly::internal::app::session::Input;
use mildly::internal::app::share_link::{CompareSettings, SavedSelection, ShareLink};
use mildly::internal::app::starters::Starter;
use mildly::internal::app::{Bookmark, Selection, Tab, Viewpoint, file_ending};
use mildly::internal::base::text::{first_sentence, rank_of};
use mildly::internal::view::StepFilter;
use num_bigint::BigUint;

use crate::browser::drafts::{Draft, DraftSlot};
use crate::state::{Consent, PendingLesson, State};

/// A document that is about to take the place of the present one.
#[derive(Default)]
pub struct NewDocument {
    pub link: ShareLink,
    pub file_name: String,
    pub slot: Option<DraftSlot>,
    pub is_draft: bool,
    pub notice: Option<String>,
    /// A warning about the file that it came from.
    pub encoding_warning: Option<String>,
    pub lesson: Option<PendingLesson>,
    /// Whether the user has neither a draft nor a link, and so may be new here.
    pub is_first: bool,
}

impl NewDocument {
    pub fn of_link(link: ShareLink) -> NewDocument {
        let example = EXAMPLES.iter().find(|example| example.grammar == link.grammar);
        let file_name =
            example.map_or_else(|| format!("grammar.{}", file_ending(&link.grammar)), |own| own.name.into());
        NewDocument { file_name, link, ..NewDocument::default() }
    }

    pub fn of_example(example: &Example) -> NewDocument {
        NewDocument::of_link(ShareLink {
            grammar: example.grammar.into(),
            sentence: example.sentence.into(),
            view: example.view().map(String::from),
            ..ShareLink::default()
        })
    }

    pub fn of_draft(slot: DraftSlot, Draft { file_name, grammar, sentence, algorithm, .. }: Draft) -> NewDocument {
        let link = ShareLink { grammar, sentence, algorithm, ..ShareLink::default() };
        NewDocument { link, file_name, slot: Some(slot), is_draft: true, ..NewDocument::default() }
    }

    /// It becomes a draft with its first edit.
    pub fn of_starter(starter: &Starter) -> NewDocument {
        let sentence = first_sentence(starter.grammar).unwrap_or_default();
        NewDocument {
            is_draft: false,
            ..NewDocument::of_text(starter.file_name.into(), starter.grammar.into(), sentence)
        }
    }

    /// The first example, on a step that needs no other to be understood.
    pub fn of_first_visit() -> NewDocument {
        let example = NewDocument::of_example(&EXAMPLES[0]);
        NewDocument { is_first: true, link: ShareLink { step: Some(FIRST_STEP), ..example.link }, ..example }
    }

    /// Text that is saved nowhere yet.
    pub fn of_text(file_name: String, grammar: String, sentence: String) -> NewDocument {
        NewDocument {
            link: ShareLink { grammar, sentence, ..ShareLink::default() },
            file_name,
            is_draft: true,
            ..NewDocument::default()
        }
    }
}

impl State {
    pub(in crate::state) fn open(
        &mut self,
        NewDocument { link, file_name, slot, is_draft, notice, encoding_warning, lesson, is_first }: NewDocument,
    ) {
        self.view.only = link.filter();
        let first_step = link.first_step();
        let ShareLink {
            grammar,
            sentence,
            algorithm,
            step,
            step_key,
            view,
            selection,
            derivation,
            replay,
            drawn,
            moves,
            filled,
            layout,
            meanings,
            weights,
            compare,
            pick,
            levels,
            embed,
            ..
        } = link;
        let tab = view.as_deref().and_then(Tab::named);
        let derivation_rank = derivation.as_deref().and_then(rank_of).map_or(String::new(), |rank| rank.to_string());
        let Viewpoint { size, side_size, .. } = &self.view.viewpoint;
        let tab = tab.unwrap_or_default();
        let compare = compare.unwrap_or_default();
        // A cell needs no looking up, and Compare should not wait for the main run to show it.
        let cell = if let Some(SavedSelection::Cell(span)) = selection { Some(Selection::Cell(span)) } else { None };
        let sizes = Viewpoint { size: *size, side_size: *side_size, ..Viewpoint::default() };
        self.restart(Viewpoint {
            tab,
            step: first_step,
            selection: cell,
            follows_selection: cell.is_some(),
            derivation_rank,
            drawn,
            moves,
            replayed: replay.unwrap_or(0),
            layout,
            shows_meanings: meanings,
            weights,
            compare,
            pick,
            levels,
            ..sizes
        });
        self.run.consent = Consent::NotAsked;
        self.view.filled = filled;
        self.document.input = Rc::new(Input { grammar, sentence, algorithm });
        self.document.encoding_warning = encoding_warning.map(Into::into);
        self.document.bookmark = Some(Bookmark { step, step_key, selection });
        self.document.opened_at = self.document.revision;
        self.document.file_name = file_name.into();
        self.document.slot = slot;
        self.document.is_draft = is_draft;
        self.window.is_embedded = embed;
        self.window.notice = notice.map(Into::into);
        self.document.checks = Rc::default();
        self.teaching.open_lesson = None;
        self.teaching.pending_lesson = lesson;
        self.document.shortest_sentences = None;
        self.window.is_first_visit = is_first;
    }

    /// The fragment of a link to what is on the screen, with the lesson's page.
    pub fn fragment(&self) -> String {
        let Some(open_lesson) = &self.teaching.open_lesson else { return self.link().to_fragment() };
        // What a teacher has tried in the preview of an exercise may be its answer.
        let is_preview = self.teaching.maker.is_some() && open_lesson.page().task().is_some();
        let link = if is_preview { open_lesson.page().scene.link.clone() } else { self.link() };
        format!("{}&{}", link.to_fragment(), open_lesson.shared_place().parameters())
    }

    /// The same for this browser, in which the user's own lesson stays theirs.
    pub fn own_fragment(&self) -> String {
        self.link().to_fragment() + &self.lesson_address().replace('#', "&")
    }

    /// A link to what is on the screen.
    pub fn link(&self) -> ShareLink {
        let Input { grammar, sentence, algorithm } = (*self.document.input).clone();
        // The last good run is not the one that the link will make.
        let snapshot = self.run.snapshot.as_ref().filter(|_| !self.run.status.is_outdated);
        // Until the worker has answered, a document stands where it was opened.
        let bookmark = snapshot.map(|snapshot| &snapshot.bookmark).or(self.document.bookmark.as_ref());
        let Bookmark { step, step_key, selection } = bookmark.cloned().unwrap_or_default();
        let rank = self.view.viewpoint.derivation_rank.parse::<BigUint>().ok();
        let used = snapshot.and(self.run.status.summary.as_ref()).map(|summary| summary.algorithm.clone());
        ShareLink {
            grammar,
            sentence,
            // The default may differ in a later release.
            algorithm: algorithm.or(used),
            step: bookmark
                .and(self.view.viewpoint.step)
                .map(|own| if own == u32::MAX { step.unwrap_or(0) } else { own }),
            step_key: step_key.filter(|_| step == self.view.viewpoint.step),
            view: Some(self.view.viewpoint.tab.title().to_lowercase()),
            selection,
            derivation: rank.map(|rank| (rank + 1_u8).to_string()),
            replay: self.replay().map(|_| self.step()),
            drawn: self.view.viewpoint.drawn.clone(),
            moves: self.moves_by_hand(),
            filled: self.view.filled.clone(),
            useful_only: false,
            only: Some(self.view.only).filter(|&only| only != StepFilter::All),
            layout: self.view.viewpoint.layout,
            meanings: self.view.viewpoint.shows_meanings,
            weights: self.view.viewpoint.weights,
            compare: Some(self.view.viewpoint.compare.clone()).filter(|compare| *compare != CompareSettings::default()),
            pick: self.view.viewpoint.pick,
            levels: self.view.viewpoint.levels,
            embed: false,
        }
    }
}
