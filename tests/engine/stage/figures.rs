//! The SVG of charts and trees.

use mildly::internal::app::gallery::EXAMPLES;
use mildly::internal::app::{Content, Tab, Viewpoint};
use mildly::internal::output::draw::{CameraMode, Size};
use mildly::internal::view::StepFilter;
use roxmltree::{Document, Node};

use crate::example;
use crate::session::{Page, load, viewpoint};

pub fn svg(page: &mut Page, viewpoint: Viewpoint) -> String {
    let (Content::Figure(figure) | Content::Forest { forest: figure, .. }) = &page.viewpoint(viewpoint).content else {
        panic!("no figure")
    };
    figure.svg.clone()
}

pub fn has_class(node: &Node, class: &str) -> bool {
    node.attribute("class").is_some_and(|classes| classes.split(' ').any(|own| own == class))
}

pub fn numbers(text: &str) -> Vec<f64> {
    text.split(|letter: char| !letter.is_ascii_digit() && !".-".contains(letter))
        .filter_map(|n| n.parse().ok())
        .collect()
}

/// Each chip's left, top, right and bottom.
pub fn chips(svg: &Document) -> Vec<[f64; 4]> {
    let frame = |chip: Node| {
        let [x, y, scale] = numbers(chip.attribute("transform").unwrap())[..] else { panic!() };
        let body = chip.children().find(|child| has_class(child, "body")).unwrap();
        let half = |name: &str| body.attribute(name).unwrap().parse::<f64>().unwrap() * scale / 2.0;
        [x - half("width"), y - half("height"), x + half("width"), y + half("height")]
    };
    svg.descendants().filter(|node| has_class(node, "chip") && node.has_attribute("transform")).map(frame).collect()
}

pub fn assert_no_overlap(chips: &[[f64; 4]], context: &str) {
    for (index, a) in chips.iter().enumerate() {
        let overlaps = |b: &[f64; 4]| a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
        assert!(!chips[..index].iter().any(overlaps), "{context}");
    }
}

/// Points along path data of the form `M p (L p Q p p)* L p`.
pub fn along(data: &str) -> Vec<(f64, f64)> {
    let mut points = Vec::new();
    let mut at = (0.0, 0.0);
    for (offset, command) in data.match_indices(['M', 'L', 'Q']) {
        let own = numbers(data[offset + 1..].split(['L', 'Q']).next().unwrap());
        let control = (own[0], own[1]);
        let end = (own[own.len() - 2], own[own.len() - 1]);
        for t in (0..=30).map(|t| t as f64 / 30.0).filter(|_| command != "M") {
            let blend = |a: f64, b: f64, c: f64| (1.0 - t) * (1.0 - t) * a + 2.0 * t * (1.0 - t) * b + t * t * c;
            points.push((blend(at.0, control.0, end.0), blend(at.1, control.1, end.1)));
        }
        at = end;
    }
    points
}

/// Returns how many there are.
pub fn assert_arrows_go_round(svg: &Document, chips: &[[f64; 4]], context: &str) -> usize {
    let mut arrows = 0;
    for line in svg
        .descendants()
        .filter(|node| has_class(node, "line") && node.parent().is_some_and(|own| has_class(&own, "arrow")))
    {
        let points = along(line.attribute("d").unwrap());
        let is_inside =
            |c: &[f64; 4], &(x, y): &(f64, f64)| c[0] + 1.0 < x && x < c[2] - 1.0 && c[1] + 1.0 < y && y < c[3] - 1.0;
        // A pointer starts at the dot inside its own chip.
        let mut others = chips.iter().filter(|chip| !is_inside(chip, &points[0]));
        assert!(others.all(|chip| !points.iter().any(|point| is_inside(chip, point))), "{context}");
        arrows += 1;
    }
    arrows
}

#[test]
fn in_every_step_of_every_example_chips_stay_apart_and_arrows_go_round_them() {
    let size = Some(Size { width: 1_400.0, height: 1_400.0 });
    let mut arrows = 0;
    for (example, algorithm) in
        EXAMPLES.iter().flat_map(|example| [(example, None), (example, Some(crate::second_algorithm(example.name)))])
    {
        let mut page = Page::open(example.grammar, example.sentence);
        page.send([load(example.grammar, example.sentence, algorithm.as_deref(), None)]);
        for step in 0..=page.status.summary.as_ref().unwrap().steps {
            let context = format!("{}, {algorithm:?}, step {step}", example.name);
            let text = svg(&mut page, Viewpoint { step: Some(step), size, ..Viewpoint::default() });
            let svg = Document::parse(&text).unwrap();
            let chips = chips(&svg);
            assert!(step == 0 || !chips.is_empty(), "{context}");
            assert_no_overlap(&chips, &context);
            arrows += assert_arrows_go_round(&svg, &chips, &context);
        }
    }
    assert!(arrows > 1_000);
}

