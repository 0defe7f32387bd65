//! What a lesson's page says of its exercise.

use mildly::internal::app::Tab;
use mildly::internal::app::lesson::Task;
use mildly::internal::app::session::Mark;
use mildly::internal::view::{Grade, spelled};
use yew::prelude::*;

use crate::browser::focus;
use crate::components::widgets::{act, with_code};
use crate::state::{DocumentAction, OpenLesson, Store, TeachingAction, ViewAction};

pub fn exercise(store: &Store, open_lesson: &OpenLesson, task: &Task, hint: Option<&str>) -> Html {
    let is_solved = open_lesson.attempt.is_over;
    let said = match (task, store.own_mark()) {
        (Task::Grammar(_), Some(Some(mark))) => verdict(store, &mark),
        (Task::Grammar(_), Some(None)) => html! { <div>{ "Comparing…" }</div> },
        _ if is_solved => html! { <div class="right"><b>{ "✓ Solved." }</b></div> },
        _ => Html::default(),
    };
    let elsewhere = task.tab().filter(|&tab| tab != store.view.viewpoint.tab && !is_solved);
    html! {
        <>
            <div class="chips">
                if let Task::Grammar(_) = task {
                    <button class={(!is_solved).then_some("strong")} onclick={act(store, || TeachingAction::CheckGrammar)}>{ "Check my grammar" }</button>
                }
                if let Some(tab) = elsewhere {
                    <button onclick={act(store, move || ViewAction::ShowTab(tab))}>{ "Back to the exercise" }</button>
                }
            </div>
            <div class="feedback" aria-live="polite">{ said }</div>
            if let Some(hint) = hint.filter(|_| !is_solved) {
                <details><summary>{ "The teacher's hint" }</summary><p>{ with_code(hint) }</p></details>
            }
        </>
    }
}

fn verdict(store: &Store, mark: &Mark) -> Html {
    let agreement = match mark {
        Ok(agreement) => agreement,
        Err(why) => return html! { <div class="wrong"><b>{ "✗ Not compared. " }</b>{ with_code(why) }</div> },
    };
    let counterexample = |words: &Option<Vec<String>>, [before, after, label]: [&'static str; 3], tab: Tab| {
        let sentence = spelled(words.as_ref()?);
        let onclick = {
            let dispatcher = store.dispatcher();
            let sentence = sentence.clone();
            move |_| {
                dispatcher.dispatch(DocumentAction::EditSentence(sentence.clone()).into());
                dispatcher.dispatch(ViewAction::ShowTab(tab).into());
                focus::reveal("main > .sentence");
            }
        };
        Some(
            html! { <p>{ before }<code>{ sentence }</code>{ after }<button class="link" {onclick}>{ label }</button></p> },
        )
    };
    match agreement.grade() {
        Grade::Passed => html! { <div class="right"><b>{ "✓ Right. " }</b>{ agreement.remark() }</div> },
        Grade::Stopped | Grade::Error => html! { <div>{ agreement.remark() }</div> },
        Grade::Failed => html! {
            <div class="wrong">
                <b>{ "✗ Not yet." }</b>
                { counterexample(&agreement.wrongly_accepted, ["It accepts ", ", but should not. ", "See how"], Tab::Derivations) }
                { counterexample(&agreement.wrongly_rejected, ["It rejects ", ", but should accept it. ", "See why"], Tab::Chart) }
                <p>{ agreement.remark() }</p>
            </div>
        },
    }
}
