//! "k of N", where N may have hundreds of digits, or be infinite.

use mildly::internal::base::text::grouped;
use num_bigint::BigUint;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::prose::breakable;
use super::{act_on, icon};
use crate::state::{Store, ViewAction};

#[derive(Properties, PartialEq)]
pub struct Props {
    /// What is counted, with a capital.
    pub noun: AttrValue,
    /// Decimal, from 0. Empty is 0.
    pub rank: AttrValue,
    /// Digits, or "infinite".
    pub total: AttrValue,
    pub on_rank: Callback<BigUint>,
}

#[component]
pub fn Pager(Props { noun, rank, total, on_rank }: &Props) -> Html {
    // While the user types, the box may hold what is no number yet.
    let typed = use_state(|| None::<String>);
    let rank = rank.parse::<BigUint>().unwrap_or_default();
    let count = total.parse::<BigUint>().ok();
    let go = {
        let on_rank = on_rank.clone();
        let count = count.clone();
        Callback::from(move |number: BigUint| {
            let number = count.iter().fold(number, |number, count| number.min(count.clone()));
            on_rank.emit(number.max(1_u8.into()) - 1_u8);
        })
    };
    let go_to = |number: BigUint| go.reform(move |_| number.clone());
    let oninput = {
        let typed = typed.clone();
        let go = go.clone();
        Callback::from(move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlInputElement>().value();
            if let Ok(number) = text.replace([',', ' '], "").parse() {
                go.emit(number);
            }
            typed.set(Some(text));
        })
    };
    let number = (*typed).clone().unwrap_or_else(|| grouped(&rank + 1_u8));
    let width = format!("width: {}ch", number.len().max(2) + 3);
    let noun_inside = noun.to_lowercase();
    html! {
        <div class="pager">
            { icon::button(icon::BACK, format!("Previous {noun_inside}"), go_to(rank.clone())) }
            <input aria-label={format!("{noun} number")} inputmode="numeric" style={width} value={number}
                {oninput} onblur={move |_| typed.set(None)} />
            { icon::button(icon::NEXT, format!("Next {noun_inside}"), go_to(&rank + 2_u8)) }
            <span class="total">{ "of " }{ breakable(&count.map_or("infinitely many".into(), grouped)) }</span>
        </div>
    }
}

/// Pages through the stacks, entries or alternatives of the selection.
pub fn detail_pager(store: &Store, noun: &'static str, rank: String, total: String) -> Html {
    let on_rank = act_on(store, |rank: BigUint| ViewAction::ShowDetail(rank.to_string()));
    html! { <Pager {noun} {rank} {total} {on_rank} /> }
}
