//! Practice: the next step with its result hidden.

use mildly::internal::base::text::grouped;
use mildly::internal::view::{CellPuzzle, Exercise, Puzzle, QuestionKind, Role, Tiling};
use yew::prelude::*;

use super::quiz::{answer_box, feedback};
use crate::browser::focus;
use crate::components::widgets::chip::{self, in_role};
use crate::components::widgets::choice::one_of;
use crate::components::widgets::{act, heading, use_store};
use crate::state::{Move, QuestionSource, Store, TeachingAction, ViewAction};

const KINDS: [(Option<QuestionKind>, &str); 4] = [
    (None, "ask anything"),
    (Some(QuestionKind::Cell), "ask for cells"),
    (Some(QuestionKind::Entry), "ask for entries"),
    (Some(QuestionKind::Pointer), "ask for pointers"),
];

#[component]
pub fn PracticePanel() -> Html {
    let store = use_store();
    // The control that was just used is gone, so the keyboard moves on to the next.
    let phase = (store.teaching.practice.as_ref().map(|own| own.score), store.exercise().map(|own| own.number));
    use_effect_with(phase, |_| focus::if_lost(".practice :is(input, .choices button, .next)"));
    let Some(practice) = &store.teaching.practice else { return Html::default() };
    let dispatcher = store.dispatcher();
    let (right, total) = practice.score;
    let on_kind = Callback::from(move |asked| dispatcher.dispatch(TeachingAction::AskFor(asked).into()));
    html! {
        <section class="practice">
            { heading("Practice", html! { if total > 0 { { format!("{right} of {total} at the first try") } } }) }
            { store.exercise().map(|exercise| question(&store, exercise)) }
            { feedback(&practice.attempt, practice.solved.as_ref().map(|own| own.puzzle.answer()), Html::default()) }
            <div class="chips">
                if store.next_step().is_none() {
                    <button class="next" onclick={act(&store, || ViewAction::Move(Move::First))}>{ "No step is left. Start again" }</button>
                } else if practice.solved.is_some() {
                    <button class="strong next" onclick={act(&store, || TeachingAction::NextExercise)}>{ "Next question" }</button>
                }
                { one_of("Kind of question", None, KINDS.into(), practice.asked, on_kind) }
            </div>
        </section>
    }
}

fn question(store: &Store, exercise: &Exercise) -> Html {
    let question = match (exercise.asked, &exercise.puzzle) {
        (QuestionKind::Cell, Puzzle::Cell(CellPuzzle { tiling: Tiling::Columns, .. })) => {
            "Into which column does the result go?"
        }
        (QuestionKind::Cell, _) => "Into which cell does the result go?",
        (QuestionKind::Entry, _) => "Which entry is the result?",
        (QuestionKind::Pointer, _) => "The result has a pointer. Into which cell does it lead?",
    };
    html! {
        <>
            <h3>{ format!("Step {}: {}", grouped(exercise.number), exercise.title) }</h3>
            { exercise.production.as_ref().map(|own| html! { <code class="production">{ own.clone() }</code> }) }
            <div class="inference">
                if !exercise.antecedents.is_empty() {
                    <div class="antecedents">{ for exercise.antecedents.iter().map(|(role, entry)| in_role(store, *role, role.name(), entry, None)) }</div>
                }
                <div class="cast"><span class="role new">{ chip::badge(Role::New) }{ "?" }</span></div>
            </div>
            <p><b>{ question }</b></p>
            { answer_box(store, QuestionSource::Practice, &exercise.puzzle, exercise.number) }
        </>
    }
}
