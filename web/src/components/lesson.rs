//! A lesson's page beside the tool, and the menu of lessons.

use gloo_timers::callback::Timeout;
use mildly::internal::app::lesson::{Choice, Listed, Place, Point, Question};
use mildly::internal::view::{Guess, Puzzle};
use yew::prelude::*;

use super::markup::markup;
use super::quiz::{answer_box, feedback, give_up};
use super::{act, heading, icon, menu_item, use_store, with_code};
use crate::browser::{focus, lessons};
use crate::events::turn_to;
use crate::state::{Action, Asker, Store, Study};

/// By then the editor has its new text.
const SETTLING_MS: u32 = 200;

#[component]
pub fn Lessons() -> Html {
    let store = use_store();
    // Fetched each time that the menu opens. `Some(None)` is a failure.
    let index = use_state(|| None::<Option<Vec<Listed>>>);
    let ontoggle = {
        let index = index.setter();
        move |_: Event| {
            let index = index.clone();
            wasm_bindgen_futures::spawn_local(async move { index.set(Some(lessons::index().await)) });
        }
    };
    let item = |(Listed { file, title, about }, number): (&Listed, u32)| {
        let (dispatcher, place) = (store.dispatcher(), Place { file: file.clone(), page: 0 });
        html! { <li>{ menu_item("lessons", &format!("{number}. {title}"), about, Callback::from(move |_| turn_to(&dispatcher, place.clone()))) }</li> }
    };
    html! {
        <>
            <button class="quiet" popovertarget="lessons">{ "Lessons" }{ icon::icon(icon::DOWN) }</button>
            <div id="lessons" class="menu" popover="auto" {ontoggle}>
                <ul>{ for index.iter().flatten().flatten().zip(1..).map(item) }</ul>
                if *index == Some(None) {
                    <p class="caution">{ "The list of lessons could not be loaded. The network may be down." }</p>
                }
                <p class="aside">{ "To teach from a lesson of your own, drop its Markdown file on this page. Help says how to write one." }</p>
            </div>
        </>
    }
}

#[component]
pub fn LessonPanel() -> Html {
    let store = use_store();
    let points: Vec<String> = store.study.iter().filter(|_| store.is_in_scene()).flat_map(selectors).collect();
    let turn = store.study.as_ref().map(|study| study.visit);
    use_effect_with(turn, |_| focus::move_to(".lesson h3"));
    use_effect_with(store.study.as_ref().map(|study| study.attempt.is_over), |_| focus::if_lost(".lesson nav .strong"));
    use_effect_with(store.study.as_ref().map(|study| (study.attempt.is_over, study.attempt.guess.clone())), |_| {
        focus::scroll_in(".lesson > div", ".feedback > *")
    });
    use_effect_with((turn, points.join(", ")), |(_, all)| {
        let all = all.clone();
        let timer = Timeout::new(SETTLING_MS, move || {
            [".cm-scroller", ".sidebar", ".compare"].iter().for_each(|panel| focus::scroll_in(panel, &all))
        });
        move || drop(timer)
    });
    let Some(study) = &store.study else { return Html::default() };
    let (page, number, total) = (study.page(), study.place.page + 1, study.lesson.pages.len());
    let turn_by = |pages: isize| {
        let (dispatcher, place) =
            (store.dispatcher(), Place { page: study.place.page.saturating_add_signed(pages), ..study.place.clone() });
        Callback::from(move |_| turn_to(&dispatcher, place.clone()))
    };
    let figure = |query: usize| figure(study, query);
    let faults = study.facts.iter().flat_map(|facts| facts.iter()).filter_map(|fact| fact.as_ref().err());
    let is_waiting = study.is_waiting();
    // They are shown where the editor is out of sight.
    let line = |point: &Point| match *point {
        Point::Line(number) => {
            Some(format!("{number}  {}\n", page.scene.link.grammar.lines().nth((number as usize).checked_sub(1)?)?))
        }
        _ => None,
    };
    let lines: String = page.scene.points.iter().filter_map(line).collect();
    html! {
        <section class="lesson" aria-label="Lesson" aria-busy={(study.facts.is_none() && !page.queries.is_empty()).to_string()} data-points-at={points.join("|")}>
            if !points.is_empty() {
                <style>{ format!("{} {{ outline: 3px dashed var(--pointed) !important; outline-offset: var(--reach, -3px) !important }}", points.join(", ")) }</style>
            }
            <div class="text" key={study.visit} tabindex="0">
                { heading(study.lesson.title.clone(), Html::default()) }
                <h3 tabindex="-1">{ page.title.clone() }</h3>
                { markup(&page.text, &figure) }
                if !lines.is_empty() {
                    <pre class="lines">{ lines }</pre>
                }
                { page.question.as_ref().map(|own| question(&store, study, own)) }
                if study.attempt.is_over {
                    { markup(&page.sequel, &figure) }
                }
                { for faults.take(3).map(|fault| html! { <p class="caution" role="alert">{ "This page asks for something that the engine cannot give. " }{ with_code(fault) }</p> }) }
                if store.revision != store.opened_at {
                    <p class="aside">{ "You have changed the input. " }<button class="link" onclick={turn_by(0)}>{ "Reset this page" }</button></p>
                }
            </div>
            <nav aria-label="Pages">
                <button disabled={number == 1} onclick={turn_by(-1)}>{ "Back" }</button>
                if number < total {
                    <button key="next" class={(!is_waiting).then_some("strong")} onclick={turn_by(1)}>{ "Next page" }</button>
                } else {
                    // With its own key, or the click that turns to the last page would go on to open the menu.
                    <button key="more" class={(!is_waiting).then_some("strong")} popovertarget="lessons">{ "More lessons" }</button>
                }
                <span class="aside spacer">{ format!("{number} of {total}") }</span>
                { icon::button(icon::CLOSE, "Close the lesson", act(&store, || Action::CloseLesson)) }
            </nav>
        </section>
    }
}

