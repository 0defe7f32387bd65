//! Grammars that differ a little from the user's: the controls for its rules, and what a rejection tries.

use std::rc::Rc;

use super::Ccg;
use super::describe::Reading;
use super::matcher::is_conjoined;
use super::rule::{self, Rule, Schema};
use super::stock::Misreading;
use crate::deduce::{EntryId, Span};
use crate::formalism::{Control, Variant};
use crate::prose;
use crate::text::{Setting, clip};
use crate::view::{Fragment, Note, Offer, Prose};

/// The rules that always have a control.
const CONTROLLED: [&str; 13] = [">", "<", ">B", "<B", ">Bx", "<Bx", ">B2", "<B2", ">S", "<Sx", ">T", "<T", "conj"];
const MAX_CONTROLS: usize = 24;
/// The rules that a rejection tries. Of each group, only the first that helps is named.
const TRIED: [&[&str]; 11] = [
    &[">"],
    &["<"],
    &[">B"],
    &["<B"],
    &[">Bx"],
    &["<Bx"],
    &[">T", ">T*"],
    &["<T", "<T*"],
    &["conj"],
    &[">B2", "<B2", ">B3", "<B3"],
    &[">S", "<Sx", "<S", ">Sx"],
];

/// The sets that it tries where no single rule helps, and the most slashes that it then turns, one at a time.
const SETS: [&str; 3] = ["standard", "nltk", "nltk, conj"];
const MAX_TURNED: usize = 24;

const MIRRORED: &str = "It would be accepted if `A\\B` were read in Lambek's order, with the argument first. In CCG the \
    result comes first: a verb that takes `NP` on its left is `S\\NP`, not `NP\\S`.";
const WITHOUT_FEATURES: &str = "It would be accepted without the features. An argument must offer every feature that is \
    asked for: `S\\NP[sg]` takes `NP[sg]`, but neither `NP[pl]` nor a plain `NP`.";
const WITHOUT_MARKS: &str =
    "It would be accepted without the marks on the slashes. `,` bans composition, and `.` bans the crossed rules.";

fn setting(rules: &[Rule]) -> Setting {
    Setting { directive: "rules".into(), argument: rule::write(rules) }
}

fn without(rules: &[Rule], schema: &Schema) -> Vec<Rule> {
    rules.iter().filter(|rule| rule.schema != *schema).cloned().collect()
}

/// The rules with `schema`, and no restriction on it.
fn with(rules: &[Rule], schema: &Schema) -> Vec<Rule> {
    [without(rules, schema), vec![Rule::unrestricted(schema.clone())]].concat()
}

pub fn controls(rules: &[Rule]) -> Vec<Control> {
    let fixed = CONTROLLED.iter().filter_map(|name| Schema::single(name));
    let schemas: indexmap::IndexSet<Schema> = fixed.chain(rules.iter().map(|rule| rule.schema.clone())).collect();
    let control = |schema: &Schema| {
        let listed: Vec<&str> =
            rules.iter().filter(|rule| rule.schema == *schema).map(|rule| &*rule.restrictions).collect();
        let limits = (!listed.is_empty() && !listed.contains(&"")).then(|| clip(&listed.join(" or ")).into());
        let changed = if listed.is_empty() { with(rules, schema) } else { without(rules, schema) };
        Control {
            group: "Rules".into(),
            name: clip(&schema.to_string()).into(),
            title: format!("{}: {}", schema.title(), schema.formula()),
            is_on: !listed.is_empty(),
            limits,
            setting: setting(&changed),
        }
    };
    schemas.iter().take(MAX_CONTROLS).map(control).collect()
}