#[test]
fn the_nodes_of_trees_and_forests_stay_apart() {
    let size = Some(Size { width: 30_000.0, height: 9_000.0 });
    let long = [("dense.lig", "a^15"), ("telescope.cfg", "I saw stars (with telescopes)^12")];
    for (name, sentence) in EXAMPLES.iter().map(|example| (example.name, example.sentence)).chain(long) {
        let mut page = Page::open(example(name), sentence);
        let count = page.status.summary.clone().unwrap().derivations.unwrap().parse().unwrap_or(30_u64);
        for (tab, rank) in [(Tab::Tree, 0), (Tab::Tree, count - 1), (Tab::Forest, count / 3)] {
            if tab == Tab::Tree && name.ends_with(".tag") || name.ends_with(".lambek") {
                continue;
            }
            let viewpoint =
                Viewpoint { tab, derivation_rank: rank.to_string(), levels: Some(4), size, ..Viewpoint::default() };
            let chips = chips(&Document::parse(&svg(&mut page, viewpoint)).unwrap());
            assert!(chips.len() > 4);
            assert_no_overlap(&chips, &format!("{name}, {tab:?} {rank}"));
        }
    }
}

/// The left, top, right and bottom of each text that is centred on its place.
fn texts(svg: &Document) -> Vec<[f64; 4]> {
    let frame = |text: Node| {
        let [x, y, size] = ["x", "y", "font-size"].map(|name| text.attribute(name).unwrap().parse::<f64>().unwrap());
        let half = text.text().unwrap().chars().count() as f64 * 0.3 * size;
        [x - half, y - 0.75 * size, x + half, y + 0.1 * size]
    };
    svg.descendants().filter(|node| node.has_tag_name("text")).map(frame).collect()
}

#[test]
fn no_text_in_a_categorial_derivation_covers_another() {
    let size = Some(Size { width: 30_000.0, height: 9_000.0 });
    let examples = EXAMPLES.iter().filter(|example| example.name.ends_with(".ccg"));
    let long = [("telescope.ccg", "I saw the star (with the telescope)^6")];
    for (name, sentence) in examples.map(|example| (example.name, example.sentence)).chain(long) {
        let mut page = Page::open(example(name), sentence);
        let last = page.status.summary.clone().unwrap().derivations.unwrap().parse::<u64>().unwrap() - 1;
        for (rank, shows_meanings) in [(0, false), (0, true), (last, true)] {
            let derivation_rank = rank.to_string();
            let viewpoint =
                Viewpoint { tab: Tab::Derivations, derivation_rank, shows_meanings, size, ..Viewpoint::default() };
            let texts = texts(&Document::parse(&svg(&mut page, viewpoint)).unwrap());
            assert!(texts.len() > 12);
            assert_no_overlap(&texts, &format!("{name} {rank} {shows_meanings}"));
        }
    }
}

#[test]
fn each_stage_of_a_replay_has_its_nodes_apart_and_adds_one_tree() {
    let size = Some(Size { width: 30_000.0, height: 9_000.0 });
    for example in EXAMPLES.iter().filter(|example| example.name.ends_with(".tag")) {
        let mut page = Page::open(example.grammar, example.sentence);
        let total = page.viewpoint(Viewpoint { tab: Tab::Replay, ..viewpoint() }).replay.clone().unwrap().total;
        for replayed in 0..=total {
            let text =
                svg(&mut page, Viewpoint { tab: Tab::Replay, replayed, is_moving: true, size, ..Viewpoint::default() });
            let svg = Document::parse(&text).unwrap();
            let nodes: Vec<Node> = svg.descendants().filter(|node| node.has_attribute("data-node")).collect();
            let frame = |node: &Node| {
                let at = numbers(node.parent().unwrap().attribute("style").unwrap().rsplit(':').next().unwrap());
                let half =
                    node.children().find_map(|ring| ring.attribute("width")).unwrap().parse::<f64>().unwrap() / 2.0;
                [at[0] - half, at[1] - 17.0, at[0] + half, at[1] + 17.0]
            };
            assert_no_overlap(&nodes.iter().map(frame).collect::<Vec<_>>(), example.name);
            let instances: std::collections::BTreeSet<_> =
                nodes.iter().map(|node| node.attribute("data-graft")).collect();
            assert_eq!((instances.len() as u32, text.contains("arriving")), (replayed + 1, replayed > 0));
        }
    }
}

#[test]
fn the_forest_shows_each_entry_once_with_its_count() {
    let mut page = Page::open(example("telescope.cfg"), "I saw stars (with telescopes)^3");
    let text =
        svg(&mut page, Viewpoint { tab: Tab::Forest, levels: Some(99), camera_mode: CameraMode::Fit, ..viewpoint() });
    let svg = Document::parse(&text).unwrap();
    let chips = svg.descendants().filter(|node| has_class(node, "chip"));
    let mut entries: Vec<&str> = chips.map(|chip| chip.attribute("data-entry").unwrap()).collect();
    let counts: Vec<&str> =
        svg.descendants().filter(|node| has_class(node, "count")).map(|node| node.text().unwrap()).collect();
    let drawn = entries.len();
    entries.sort_unstable();
    entries.dedup();
    // The Catalan numbers: 14 for S and the whole VP, then 5 and 2.
    assert_eq!((entries.len(), &counts[..2]), (drawn, &["×14", "×14"][..]));
    assert!(counts.contains(&"×5") && counts.contains(&"×2"));
}

