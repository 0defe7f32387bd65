//! Documents coming in, from links, drafts, examples and files, and going out as links.

use std::rc::Rc;

use mildly::internal::app::gallery::Example;
use mildly::internal::app::session::Input;
use mildly::internal::app::share_link::{Compared, Link, Selected};
use mildly::internal::app::{Bookmark, Look, Selection, Tab, file_ending};
use mildly::internal::base::text::rank_of;
use num_bigint::BigUint;

use super::{State, Wanted};
use crate::browser::drafts::{Draft, Slot};
use crate::browser::lessons;

/// A document that is about to take the place of the present one.
#[derive(Default)]
pub struct Opening {
    pub link: Link,
    pub file_name: String,
    pub slot: Option<Slot>,
    pub is_draft: bool,
    pub notice: Option<String>,
    /// A warning about the file that it came from.
    pub doubt: Option<String>,
    pub lesson: Option<Wanted>,
    /// Whether the user has neither a draft nor a link, and so may be new here.
    pub is_first: bool,
}

impl Opening {
    pub fn of_link(link: Link) -> Opening {
        let example = mildly::internal::app::gallery::EXAMPLES.iter().find(|example| example.grammar == link.grammar);
        let file_name =
            example.map_or_else(|| format!("grammar.{}", file_ending(&link.grammar)), |own| own.name.into());
        Opening { file_name, link, ..Opening::default() }
    }

    pub fn of_example(example: &Example) -> Opening {
        Opening::of_link(Link {
            grammar: example.grammar.into(),
            sentence: example.sentence.into(),
            view: example.view().map(String::from),
            ..Link::default()
        })
    }

    pub fn of_draft(slot: Slot, Draft { file_name, grammar, sentence, algorithm, .. }: Draft) -> Opening {
        let link = Link { grammar, sentence, algorithm, ..Link::default() };
        Opening { link, file_name, slot: Some(slot), is_draft: true, ..Opening::default() }
    }

    /// Text that is saved nowhere yet.
    pub fn of_text(file_name: String, grammar: String, sentence: String) -> Opening {
        Opening { link: Link { grammar, sentence, ..Link::default() }, file_name, is_draft: true, ..Opening::default() }
    }
}

impl State {
    pub(super) fn open(
        &mut self,
        Opening { link, file_name, slot, is_draft, notice, doubt, lesson, is_first }: Opening,
    ) {
        let Link {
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
            useful_only,
            meanings,
            compare,
            pick,
            levels,
            embed,
        } = link;
        let tab = view.as_deref().and_then(Tab::named);
        let derivation_rank = derivation.as_deref().and_then(rank_of).map_or(String::new(), |rank| rank.to_string());
        let (Look { size, side_size, .. }, tab, compare) =
            (&self.look, tab.unwrap_or_default(), compare.unwrap_or_default());
        // A cell needs no looking up, and Compare should not wait for the main run to show it.
        let cell = if let Some(Selected::Cell(span)) = selection { Some(Selection::Cell(span)) } else { None };
        let sizes = Look { size: *size, side_size: *side_size, ..Look::default() };
        self.restart(Look {
            tab,
            step,
            selection: cell,
            follows_selection: cell.is_some(),
            derivation_rank,
            drawn,
            replayed: replay.unwrap_or(0),
            useful_only,
            shows_meanings: meanings,
            compare,
            pick,
            levels,
            ..sizes
        });
        self.input = Rc::new(Input { grammar, sentence, algorithm });
        self.doubt = doubt.map(Into::into);
        self.bookmark = Some(Bookmark { step, step_key, selection });
        (self.opened_at, self.file_name, self.slot, self.is_draft) = (self.revision, file_name.into(), slot, is_draft);
        (self.is_embedded, self.notice, self.checks) = (embed, notice.map(Into::into), Rc::default());
        (self.study, self.wanted, self.samples, self.is_first_visit) = (None, lesson, None, is_first);
    }

    /// The fragment of a link to what is on the screen, with the lesson's page if others can load that.
    pub fn fragment(&self) -> String {
        let place = self.study.as_ref().map(|study| &study.place).filter(|place| lessons::is_on_site(place));
        self.link().to_fragment() + &place.map_or(String::new(), |place| format!("&{}", place.parameters()))
    }

    /// A link to what is on the screen.
    pub fn link(&self) -> Link {
        let Input { grammar, sentence, algorithm } = (*self.input).clone();
        // The last good run is not the one that the link will make.
        let frame = self.frame.as_ref().filter(|_| !self.status.is_outdated);
        let Bookmark { step, step_key, selection } = frame.map(|frame| frame.bookmark.clone()).unwrap_or_default();
        let rank = self.look.derivation_rank.parse::<BigUint>().ok();
        let used = frame.and(self.status.summary.as_ref()).map(|summary| summary.algorithm.clone());
        Link {
            grammar,
            sentence,
            // The default may differ in a later release.
            algorithm: algorithm.or(used),
            step: frame.and(self.look.step),
            step_key: step_key.filter(|_| step == self.look.step),
            view: Some(self.look.tab.title().to_lowercase()),
            selection,
            derivation: rank.map(|rank| (rank + 1_u8).to_string()),
            replay: self.replay().map(|_| self.step()),
            drawn: self.look.drawn.clone(),
            useful_only: self.look.useful_only,
            meanings: self.look.shows_meanings,
            compare: Some(self.look.compare.clone()).filter(|compare| *compare != Compared::default()),
            pick: self.look.pick,
            levels: self.look.levels,
            embed: false,
        }
    }
}
