//! Puts any text through the engine as the page would, for a little while. `scripts/fuzz` searches for texts that make
//! these panic or hang, and the engine's tests call them on mangled examples.

use std::collections::BTreeSet;

use mildly::internal::app::lesson::{Lesson, Outline, read_index};
use mildly::internal::app::session::{Input, Request, Session};
use mildly::internal::app::share_link::ShareLink;
use mildly::internal::app::{Bookmark, Tab, Viewpoint, gallery};
use mildly::internal::base::deduce::Limits;
use mildly::internal::base::text::{DirectiveKind, Severity, first_directive};
use mildly::internal::output::draw::Size;
use mildly::internal::output::export::ExportOptions;
use mildly::internal::run::document::Document;

/// Of about a millisecond each.
const SLICES: usize = 12;

fn drive(requests: impl IntoIterator<Item = Request>) {
    let mut session = Session::default();
    for request in requests {
        session.receive(request);
    }
    (0..SLICES).take_while(|_| session.work()).for_each(drop);
    session.replies(true);
}

/// The text's length picks the algorithm, the view and the export, so that a search tries them all.
fn parse(grammar: &str, sentence: &str) {
    let reading = Document::read(grammar);
    assert_eq!(reading.document.is_none(), reading.diagnostics.iter().any(|own| own.severity == Severity::Error));
    assert!(reading.diagnostics.iter().all(|own| grammar.get(own.range.clone()).is_some()));
    assert!(reading.highlighting.tokens().is_sorted_by(|first, second| first.range.end <= second.range.start));
    assert!(reading.highlighting.tokens().all(|token| grammar.get(token.range).is_some()));
    let Some(document) = reading.document else { return };
    let dice = grammar.len() + sentence.len();
    let algorithms = document.algorithms(sentence);
    let algorithm = Some(algorithms[dice % algorithms.len()].name.clone());
    let view = Some(Tab::ALL[dice % Tab::ALL.len()].title().into());
    open(
        ShareLink {
            grammar: grammar.into(),
            sentence: sentence.into(),
            algorithm,
            view,
            meanings: true,
            ..ShareLink::default()
        },
        dice,
    );
}

fn open(link: ShareLink, dice: usize) {
    let tab = link.view.as_deref().and_then(Tab::named).unwrap_or_default();
    let only = link.filter();
    let viewpoint = Viewpoint {
        tab,
        step: link.step,
        derivation_rank: link.derivation.unwrap_or_default(),
        replayed: link.replay.unwrap_or(0),
        drawn: link.drawn,
        only,
        layout: link.layout,
        least_font: 13.0,
        shows_meanings: link.meanings,
        shows_shortest_sentences: dice.is_multiple_of(17),
        is_asking: dice.is_multiple_of(7),
        compare: link.compare.unwrap_or_default(),
        pick: link.pick,
        levels: link.levels,
        size: Some(Size { width: 700.0, height: 700.0 }),
        ..Viewpoint::default()
    };
    let input = Input { grammar: link.grammar, sentence: link.sentence, algorithm: link.algorithm };
    let bookmark = Some(Bookmark { step: link.step, step_key: link.step_key, selection: link.selection });
    let order = tab.exports().get(dice % 19).map(|&(format, _)| ExportOptions {
        format,
        steps: (None, Some(3)),
        ..ExportOptions::default()
    });
    let requests = [Request::Load { revision: 0, input, bookmark }, Request::Viewpoint(viewpoint.into())];
    drive(requests.into_iter().chain(order.map(Request::Export)));
}

/// Parses the grammar's own first `%accept` line.
pub fn grammar(formalism: &str, text: &str) {
    parse(&format!("%{formalism}\n{text}"), first_directive(text, DirectiveKind::Accept).unwrap_or_default());
}

/// The first line makes it Alto's.
pub fn alto(text: &str) {
    let text = format!("tree first: S+\nword first: first\n{text}");
    parse(&text, first_directive(&text, DirectiveKind::Accept).unwrap_or_default());
    dialect(&text);
}

/// Nothing names the formalism. The rewrite must be in Mildly's notation, and have the same words and sentences.
pub fn dialect(text: &str) {
    let Some(document) = Document::read(text).document else { return parse(text, "") };
    let words = |document: &Document| document.vocabulary().iter().map(String::from).collect::<BTreeSet<_>>();
    let reading = Document::read(&document.rewritten());
    assert!(reading.diagnostics.iter().all(|own| own.severity == Severity::Warning), "{:?}", reading.diagnostics);
    let rewritten = reading.document.expect("no error");
    assert_eq!(words(&rewritten), words(&document));
    let sentence = document.vocabulary().iter().take(1 + text.len() % 3).collect::<Vec<_>>().join(" ");
    let count = |document: &Document| {
        document.start(&sentence, None, Limits { steps: 5_000, ..Limits::PAGE }).ok()?.finish().count()
    };
    assert_eq!(count(&rewritten), count(&document));
    parse(text, &sentence);
}

/// The text is a functor's meaning and its argument's, a line each.
pub fn meanings(text: &str) {
    let (functor, argument) = text.split_once('\n').unwrap_or((text, "x"));
    for formalism in ["ccg", "lambek"] {
        parse(&format!("%{formalism}\nf => S/S {{{functor}}}\na => S {{{argument}}}"), "f f a");
    }
}

pub fn sentence(text: &str) {
    for example in ["wcw.lig", "telescope.ccg", "abcd.tag", "modifiers.lambek"] {
        parse(gallery::find(example).expect("an example").grammar, text);
    }
}

/// The text is a fragment, or else the JSON inside one, since no search would get past the checksum.
pub fn link(text: &str) {
    let inside = serde_json::from_str::<ShareLink>(text).ok();
    if let Some(link) = ShareLink::read(&inside.map_or(text.into(), |link| link.to_fragment())).and_then(Result::ok) {
        open(link, text.len());
    }
}

pub fn lesson(text: &str) {
    read_index(text);
    let mut outline = Outline::read(text);
    outline.move_down(0);
    outline.delete(0);
    let Ok(lesson) = Lesson::read(text) else { return };
    let Some(page) = lesson.pages.get(text.len() % lesson.pages.len().max(1)) else { return };
    drive([Request::AnswerQueries(0, page.queries.clone())]);
    open(page.scene.link.clone(), text.len());
}
