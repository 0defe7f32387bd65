//! `%empty-premises` and `%backslash`: their switches on the page, and what a rejection tries with them.

use super::problem::Problem;
use super::{Lambek, read};
use crate::formalism::{Control, Variant};
use crate::prose;
use crate::text::{Directive, Report, Setting, Source};
use crate::view::{Note, Offer, Prose};

fn empty_premises(are_allowed: bool) -> Setting {
    Setting { directive: "empty-premises".into(), argument: if are_allowed { "yes" } else { "no" }.into() }
}

fn backslash(is_steedman: bool) -> Setting {
    Setting { directive: "backslash".into(), argument: if is_steedman { "steedman" } else { "lambek" }.into() }
}

pub fn controls(lambek: &Lambek) -> Vec<Control> {
    let control = |group: &str, name: &str, title: &str, is_on, setting| Control {
        group: group.into(),
        name: name.into(),
        title: title.into(),
        is_on,
        limits: None,
        setting,
    };
    let (are_allowed, is_steedman) = (lambek.allows_empty_premises, lambek.formulas.is_steedman);
    vec![
        control("Empty premises", "yes", "A category may be proved from nothing", are_allowed, empty_premises(true)),
        control(
            "Empty premises",
            "no",
            "Lambek's restriction: every proof uses some category",
            !are_allowed,
            empty_premises(false),
        ),
        control(
            "Backslash",
            "NP\\S",
            "Lambek's notation: the argument stands on the side where it is taken",
            !is_steedman,
            backslash(false),
        ),
        control(
            "Backslash",
            "S\\NP",
            "Steedman's notation, as in CCG: the result comes first",
            is_steedman,
            backslash(true),
        ),
    ]
}

/// The other value of each setting. The backslash changes which atoms are arguments, so it may mend an imbalance too.
pub fn variants(problem: &Problem) -> Vec<Variant> {
    let variant = |group: usize, setting: Setting, label: &str, text: Prose| {
        let changed = setting.apply(&problem.lambek.text);
        let source = Source::new(&changed);
        let formalism = read(&Directive::all(&source), &mut Report::new(&source))?;
        problem.sentence.sequent.iter().try_for_each(|text| formalism.check_sentence(text)).ok()?;
        let note = Note { text, chips: Vec::new(), offer: Some(Offer { label: label.into(), setting }) };
        Some(Variant { group: Some(group), formalism: Some(formalism), note })
    };
    let is_steedman = problem.frame.formulas.is_steedman;
    let turned = prose!(match is_steedman {
        true => "It would be accepted in Lambek's notation, where `NP\\S` takes `NP` on its left.",
        false =>
            "It would be accepted in Steedman's notation, where the result comes first: `S\\NP` takes `NP` on its left.",
    });
    let empty = || variant(1, empty_premises(true), "Allow them", prose!("It would be accepted with empty premises."));
    variant(0, backslash(!is_steedman), "Use that notation", turned)
        .into_iter()
        .chain((!problem.frame.allows_empty_premises).then(empty).flatten())
        .collect()
}
