//! n⁷ against n⁶, on one pop through a pointer.

use mildly::internal::base::text::{grouped, plural};
use mildly::internal::view::PopView;
use num_bigint::BigUint;
use yew::prelude::*;

use super::set;
use crate::components::widgets::pager::Pager;
use crate::components::widgets::{chip, figure};
use crate::state::Store;

pub fn chooser(store: &Store, pop: &PopView) -> Html {
    let on_rank = set(store, |settings, rank: BigUint| settings.pop = rank.try_into().unwrap_or(0));
    html! {
        <div class="cell-chooser" title="Those on which TEMP saves most come first">
            { "Pop" }<Pager noun="Pop" rank={pop.rank.to_string()} total={pop.total.to_string()} {on_rank} />
        </div>
    }
}

pub fn positions(pop: &PopView, svg: &str) -> Html {
    let PopView { ways, terminators, .. } = *pop;
    let direct = ways * terminators;
    let split = ways + terminators;
    let verdict = match direct.checked_sub(split) {
        Some(0) => "It saves nothing here.".into(),
        Some(saved) => format!("That saves {}.", plural(saved, "step", "steps")),
        None => "That is one more: TEMP pays only where there are several of both.".to_owned(),
    };
    let ways_text = grouped(ways);
    let terminators_text = grouped(terminators);
    html! {
        <section class="pop">
            <p>
                if let Some(production) = &pop.production {
                    <code>{ production.clone() }</code>{ " leaves " }
                }
                { chip::foreign(&pop.temp, Callback::noop()) }
                { format!(" over {}. The parser gets there in {} (by some k and some production), and the pointer stands for {}.", pop.temp.span,
                    plural(ways, "way", "ways"), plural(terminators, "terminator", "terminators")) }
            </p>
            <p class="saving">
                { "The direct algorithm pairs each way with each terminator: " }<b>{ format!("{ways_text} × {terminators_text} = {}", plural(direct, "step", "steps")) }</b>
                { ". TEMP merges the ways first: " }<b>{ format!("{ways_text} + {terminators_text} = {}", plural(split, "step", "steps")) }</b>
                { ". " }{ verdict }
            </p>
            { figure(svg) }
            if pop.secondary.is_none() {
                <p class="aside">{ "This production has no secondary, so it has no position k." }</p>
            }
            if pop.further.is_none() {
                <p class="aside">{ "This terminator has no pointer, so it has no positions r and s." }</p>
            }
        </section>
    }
}
