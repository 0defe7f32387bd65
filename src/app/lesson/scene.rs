//! What a page sets in the tool, and what it points at.

use std::rc::Rc;

use super::{Query, Subject};
use crate::app::Tab;
use crate::app::share_link::{SavedSelection, ShareLink};
use crate::base::deduce::Span;
use crate::base::text::{clip, nearest};
use crate::view::{ChartLayout, QuestionKind, read_span};

/// The parts of the page that can be pointed at, each with its selector.
const PARTS: [(&str, &str); 8] = [
    ("grammar", ".editor"),
    ("sentence", ".sentence textarea"),
    ("verdict", ".verdict"),
    ("view", ".view"),
    ("transport", ".transport"),
    ("inspector", ".inspector > section:first-child"),
    ("cards", ".cards"),
    ("plot", ".growth"),
];

/// A link's parameters, and then a lesson's own.
pub const SETTINGS: [&str; 20] = [
    "example",
    "sentence",
    "algorithm",
    "step",
    "view",
    "derivation",
    "replay",
    "meanings",
    "weights",
    "cell",
    "compare",
    "label",
    "family",
    "n",
    "grammar",
    "useful",
    "only",
    "layout",
    "point",
    "select",
];

#[derive(Clone, Debug, PartialEq)]
pub enum PointedAt {
    /// A selector.
    Part(&'static str),
    Line(u32),
    /// From 0.
    Word(u32),
    Cell(Span),
    /// The result of a step, which the page's query with this index finds.
    Entry(usize),
}

#[derive(Debug, Default, PartialEq)]
pub struct Scene {
    pub link: ShareLink,
    pub points: Vec<PointedAt>,
    /// The index of the query that finds the entry to select.
    pub selected: Option<usize>,
    /// The link's, to be shared by the queries.
    pub(super) grammar: Rc<str>,
}

/// `a`, `b`, `c`, for a message.
pub(super) fn listed(names: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    names.into_iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ")
}

/// A name with its value.
pub type NamedValue = (String, String);

/// The settings that give this view of its grammar.
pub(super) fn settings_of(link: &ShareLink) -> Vec<NamedValue> {
    let compare = link.compare.clone().unwrap_or_default();
    let cell = if let Some(SavedSelection::Cell(span)) = link.selection { Some(span) } else { None };
    let [left, right] = compare.algorithms;
    let settings = [
        ("sentence", Some(link.sentence.clone())),
        ("algorithm", link.algorithm.clone()),
        ("view", link.view.clone()),
        ("step", link.step.map(|step| step.to_string())),
        ("only", link.only.map(|only| format!("{only:?}").to_lowercase())),
        ("layout", link.layout.map(|layout| format!("{layout:?}").to_lowercase())),
        ("derivation", link.derivation.clone()),
        ("replay", link.replay.map(|done| done.to_string())),
        ("meanings", link.meanings.then(|| "1".into())),
        ("weights", link.weights.map(|shown| shown.name().into())),
        ("cell", cell.map(|span| format!("{}-{}", span.start, span.end))),
        (
            "compare",
            (left.is_some() || right.is_some()).then(|| [left, right].map(Option::unwrap_or_default).join(",")),
        ),
        ("label", compare.label),
        ("family", compare.family),
    ];
    settings.into_iter().filter_map(|(name, value)| Some((name.into(), value?))).collect()
}

impl Scene {
    /// Of two settings with one name, the first counts. A fault comes with the name of the setting that has it.
    pub(super) fn read(settings: &[NamedValue], queries: &mut Vec<Query>) -> Result<Scene, (&'static str, String)> {
        let get = |name: &str| settings.iter().find(|own| own.0 == name).map(|own| own.1.as_str());
        if get("example").or(get("grammar")).is_none() {
            return Err((
                "",
                "This page has no grammar. Give it a `grammar` block, or a `show` block with an `example`.".into(),
            ));
        } else if let Some(view) = get("view").filter(|view| Tab::named(view).is_none()) {
            return Err((
                "view",
                format!(
                    "There is no view `{}`. There are {}.",
                    clip(view),
                    listed(Tab::ALL.map(|tab| tab.title().to_lowercase()))
                ),
            ));
        }
        let link = ShareLink::of_settings(settings).map_err(|error| {
            let text = error.to_string().replace("This link is damaged", "A setting is faulty");
            (SETTINGS.into_iter().find(|name| text.contains(&format!("`{name}`"))).unwrap_or("example"), text)
        })?;
        let mut scene = Scene { grammar: link.grammar.as_str().into(), link, ..Scene::default() };
        scene.selected =
            get("select").map(|text| scene.entry(text, queries)).transpose().map_err(|fault| ("select", fault))?;
        let points =
            get("point").into_iter().flat_map(|all| all.split(',')).map(|text| scene.point(text.trim(), queries));
        scene.points = points.collect::<Result<_, _>>().map_err(|fault| ("point", fault))?;
        // The cell may be empty, and then it has no shelf.
        if scene.points.iter().any(|point| matches!(point, PointedAt::Cell(_))) {
            scene.link.layout.get_or_insert(ChartLayout::Pyramid);
        }
        Ok(scene)
    }

    /// Adds a query about this scene, and returns its index.
    pub(super) fn ask(&self, text: &str, queries: &mut Vec<Query>) -> Result<usize, String> {
        queries.push(Query::read(text, &self.grammar, &self.link)?);
        Ok(queries.len() - 1)
    }

    fn entry(&self, text: &str, queries: &mut Vec<Query>) -> Result<usize, String> {
        let number = text.strip_prefix("entry of step ").and_then(|number| number.trim().parse().ok());
        let number = number.ok_or_else(|| format!("`{}` is not written like `entry of step 7`.", clip(text)))?;
        let index = self.ask("steps", queries)?;
        queries[index].subject = Subject::Step(QuestionKind::Cell, number);
        Ok(index)
    }

    fn point(&self, text: &str, queries: &mut Vec<Query>) -> Result<PointedAt, String> {
        let point = match text.split_once(' ') {
            Some(("entry", _)) => return self.entry(text, queries).map(PointedAt::Entry),
            Some(("line", number)) => number.parse().ok().map(PointedAt::Line),
            Some(("word", number)) => {
                number.parse::<u32>().ok().and_then(|number| number.checked_sub(1)).map(PointedAt::Word)
            }
            Some(("cell", span)) => read_span(span).map(PointedAt::Cell),
            _ => PARTS.iter().find(|part| part.0 == text).map(|part| PointedAt::Part(part.1)),
        };
        point.ok_or_else(|| {
            let near = nearest(text, PARTS.iter().map(|part| part.0)).unwrap_or("verdict");
            format!("`{}` cannot be pointed at. Write it like `{near}`, `line 4`, `word 2`, `cell 0-3` or `entry of step 7`.", clip(text))
        })
    }
}
