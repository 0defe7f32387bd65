//! The tab Steps: the trace as a table.

use mildly::internal::app::{Content, Table};
use mildly::internal::base::text::{grouped, plural};
use mildly::internal::view::{Role, StepView};
use num_bigint::BigUint;
use web_sys::Element;
use yew::prelude::*;

use crate::components::widgets::pager::Pager;
use crate::components::widgets::{act, act_on, chip, on_input, use_store};
use crate::state::{Move, Store, ViewAction};

#[component]
pub fn Steps() -> Html {
    let store = use_store();
    let table = if let Some(Content::Table(table)) = store.content() { Some(table) } else { None };
    let scroller = use_node_ref();
    use_effect_with((store.step(), table.map(|table| table.page)), {
        let scroller = scroller.clone();
        move |_| {
            if let Some(scroller) = scroller.cast::<Element>() {
                show_current_row(&scroller);
            }
        }
    });
    html! {
        <>
            <div class="toolbar">
                <input type="search" aria-label="Search the trace" placeholder="Search: pop, line 4, 2-5, S[* A B]"
                    title="Commas separate terms. Type * for a pointer and _ for ⊥." value={store.view.viewpoint.query.clone()}
                    autocapitalize="off" autocomplete="off" autocorrect="off" spellcheck="false" oninput={on_input(&store, ViewAction::Search)} />
                if let Some(table) = table {
                    { tally(&store, table) }
                }
            </div>
            <div class="scroller" ref={scroller}>
                <table class="steps">
                    <thead><tr>{ for ["Step", "Rule", "Line", "From", "Entry"].map(|name| html! { <th>{ name }</th> }) }</tr></thead>
                    <tbody>{ for table.iter().flat_map(|table| &table.rows).map(|step| row(&store, step)) }</tbody>
                </table>
            </div>
        </>
    }
}

/// Scrolls the table alone. The browser's own way would move the page too.
fn show_current_row(scroller: &Element) {
    let Ok(Some(row)) = scroller.query_selector("[aria-current]") else { return scroller.set_scroll_top(0) };
    let row = row.get_bounding_client_rect();
    let view = scroller.get_bounding_client_rect();
    if row.top() < view.top() + 40.0 || row.bottom() > view.bottom() {
        scroller.set_scroll_top(scroller.scroll_top() + (row.top() - view.top() - view.height() / 2.0) as i32);
    }
}

fn tally(store: &Store, table: &Table) -> Html {
    let on_rank = act_on(store, |page: BigUint| ViewAction::ShowTablePage(page.try_into().unwrap_or(0)));
    let searching = table.searched_percent.map_or(String::new(), |percent| format!(" in the first {percent}%"));
    html! {
        <>
            <span class="aside">{ plural(table.matches, "step", "steps") }{ searching }</span>
            if table.pages > 1 {
                <Pager noun="Page" rank={table.page.to_string()} total={table.pages.to_string()} {on_rank} />
            }
        </>
    }
}

fn row(store: &Store, step: &StepView) -> Html {
    let number = step.number;
    let is_current = number == store.step();
    let role = |role: Role| is_current.then_some(role);
    html! {
        <tr key={number} class={(number > store.step()).then_some("future")} aria-current={is_current.then_some("step")}
            data-line={step.line.map(|line| line.to_string())} onclick={act(store, move || ViewAction::Move(Move::To(number)))}>
            <td><button class="link">{ grouped(number) }</button></td>
            <td>{ step.explanation.title.clone() }</td>
            <td>{ step.line.map(|line| line.to_string()) }</td>
            <td><div class="chips">{ for step.antecedents.iter().map(|(own, entry)| chip::placed(store, entry, role(*own))) }</div></td>
            <td>
                { chip::placed(store, &step.result, role(Role::New)) }
                if step.known_since.is_some() {
                    <span class="aside">{ " again" }</span>
                }
            </td>
        </tr>
    }
}
