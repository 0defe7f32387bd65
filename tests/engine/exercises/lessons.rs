//! Making lessons, sending them, and the problem set.

use mildly::internal::app::lesson::{Lesson, LessonPlace, LessonSource, Outline, PageKind, Question, Task, read_index};
use mildly::internal::app::session::{Homework, Request};
use mildly::internal::app::share_link::ShareLink;
use mildly::internal::base::order::Order;
use mildly::internal::output::export::worksheet;
use mildly::internal::view::{FilledCell, Grade, Span, StepFilter};

use crate::oracle::random::{self, Kind};
use crate::oracle::{self, Child, Object, Oracle};
use crate::session::Page;
use crate::{example, parse};

fn text_of(file: &str) -> String {
    std::fs::read_to_string(format!("static/lessons/{file}")).unwrap()
}

fn inputs(outline: &Outline) -> Vec<(String, ShareLink)> {
    Lesson::read(&outline.text()).unwrap().pages.into_iter().map(|page| (page.title, page.scene.link)).collect()
}

#[test]
fn a_page_keeps_its_scene_wherever_it_is_moved_and_whatever_is_deleted() {
    for listed in read_index(&text_of("index.md")) {
        let text = text_of(&listed.file);
        let mut outline = Outline::read(&text);
        assert_eq!(Lesson::read(&outline.text()), Lesson::read(&text));
        let mut expected = inputs(&outline);
        for page in [1, 0, 2] {
            outline.move_down(page);
            if page + 1 < expected.len() {
                expected.swap(page, page + 1);
            }
            assert_eq!(inputs(&outline), expected, "{}", listed.file);
        }
        let mut outline = Outline::read(&text);
        let expected = inputs(&outline);
        outline.delete(0);
        assert_eq!(inputs(&outline), expected[1..], "{}", listed.file);
    }
}

#[test]
fn a_view_that_is_added_comes_back_as_it_was() {
    let own = ShareLink {
        grammar: "## no heading\n# ```\nS -> a S b | \"```\" | ε\n".into(),
        sentence: "a b".into(),
        algorithm: Some("naive".into()),
        step: Some(2),
        view: Some("steps".into()),
        only: Some(StepFilter::Useful),
        ..ShareLink::default()
    };
    let of_example = ShareLink {
        grammar: example("wcw.tag").into(),
        sentence: String::new(),
        replay: Some(1),
        ..ShareLink::default()
    };
    let mut outline = Outline::read("# Week 1");
    outline.add(PageKind::View, &own, None);
    outline.add(PageKind::View, &of_example, Some(3));
    for kind in [PageKind::WriteGrammar, PageKind::Derive, PageKind::FillChart] {
        outline.add(kind, &own, None);
    }
    assert_eq!(Outline::read(&outline.text()), outline);
    let pages = Lesson::read(&outline.text()).unwrap().pages;
    assert_eq!([&pages[0].scene.link, &pages[1].scene.link], [&own, &of_example]);
    assert!(matches!(pages[2].task(), Some(Task::Grammar(reference)) if reference.grammar == own.grammar));
    assert!(!pages[2].scene.link.grammar.contains("->") && pages[1].scene.selected.is_some());
    assert_eq!([3, 4].map(|page| pages[page].scene.link.view.as_deref()), [Some("try"), Some("fill")]);

    outline.pages[1].body.insert_str(0, "a\n```show\nstpe: 1\n```\n");
    let faults = Lesson::read(&outline.text()).unwrap_err();
    assert!(
        outline.explain(&faults[0]).starts_with("Page 2, line 3: `stpe` is no setting"),
        "{}",
        outline.explain(&faults[0])
    );
}

#[test]
fn a_faulty_exercise_is_the_teachers_error() {
    let ends = [
        "```ask\nexercise: tree\n```",
        "```ask\nexercise: grammar\n```",
        "```ask\nexercise: grammar\n```\n```reference\nS -> a\nS -> ]\n```",
        "```ask\nexercise: grammar\nup-to: many\n```\n```reference\nS -> a\n```",
        "```ask\nexercise: grammar\nformalism: hpsg\n```\n```reference\nS -> a\n```",
        "```ask\nexercise: chart\nup-to: 3\n```",
        "```ask\nexercise: chart\nlength: 3\n```",
        "```reference\nS -> a\n```",
    ];
    let fault = |end| {
        format!("{}\n", Lesson::read(&format!("# T\n## P\n```show\nexample: wcw.lig\n```\n{end}")).unwrap_err()[0])
    };
    insta::assert_snapshot!(ends.map(fault).concat());
}

