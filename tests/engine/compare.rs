//! Algorithms side by side.

use mildly::internal::app::session::Request;
use mildly::internal::app::share_link::CompareSettings;
use mildly::internal::app::{CompareBody, CompareView, Content, Selection, Tab, Viewpoint};
use mildly::internal::base::deduce::{Limits, Span};
use mildly::internal::base::text::Sentence;
use mildly::internal::run::compare::{Sweep, stack_growth, suggest_family, trend};
use mildly::internal::view::{CellComparison, Highlight, ItemKind, Outcome, Panel, plain};

use crate::session::{Page, load, viewpoint};
use crate::{example, parse, read};

fn compare(page: &mut Page, viewpoint: Viewpoint) -> CompareView {
    let tab = if viewpoint.tab == Tab::Chart { Tab::Compare } else { viewpoint.tab };
    let Content::Compare(view) = &page.viewpoint(Viewpoint { tab, ..viewpoint }).content else {
        panic!("no comparison")
    };
    view.clone()
}

/// Without the sweep, which these looks do not need.
fn cell(page: &mut Page, viewpoint: Viewpoint) -> CellComparison {
    let CompareBody::Stacks { cell, .. } = compare(page, Viewpoint { is_sweep_cancelled: true, ..viewpoint }).body
    else {
        panic!()
    };
    *cell
}

/// The lit items, stacks from the top down.
fn lit(panel: &Panel) -> Vec<String> {
    let describe = |kind: &ItemKind| match kind {
        ItemKind::Picture(_) => unreachable!("only linkings are pictures"),
        ItemKind::Stack { symbols, .. } => symbols.iter().map(|(name, _)| name.as_str()).collect(),
        ItemKind::Entry { chip, .. } => chip.to_string(),
    };
    panel.items.iter().filter(|item| item.light == Highlight::Lit).map(|item| describe(&item.kind)).collect()
}

#[test]
fn a_shared_entry_lights_its_stacks_and_a_stack_its_entry() {
    let mut page = Page::open(example("guess.lig"), "c a^6 b^6");
    let plain = cell(&mut page, viewpoint());
    assert_eq!(
        (plain.span, plain.panels.each_ref().map(|panel| panel.headline.as_str())),
        (Span::new(0, 7), ["64 entries for S", "4 entries for S"])
    );
    for (index, item) in plain.panels[1].items.iter().enumerate() {
        let ItemKind::Entry { chip, terminator } = &item.kind else { panic!() };
        let top_two: String = chip.pieces.iter().rev().take(2).map(ToString::to_string).collect();
        let stacks = lit(&cell(&mut page, Viewpoint { pick: Some((1, index)), ..viewpoint() }).panels[0]);
        assert!(stacks.len() == 16 && stacks.iter().all(|stack| stack.starts_with(&top_two)));
        assert!(terminator.as_ref().unwrap()[2] == "16 stacks");
    }
    for index in 0..64 {
        assert_eq!(lit(&cell(&mut page, Viewpoint { pick: Some((0, index)), ..viewpoint() }).panels[1]).len(), 1);
    }
}

#[test]
fn a_stack_that_several_entries_stand_for_lights_them_all_and_counts_once() {
    let mut page = Page::open(example("dense.lig"), "a^4");
    let whole = Viewpoint { selection: Some(Selection::Cell(Span::new(0, 4))), ..viewpoint() };
    let view = cell(&mut page, whole.clone());
    assert_eq!((view.panels[0].items.len(), view.panels[1].remark.as_str()), (4, "Together: 4 stacks."));
    let lit_by = |index| lit(&cell(&mut page, Viewpoint { pick: Some((0, index)), ..whole.clone() }).panels[1]).len();
    let counts = [0, 1, 2, 3].map(lit_by);
    assert!(
        counts.iter().any(|&count| count > 1)
            && !counts.contains(&0)
            && counts.iter().sum::<usize>() >= view.panels[1].items.len()
    );
}

#[test]
fn long_names_stay_apart_and_the_default_cell_has_stacks() {
    let grammar = example("guess.lig").replace(" x]", " accusative_plural]").replace(" y]", " accusative_singular]");
    let view = cell(&mut Page::open(&grammar, "c a b"), Viewpoint { pick: Some((1, 0)), ..viewpoint() });
    assert_eq!((lit(&view.panels[0]), view.panels[0].items.len()), (vec!["acc…ural".to_owned()], 2));
    for (name, has_stacks) in [("swiss.lig", true), ("telescope.cfg", false)] {
        let example = mildly::internal::app::gallery::find(name).unwrap();
        assert_eq!(
            cell(&mut Page::open(example.grammar, example.sentence), viewpoint()).remark.starts_with("Click"),
            has_stacks
        );
    }
}

