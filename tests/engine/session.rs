//! The worker's session, driven as the page drives it.

use mildly::internal::app::gallery::EXAMPLES;
use mildly::internal::app::session::*;
use mildly::internal::app::{Bookmark, Content, Detail, LookupResult, Selection, Snapshot, Tab, Viewpoint};
use mildly::internal::base::deduce::{EntryId, Span, StepId};
use mildly::internal::output::draw::{Camera, CameraMode, Size};
use mildly::internal::view::{ChartLayout, Outcome, Refused, ShortestSentences, StepFilter, TreePictures};

use crate::example;

/// Remembers the last reply of each kind.
#[derive(Default)]
pub struct Page {
    session: Session,
    pub status: Status,
    pub found: LookupResult,
    pub exported: Option<Result<String, mildly::internal::output::export::ExportError>>,
    pub facts: Vec<Result<mildly::internal::app::lesson::Fact, String>>,
    pub marks: Vec<Mark>,
    grammar: GrammarView,
    pub checks: ChecksView,
    shortest_sentences: Option<ShortestSentences>,
    tokens: Vec<u32>,
    pub trees: TreePictures,
    frame: Option<Box<Snapshot>>,
}

pub fn load(grammar: &str, sentence: &str, algorithm: Option<&str>, bookmark: Option<Bookmark>) -> Request {
    let input = Input { grammar: grammar.into(), sentence: sentence.into(), algorithm: algorithm.map(String::from) };
    Request::Load { revision: 0, input, bookmark }
}

pub fn viewpoint() -> Viewpoint {
    Viewpoint { size: Some(Size { width: 760.0, height: 740.0 }), ..Viewpoint::default() }
}

impl Page {
    pub fn open(grammar: &str, sentence: &str) -> Page {
        let mut page = Page::default();
        page.send([load(grammar, sentence, None, Some(Bookmark::default())), Request::Viewpoint(viewpoint().into())]);
        page
    }

    pub fn send(&mut self, requests: impl IntoIterator<Item = Request>) {
        for request in requests {
            self.session.receive(decode(&encode(&request)));
        }
        while self.session.work() {}
        self.listen();
    }

    fn listen(&mut self) {
        for reply in decode::<Vec<Reply>>(&encode(&self.session.replies(true))) {
            match reply {
                Reply::Grammar(grammar) => self.grammar = grammar,
                Reply::Tokens(tokens) => self.tokens = tokens,
                Reply::Trees(trees) => self.trees = trees,
                Reply::Status(status) => self.status = status,
                Reply::Checks(checks) => self.checks = checks,
                Reply::Snapshot(frame) => self.frame = Some(frame),
                Reply::LookupResult(found) => self.found = found,
                Reply::ShortestSentences(shortest_sentences) => self.shortest_sentences = Some(shortest_sentences),
                Reply::Exported(_, exported) => self.exported = Some(exported),
                Reply::Facts(_, facts) => self.facts = facts,
                Reply::Marks(_, marks) => self.marks = marks,
                Reply::Rewritten(_) => {}
            }
        }
    }

    pub fn viewpoint(&mut self, viewpoint: Viewpoint) -> &Snapshot {
        self.send([Request::Viewpoint(viewpoint.into())]);
        self.frame.as_ref().unwrap()
    }
}

#[test]
fn a_faulty_grammar_keeps_the_last_good_run() {
    let mut page = Page::open(example("wcw.lig"), "abcab");
    page.send([load("S[ -> a", "a", None, None)]);
    assert!(page.status.is_outdated && page.grammar.kind.is_none());
    assert_eq!(page.viewpoint(Viewpoint { step: Some(12), ..viewpoint() }).step.as_ref().unwrap().line, Some(4));
}

#[test]
fn an_edit_drops_a_run_that_is_going() {
    let mut page = Page::default();
    page.session.receive(load(example("guess.lig"), "c a^30 b^30", Some("naive"), None));
    assert!((0..20).all(|_| page.session.work()));
    page.listen();
    let running = page.status.summary.clone().unwrap();
    assert!(running.outcome == Outcome::Running && running.steps > 1_000);
    assert_eq!((page.checks.done, page.checks.failed), (2, 0));
    page.send([load(example("guess.lig"), "c a b", Some("naive"), None)]);
    assert_eq!(page.status.summary.unwrap().derivations.unwrap(), "2");
}

