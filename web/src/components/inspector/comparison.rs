//! The inspector beside Compare: what each algorithm takes on the sentence, and how that grows.

use mildly::internal::app::{AlgorithmResult, CompareView, Tab};
use mildly::internal::base::text::{grouped, plural};
use mildly::internal::view::{Form, Outcome, StackGrowth, Storage};
use yew::prelude::*;

use crate::components::widgets::heading;
use crate::components::widgets::prose::prose;
use crate::state::Store;

pub fn results(store: &Store) -> Html {
    let Some(view) = store.comparison() else { return Html::default() };
    html! {
        <>
            <section>
                { heading("On this sentence", plural(view.words, "word", "words").into()) }
                <table class="standings">
                    <thead><tr>{ for ["algorithm", "entries", "steps"].map(|name| html! { <th>{ name }</th> }) }</tr></thead>
                    <tbody>{ for view.results.iter().map(row) }</tbody>
                </table>
                if view.results.iter().any(|own| own.measure.is_some_and(|measure| measure.outcome == Outcome::Stopped)) {
                    <p class="aside">{ format!("Compare runs many parsers at once, so each stops at {} steps.", grouped(view.step_limit)) }</p>
                }
                { for view.results.iter().filter_map(|own| Some(html! { <p>{ name(own) }{ ": " }{ prose(own.why_stopped.as_ref()?) }</p> })) }
            </section>
            { view.growth.as_ref().filter(|_| store.view.viewpoint.tab == Tab::Compare).map(|growth| why(store, growth)) }
            { if store.view.viewpoint.tab == Tab::Positions { savings(view) } else { trends(store, view) } }
        </>
    }
}

fn why(store: &Store, growth: &StackGrowth) -> Html {
    let example = match store.document.grammar.form {
        Form::Lines => "guess.ccg",
        Form::TagTrees => "dense.tag",
        Form::Tree | Form::Net => "guess.lig",
    };
    let choice = |(line, text): &(u32, String)| {
        html! {
            <li data-line={line.to_string()}><span class="aside">{ format!("line {line}") }</span><code class="production">{ text.clone() }</code></li>
        }
    };
    html! {
        <section class="why">
            { heading(if growth.multiplies { "Why the stacks multiply" } else { "Why nothing blows up" }, Html::default()) }
            <p>{ prose(&growth.text) }</p>
            if growth.multiplies {
                <ul>{ for growth.choices.iter().map(choice) }</ul>
            } else {
                <a href={format!("#example={example}&view=compare&n=5")}>{ "See a grammar where they do" }</a>
            }
        </section>
    }
}

fn name(result: &AlgorithmResult) -> Html {
    html! { <code class={classes!("algorithm-name", result.algorithm.name.clone())}>{ result.algorithm.name.clone() }</code> }
}

fn row(result: &AlgorithmResult) -> Html {
    let figures = match result.measure {
        Some(measure) if measure.outcome != Outcome::Stopped => {
            html! { <><td>{ grouped(measure.entries) }</td><td>{ grouped(measure.steps) }</td></> }
        }
        Some(_) => html! { <td colspan="2" class="caution">{ "stopped" }</td> },
        None => {
            html! { <td colspan="2" class="aside">{ if result.algorithm.refusal.is_some() { "cannot run it" } else { "running…" } }</td> }
        }
    };
    html! { <tr><th scope="row">{ name(result) }</th>{ figures }</tr> }
}

fn trends(store: &Store, view: &CompareView) -> Html {
    let trend = |result: &AlgorithmResult| {
        let growth = result
            .trend
            .as_ref()
            .map(|(trend, n)| html! { <><b>{ trend.clone() }</b>{ format!(", up to n = {n}. ") }</> });
        let stop = result.stopped_at.map(|n| format!("It stopped at n = {n}."));
        html! { if growth.is_some() || stop.is_some() { <li>{ name(result) }<p>{ growth }{ stop }</p></li> } }
    };
    html! {
        <section>
            { heading("What the last points show", store.view.viewpoint.compare.quantity.title().to_lowercase().into()) }
            <ul class="trends">{ for view.results.iter().map(trend) }</ul>
            if let (rejected @ 1.., all) = view.rejected {
                <p class="caution">{ format!("The grammar rejects {rejected} of these {all} sentences. They are plotted too.") }</p>
            }
            <p class="aside">
                { "Every point is a real run. A bound such as O(n⁶) is a worst case, which most grammars stay far below." }
            </p>
        </section>
    }
}

fn savings(view: &CompareView) -> Html {
    let steps = |storage: Storage| {
        let measure = view.results.iter().find(|own| own.algorithm.storage == storage)?.measure?;
        (measure.outcome != Outcome::Stopped && measure.steps > 0).then_some(measure.steps)
    };
    let total =
        steps(Storage::Terminators).zip(steps(Storage::TerminatorsWithTemp)).map(|(direct, split)| {
            match direct.checked_sub(split) {
                Some(saved) => format!(
                    "TEMP saves {} of {}: {:.0}%.",
                    grouped(saved),
                    plural(direct, "step", "steps"),
                    100.0 * saved as f64 / direct as f64
                ),
                None => format!(
                    "TEMP costs {} here. It pays where pops have many ways in and many terminators, as in “The worst case”.",
                    plural(split - direct, "more step", "more steps")
                ),
            }
        });
    html! {
        <section>
            { heading("What TEMP does", Html::default()) }
            if let Some(total) = total {
                <p><b>{ total }</b></p>
            }
            <p>{ "A step is fixed by its positions, and each can take about n values. So a rule with seven positions can fire about n⁷ times." }</p>
            <p>
                <code>{ "k" }</code>{ " is where primary and secondary meet. Finding the terminator does not depend on it. So TEMP \
                  first records that some " }<code>{ "k" }</code>{ " works, and then follows the pointer once for all of them. \
                  Productions that leave the same entry are merged likewise." }
            </p>
            <p class="aside source">{ "Vijay-Shanker and Weir 1993, Algorithms 1 and 2" }</p>
        </section>
    }
}
