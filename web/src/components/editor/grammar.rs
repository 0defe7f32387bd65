//! The grammar's editor, with its errors and warnings under it. The JavaScript half is `web/host/editor.js`.

use std::ops::Range;
use std::rc::Rc;

use mildly::internal::app::session::Request;
use mildly::internal::app::{Detail, Tab};
use mildly::internal::base::text::{TokenKind, directive_names};
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

use super::checks;
use super::drafts::Drafts;
use super::problems::problems;
use super::switches::switches;
use crate::browser::editor::{Editor, make_editor};
use crate::components::act;
use crate::components::widgets::elementary_trees::elementary_trees;
use crate::components::widgets::fold::Fold;
use crate::components::widgets::use_store;
use crate::state::{DocumentAction, RunAction, State, ViewAction};

/// The lines of the step and of the selection, or 0. Those of an outdated run might have moved.
fn lit_lines(state: &State) -> (u32, u32) {
    let Some(snapshot) = state.run.snapshot.as_ref().filter(|snapshot| {
        !state.run.status.is_outdated
            && snapshot.tab.in_bar() != Tab::Compare
            && !snapshot.tab.is_by_hand()
            && snapshot.replay.is_none()
            && snapshot.exercise.is_none()
    }) else {
        return (0, 0);
    };
    let selected = match snapshot.detail.as_ref().filter(|_| state.view.viewpoint.selection.is_some()) {
        Some(Detail::Entry(entry, _)) => entry.chip.line,
        Some(Detail::Alternatives(all)) => all.chip.line,
        Some(Detail::Node(node, _)) => node.chip.line,
        _ => None,
    };
    (snapshot.step.as_ref().and_then(|step| step.line).unwrap_or(0), selected.unwrap_or(0))
}

#[component]
pub fn GrammarEditor() -> Html {
    let store = use_store();
    let parent = use_node_ref();
    let editor = use_mut_ref(|| None::<Editor>);
    let with_editor = {
        let editor = editor.clone();
        move |change: &dyn Fn(&Editor)| {
            if let Some(editor) = editor.borrow().as_ref() {
                change(editor);
            }
        }
    };

    use_effect_with(store.document.opened_at, {
        let store = store.clone();
        let parent = parent.clone();
        move |_| {
            if let Some(editor) = editor.borrow().as_ref() {
                return editor.open(&store.document.input.grammar);
            }
            let edited = store.dispatcher();
            let scrolled = store.dispatcher();
            let on_edit =
                Closure::<dyn Fn(String)>::new(move |text| edited.dispatch(DocumentAction::EditGrammar(text).into()));
            let on_scroll = Closure::<dyn Fn(usize, usize)>::new(move |from, to| {
                scrolled.dispatch(RunAction::Request(Request::Scroll(from..to)).into())
            });
            let asked = store.dispatcher();
            let on_parse = Closure::<dyn Fn(String)>::new(move |sentence| {
                asked.dispatch(DocumentAction::EditSentence(sentence).into())
            });
            let make = |parent: Element| {
                make_editor(
                    &parent,
                    &store.document.input.grammar,
                    directive_names().map(String::from).collect(),
                    on_edit.into_js_value(),
                    on_scroll.into_js_value(),
                    on_parse.into_js_value(),
                )
            };
            *editor.borrow_mut() = parent.cast::<Element>().map(make);
        }
    });
    use_effect_with(store.document.rewritten_at, {
        let with_editor = with_editor.clone();
        let input = store.document.input.clone();
        move |_| with_editor(&|editor| editor.rewrite(&input.grammar))
    });
    // Equal tokens or diagnostics must be applied again after an edit, which has moved the old ones.
    use_effect_with(Identity(store.document.tokens.clone()), {
        let with_editor = with_editor.clone();
        move |tokens| with_editor(&|editor| editor.highlight(&tokens.0, TokenKind::NAMES.map(String::from).into()))
    });
    use_effect_with(Identity(store.document.grammar.clone()), {
        let with_editor = with_editor.clone();
        move |grammar| {
            with_editor(&|editor| editor.diagnose(serde_wasm_bindgen::to_value(&grammar.0.diagnostics).unwrap_throw()))
        }
    });
    // While the grammar has errors, the checks are an earlier one's, whose lines may have moved.
    use_effect_with((Identity(store.document.checks.clone()), store.document.grammar.kind.is_some()), {
        let with_editor = with_editor.clone();
        move |(checks, is_current)| {
            let results = if *is_current { checks::results(&checks.0) } else { Vec::new() };
            with_editor(&|editor| editor.show_checks(serde_wasm_bindgen::to_value(&results).unwrap_throw()))
        }
    });
    use_effect_with((lit_lines(&store), Identity(store.document.grammar.clone())), {
        let with_editor = with_editor.clone();
        move |&((step, selected), _)| with_editor(&|editor| editor.light(step, selected))
    });

    let trees = use_memo(Identity(store.document.trees.clone()), |trees| elementary_trees(&trees.0));
    let go_to = Callback::from(move |(range, replacement): (Range<usize>, Option<String>)| {
        with_editor(&|editor| editor.go_to(range.start, range.end, replacement.clone()))
    });
    html! {
        <section class="grammar" aria-label="Editor">
            <div class="title">
                <Drafts />
                if let Some(kind) = &store.document.grammar.kind {
                    <p class="aside"><span class="kind">{ kind.clone() }</span>{ checks::tally(&store.document.checks) }</p>
                }
            </div>
            <div class="editor" ref={parent} />
            { switches(&store) }
            { problems(&store, &go_to) }
            if store.document.trees.total > 0 && store.view.viewpoint.tab != Tab::Elementary {
                <div class="trees">
                    <Fold name="elementary-trees" title="Elementary trees" starts_open=true>{ (*trees).clone() }</Fold>
                    <button class="link" onclick={act(&store, || ViewAction::ShowTab(Tab::Elementary))}>{ "Show large" }</button>
                </div>
            }
        </section>
    }
}

/// Equal only to itself.
struct Identity<T>(Rc<T>);

impl<T> PartialEq for Identity<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}