#[test]
fn rejected_members_of_the_family_are_counted() {
    let settings = CompareSettings { family: Some("c a^n b".into()), ..CompareSettings::default() };
    assert_eq!(
        compare(&mut Page::open(example("guess.lig"), "c"), Viewpoint { compare: settings, ..viewpoint() }).rejected,
        (11, 12)
    );
}

#[test]
fn two_sharing_algorithms_light_each_other() {
    let mut page = Page::open(example("guess.lig"), "c a^6 b^6");
    let compare = CompareSettings {
        algorithms: [Some("links".into()), Some("terminators-direct".into())],
        ..CompareSettings::default()
    };
    let view = cell(&mut page, Viewpoint { compare, pick: Some((0, 0)), ..viewpoint() });
    assert_eq!((view.panels[0].algorithm.as_str(), lit(&view.panels[1])), ("links", vec!["S[● x x]".to_owned()]));
}

#[test]
fn stacks_are_counted_where_naive_cannot_finish() {
    let open = |name, sentence| {
        let mut page = Page::default();
        page.send([Request::AllowMemory(20_000_000), load(example(name), sentence, None, None)]);
        page
    };
    let view = cell(&mut open("guess.lig", "c a^30 b^30"), viewpoint());
    assert_eq!((view.span, view.panels[0].headline.as_str()), (Span::new(0, 31), "Stopped"));
    assert!(
        view.panels[0].remark.starts_with("It would need 1,073,741,824 entries for S")
            && !view.panels[0].items.is_empty()
    );

    let mut page = open("endless.lig", "a a b");
    assert!(cell(&mut page, viewpoint()).panels[0].remark.contains("infinitely many entries"));
    let results = compare(&mut page, Viewpoint { is_sweep_cancelled: true, ..viewpoint() }).results;
    let outcomes: Vec<_> = results.iter().map(|own| own.measure.unwrap().outcome).collect();
    assert_eq!(outcomes, [Outcome::Stopped, Outcome::Accepted, Outcome::Accepted, Outcome::Accepted]);
    assert!(plain(results[0].why_stopped.as_ref().unwrap()).starts_with("Line 6 lets the parser push again and again"));
}

#[test]
fn the_sweep_measures_real_runs_and_a_stop_ends_only_its_own_series() {
    let document = read(example("guess.lig"));
    let family = document.read_family("c a^n b^n").unwrap();
    let mut sweep = Sweep::new(&document, family, Limits { steps: 5_000, ..Limits::PAGE });
    while sweep.is_busy(30) {
        sweep.advance(&document, 30, 100);
    }
    for series in &sweep.series {
        let is_naive = series.algorithm.name == "naive";
        assert_eq!((series.stopped_at(), series.finished(30).len()), if is_naive { (Some(10), 9) } else { (None, 30) });
        assert_eq!(Some(series.points[6]), parse(example("guess.lig"), "c a^7 b^7", &series.algorithm.name).measure());
    }
}

#[test]
fn the_plot_has_a_point_for_each_finished_run_and_says_what_they_show() {
    let view = compare(&mut Page::open(example("guess.lig"), "c a a a b b b"), viewpoint());
    let trends: Vec<_> = view.results.iter().map(|own| own.trend.clone().unwrap().0).collect();
    assert_eq!(trends, ["doubles with each n", "grows about as n", "grows about as n", "grows about as n"]);
    let CompareBody::Stacks { plot: Some(plot), .. } = &view.body else { panic!() };
    roxmltree::Document::parse(plot).unwrap();
    assert_eq!((view.n, view.is_sweeping, plot.matches("class=\"point\"").count()), (Some(3), false, 4 * 12));
    assert!(plot.contains("naive, n = 12: 20,501"));
}

