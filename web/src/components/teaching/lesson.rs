//! A lesson's page beside the tool.

use gloo_timers::callback::Timeout;
use mildly::internal::app::lesson::{Choice, LessonPlace, PointedAt, Question};
use mildly::internal::view::{Guess, Puzzle};
use yew::prelude::*;

use super::exercise::exercise;
use super::quiz::{answer_box, feedback, give_up};
use crate::browser::focus;
use crate::components::widgets::choice::Select;
use crate::components::widgets::markup::markup;
use crate::components::widgets::{act, heading, icon, use_store, with_code};
use crate::effects::opening::turn_to;
use crate::state::{OpenLesson, QuestionSource, Store, TeachingAction};

/// By then the editor has its new text.
const SETTLING_MS: u32 = 200;

#[component]
pub fn LessonPanel() -> Html {
    let store = use_store();
    let points: Vec<String> =
        store.teaching.open_lesson.iter().filter(|_| store.is_in_scene()).flat_map(selectors).collect();
    let turn = store.teaching.open_lesson.as_ref().map(|open_lesson| open_lesson.visit);
    let is_preview = store.teaching.maker.is_some();
    use_effect_with(turn, move |_| {
        if !is_preview {
            focus::move_to(".lesson h3");
        }
    });
    use_effect_with(store.teaching.open_lesson.as_ref().map(|open_lesson| open_lesson.attempt.is_over), |_| {
        focus::if_lost(".lesson nav .strong")
    });
    use_effect_with(
        store
            .teaching
            .open_lesson
            .as_ref()
            .map(|open_lesson| (open_lesson.attempt.is_over, open_lesson.attempt.guess.clone(), store.own_mark())),
        |_| focus::scroll_in(".lesson > div", ".feedback > *"),
    );
    // The run's result lights a line of its own and scrolls to that, so this is done again after it.
    use_effect_with((turn, points.join(", "), !points.is_empty() && store.is_busy()), move |(_, all, _)| {
        let all = all.clone();
        let timer = Timeout::new(SETTLING_MS, move || {
            if is_preview || focus::find(".lesson.exercise").is_some() {
                return;
            }
            for panel in &[".cm-scroller", ".sidebar", ".compare"] {
                focus::scroll_in(panel, &all);
            }
            // On a phone the lesson has its own copy of the grammar's lines, and the stage is shown as a whole.
            let first = focus::find(&format!(":is({all}):not(.cm-line, .stage *)"));
            if let Some(element) = first.or_else(|| focus::find(".stage")) {
                focus::show_under(".lesson", &element);
            }
        });
        move || drop(timer)
    });
    let Some(open_lesson) = &store.teaching.open_lesson else { return Html::default() };
    let page = open_lesson.page();
    let number = open_lesson.place.page + 1;
    let total = open_lesson.lesson.pages.len();
    let turn_by = |pages: isize| {
        let dispatcher = store.dispatcher();
        let place =
            LessonPlace { page: open_lesson.place.page.saturating_add_signed(pages), ..open_lesson.place.clone() };
        Callback::from(move |_| turn_to(&dispatcher, place.clone()))
    };
    let figure = |query: usize| figure(open_lesson, query);
    let faults = open_lesson.facts.iter().flat_map(|facts| facts.iter()).filter_map(|fact| fact.as_ref().err());
    let is_waiting = open_lesson.is_waiting();
    let scene = &open_lesson.scene().link;
    let input = &store.document.input;
    let is_edited = store.document.revision != store.document.opened_at && !is_preview;
    let has_changed = is_edited || (&scene.grammar, &scene.sentence) != (&input.grammar, &input.sentence);
    // They are shown where the editor is out of sight.
    let line = |point: &PointedAt| match *point {
        PointedAt::Line(number) => {
            Some(format!("{number}  {}\n", page.scene.link.grammar.lines().nth((number as usize).checked_sub(1)?)?))
        }
        _ => None,
    };
    let lines: String = page.scene.points.iter().filter_map(line).collect();
    html! {
        <section class={classes!("lesson", page.task().map(|_| "exercise"))} aria-label="Lesson" aria-busy={(open_lesson.facts.is_none() && !page.queries.is_empty()).to_string()} data-points-at={points.join("|")}>
            if !points.is_empty() {
                <style>{ format!("{} {{ outline: 3px dashed var(--pointed) !important; outline-offset: var(--reach, -3px) !important }}", points.join(", ")) }</style>
            }
            <div class="text" key={open_lesson.visit} tabindex="0">
                { heading(open_lesson.lesson.title.clone(), score(open_lesson)) }
                <h3 tabindex="-1">{ page.title.clone() }</h3>
                { markup(&page.text, &figure) }
                if !lines.is_empty() {
                    <pre class="lines">{ lines }</pre>
                }
                { page.question.as_ref().map(|own| question(&store, open_lesson, own)) }
                if open_lesson.attempt.is_over {
                    { markup(&page.sequel, &figure) }
                }
                { for faults.take(3).map(|fault| html! { <p class="caution" role="alert">{ "This page asks for something that the engine cannot give. " }{ with_code(fault) }</p> }) }
                if has_changed || page.task().is_some() && open_lesson.attempt.is_over {
                    <p class="aside">
                        if page.task().is_none() { { "You have changed the input. " } }
                        <button class="link" onclick={act(&store, || TeachingAction::ResetPage)}>{ "Reset this page" }</button>
                    </p>
                }
            </div>
            <nav aria-label="Pages">
                <button disabled={number == 1} onclick={turn_by(-1)}>{ "Back" }</button>
                if number < total {
                    <button key="next" class={(!is_waiting).then_some("strong")} onclick={turn_by(1)}>{ "Next page" }</button>
                } else {
                    // With its own key, or the click that turns to the last page would go on to open the menu.
                    <button key="more" class={classes!("unembedded", (!is_waiting).then_some("strong"))} popovertarget="lessons">{ "More lessons" }</button>
                }
                <span class="aside spacer">{ format!("{number} of {total}") }{ contents(&store, open_lesson) }</span>
                if !store.window.is_embedded {
                    { icon::button(icon::CLOSE, "Close the lesson", act(&store, || TeachingAction::CloseLesson)) }
                }
            </nav>
        </section>
    }
}