#[test]
fn a_lesson_in_a_link_comes_back_whole_or_not_at_all() {
    let text = text_of("problems.md");
    let place = LessonPlace { source: LessonSource::pack(&text), page: 2 };
    assert_eq!(LessonPlace::read(&format!("#v=1&{}", place.parameters())).as_ref(), Some(&place));
    let LessonSource::Packed(packed) = place.source else { panic!() };
    assert_eq!(LessonSource::unpack(&packed).unwrap(), text);
    assert!(LessonSource::unpack(&packed[..packed.len() - 9]).unwrap_err().contains("damaged"));
}

#[test]
fn each_problem_can_be_solved_and_is_not_solved_already() {
    let lesson = Lesson::read(&text_of("problems.md")).unwrap();
    assert_eq!(lesson.pages.len(), 15);
    for page in &lesson.pages {
        let ShareLink { grammar, sentence, .. } = &page.scene.link;
        let Some(Question::Task(task, Some(_))) = &page.question else { panic!("{}", page.title) };
        let right = if let Task::Grammar(reference) = task { &reference.grammar } else { grammar };
        assert_ne!(crate::count(right, sentence), "0", "{}", page.title);
        if let Task::Grammar(reference) = task {
            let mut session = Page::default();
            let grammars = vec![grammar.clone(), right.clone()];
            session.send([Request::Mark(1, Homework { reference: reference.clone(), grammars })]);
            let grades: Vec<Grade> = session.marks.iter().map(|mark| mark.as_ref().unwrap().grade()).collect();
            assert_eq!(grades, [Grade::Failed, Grade::Passed], "{}", page.title);
        }
    }
}

#[test]
fn a_worksheets_cells_have_the_nonterminals_that_the_oracle_derives() {
    let mut entries = 0;
    for seed in 0..60 {
        let bare = |object: &Object| Object { name: object.name, inherits: false, symbols: String::new() };
        let child =
            |child: &Child| if let Child::Object(own) = child { Child::Object(bare(own)) } else { child.clone() };
        let grammar: oracle::Grammar = random::grammar(seed, Kind::Growing)
            .iter()
            .map(|(left, right)| (bare(left), right.iter().map(child).collect()))
            .collect();
        let text = oracle::text(&grammar, false);
        let words = "aaba";
        if mildly::Grammar::read(&text).is_err() {
            continue;
        }
        for (span, found) in parse(&text, "a a b a", "terminators").worksheet().unwrap().cells {
            let derives = |&name: &char| {
                let mut own = grammar.clone();
                own.order_by_key(|(left, _)| left.name != name);
                own[0].0.name == name
                    && Oracle::new(&own).count_up_to(&words[span.start as usize..span.end as usize], 7) > 0
            };
            let expected: Vec<String> = ['S', 'T', 'U'].into_iter().filter(derives).map(String::from).collect();
            assert_eq!(found, expected, "{text}{span}");
            entries += found.len();
        }
    }
    assert!(entries > 200, "{entries}");
}

#[test]
fn a_cell_is_marked_for_what_is_missing_and_too_much_and_the_blank_sheet_tells_nothing() {
    let grammar = "# X is in 0-1\n%accept <b> y\nS -> X Y\nX -> \"<b>\"\nY -> y\nZ -> y";
    let sheet = parse(grammar, "<b> y", "terminators").worksheet().unwrap();
    let cell = |start, end, entries: &[&str]| FilledCell {
        span: Span::new(start, end),
        entries: entries.iter().map(|&own| own.into()).collect(),
        is_checked: true,
    };
    let mark = sheet.mark(&cell(1, 2, &["X", "Y"]));
    assert_eq!((mark.too_much, mark.missing), (vec!["X".to_owned()], 1));
    let all = [cell(0, 2, &["S"]), cell(1, 2, &["Z", "Y"]), cell(0, 1, &["X"])];
    assert!(sheet.is_solved(&all) && !sheet.is_solved(&all[1..]));
    let [blank, solved] = [false, true].map(|is_solved| worksheet::sheet(&sheet, grammar, is_solved));
    assert!(solved.contains("</small>Y<br>Z</div>") && blank.matches("</small></div>").count() == 3);
    assert!(
        blank.contains("S -&gt; X Y\nX -&gt;")
            && !blank.contains("<b>")
            && !blank.contains("is in")
            && !blank.contains("%accept")
    );
}