#[test]
fn trends_are_put_into_words() {
    let says =
        |last: u64, value: fn(u64) -> u64| trend(&(1..=last).map(|n| (2 * n as u32 + 1, value(n))).collect::<Vec<_>>());
    for last in [12, 19, 40] {
        for (value, expected) in [
            ((|n| 5 * (1 << n) + 2 * n) as fn(u64) -> u64, "doubles with each n"),
            (|n| 3_u64.pow(n as u32), "triples with each n"),
            (|n| 1.5_f64.powi(n as i32 + 10) as u64, "multiplies by 1.5 with each n"),
            (|n| 500 + 16 * n, "grows about as n"),
            (|n| n * n + 7 * (n % 2), "grows about as n²"),
            (|n| (2 * n + 1).pow(4), "grows about as n⁴"),
            (|n| (2 * n + 1).pow(7), "grows about as n⁷"),
            (|n| (2.0 * n as f64 + 1.0).powf(3.5) as u64, "grows between n³ and n⁴"),
            (|_| 9, "stays the same"),
            (|n| 100 - n, "does not grow steadily"),
        ] {
            assert_eq!(says(last, value).unwrap(), expected, "up to {last}");
        }
    }
    assert_eq!(says(3, |n| n), None);
}

#[test]
fn a_faulty_family_says_why() {
    let document = read(example("guess.lig"));
    let fault = |text: &str| document.read_family(text).unwrap_err();
    assert!(fault("c a^n b^2n").contains("b^n^2"));
    assert!(
        fault("c a b").contains("has no n")
            && fault("c d^n").contains("no word “d”")
            && fault("a^n b^9999").contains("5,000")
    );
}

#[test]
fn a_suggested_family_is_accepted_where_the_search_finds_one() {
    for (name, sentence, expected) in [
        ("guess.lig", "c a a b b", "c a^n b^n"),
        ("wcw.lig", "a b c a b", "a^n b c a^n b"),
        ("abcd.lig", "a b c d", "a^n b^n c^n d^n"),
        ("telescope.cfg", "I saw stars with telescopes", "I saw (stars with)^n telescopes"),
        ("wcw.lig", "c", "c^n"),
        ("wcw.lig", "what", "a^n"),
    ] {
        let document = read(example(name));
        assert_eq!(suggest_family(&document, &Sentence::read(sentence, document.vocabulary()).unwrap()), expected);
    }
}

#[test]
fn temp_saves_over_half_of_the_steps_on_the_dense_grammar() {
    let steps = |algorithm| parse(example("dense.lig"), "a^21", algorithm).trace().step_count();
    assert_eq!((steps("terminators-direct"), steps("terminators")), (1_653_686, 433_083));
}

#[test]
fn what_temp_saves_on_each_pop_adds_up_to_the_difference_of_the_runs() {
    let mut page = Page::open(example("dense.lig"), "a^7");
    let mut pop = |pop: usize| {
        compare(
            &mut page,
            Viewpoint {
                tab: Tab::Positions,
                compare: CompareSettings { pop, ..CompareSettings::default() },
                ..viewpoint()
            },
        )
    };
    let mut saved = 0;
    let first = pop(0);
    let CompareBody::Pop { pop: best, svg } = &first.body else { panic!() };
    assert!(best.secondary.is_some() && best.further.is_some() && svg.matches("letter forgotten").count() == 1);
    for rank in 0..best.total {
        let CompareBody::Pop { pop, svg } = pop(rank).body else { panic!() };
        roxmltree::Document::parse(&svg).unwrap();
        saved += (pop.ways * pop.terminators) as i64 - (pop.ways + pop.terminators) as i64;
    }
    let steps = |index: usize| first.results[index].measure.unwrap().steps as i64;
    assert_eq!(saved, steps(2) - steps(3));
}

#[test]
fn compare_says_why_stacks_multiply_or_do_not() {
    let growth = |grammar: &str, sentence: &str| stack_growth(&crate::parse(grammar, sentence, "naive")).unwrap();
    let lines = |grammar: &str, sentence: &str| {
        let named = growth(grammar, sentence)
            .choices
            .into_iter()
            .map(|(line, _)| grammar.lines().nth(line as usize - 1).unwrap().to_owned());
        named.collect::<Vec<_>>()
    };
    let flat = growth(example("wcw.lig"), "a b b c a b b");
    assert!(!flat.multiplies && plain(&flat.text).starts_with("No cell has more than one stack"));
    let coin =
        "S[..] -> S[.. x] h\nS[..] -> S[.. y] h\nS[..] -> T[..]\nT[.. x] -> T[..] t\nT[.. y] -> T[..] t\nT[] -> e";
    assert!(plain(&growth(coin, "e t^5 h^5").text).starts_with("In the cell 0–6, S has 32 stacks"));
    assert_eq!(lines(coin, "e t^5 h^5"), ["T[.. x] -> T[..] t", "T[.. y] -> T[..] t"]);
    let of_ccg = lines(example("guess.ccg"), "m m m m v v v w");
    assert!(of_ccg.len() > 1 && of_ccg.iter().all(|line| line.contains("=>")), "{of_ccg:?}");
}