fn selectors(study: &Study) -> Vec<String> {
    let selector = |point: &Point| {
        Some(match point {
            Point::Part(selector) => (*selector).into(),
            Point::Line(line) => format!(".cm-line[data-line='{line}']"),
            Point::Word(word) => format!(".stage [data-word='{word}']"),
            Point::Cell(span) => format!(".stage [data-cell='{} {}'] .box", span.start, span.end),
            Point::Entry(query) => format!(".stage [data-entry='{}']", study.fact(*query)?.entry?.0),
        })
    };
    study.scene().points.iter().filter_map(selector).collect()
}

fn figure(study: &Study, query: usize) -> Html {
    match study.fact(query).map(|fact| &fact.puzzle) {
        Some(entry @ Puzzle::Entry(_)) => html! { <code class="fact">{ entry.answer() }</code> },
        Some(other) => html! { <b class="fact">{ other.answer() }</b> },
        None => html! { <span class="fact pending">{ if study.facts.is_some() { "?" } else { "…" } }</span> },
    }
}

fn question(store: &Store, study: &Study, question: &Question) -> Html {
    let (attempt, figure) = (&study.attempt, |query: usize| figure(study, query));
    let (input, more) = match question {
        Question::Engine(_, hint) => (
            study
                .puzzle()
                .filter(|_| !attempt.is_over)
                .map(|puzzle| answer_box(store, Asker::Lesson, puzzle, study.visit))
                .unwrap_or_default(),
            hint.as_deref().filter(|_| !attempt.is_over).map(with_code).unwrap_or_default(),
        ),
        Question::Choice(all) => {
            let chosen = if let Some((Guess::Chosen(index), _)) = attempt.guess { Some(index) } else { None };
            let shown = chosen.or(all.iter().position(|own| own.is_right).filter(|_| attempt.is_over));
            let choice = |(index, own): (usize, &Choice)| {
                html! {
                    <button aria-pressed={(shown == Some(index)).to_string()} hidden={attempt.is_over && shown != Some(index)}
                        onclick={act(store, move || Action::Guess(Asker::Lesson, Some(Guess::Chosen(index))))}><span>{ markup(&own.text, &figure) }</span></button>
                }
            };
            (
                html! { <div class="options" role="group" aria-label="Answers">{ for all.iter().enumerate().map(choice) }if !attempt.is_over { { give_up(store, Asker::Lesson) } }</div> },
                shown.map(|index| markup(&all[index].why, &figure)).unwrap_or_default(),
            )
        }
    };
    html! { <><div>{ input }</div>{ feedback(attempt, study.puzzle().map(Puzzle::answer), more) }</> }
}
