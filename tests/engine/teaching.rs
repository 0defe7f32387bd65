//! Lessons, and the questions of practice.

use std::fs;

use mildly::internal::app::gallery::EXAMPLES;
use mildly::internal::app::lesson::markdown::{Element, Markup, text_of};
use mildly::internal::app::lesson::{Lesson, LessonSource, Question, read_index};
use mildly::internal::app::session::Request;
use mildly::internal::base::deduce::StepId;
use mildly::internal::view::{Guess, Puzzle, QuestionKind, plain};

use crate::session::Page;
use crate::{example, parse, read};

fn lesson_text(file: &str) -> String {
    fs::read_to_string(format!("static/lessons/{file}")).unwrap()
}

/// The snapshot has every figure and answer, so that a change of the engine that falsifies a lesson is noticed.
#[test]
fn every_lesson_is_read_and_the_engine_answers_all_that_it_asks() {
    let index = read_index(&lesson_text("index.md"));
    let mut said = String::new();
    assert_eq!(index.len(), 13);
    for listed in index {
        let lesson = Lesson::read(&lesson_text(&listed.file)).unwrap();
        assert!(lesson.title == listed.title && !listed.about.is_empty(), "{listed:?}");
        for page in lesson.pages.iter().filter(|page| !page.queries.is_empty()) {
            let mut session = Page::default();
            session.send([Request::AnswerQueries(1, page.queries.clone())]);
            said += &format!("{}: {}\n", listed.file, page.title);
            for (query, fact) in page.queries.iter().zip(session.facts) {
                said += &format!("  {:?} on {}: {}\n", query.subject, query.sentence, fact.unwrap().puzzle.answer());
            }
        }
    }
    insta::assert_snapshot!(said);
}

const START: &str = "# T\n## P\n```show\nexample: wcw.lig\n```\n";

#[test]
fn a_faulty_lesson_gets_each_line_and_cause() {
    let ends = [
        "```show\nstpe: 3\n```",
        "```show\nstep: three\n```",
        "```show\nview: tres\n```",
        "```show\npoint: verdikt\n```",
        "```show\nselect: 7\n```",
        "\n\n{{trees}}",
        "```ask\nhint: h\n```",
        "- [ ] a\n- [ ] b",
        "- [x] a\n\ntext\n\n- [x] b",
    ];
    let whole = ["", "# T\ntext", "## P\n```show\nexample: none.lig\n```"];
    let texts = ends.map(|end| format!("{START}{end}")).into_iter().chain(whole.map(String::from));
    let faults: Vec<String> = texts
        .map(|text| {
            format!(
                "{:?}\n  {}",
                text.replace(START, "…"),
                Lesson::read(&text).unwrap_err().iter().map(ToString::to_string).collect::<Vec<_>>().join("\n  ")
            )
        })
        .collect();
    insta::assert_snapshot!(faults.join("\n"));
}

#[test]
fn html_and_scripts_stay_text_and_pages_inherit_their_input() {
    let text = "<img src=x onerror=y>\n\n[a](javascript:b) ![c](https://example.edu/d.png) `{{e}}`\n## Q\n- [x] <b>f</b>\n  - g\n```show\nstep: 2\n```";
    let lesson = Lesson::read(&format!("{START}{text}")).unwrap();
    assert_eq!(text_of(&lesson.pages[0].text), "<img src=x onerror=y>\na c {{e}}");
    assert!(!format!("{:?}", lesson.pages[0].text).contains("Link"));
    let Some(Question::Choice(choices)) = &lesson.pages[1].question else { panic!() };
    assert_eq!([&choices[0].text, &choices[0].why].map(|own| text_of(own)), ["<b>f</b>", "g"]);
    let sequel = &lesson.pages[1].sequel_scene.as_ref().unwrap().link;
    assert_eq!(
        (sequel.grammar.as_str(), sequel.sentence.as_str(), sequel.step),
        (example("wcw.lig"), "a b c a b", Some(2))
    );
    let deep = Lesson::read(&format!("{START}{}x", "> ".repeat(100_000))).unwrap();
    assert!(matches!(deep.pages[0].text[..], [Markup::Element(Element::Quote, _)]));
    assert_eq!(
        ["a/b c.md", "../a.md", "//host/a.md", "https://host/a"].map(LessonSource::path),
        [Some("a/b%20c.md".into()), None, None, None]
    );
}

#[test]
fn every_step_has_a_question_whose_answer_alone_is_right() {
    let mut asked_for = [0; 3];
    for example in EXAMPLES {
        for algorithm in read(example.grammar).algorithms(example.sentence).iter().filter(|own| own.refusal.is_none()) {
            let run = crate::parse_within(&read(example.grammar), example.sentence, &algorithm.name, 150);
            for (taken, asked) in (0..run.trace().step_count()).flat_map(|taken| {
                [QuestionKind::Cell, QuestionKind::Entry, QuestionKind::Pointer].map(|asked| (taken, asked))
            }) {
                let exercise = run.exercise(taken, Some(asked)).unwrap();
                let result = run.trace().result(StepId(taken));
                let puzzle = &exercise.puzzle;
                let cell = |entry| run.trace().cell_of(entry).span;
                let guesses: Vec<Guess> = match puzzle {
                    Puzzle::Entry(choices) => (0..choices.len()).map(Guess::Chosen).collect(),
                    _ => run.trace().cells().iter().map(|cell| Guess::Typed(cell.span.to_string())).collect(),
                };
                let (right, wrong): (Vec<_>, Vec<_>) = guesses.iter().partition(|guess| puzzle.fault(guess).is_none());
                assert!(right.len() == 1 && wrong.iter().all(|guess| plain(&puzzle.fault(guess).unwrap()).len() > 30));
                match exercise.asked {
                    QuestionKind::Cell => assert_eq!(*right[0], Guess::Typed(cell(result).to_string())),
                    QuestionKind::Pointer => assert_eq!(
                        *right[0],
                        Guess::Typed(cell(run.parser().pointer(result).unwrap().targets[0]).to_string())
                    ),
                    QuestionKind::Entry => assert!(
                        example.name.ends_with("lambek") || puzzle.answer() == run.parser().chip(result, 7).to_string()
                    ),
                }
                asked_for[exercise.asked as usize] += 1;
            }
        }
    }
    assert!(asked_for.iter().all(|&count| count > 500), "{asked_for:?}");
}

#[test]
fn a_wrong_guess_is_told_what_is_wrong_with_it() {
    let run = parse(example("wcw.lig"), "abcab", "terminators");
    let why = |number: u32, asked, typed: &str| {
        plain(&run.puzzle(StepId(number - 1), asked).unwrap().fault(&Guess::Typed(typed.into())).unwrap())
    };
    assert_eq!(
        why(9, QuestionKind::Cell, "2-4"),
        "That is where the primary stands. The new entry covers all its parts, so it must end where the secondary ends."
    );
    assert!(why(9, QuestionKind::Pointer, "2-3").contains("makes a new pointer"));
    assert!(why(12, QuestionKind::Pointer, "2 4").contains("takes over that of the terminator"));
    assert!(why(9, QuestionKind::Cell, "5-2").starts_with("Type a cell"));
    let count = |typed: &str| Puzzle::Count("1024".into()).fault(&Guess::Typed(typed.into())).map(|why| plain(&why));
    assert_eq!(
        ["1,024", "999", "∞"].map(count),
        [None, Some("That is too few.".into()), Some("That is too many.".into())]
    );
}
