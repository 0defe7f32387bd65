//! All steps, the useful ones, or those of one derivation.

use std::collections::BTreeSet;

use mildly::internal::app::gallery::EXAMPLES;
use mildly::internal::app::share_link::ShareLink;
use mildly::internal::app::{Content, Tab, Viewpoint};
use mildly::internal::base::deduce::{Limits, StepId};
use mildly::internal::view::StepFilter;
use num_bigint::BigUint;

use super::figures::svg;
use crate::session::{Page, viewpoint};
use crate::{example, read};

const CROSSING: &str = "S[..] -> a S[.. x] | T[..]\nT[..] -> b T[..] d | U[..]\nU[.. x] -> U[..] c\nU[] -> ε";
const TEN_WORDS: &str = "a a b b b c c d d d";

#[test]
fn the_useful_steps_are_just_those_of_all_derivations_together() {
    let mut passed_over = 0;
    for own in EXAMPLES {
        let document = read(own.grammar);
        for algorithm in document.algorithms(own.sentence).iter().filter(|algorithm| algorithm.refusal.is_none()) {
            let mut run = document
                .start(own.sentence, Some(&algorithm.name), Limits { steps: 20_000, ..Limits::PAGE })
                .unwrap()
                .finish();
            let count = run.derivations_up_to(3_000);
            if count == 0 || count == 3_000 {
                continue;
            }
            let listed: BTreeSet<StepId> =
                (0..count).flat_map(|rank| run.steps_of(&BigUint::from(rank)).unwrap()).collect();
            let useful = run.sequence(run.useful_steps().map(Into::into));
            assert_eq!(Vec::from_iter(useful.iter()), Vec::from_iter(listed), "{}, {}", own.name, algorithm.name);
            passed_over += run.trace().step_count() - useful.count();
        }
    }
    assert!(passed_over > 1_000);
}

#[test]
fn the_transport_the_table_and_practice_go_through_the_same_steps() {
    let mut page = Page::open(CROSSING, TEN_WORDS);
    let only = |more: Viewpoint| Viewpoint { only: StepFilter::Derivation, ..more };
    let stops = page.viewpoint(only(viewpoint())).stops.clone().unwrap().0;
    assert!(stops.len() < 35 && page.status.summary.as_ref().unwrap().steps == 69);
    let Content::Table(table) = &page.viewpoint(only(Viewpoint { tab: Tab::Steps, ..viewpoint() })).content else {
        panic!()
    };
    assert_eq!(Vec::from_iter(table.rows.iter().map(|row| row.number)), stops);
    for (&step, &next) in [0].iter().chain(&stops).zip(&stops) {
        let snapshot = page.viewpoint(only(Viewpoint { step: Some(step), is_asking: true, ..viewpoint() }));
        assert_eq!(snapshot.exercise.as_ref().unwrap().number, next);
        let jumps = [snapshot.jumps.cell.0, snapshot.jumps.cell.1, snapshot.jumps.pointer.0, snapshot.jumps.pointer.1];
        assert!(jumps.iter().all(|jump| *jump == 0 || stops.contains(jump)), "{step}: {jumps:?}");
    }
}

#[test]
fn of_very_many_stops_the_near_ones_and_the_ends_are_all_there() {
    let mut page = Page::open(example("dense.lig"), "a^10");
    let run = crate::parse(example("dense.lig"), "a^10", "terminators");
    let all: Vec<u32> = run.sequence(run.useful_steps().map(Into::into)).iter().map(StepId::number).collect();
    let middle = all.len() / 2;
    let stops = page
        .viewpoint(Viewpoint { only: StepFilter::Useful, step: Some(all[middle]), ..viewpoint() })
        .stops
        .clone()
        .unwrap();
    assert!(stops.0.len() < all.len());
    assert_eq!((stops.before(all[middle]), stops.after(all[middle])), (all[middle - 1], Some(all[middle + 1])));
    assert_eq!((stops.after(0), stops.nearest(u32::MAX)), (Some(all[0]), all[all.len() - 1]));
}

#[test]
fn stepping_builds_a_derivation_up_in_each_form() {
    let gallery =
        |name: &str| EXAMPLES.iter().find(|own| own.name == name).map(|own| (own.grammar, own.sentence)).unwrap();
    for ((grammar, sentence), mark) in [
        ((CROSSING, TEN_WORDS), "later"),
        (gallery("dutch.ccg"), "later"),
        (gallery("english.tag"), "later"),
        (gallery("relative.lambek"), "class=\"axiom"),
    ] {
        let mut page = Page::open(grammar, sentence);
        let at = |step: Option<u32>| Viewpoint { tab: Tab::Derivations, step, ..viewpoint() };
        let stops = page.viewpoint(at(None)).stops.clone().unwrap().0;
        let whole = svg(&mut page, at(None)).matches(mark).count();
        let missing: Vec<usize> = [0]
            .iter()
            .chain(&stops)
            .map(|&step| svg(&mut page, at(Some(step))).matches(mark).count().abs_diff(whole))
            .collect();
        assert!(
            missing[0] > 4 && missing[stops.len() / 2] < missing[0] && missing[stops.len()] == 0,
            "{sentence}: {missing:?}"
        );
        // The figure also lights a node that is only begun. What is built, though, stays built.
        let mut run = read(grammar).start(sentence, None, Limits::PAGE).unwrap().finish();
        let tree = run.tree(&BigUint::ZERO).unwrap();
        let kept = run.derivation_steps(&BigUint::ZERO).unwrap();
        let steps = run.sequence(Some(kept.into()));
        let later: Vec<Vec<bool>> = stops.iter().map(|&step| run.growth(&tree, &steps, step).is_later).collect();
        assert!(later.is_sorted_by(|one, next| one.iter().zip(next).all(|(one, next)| one >= next)));
    }
}

#[test]
fn links_name_the_filter_and_the_layout() {
    let link = |more: &str| ShareLink::read(&format!("#example=wcw.lig{more}")).unwrap();
    let filters = ["", "&only=useful", "&only=derivation", "&useful=1", "&useful=1&only=all"]
        .map(|more| link(more).unwrap().filter());
    assert_eq!(
        filters,
        [StepFilter::All, StepFilter::Useful, StepFilter::Derivation, StepFilter::Useful, StepFilter::All]
    );
    let both = link("&only=derivation&layout=shelves").unwrap();
    assert!(both.layout.is_some() && ShareLink::read(&both.to_fragment()) == Some(Ok(both)));
    assert!(link("&only=usefull").unwrap_err().to_string().contains("must be all, useful or derivation"));
    assert!(link("&layout=shelf").unwrap_err().to_string().contains("must be shelves or pyramid"));
}
