//! The chart as shelves. The browser's tests measure its type.

use std::collections::{BTreeMap, BTreeSet};

use mildly::internal::app::Viewpoint;
use mildly::internal::app::gallery::EXAMPLES;
use mildly::internal::output::draw::Size;
use mildly::internal::view::{ChartLayout, EntryId, Role};
use roxmltree::{Document, Node};

use super::figures::{assert_arrows_go_round, assert_no_overlap, chips, has_class, numbers, svg};
use crate::example;
use crate::session::{Page, load};

const LAPTOP: Size = Size { width: 736.0, height: 560.0 };
const PHONE: Size = Size { width: 390.0, height: 440.0 };

fn shelves(step: u32, size: Size) -> Viewpoint {
    Viewpoint {
        step: Some(step),
        size: Some(size),
        least_font: 13.0,
        layout: Some(ChartLayout::Shelves),
        ..Viewpoint::default()
    }
}

fn with_class<'a>(svg: &'a Document, class: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    svg.descendants().filter(move |node| has_class(node, class))
}

fn count_in(node: Node) -> usize {
    node.children().find(|child| has_class(child, "more")).map_or(0, |more| numbers(more.text().unwrap())[0] as usize)
}

#[test]
fn at_every_step_its_entries_are_whole_nothing_overlaps_and_no_shelf_moves() {
    let mut arrows = 0;
    for own in EXAMPLES {
        let second = crate::second_algorithm(own.name);
        for (algorithm, size) in [(None, LAPTOP), (Some(second.as_str()), LAPTOP), (None, PHONE)] {
            let mut page = Page::open(own.grammar, own.sentence);
            page.send([load(own.grammar, own.sentence, algorithm, None)]);
            let mut brackets = BTreeMap::new();
            let steps = page.status.summary.as_ref().unwrap().steps;
            for step in (1..=steps).step_by(steps as usize / 120 + 1) {
                let context = format!("{}, {algorithm:?}, {} pixels, step {step}", own.name, size.width);
                let view = page.viewpoint(shelves(step, size)).step.clone().unwrap();
                let text = svg(&mut page, shelves(step, size));
                let svg = Document::parse(&text).unwrap();
                for (_, chip) in view.roles() {
                    let entry = chip.entry.unwrap().0.to_string();
                    let drawn: Vec<Node> =
                        with_class(&svg, "chip").filter(|node| node.attribute("data-entry") == Some(&entry)).collect();
                    assert!(drawn.len() == 1 && !has_class(&drawn[0], "short"), "{context}: {chip}");
                }
                let chips = chips(&svg);
                assert!(
                    chips.iter().all(|c| c[0] >= 0.0 && c[1] >= 0.0 && c[2] <= size.width && c[3] <= size.height),
                    "{context}"
                );
                assert_no_overlap(&chips, &context);
                arrows += assert_arrows_go_round(&svg, &chips, &context);
                for shelf in with_class(&svg, "shelf").filter(|_| with_class(&svg, "fold").next().is_none()) {
                    let Some(path) = shelf.children().find_map(|child| child.attribute("d")) else { continue };
                    let first =
                        brackets.entry(shelf.attribute("data-cell").unwrap().to_owned()).or_insert(path.to_owned());
                    assert_eq!(first, path, "{context}");
                }
            }
        }
    }
    assert!(arrows > 2_000, "{arrows}");
}

#[test]
fn what_a_shelf_draws_and_what_it_counts_are_all_of_its_cell() {
    let mut counted = 0;
    for name in ["dense.lig", "english.tag", "coordination.ccg", "guess.lig"] {
        let own = EXAMPLES.iter().find(|own| own.name == name).unwrap();
        let run = crate::read(own.grammar)
            .start(own.sentence, None, mildly::internal::base::deduce::Limits::PAGE)
            .unwrap()
            .finish();
        let mut page = Page::open(own.grammar, own.sentence);
        let text = svg(&mut page, shelves(u32::MAX, LAPTOP));
        let svg = Document::parse(&text).unwrap();
        let of_last_step = run.trace().cells().last().unwrap().span;
        for cell in run.trace().cells().iter().filter(|cell| cell.span != of_last_step) {
            let span = format!("{} {}", cell.span.start, cell.span.end);
            let lasting =
                cell.entries.clone().filter(|&entry| run.parser().chip_kind(EntryId(entry)).name() != "pending");
            let drawn = with_class(&svg, "chip").filter(|chip| chip.attribute("data-span") == Some(&span)).count();
            let more =
                with_class(&svg, "shelf").find(|shelf| shelf.attribute("data-cell") == Some(&span)).map_or(0, count_in);
            // Beside an entry of the step that overhangs, there may be no room for the count.
            let has_callout = ["primary", "secondary", "terminator"]
                .iter()
                .any(|role| with_class(&svg, role).any(|chip| chip.attribute("data-span") == Some(&span)));
            assert!(drawn + more == lasting.count() || has_callout && more == 0, "{name} {span}: {drawn} and {more}");
            counted += more;
        }
    }
    assert!(counted > 20);
}