pub fn variants(reading: Reading) -> Vec<Variant> {
    let ccg = &reading.matcher.ccg;
    let variant = |group: usize, changed: Ccg, text: Prose, offer: Option<Offer>| Variant {
        group: Some(group),
        formalism: Some(Rc::new(changed)),
        note: Note { text, chips: Vec::new(), offer },
    };
    let misread = |misreading| Ccg { misreading: Some(misreading), ..Ccg::clone(ccg) };
    let mut variants = vec![
        variant(0, misread(Misreading::Mirrored), prose!(MIRRORED), None),
        variant(0, misread(Misreading::WithoutFeatures), prose!(WITHOUT_FEATURES), None),
        variant(0, misread(Misreading::WithoutMarks), prose!(WITHOUT_MARKS), None),
    ];
    for (group, names) in (1..).zip(TRIED) {
        for schema in names.iter().filter_map(|name| Schema::single(name)) {
            let mut listed = ccg.rules.iter().filter(|rule| rule.schema == schema).peekable();
            let (name, is_listed) = (Fragment::code(&schema), listed.peek().is_some());
            if listed.any(|rule| rule.restrictions.is_empty()) {
                continue;
            }
            let (text, label) = match is_listed {
                true => {
                    (prose!("It would be accepted if {} had no restriction.", name), format!("Lift it from {schema}"))
                }
                false => (
                    prose!("It would be accepted with one more rule: {}, {}.", name, Fragment::text(schema.title())),
                    format!("Add {schema}"),
                ),
            };
            let rules = with(&ccg.rules, &schema);
            let offer = Offer { label, setting: setting(&rules) };
            variants.push(variant(group, Ccg { rules, ..Ccg::clone(ccg) }, text, Some(offer)));
        }
    }
    let mut last_resort =
        |changed, text, offer| variants.push(Variant { group: None, ..variant(0, changed, text, offer) });
    for names in SETS {
        let schemas = names.split(", ").flat_map(Schema::named).flatten();
        let rules = schemas.fold(ccg.rules.clone(), |rules, schema| with(&rules, &schema));
        let offer = Offer { label: "Add them".into(), setting: setting(&rules) };
        let text =
            prose!("No single rule would help, but it would be accepted with those of {}.", Fragment::code(names));
        last_resort(Ccg { rules, ..Ccg::clone(ccg) }, text, Some(offer));
    }
    let slashes = reading.matcher.stock.leaves.iter().flat_map(|(&word, leaves)| {
        let arity = leaves.iter().map(|&(_, category)| reading.categories.arity(category)).max();
        (0..arity.unwrap_or(0) as usize).map(move |depth| (word, depth))
    });
    for (word, depth) in slashes.take(MAX_TURNED) {
        let name = Fragment::text(clip(ccg.lexicon.words.name(word)));
        let text = prose!("It would be accepted if a slash of “{}” were turned. `/` looks right, and `\\` left.", name);
        last_resort(misread(Misreading::Turned(word, depth)), text, None);
    }
    variants.extend(other_goal(reading).map(|note| Variant { group: Some(TRIED.len() + 1), formalism: None, note }));
    variants
}

/// The chart shows whether another goal would do, so that takes no run.
fn other_goal(reading: Reading) -> Option<Note> {
    let cell = reading.chart.trace().cell(Span::new(0, reading.matcher.sentence.width()))?;
    let is_whole = |&entry: &EntryId| reading.chart[entry].pointer.is_none() && !is_conjoined(&reading.chart[entry]);
    let wholes = cell.entries.clone().map(EntryId).filter(is_whole).map(|entry| reading.stored(entry));
    let plainest = wholes
        .filter(|&own| !reading.categories.has_variables(own))
        .min_by_key(|&own| reading.categories.arity(own))?;
    let goal = Some(reading.categories.text(plainest)).filter(|text| clip(text) == *text)?;
    Some(Note {
        text: prose!("It would be accepted with the goal {}.", Fragment::code(&goal)),
        chips: Vec::new(),
        offer: Some(Offer {
            label: "Make that the goal".into(),
            setting: Setting { directive: "start".into(), argument: goal },
        }),
    })
}
