//! Practice: the next step with its result hidden.

use mildly::internal::base::text::grouped;
use mildly::internal::view::{Asked, CellPuzzle, Exercise, Puzzle, Role, Tiling};
use yew::prelude::*;

use super::choice::one_of;
use super::inspector::cast;
use super::quiz::{answer_box, feedback};
use super::{act, chip, heading};
use crate::browser::focus;
use crate::state::{Action, Asker, Move, Store};

const KINDS: [(Option<Asked>, &str); 4] = [
    (None, "ask anything"),
    (Some(Asked::Cell), "ask for cells"),
    (Some(Asked::Entry), "ask for entries"),
    (Some(Asked::Pointer), "ask for pointers"),
];

#[component]
pub fn PracticePanel() -> Html {
    let store = super::use_store();
    // The control that was just used is gone, so the keyboard moves on to the next.
    let phase = (store.practice.as_ref().map(|own| own.score), store.exercise().map(|own| own.number));
    use_effect_with(phase, |_| focus::if_lost(".practice :is(input, .choices button, .next)"));
    let Some(practice) = &store.practice else { return Html::default() };
    let (dispatcher, (right, total)) = (store.dispatcher(), practice.score);
    let on_kind = Callback::from(move |asked| dispatcher.dispatch(Action::AskFor(asked)));
    html! {
        <section class="practice">
            { heading("Practice", html! { if total > 0 { { format!("{right} of {total} at the first try") } } }) }
            { store.exercise().map(|exercise| question(&store, exercise)) }
            { feedback(&practice.attempt, practice.solved.as_ref().map(|own| own.puzzle.answer()), Html::default()) }
            <div class="chips">
                if store.step() == store.last_step() {
                    <button class="next" onclick={act(&store, || Action::Move(Move::First))}>{ "No step is left. Start again" }</button>
                } else if practice.solved.is_some() {
                    <button class="strong next" onclick={act(&store, || Action::NextExercise)}>{ "Next question" }</button>
                }
                { one_of("Kind of question", None, KINDS.into(), practice.asked, on_kind) }
            </div>
        </section>
    }
}

fn question(store: &Store, exercise: &Exercise) -> Html {
    let question = match (exercise.asked, &exercise.puzzle) {
        (Asked::Cell, Puzzle::Cell(CellPuzzle { tiling: Tiling::Columns, .. })) => {
            "Into which column does the result go?"
        }
        (Asked::Cell, _) => "Into which cell does the result go?",
        (Asked::Entry, _) => "Which entry is the result?",
        (Asked::Pointer, _) => "The result has a pointer. Into which cell does it lead?",
    };
    html! {
        <>
            <h3>{ format!("Step {}: {}", grouped(exercise.number), exercise.title) }</h3>
            { exercise.production.as_ref().map(|own| html! { <code class="production">{ own.clone() }</code> }) }
            <div class="inference">
                if !exercise.antecedents.is_empty() {
                    <div class="antecedents">{ for exercise.antecedents.iter().map(|(role, entry)| cast(store, *role, role.name(), entry, None)) }</div>
                }
                <div class="cast"><span class="role new">{ chip::badge(Role::New) }{ "?" }</span></div>
            </div>
            <p><b>{ question }</b></p>
            { answer_box(store, Asker::Practice, &exercise.puzzle, exercise.number) }
        </>
    }
}
