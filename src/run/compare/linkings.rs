//! One arc under two algorithms: its linkings, and the graphs that stand for them.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::ComparedRun;
use super::compared_run::light;
use crate::base::deduce::{EntryId, Forest, Span};
use crate::base::text::plural;
use crate::run::Run;
use crate::view::{
    AxiomLink, CHIP_SYMBOLS, CellComparison, ComparedItem, Highlight, ItemKind, Panel, Storage, how_many,
};

/// The most entries that are shown on a side. Of more, an even sample is.
const MAX_SHOWN: usize = 48;
/// The most links in all the pictures of linkings.
const MAX_LINKS: usize = 3_000;

/// Makes what stands for a linking over some span.
type Picture = fn(&[AxiomLink], Span) -> String;

pub struct LinkingComparison {
    comparison: CellComparison,
    /// Each item's graph, as text, and a sentence on it.
    classes: [Vec<(String, String)>; 2],
}

fn all_entries_in(run: &Run, span: Span) -> Vec<EntryId> {
    run.trace().entries_over(span).collect()
}

fn linkings(run: &Run, entries: &[EntryId]) -> String {
    Forest::of(run.trace(), entries)
        .map_or("very many linkings".into(), |forest| how_many(forest.total(), "linking", "linkings"))
}

impl LinkingComparison {
    /// `all` may say how many linkings there are where one of the pair has not come this far.
    pub fn new(pair: [&ComparedRun; 2], all: &[ComparedRun], span: Span, picture: Picture) -> LinkingComparison {
        let [(left, left_classes), (right, right_classes)] = pair.map(|compared| {
            let (panel, classes) = match compared.past(span) {
                Some(run) => fill(run, span, compared.algorithm.storage, picture),
                None => {
                    let headline =
                        if compared.run.as_ref().is_some_and(Run::is_deducing) { "Still running" } else { "Stopped" };
                    let counted = all
                        .iter()
                        .find_map(|other| other.past(span))
                        .map(|run| linkings(run, &all_entries_in(run, span)));
                    let remark = counted.map_or("It has not finished this cell.".into(), |count| {
                        format!("The cell has {count}, as counted from the graphs.")
                    });
                    (Panel::saying(headline, remark), Vec::new())
                }
            };
            (Panel { algorithm: compared.algorithm.name.clone(), ..panel }, classes)
        });
        let row = all.iter().find_map(|compared| compared.run.as_ref()).map(Run::row);
        let comparison = CellComparison {
            span,
            words: row.map_or(String::new(), |row| row.excerpt(span.start..span.end)),
            label: None,
            labels: Vec::new(),
            panels: [left, right],
            remark: "Click a graph to light its linkings, or a linking to light its graph.".into(),
        };
        LinkingComparison { comparison, classes: [left_classes, right_classes] }
    }

    /// With the item `(side, index)` picked, and those of the other side lit that have its graph.
    pub fn view(&self, pick: Option<(usize, usize)>) -> CellComparison {
        let mut view = self.comparison.clone();
        if let Some((side, index, (class, about))) =
            pick.and_then(|(side, at)| Some((side, at, self.classes.get(side)?.get(at)?)))
        {
            let lit = light(&mut view, (side, index), |other| self.classes[1 - side][other].0 == *class);
            view.remark = format!("{about} Lit on the other side: {lit}.");
        }
        view
    }
}

fn fill(run: &Run, span: Span, storage: Storage, picture: Picture) -> (Panel, Vec<(String, String)>) {
    let parser = run.parser().linked().expect("a storage of arcs");
    let all = all_entries_in(run, span);
    // A graph's second entry differs only in its shape.
    let mut groups: IndexMap<String, Vec<EntryId>, FxBuildHasher> = IndexMap::default();
    let mut firsts = all.clone();
    if storage == Storage::Graphs {
        for &entry in &all {
            groups.entry(parser.class(entry)).or_default().push(entry);
        }
        firsts = groups.values().map(|group| group[0]).collect();
    }
    let room = if storage == Storage::Linkings {
        (2 * MAX_LINKS / span.width().max(1) as usize).clamp(1, MAX_SHOWN)
    } else {
        MAX_SHOWN
    };
    let shown = firsts.len().min(room);
    let item = |entry: EntryId| {
        let (kind, about) = match storage {
            Storage::Linkings => {
                (ItemKind::Picture(picture(&parser.links(entry), span)), "This linking has one graph.".into())
            }
            _ => (
                ItemKind::Entry { chip: parser.chip(entry, CHIP_SYMBOLS), terminator: None },
                format!("This graph stands for {}.", linkings(run, &groups[&parser.class(entry)])),
            ),
        };
        (ComparedItem { kind, light: Highlight::Plain }, (parser.class(entry), about))
    };
    let (items, classes) = (0..shown).map(|index| item(firsts[index * firsts.len() / shown])).unzip();
    let sample = if shown < firsts.len() { format!(" {shown} are shown, spread evenly.") } else { String::new() };
    let (headline, remark) = match storage {
        _ if all.is_empty() => ("No entries".into(), "These atoms cannot be linked among themselves.".into()),
        Storage::Linkings => (plural(all.len(), "linking", "linkings"), format!("An entry for each.{sample}")),
        _ => (plural(firsts.len(), "graph", "graphs"), format!("Together: {}.{sample}", linkings(run, &all))),
    };
    (Panel { items, ..Panel::saying(headline, remark) }, classes)
}