#[test]
fn the_editor_gets_places_in_utf_16() {
    let page = Page::open("𝒮 -> é ]", "");
    assert_eq!((page.grammar.diagnostics[0].range.clone(), page.grammar.diagnostics[0].column), (8..9, 8));
    assert_eq!(page.tokens.chunks(3).map(|token| token[0]..token[1]).collect::<Vec<_>>(), [0..2, 3..5, 6..7]);
}

#[test]
fn a_long_text_gets_tokens_only_near_the_editors_view() {
    let grammar: String = (0..10_000).map(|number| format!("𝒮 -> é{number}\n")).collect();
    let units: Vec<u16> = grammar.encode_utf16().collect();
    let mut page = Page::open(&grammar, "");
    let view = 60_001..61_000;
    page.send([Request::Scroll(view.clone())]);
    let ranges: Vec<_> = page.tokens.chunks(3).map(|token| token[0] as usize..token[1] as usize).collect();
    let (first, last) = (ranges[0].start, ranges[ranges.len() - 1].end);
    assert!(30_000 < first && first < view.start && view.end < last && last < 90_000, "{first}..{last}");
    let tokens: Vec<String> = ranges.into_iter().map(|range| String::from_utf16(&units[range]).unwrap()).collect();
    assert_eq!(tokens, Vec::from_iter(String::from_utf16(&units[first..last]).unwrap().split_whitespace()));
}

#[test]
fn checks_say_which_fail() {
    let checks = Page::open("S -> a\n%accept a\n%accept a a\n%reject a\n%reject", "a").checks;
    assert_eq!((checks.done, checks.failed), (4, 2));
}

#[test]
fn checks_are_reported_again_after_an_edit_of_the_sentence_alone() {
    let mut page = Page::open(example("wcw.lig"), "c");
    page.checks = ChecksView::default();
    page.send([load(example("wcw.lig"), "aca", None, None)]);
    assert_eq!(page.checks.done, 3);
}

#[test]
fn the_longer_strides_land_on_cells_and_pointer_steps() {
    let mut page = Page::open(example("wcw.lig"), "abcab");
    let mut jumps = |step| page.viewpoint(Viewpoint { step: Some(step), ..viewpoint() }).jumps;
    assert_eq!([0, 2, 3, 14].map(|step| jumps(step).cell), [(0, 1), (1, 4), (2, 4), (12, 14)]);
    assert_eq!([0, 7, 9, 14].map(|step| jumps(step).pointer), [(0, 7), (0, 9), (7, 11), (13, 14)]);
}

#[test]
fn the_trace_is_searched_in_ascii() {
    let mut page = Page::open(example("wcw.lig"), "abcab");
    let mut search = |query: &str| {
        let frame = page.viewpoint(Viewpoint { tab: Tab::Steps, query: query.into(), ..viewpoint() });
        let Content::Table(table) = &frame.content else { panic!() };
        table.rows.iter().map(|row| row.number).collect::<Vec<_>>()
    };
    assert_eq!(search("line 4"), [11, 12]);
    assert_eq!(search("pop, S[* _ A] 1-5, line 3"), [13, 14]);
    assert_eq!((search("step 1"), search("nothing like it"), search(" ").len()), (vec![1], vec![], 14));
}

#[test]
fn show_in_tree_changes_to_a_derivation_that_has_the_entry() {
    let mut page = Page::open(example("telescope.cfg"), "I saw stars with telescopes");
    let mut ranks = Vec::new();
    for entry in (0..page.status.summary.as_ref().unwrap().entries).map(EntryId) {
        page.send([Request::Viewpoint(viewpoint().into()), Request::ShowInTree(entry)]);
        let LookupResult { selection, derivation_rank: Some(derivation_rank), .. } = page.found.clone() else {
            continue;
        };
        ranks.push(derivation_rank.clone());
        let frame = page.viewpoint(Viewpoint { tab: Tab::Derivations, selection, derivation_rank, ..viewpoint() });
        assert!(matches!(&frame.detail, Some(Detail::Node(node, _)) if node.chip.entry == Some(entry)));
    }
    assert!(ranks.contains(&"0".into()) && ranks.contains(&"1".into()));
}