#[test]
fn a_long_sentence_folds_the_words_that_the_step_does_not_touch() {
    let mut page = Page::open(example("wcw.lig"), "a^30 c a^30");
    let steps = page.status.summary.as_ref().unwrap().steps;
    for (step, size) in [(steps / 2, LAPTOP), (steps - 20, LAPTOP), (steps - 20, PHONE)] {
        let view = page.viewpoint(shelves(step, size)).step.clone().unwrap();
        let text = svg(&mut page, shelves(step, size));
        let svg = Document::parse(&text).unwrap();
        let folded: f64 = with_class(&svg, "fold").map(|fold| numbers(fold.text().unwrap())[0]).sum();
        let words = svg.descendants().filter(|node| node.has_attribute("data-word")).count();
        assert!(folded > 0.0 && folded as usize + words == 61);
        let positions: BTreeSet<u32> =
            with_class(&svg, "position").map(|own| own.text().unwrap().parse().unwrap()).collect();
        assert!(
            view.roles().all(|(_, chip)| positions.contains(&chip.span.start) && positions.contains(&chip.span.end))
        );
    }
}

#[test]
fn the_page_chooses_the_pyramid_for_few_words_for_full_charts_and_for_very_many() {
    for (name, sentence, expected) in [
        ("telescope.cfg", "I saw stars", ChartLayout::Pyramid),
        ("abcd.lig", "a^3 b^3 c^3 d^3", ChartLayout::Shelves),
        ("wcw.lig", "a^20 c a^20", ChartLayout::Shelves),
        ("dense.lig", "a^12", ChartLayout::Pyramid),
        ("wcw.lig", "a^150 c a^150", ChartLayout::Pyramid),
    ] {
        let mut page = Page::open(example(name), sentence);
        assert_eq!(
            page.viewpoint(Viewpoint { layout: None, ..shelves(1, LAPTOP) }).layout,
            Some(expected),
            "{name}, {sentence}"
        );
    }
}

#[test]
fn an_entry_under_the_mouse_is_whole_and_moves_no_other() {
    let mut page = Page::open(example("english.tag"), "who does Ada think Bo really likes");
    let before = svg(&mut page, shelves(60, LAPTOP));
    let before = Document::parse(&before).unwrap();
    let entry = with_class(&before, "short").next().unwrap().attribute("data-entry").unwrap();
    let after = svg(&mut page, Viewpoint { hovered: Some(EntryId(entry.parse().unwrap())), ..shelves(60, LAPTOP) });
    let after = Document::parse(&after).unwrap();
    let on_top = with_class(&after, "hovered").next().unwrap().first_element_child().unwrap();
    assert!(on_top.attribute("data-entry") == Some(entry) && !has_class(&on_top, "short"));
    assert_eq!(chips(&before), chips(&after).split_last().unwrap().1);
}

#[test]
fn two_wide_entries_over_neighbouring_words_stay_over_their_shelves_and_in_order() {
    let verb = r"((S\NP)\NP)/(S\NP)";
    let grammar =
        format!("%rules >, <, >Bx, >B2\n:- S, NP\nwe => NP\nlet => {verb}\nhelp => {verb}\npaint => (S\\NP)\\NP");
    let mut page = Page::open(&grammar, "we we we we let help paint");
    let size = Size { width: 540.0, height: 450.0 };
    let is_composition = |&step: &u32| {
        page.viewpoint(shelves(step, size))
            .step
            .as_ref()
            .is_some_and(|own| own.result.span.start == 4 && own.result.span.end == 6)
    };
    let step = (1..20).find(is_composition).unwrap();
    let text = svg(&mut page, shelves(step, size));
    let svg = Document::parse(&text).unwrap();
    let middles = [("primary", "4 5"), ("secondary", "5 6")].map(|(role, cell)| {
        let chip = with_class(&svg, "chip").find(|chip| has_class(chip, role)).unwrap();
        let [x, _, scale] = numbers(chip.attribute("transform").unwrap())[..] else { panic!() };
        let number = |node: Node, name: &str| node.attribute(name).unwrap().parse::<f64>().unwrap();
        let half = scale * number(chip.children().find(|own| has_class(own, "body")).unwrap(), "width") / 2.0;
        let shelf = with_class(&svg, "shelf")
            .find(|own| own.attribute("data-cell") == Some(cell))
            .unwrap()
            .first_element_child()
            .unwrap();
        assert!(x - half < number(shelf, "x") + number(shelf, "width") && number(shelf, "x") < x + half, "{role}");
        x
    });
    assert!(middles[0] < middles[1]);
}

#[test]
fn a_step_that_follows_a_pointer_always_shows_it() {
    let mut followed = 0;
    for (name, sentence) in [
        ("abcd.lig", "a^3 b^3 c^3 d^3"),
        ("dutch.ccg", "omdat ik Cecilia Henk de nijlpaarden zag helpen voeren"),
        ("english.tag", "who does Ada think Bo really likes"),
        ("dense.lig", "a^5"),
    ] {
        let mut page = Page::open(example(name), sentence);
        for (step, size) in
            (1..=page.status.summary.as_ref().unwrap().steps).flat_map(|step| [(step, LAPTOP), (step, PHONE)])
        {
            let view = page.viewpoint(shelves(step, size)).step.clone().unwrap();
            let entry_of = |role: Role| view.antecedents.iter().find(|own| own.0 == role).and_then(|own| own.1.entry);
            if entry_of(Role::Terminator).is_some_and(|terminator| Some(terminator) != entry_of(Role::Primary)) {
                assert!(
                    svg(&mut page, shelves(step, size)).contains("arrow pointer"),
                    "{name}, step {step}, {} pixels",
                    size.width
                );
                followed += 1;
            }
        }
    }
    assert!(followed > 30, "{followed}");
}
