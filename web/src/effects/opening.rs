//! Opens what the address, a menu or a file names.

use mildly::internal::app::gallery::EXAMPLES;
use mildly::internal::app::lesson::LessonPlace;
use mildly::internal::app::share_link::{LinkError, ShareLink};
use mildly::internal::base::text::{Decoded, first_sentence};
use web_sys::File;

use crate::browser::{address, drafts, files, lessons, settings};
use crate::state::{
    Dispatcher, DocumentAction, HandedIn, NewDocument, PendingLesson, State, TeachingAction, WindowAction,
};

/// Opens a document as a new entry of the history, so that Back returns to the present one.
pub fn open(dispatcher: &Dispatcher, fragment: &str, opening: NewDocument) {
    address::push(fragment);
    dispatcher.dispatch(DocumentAction::Open(Box::new(opening)).into());
}

pub fn turn_to(dispatcher: &Dispatcher, place: LessonPlace) {
    address::push(&format!("#{}{}", place.parameters(), if address::is_embed() { "&embed=1" } else { "" }));
    dispatcher.dispatch(TeachingAction::LoadLesson(PendingLesson { place, keeps_document: false }).into());
}

pub fn open_file(dispatcher: Dispatcher, file: File) {
    wasm_bindgen_futures::spawn_local(async move {
        match files::read_grammar(&file).await {
            Ok(Decoded { text, .. })
                if [".md", ".markdown"].iter().any(|ending| file.name().to_lowercase().ends_with(ending)) =>
            {
                match lessons::keep(&file.name(), &text) {
                    Ok(source) => turn_to(&dispatcher, LessonPlace { source, page: 0 }),
                    Err(faults) => dispatcher.dispatch(WindowAction::Notify(Some(faults)).into()),
                }
            }
            Ok(Decoded { text: grammar, encoding_warning }) => {
                let sentence = first_sentence(&grammar).unwrap_or_default();
                let opening = NewDocument { encoding_warning, ..NewDocument::of_text(file.name(), grammar, sentence) };
                address::push("");
                dispatcher.dispatch(DocumentAction::OpenFile(Box::new(opening)).into());
            }
            Err(refusal) => dispatcher.dispatch(WindowAction::Notify(Some(refusal)).into()),
        }
    });
}

/// Compares each with the open grammar.
pub async fn mark_files(dispatcher: Dispatcher, all: Vec<File>) {
    let mut handed_in = Vec::new();
    for file in all {
        handed_in.push(HandedIn { name: file.name(), text: files::read_grammar(&file).await.map(|own| own.text) });
    }
    dispatcher.dispatch(match handed_in.len() {
        0 => WindowAction::Notify(Some("There are no files to mark.".into())).into(),
        _ => TeachingAction::MarkClass(handed_in).into(),
    });
}

/// The lesson's page that an address names.
pub fn lesson_in(address: &str, keeps_document: bool) -> Option<PendingLesson> {
    Some(PendingLesson { place: LessonPlace::read(address)?, keeps_document })
}

/// The document that the present entry of the history names.
pub fn named_by_address() -> Result<NewDocument, LinkError> {
    let fragment = address::fragment();
    let Some(link) = ShareLink::read(&fragment).transpose()? else {
        // The entry has a draft if the user has edited the page's input.
        let has_draft = address::draft_id().and_then(|id| drafts::load(&id)).is_some();
        return Ok(match lesson_in(&fragment, has_draft) {
            Some(lesson) if !has_draft => NewDocument { lesson: Some(lesson), ..first_example() },
            lesson => NewDocument { lesson, ..draft_or_example() },
        });
    };
    // After Share, the link and the draft are one document, and edits go on in that draft.
    let draft = address::draft_id().and_then(|id| drafts::load(&id));
    let slot = draft.filter(|(_, draft)| (&draft.grammar, &draft.sentence) == (&link.grammar, &link.sentence));
    Ok(NewDocument {
        slot: slot.map(|(slot, _)| slot),
        lesson: lesson_in(&fragment, true),
        ..NewDocument::of_link(link)
    })
}

fn first_example() -> NewDocument {
    let example = NewDocument::of_example(&EXAMPLES[0]);
    NewDocument { link: ShareLink { embed: address::is_embed(), ..example.link }, ..example }
}

/// An embedded view never shows the visitor's draft.
pub fn draft_or_example() -> NewDocument {
    if address::is_embed() {
        return first_example();
    }
    match address::draft_id().and_then(|id| drafts::load(&id)).or_else(drafts::latest) {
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
