//! Links, and the ones that people already have.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use mildly::internal::app::session::{Input, Request};
use mildly::internal::app::share_link::{LinkError, SavedSelection, ShareLink};
use mildly::internal::app::{Bookmark, Viewpoint};
use mildly::internal::base::deduce::Span;
use mildly::internal::output::export::text;

use crate::example;
use crate::session::{Page, viewpoint};

/// Opens a link as the page does, and describes the step that it shows.
fn step_shown(link: ShareLink) -> (u32, String) {
    let input = Input { grammar: link.grammar, sentence: link.sentence, algorithm: link.algorithm };
    let bookmark = Bookmark { step: link.step, step_key: link.step_key, selection: link.selection };
    let mut page = Page::default();
    page.send([Request::Load { revision: 0, input, bookmark: Some(bookmark.clone()) }]);
    assert_eq!((&page.found.problem, page.found.selection.is_some()), (&None, bookmark.selection.is_some()));
    let step =
        page.viewpoint(Viewpoint { step: page.found.step.map(|(_, now)| now), ..viewpoint() }).step.clone().unwrap();
    (step.number, text::step(&step).split_once(": ").unwrap().1.into())
}

#[test]
fn stored_links_open_on_their_steps() {
    let rows: Vec<&str> = include_str!("../fixtures/links.tsv").lines().skip(1).collect();
    assert!(rows.len() >= 5);
    for row in rows {
        let (inference, address) = row.split_once('\t').unwrap();
        assert_eq!(step_shown(ShareLink::read(address).unwrap().unwrap()).1, inference);
    }
}

#[test]
fn a_step_is_found_by_what_it_says_when_its_number_is_wrong() {
    let grammar = example("dense.lig");
    let mut page = Page::open(grammar, "a^5");
    for step in (1..200).step_by(7) {
        let step_key = page.viewpoint(Viewpoint { step: Some(step), ..viewpoint() }).bookmark.step_key.clone();
        let link = ShareLink {
            grammar: grammar.into(),
            sentence: "a^5".into(),
            step: Some(step + 40),
            step_key,
            ..ShareLink::default()
        };
        assert_eq!(step_shown(ShareLink::read(&link.to_fragment()).unwrap().unwrap()).0, step);
    }
}

#[test]
fn a_plain_link_is_percent_encoded_and_a_plus_is_a_plus() {
    let link = ShareLink::read(
        "https://example.edu/x/#grammar=S%20-%3E%20a+b%0D%0A&sentence=a+b&step=3&view=steps&embed=1&x=y",
    );
    let grammar = "S -> a+b\n".into();
    let sentence = "a+b".into();
    let view = Some("steps".into());
    assert_eq!(
        link,
        Some(Ok(ShareLink { grammar, sentence, step: Some(3), view, embed: true, ..ShareLink::default() }))
    );
    assert_eq!((ShareLink::read("https://example.edu/"), ShareLink::read("#top")), (None, None));
}

#[test]
fn a_plain_link_sets_up_compare() {
    let link = ShareLink::read("#example=guess.lig&view=compare&n=7&cell=0-4&compare=links,naive").unwrap().unwrap();
    assert_eq!((link.sentence.as_str(), link.selection), ("c a^7 b^7", Some(SavedSelection::Cell(Span::new(0, 4)))));
    assert_eq!(link.compare.unwrap().algorithms, [Some("links".into()), Some("naive".into())]);
    for damaged in ["#example=guess.lig&cell=4-2", "#grammar=S-%3Ea&n=2"] {
        assert!(matches!(ShareLink::read(damaged), Some(Err(LinkError::Damaged(_)))), "{damaged}");
    }
}

#[test]
fn every_cut_and_every_slip_in_a_link_is_noticed() {
    let link = ShareLink { grammar: example("wcw.lig").into(), sentence: "abcab".into(), ..ShareLink::default() };
    let fragment = link.to_fragment();
    for at in "#v=1&z=".len()..fragment.len() {
        assert!(matches!(ShareLink::read(&fragment[..at]), Some(Err(LinkError::Damaged(_)))));
        let slipped =
            format!("{}{}{}", &fragment[..at], if &fragment[at..=at] == "A" { "B" } else { "A" }, &fragment[at + 1..]);
        assert!(ShareLink::read(&slipped).unwrap().ok().is_none_or(|read| read == link));
    }
    for damaged in ["#v=1", "#example=nope.lig", "#example=wcw.lig&step=x", "#grammar=%FF", "#sentence=a"] {
        assert!(matches!(ShareLink::read(damaged), Some(Err(LinkError::Damaged(_)))), "{damaged}");
    }
    assert_eq!(ShareLink::read("#v=2&z=abc"), Some(Err(LinkError::Newer)));
}

#[test]
fn a_link_that_inflates_past_the_limit_is_refused() {
    let bomb = URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(&vec![b' '; 30_000_000], 1));
    let just_over = ShareLink { grammar: "#".repeat(8 * 1024 * 1024 + 1), ..ShareLink::default() }.to_fragment();
    for fragment in [format!("#v=1&z={bomb}"), just_over] {
        assert_eq!(ShareLink::read(&fragment), Some(Err(LinkError::TooLarge)));
    }
}