#[test]
fn awkward_words_stay_text() {
    let mut page = Page::open("<i>[] -> T[&lt;]\nT[&lt;] -> <b> R&D '\"'", "<b> R&D \"");
    for tab in [Tab::Chart, Tab::Derivations] {
        let text = svg(&mut page, Viewpoint { tab, ..viewpoint() });
        let svg = Document::parse(&text).unwrap();
        let texts: Vec<&str> =
            svg.descendants().filter(|node| node.has_tag_name("text")).filter_map(|node| node.text()).collect();
        assert!(["<i>", "<b>", "R&D", "\"", "&lt;"].iter().all(|word| texts.contains(word)), "{texts:?}");
    }
}

#[test]
fn of_a_long_sentence_only_what_is_in_view_is_drawn() {
    let mut page = Page::open(example("wcw.lig"), "a^500 c a^500");
    for (tab, camera_mode, has_chips) in [
        (Tab::Chart, CameraMode::Fit, false),
        (Tab::Chart, CameraMode::Focus, true),
        (Tab::Derivations, CameraMode::Auto, true),
    ] {
        let text = svg(&mut page, Viewpoint { tab, camera_mode, step: Some(100_000), ..viewpoint() });
        let svg = Document::parse(&text).unwrap();
        assert!(svg.descendants().count() < 5_000 && text.len() < 300_000);
        // On the heat map are only the step's own.
        assert!(if has_chips { chips(&svg).len() > 4 } else { (2..=4).contains(&chips(&svg).len()) });
    }
}

#[test]
fn a_pending_entry_is_drawn_until_it_is_joined() {
    let mut page = Page::open(example("guess.lig"), "c a a b b");
    let size = Some(Size { width: 1_400.0, height: 1_400.0 });
    let pending = |step| {
        svg(&mut page, Viewpoint { step: Some(step), size, ..Viewpoint::default() }).matches("chip pending").count()
    };
    assert_eq!([18, 19, 20, 24].map(pending), [0, 1, 2, 0]);
}

#[test]
fn useful_entries_only_hides_the_others() {
    let mut page = Page::open(example("wcw.lig"), "a b c a b");
    let mut shown = |only| chips(&Document::parse(&svg(&mut page, Viewpoint { only, ..viewpoint() })).unwrap()).len();
    assert_eq!((shown(StepFilter::All), shown(StepFilter::Useful)), (12, 10));
}

fn on_a_laptop(tab: Tab) -> Viewpoint {
    let size = |height| Some(Size { width: 736.0, height });
    Viewpoint { tab, least_font: 13.0, size: size(450.0), side_size: size(150.0), ..Viewpoint::default() }
}

#[test]
fn a_wide_sequent_proof_is_cut_into_named_parts_and_loses_no_sequent() {
    let mut page = Page::open(example("modifiers.lambek"), "old^6 house here^5");
    let [whole, cut] = [0.0, 13.0].map(|least_font| {
        svg(&mut page, Viewpoint { least_font, camera_mode: CameraMode::Fit, ..on_a_laptop(Tab::Sequents) })
    });
    let [whole, cut] = [&whole, &cut].map(|svg| Document::parse(svg).unwrap());
    let spelled = |svg: &Document, class: &str| {
        Vec::from_iter(
            svg.descendants().filter(|node| has_class(node, class)).map(|node| node.text().unwrap().to_owned()),
        )
    };
    assert_eq!(spelled(&whole, "sequent").len(), 23);
    assert_eq!(spelled(&cut, "sequent"), spelled(&whole, "sequent"));
    let names = spelled(&cut, "subproof");
    let (defined, used): (Vec<_>, Vec<_>) = names.iter().partition(|name| name.starts_with('('));
    assert!(!used.is_empty() && defined.len() == used.len());
    assert!(used.iter().all(|name| defined.contains(&&format!("({name})"))));
}

#[test]
fn a_tree_without_room_beside_the_forest_is_a_bracket_for_each_constituent() {
    let grammar = "S -> NP VP\nVP -> V NP\nNP -> NP PP | Kim | mice | dusk\nPP -> at NP\nV -> hunts";
    let mut page = Page::open(grammar, "Kim hunts mice at dusk");
    let Content::Forest { tree: Some(tree), .. } = &page.viewpoint(on_a_laptop(Tab::Forest)).content else { panic!() };
    let svg = Document::parse(&tree.svg).unwrap();
    let constituents = svg.descendants().filter(|node| has_class(node, "constituent"));
    let mut titles = Vec::from_iter(constituents.map(|own| own.first_child().unwrap().text().unwrap()));
    titles.sort();
    assert_eq!(titles, ["NP 2–5", "PP 3–5", "S 0–5", "VP 1–5"]);
}
