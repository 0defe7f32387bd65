//! Hints on a rejection: small changes of the grammar that might accept the sentence.

use std::rc::Rc;

use super::grammar::{setting, with};
use super::{CcgParser, fewest_rules};
use crate::base::deduce::{Deduce, EntryId, Span};
use crate::base::text::{Setting, clip};
use crate::formalism::ccg::algorithms::matcher::is_conjoined;
use crate::formalism::ccg::grammar::rule::Schema;
use crate::formalism::ccg::grammar::{Ccg, LexiconChange};
use crate::formalism::stacked::{Sharing, fullest_cell};
use crate::formalism::{GrammarVariant, ShowRejections};
use crate::prose;
use crate::view::{Edit, Fragment, Note, Prose, SuggestedEdit};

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

/// The most slashes that it turns, one at a time, where no rules help.
const MAX_TURNED: usize = 24;

const MIRRORED: &str = "It would be accepted if `A\\B` were read in Lambek's order, with the argument first. In CCG the \
    result comes first: a verb that takes `NP` on its left is `S\\NP`, not `NP\\S`.";
const WITHOUT_FEATURES: &str = "It would be accepted without the features. An argument must offer every feature that is \
    asked for: `S\\NP[sg]` takes `NP[sg]`, but neither `NP[pl]` nor a plain `NP`.";
const WITHOUT_MARKS: &str =
    "It would be accepted without the marks on the slashes. `,` bans composition, and `.` bans the crossed rules.";

impl ShowRejections for CcgParser {
    fn goal(&self) -> Prose {
        prose!("{}", self.category_code(self.matcher().lexicon.goal))
    }

    fn forgives_clashes(&self) -> bool {
        self.matcher().ccg.change == Some(LexiconChange::WithoutFeatures)
    }

    fn why_entry_grows(&self) -> Prose {
        prose!("A category would pass the limit of its size. `var` can double a category with each word.")
    }

    fn why_so_large(&self) -> Option<Prose> {
        fullest_cell(self.trace(), "category").filter(|_| self.sharing() == Sharing::None)
    }

    fn variants(&self) -> Vec<GrammarVariant> {
        let ccg = &self.matcher().ccg;
        let variant = |group: usize, changed: Ccg, text: Prose, offer: Option<SuggestedEdit>| GrammarVariant {
            group: Some(group),
            formalism: Some(Rc::new(changed)),
            note: Note { text, chips: Vec::new(), offer },
            refine: None,
        };
        let changed = |change| Ccg { change: Some(change), ..Ccg::clone(ccg) };
        let mut variants = vec![
            variant(0, changed(LexiconChange::WithoutFeatures), prose!(WITHOUT_FEATURES), None),
            variant(0, changed(LexiconChange::Mirrored), prose!(MIRRORED), None),
            variant(0, changed(LexiconChange::WithoutMarks), prose!(WITHOUT_MARKS), None),
        ];
        for (group, names) in (1..).zip(TRIED) {
            for schema in names.iter().filter_map(|name| Schema::single(name)) {
                let mut listed = ccg.rules.iter().filter(|rule| rule.schema == schema).peekable();
                let name = Fragment::code(&schema);
                let is_listed = listed.peek().is_some();
                if listed.any(|rule| rule.restrictions.is_empty()) {
                    continue;
                }
                let (text, label) = if is_listed {
                    (prose!("It would be accepted if {} had no restriction.", name), format!("Lift it from {schema}"))
                } else {
                    (
                        prose!(
                            "It would be accepted with one more rule: {}, {}.",
                            name,
                            Fragment::text(schema.title())
                        ),
                        format!("Add {schema}"),
                    )
                };
                let rules = with(&ccg.rules, &schema);
                let offer = SuggestedEdit { label, edit: Edit::Setting(setting(&rules)) };
                variants.push(variant(group, Ccg { rules, ..Ccg::clone(ccg) }, text, Some(offer)));
            }
        }
        variants.extend(fewest_rules::variants(ccg));
        let slashes = self.matcher().lexicon.leaves.iter().flat_map(|(&word, leaves)| {
            let arity = leaves.iter().map(|&(_, category)| self.categories().arity(category)).max();
            (0..arity.unwrap_or(0) as usize).map(move |depth| (word, depth))
        });
        for (word, depth) in slashes.take(MAX_TURNED) {
            let name = Fragment::text(clip(ccg.lexicon.words.name(word)));
            let text =
                prose!("It would be accepted if a slash of “{}” were turned. `/` looks right, and `\\` left.", name);
            variants.push(GrammarVariant {
                group: None,
                ..variant(0, changed(LexiconChange::Turned(word, depth)), text, None)
            });
        }
        variants.extend(other_goal(self).map(|note| GrammarVariant {
            group: Some(TRIED.len() + 1),
            formalism: None,
            note,
            refine: None,
        }));
        variants
    }
}

/// The chart shows whether another goal would do, so that takes no run.
fn other_goal(parser: &CcgParser) -> Option<Note> {
    let cell = parser.chart().trace().cell(Span::new(0, parser.matcher().sentence.width()))?;
    let is_whole = |&entry: &EntryId| parser.chart()[entry].pointer.is_none() && !is_conjoined(&parser.chart()[entry]);
    let wholes = cell.entries.clone().map(EntryId).filter(is_whole).map(|entry| parser.stored(entry));
    let plainest = wholes
        .filter(|&own| !parser.categories().has_variables(own))
        .min_by_key(|&own| parser.categories().arity(own))?;
    let goal = Some(parser.categories().text(plainest)).filter(|text| clip(text) == *text)?;
    Some(Note {
        text: prose!("It would be accepted with the goal {}.", Fragment::code(&goal)),
        chips: Vec::new(),
        offer: Some(SuggestedEdit {
            label: "Make that the goal".into(),
            edit: Edit::Setting(Setting::new("start", goal)),
        }),
    })
}
