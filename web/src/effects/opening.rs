//! Opens what the address, a menu or a file names.

use mildly::internal::app::gallery::EXAMPLES;
use mildly::internal::app::lesson::LessonPlace;
use mildly::internal::app::share_link::{LinkError, ShareLink};
use mildly::internal::base::text::{Decoded, DirectiveKind, first_directive};
use web_sys::File;

use crate::browser::{address, drafts, files, lessons, settings};
use crate::state::{Dispatcher, DocumentAction, NewDocument, PendingLesson, State, TeachingAction, WindowAction};

/// Opens a document as a new entry of the history, so that Back returns to the present one.
pub fn open(dispatcher: &Dispatcher, fragment: &str, opening: NewDocument) {
    address::push(fragment);
    dispatcher.dispatch(DocumentAction::Open(Box::new(opening)).into());
}

pub fn turn_to(dispatcher: &Dispatcher, place: LessonPlace) {
    address::push(&format!("#{}", place.parameters()));
    dispatcher.dispatch(TeachingAction::LoadLesson(PendingLesson { place, keeps_document: false }).into());
}

pub fn open_file(dispatcher: Dispatcher, file: File) {
    wasm_bindgen_futures::spawn_local(async move {
        match files::read_grammar(&file).await {
            Ok(Decoded { text, .. })
                if [".md", ".markdown"].iter().any(|ending| file.name().to_lowercase().ends_with(ending)) =>
            {
                match lessons::keep(&file.name(), &text) {
                    Ok(place) => turn_to(&dispatcher, place),
                    Err(faults) => dispatcher.dispatch(WindowAction::Notify(Some(faults)).into()),
                }
            }
            Ok(Decoded { text: grammar, encoding_warning }) => {
                let sentence = first_directive(&grammar, DirectiveKind::Accept).unwrap_or_default().to_owned();
                open(
                    &dispatcher,
                    "",
                    NewDocument { encoding_warning, ..NewDocument::of_text(file.name(), grammar, sentence) },
                );
            }
            Err(refusal) => dispatcher.dispatch(WindowAction::Notify(Some(refusal)).into()),
        }
    });
}

/// The lesson's page that the present entry names.
fn lesson() -> Option<PendingLesson> {
    let fragment = address::fragment();
    Some(PendingLesson { place: LessonPlace::read(&fragment)?, keeps_document: ShareLink::read(&fragment).is_some() })
}

/// The document that the present entry of the history names.
pub fn named_by_address() -> Result<NewDocument, LinkError> {
    let Some(link) = ShareLink::read(&address::fragment()).transpose()? else {
        // A draft would take the lesson's place in the address bar.
        return Ok(lesson().map_or_else(draft_or_example, |pending_lesson| NewDocument {
            lesson: Some(pending_lesson),
            ..NewDocument::of_example(&EXAMPLES[0])
        }));
    };
    // After Share, the link and the draft are one document, and edits go on in that draft.
    let draft = address::draft_id().and_then(|id| drafts::load(&id));
    let slot = draft.filter(|(_, draft)| (&draft.grammar, &draft.sentence) == (&link.grammar, &link.sentence));
    Ok(NewDocument { slot: slot.map(|(slot, _)| slot), lesson: lesson(), ..NewDocument::of_link(link) })
}

/// An embedded view never shows the visitor's draft.
pub fn draft_or_example() -> NewDocument {
    if address::is_embed() {
        let example = NewDocument::of_example(&EXAMPLES[0]);
        return NewDocument { link: ShareLink { embed: true, ..example.link }, ..example };
    }
    match address::draft_id().and_then(|id| drafts::load(&id)).or_else(|| drafts::list().into_iter().next()) {
        Some((slot, draft)) => NewDocument::of_draft(slot, draft),
        None => NewDocument::of_first_visit(),
    }
}

pub fn first_state() -> State {
    settings::restore_theme();
    State::new(named_by_address().unwrap_or_else(|error| {
        let instead = draft_or_example();
        let shown =
            if instead.is_draft { "Your draft is open instead, unchanged." } else { "An example is open instead." };
        NewDocument { notice: Some(format!("{error} {shown}")), ..instead }
    }))
}