#[test]
fn no_look_makes_the_session_panic() {
    let rng = &mut fastrand::Rng::with_seed(7);
    let sentences = ["", "?", "a", "a^40", "a a b ? c", "c a^9 b^9", "|- A", "|- A/A", "A/B |- A", "U(3)"];
    let mut figures = 0;
    for _ in 0..220 {
        let example = rng.choice(EXAMPLES).unwrap();
        let sentence = if rng.bool() { example.sentence } else { rng.choice(sentences).unwrap() };
        let mut page = Page::default();
        let algorithm = rng.choice(crate::read(example.grammar).algorithms("")).unwrap().name;
        page.session.receive(load(example.grammar, sentence, Some(&algorithm), None));
        for _ in 0..25 {
            let selection = match rng.u8(..5) {
                3 => Some(Selection::Refused(Refused {
                    cell: Span::new(rng.u32(..4), rng.u32(..9)),
                    place: rng.usize(..2),
                })),
                0 => Some(Selection::Entry(EntryId(rng.u32(..60)))),
                1 => Some(Selection::Cell(Span::new(rng.u32(..7), rng.u32(..7)))),
                2 => Some(Selection::Node(rng.usize(..20))),
                _ => None,
            };
            let camera =
                Camera { x: rng.f64() * 3e3 - 1e3, y: rng.f64() * -3e3 + 500.0, scale: 4.0 * rng.f64().powi(4) + 1e-4 };
            page.session.receive(Request::Viewpoint(Box::new(Viewpoint {
                tab: rng.choice(Tab::ALL).unwrap(),
                step: rng.bool().then(|| rng.u32(..70)),
                selection,
                detail_rank: rng.u8(..4).to_string(),
                derivation_rank: rng.u8(..4).to_string(),
                only: [StepFilter::All, StepFilter::Useful, StepFilter::Derivation][rng.usize(..3)],
                layout: [None, Some(ChartLayout::Shelves), Some(ChartLayout::Pyramid)][rng.usize(..3)],
                least_font: [0.0, 12.0, 14.0][rng.usize(..3)],
                hovered: rng.bool().then(|| EntryId(rng.u32(..60))),
                is_asking: rng.bool(),
                drawn: (0..rng.u8(..6)).map(|_| (rng.u32(..12), rng.u32(..12))).collect(),
                replayed: rng.u32(..5),
                is_moving: rng.bool(),
                page: rng.bool().then(|| rng.u32(..3)),
                size: Some(Size { width: 1.0 + rng.f64() * 900.0, height: 1.0 + rng.f64() * 900.0 }),
                camera_mode: rng
                    .choice([CameraMode::Auto, CameraMode::Focus, CameraMode::Hold(camera), CameraMode::Follow(camera)])
                    .unwrap(),
                follows_selection: rng.bool(),
                levels: rng.bool().then(|| rng.u32(..6)),
                side_size: viewpoint().size,
                pick: rng.bool().then(|| (rng.usize(..3), rng.usize(..6))),
                ..Viewpoint::default()
            })));
            // One slice at a time, so that unfinished runs are looked at too.
            page.session.work();
            page.listen();
            if let Some(Content::Figure(figure)) = page.frame.take().map(|frame| frame.content) {
                assert!(
                    !figure.svg.contains("NaN") && !figure.svg.contains("\"inf") && !figure.svg.contains("width=\"-")
                );
                figures += 1;
            }
        }
    }
    assert!(figures > 500);
}

#[test]
fn a_faulty_document_is_not_given_the_sentences_of_the_one_before() {
    let mut page = Page::open("S -> a", "a");
    page.send([Request::Viewpoint(Box::new(Viewpoint { shows_shortest_sentences: true, ..viewpoint() }))]);
    assert!(page.shortest_sentences.take().is_some());
    page.send([load("S -> a [", "a", None, Some(Bookmark::default()))]);
    assert_eq!(page.shortest_sentences, None);
}

#[test]
fn the_stride_by_pointer_finds_the_nearest_pointer_step_however_far_it_is() {
    // A pop needs all of `N`, and so comes long after the pushes.
    let grammar = "S[..] -> P[.. x x] M\nM -> N z\nP[.. x] -> P[..] b\nP[] -> c\nN -> N N | n";
    let mut run = crate::parse(grammar, "c b b n^120 z", "links");
    let last = run.trace().step_count();
    let all: Vec<u32> =
        (0..last).map(StepId).filter(|&step| run.parser().is_pointer_step(step)).map(StepId::number).collect();
    let near = all.iter().flat_map(|&number| [number - 1, number, (number + 1).min(last)]);
    for number in near.chain((0..=last).step_by(1_024)) {
        let before = all.iter().rfind(|&&own| own < number).map_or(0, |&own| own);
        let after = all.iter().find(|&&own| own > number).map_or(last, |&own| own);
        assert_eq!(run.jumps(number, &run.sequence(None)).pointer, (before, after), "from {number}");
    }
    assert!(all.windows(2).any(|pair| pair[1] - pair[0] > 200_000), "{all:?}");
}