/// How many of its exercises are solved, if it has any.
fn score(open_lesson: &OpenLesson) -> Html {
    let pages = open_lesson.lesson.pages.iter().zip(open_lesson.progress.iter());
    let solved: Vec<bool> = pages.filter(|(page, _)| page.task().is_some()).map(|(_, own)| own.is_solved).collect();
    html! { if !solved.is_empty() { { format!("{} of {} solved", solved.iter().filter(|&&own| own).count(), solved.len()) } } }
}

/// A list of the pages, which lies unseen over their count.
fn contents(store: &Store, open_lesson: &OpenLesson) -> Html {
    let pages = open_lesson.lesson.pages.iter().zip(open_lesson.progress.iter()).enumerate();
    let options: Vec<(String, String)> = pages
        .map(|(index, (page, own))| {
            (index.to_string(), format!("{}. {}{}", index + 1, page.title, if own.is_solved { " ✓" } else { "" }))
        })
        .collect();
    let dispatcher = store.dispatcher();
    let source = open_lesson.place.source.clone();
    let on_choice = move |page: String| {
        turn_to(&dispatcher, LessonPlace { source: source.clone(), page: page.parse().unwrap_or(0) })
    };
    html! { <>{ icon::icon(icon::DOWN) }<Select label="Go to a page" {options} value={open_lesson.place.page.to_string()} {on_choice} /></> }
}

fn selectors(open_lesson: &OpenLesson) -> Vec<String> {
    let selector = |point: &PointedAt| {
        Some(match point {
            PointedAt::Part(selector) => (*selector).into(),
            PointedAt::Line(line) => format!(".cm-line[data-line='{line}']"),
            PointedAt::Word(word) => format!(".stage [data-word='{word}']"),
            PointedAt::Cell(span) => format!(".stage [data-cell='{} {}'] .box", span.start, span.end),
            PointedAt::Entry(query) => format!(".stage [data-entry='{}']", open_lesson.fact(*query)?.entry?.0),
        })
    };
    open_lesson.scene().points.iter().filter_map(selector).collect()
}

fn figure(open_lesson: &OpenLesson, query: usize) -> Html {
    match open_lesson.fact(query).map(|fact| &fact.puzzle) {
        Some(entry @ Puzzle::Entry(_)) => html! { <code class="fact">{ entry.answer() }</code> },
        Some(other) => html! { <b class="fact">{ other.answer() }</b> },
        None => html! { <span class="fact pending">{ if open_lesson.facts.is_some() { "?" } else { "…" } }</span> },
    }
}

fn question(store: &Store, open_lesson: &OpenLesson, question: &Question) -> Html {
    let attempt = &open_lesson.attempt;
    let figure = |query: usize| figure(open_lesson, query);
    let (input, more) = match question {
        Question::Task(task, hint) => return exercise(store, open_lesson, task, hint.as_deref()),
        Question::Engine(_, hint) => (
            open_lesson
                .puzzle()
                .filter(|_| !attempt.is_over)
                .map(|puzzle| answer_box(store, QuestionSource::Lesson, puzzle, open_lesson.visit))
                .unwrap_or_default(),
            hint.as_deref().filter(|_| !attempt.is_over).map(with_code).unwrap_or_default(),
        ),
        Question::Choice(all) => {
            let chosen = if let Some((Guess::Chosen(index), _)) = attempt.guess { Some(index) } else { None };
            let shown = chosen.or(all.iter().position(|own| own.is_right).filter(|_| attempt.is_over));
            let choice = |(index, own): (usize, &Choice)| {
                html! {
                    <button aria-pressed={(shown == Some(index)).to_string()} hidden={attempt.is_over && shown != Some(index)}
                        onclick={act(store, move || TeachingAction::Guess(QuestionSource::Lesson, Some(Guess::Chosen(index))))}><span>{ markup(&own.text, &figure) }</span></button>
                }
            };
            (
                html! { <div class="options" role="group" aria-label="Answers">{ for all.iter().enumerate().map(choice) }if !attempt.is_over { { give_up(store, QuestionSource::Lesson) } }</div> },
                shown.map(|index| markup(&all[index].why, &figure)).unwrap_or_default(),
            )
        }
    };
    html! { <><div>{ input }</div>{ feedback(attempt, open_lesson.puzzle().map(Puzzle::answer), more) }</> }
}
