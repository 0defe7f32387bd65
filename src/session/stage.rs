//! The run that the page shows, with the layouts that are worth keeping from one look to the next.

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::derivation::Derivation;
use super::search::Search;
use super::{Bookmark, Content, Detail, Found, Frame, Look, Selection, Tab};
use crate::deduce::{EntryId, Span, StepId};
use crate::draw::chart::{self, Pyramid};
use crate::draw::forest::ForestLayout;
use crate::link::Selected;
use crate::run::{Moment, Run};
use crate::text::grouped;
use crate::view::{
    CHIP_SYMBOLS, Chip, EntryDetail, ForestView, Outcome, ReadingList, Refused, Role, StepView, Tiling, plain,
};

/// An entry's detail reads the whole trace. In a longer one than this, it is given only when asked for.
const MAX_STEPS_FOR_UNASKED_DETAIL: u32 = 50_000;

/// A derivation's rank, and the levels and nodes that are open.
type ForestKey = (BigUint, Option<u32>, Vec<EntryId>);

/// A derivation's rank, and the page.
type ReadingsKey = (BigUint, Option<usize>);

pub struct Stage {
    pub run: Run,
    search: Search,
    /// Whether the tree goes under the forest rather than beside it. Decided once, so that the two keep their places.
    is_forest_wide: Option<bool>,
    /// Each with what it was made for.
    pyramid: Option<(u32, Pyramid)>,
    tree: Option<(BigUint, Result<Derivation, String>)>,
    readings: Option<(ReadingsKey, Option<ReadingList>)>,
    forest_grammar: Option<Content>,
    trial: Option<(Vec<(u32, u32)>, Content)>,
    forest: Option<(ForestKey, ForestLayout, FxHashSet<StepId>)>,
    entry: Option<((EntryId, BigUint, u32, bool), EntryDetail)>,
}

pub(super) fn rank(digits: &str) -> BigUint {
    digits.parse().unwrap_or_default()
}

fn found(rank: Result<BigUint, String>) -> Found {
    Found { derivation_rank: rank.as_ref().ok().map(BigUint::to_string), problem: rank.err(), ..Found::default() }
}

impl Stage {
    pub fn new(run: Run) -> Stage {
        Stage {
            run,
            search: Search::default(),
            is_forest_wide: None,
            pyramid: None,
            tree: None,
            trial: None,
            readings: None,
            forest_grammar: None,
            forest: None,
            entry: None,
        }
    }

    pub fn is_busy(&self, look: &Look) -> bool {
        self.run.is_running()
            || self.run.is_reflecting()
            || look.tab == Tab::Steps && self.search.is_busy(&self.run, &look.query)
    }

    pub fn advance(&mut self, look: &Look, fuel: u32) {
        if self.run.is_running() {
            self.run.advance(fuel);
            // What was said of an unfinished run no longer holds.
            (self.tree, self.forest_grammar, self.trial) = (None, None, None);
        } else if self.run.is_reflecting() {
            self.run.reflect(fuel);
            self.readings = None;
        } else {
            self.search.advance(&self.run, &look.query, fuel);
        }
    }

    pub fn chart(&mut self, look: &Look) -> Content {
        let Some(size) = look.size else { return Content::Nothing(String::new()) };
        let (moment, steps) = (self.moment(look), self.run.trace().step_count());
        self.pyramid.take_if(|(made_at, _)| *made_at != steps);
        let (_, pyramid) = self.pyramid.get_or_insert_with(|| (steps, Pyramid::new(&self.run.chart_shape())));
        let selected = moment.selected_span.or(moment.selected_entry.map(|entry| self.run.trace().cell_of(entry).span));
        let of_step = self.run.marks(moment).into_iter().map(|mark| mark.cell);
        let impossible = self.run.dead_end().filter(|_| moment.step == steps).map(|end| end.words_read + 1);
        let after_the_end = impossible.filter(|&end| end <= self.run.row().width()).map(|end| Span::new(end, end));
        let spans: Vec<Span> = match selected.filter(|_| look.follows_selection) {
            Some(selected) => vec![selected],
            None => of_step.chain(after_the_end).collect(),
        };
        let last =
            StepId::numbered(moment.step).map(|step| self.run.trace().cell_of(self.run.trace().result(step)).span);
        let spans = if spans.is_empty() { Vec::from_iter(last) } else { spans };
        let camera = pyramid.camera(look.aim, look.prefers_close_up, &spans, size);
        let view = self.run.chart_view(moment, &pyramid.window(camera, size));
        let mut figure = chart::draw(pyramid, &view, camera, size);
        if let Some(end) = self.run.dead_end().filter(|_| view.impossible_word.is_some()) {
            figure.caption = Some(plain(&end.explain(self.run.sentence())));
        } else if look.useful_only {
            figure.caption = match self.run.outcome() {
                Outcome::Accepted => figure.caption,
                Outcome::Rejected => Some("No entry is useful, since the sentence has no derivation.".into()),
                Outcome::Running | Outcome::Stopped => {
                    Some("Which entries are useful is known only of a full chart.".into())
                }
            };
        }
        Content::Figure(figure)
    }

    pub fn table(&mut self, look: &Look) -> Content {
        let current = self.step_number(look);
        Content::Table(self.search.table(&self.run, &look.query, look.page, current))
    }

    pub fn derivation(&mut self, look: &Look) -> Content {
        let selected = self.selected_node(look);
        match (self.layout(&rank(&look.derivation_rank)), look.size) {
            (Ok(derivation), Some(size)) => Content::Figure(derivation.draw(look, selected, size)),
            (Ok(_), None) => Content::Nothing(String::new()),
            (Err(reason), _) => Content::Nothing(reason),
        }
    }

    pub fn trial(&mut self, look: &Look) -> Content {
        let judge = || self.run.judge(&look.drawn).map_or_else(Content::Nothing, |trial| Content::Trial(trial.into()));
        self.trial.take_if(|(made_for, _)| *made_for != look.drawn);
        self.trial.get_or_insert_with(|| (look.drawn.clone(), judge())).1.clone()
    }

    pub fn forest_grammar(&mut self) -> Content {
        let write = || match self.run.forest_grammar() {
            Ok((text, first)) => Content::Text(text.into(), Some(first.unwrap_or_default())),
            Err(reason) => Content::Nothing(reason.to_string()),
        };
        self.forest_grammar.get_or_insert_with(write).clone()
    }

    fn readings(&mut self, look: &Look) -> Option<ReadingList> {
        let key = look.tab.shows_one_derivation().then(|| (rank(&look.derivation_rank), look.reading_page))?;
        self.readings.take_if(|(made_for, _)| *made_for != key);
        self.readings.get_or_insert_with(|| (key.clone(), self.run.reading_list(&key.0, key.1))).1.clone()
    }

    pub fn find_reading(&mut self, number: usize) -> Found {
        found(self.run.rank_of_reading(number))
    }

    pub fn forest(&mut self, look: &Look) -> Content {
        let (rank, entry, node) = (rank(&look.derivation_rank), self.selected_entry(look), self.selected_node(look));
        let key = (rank.clone(), look.levels, look.opened.clone());
        self.forest.take_if(|(made_for, ..)| *made_for != key);
        if self.forest.is_none() {
            let taken = match self.run.steps_of(&rank) {
                Ok(taken) => taken,
                Err(reason) => return Content::Nothing(reason),
            };
            let view = self.run.forest_view(look.levels, &look.opened, &taken);
            self.forest = view.map(|view| (key, ForestLayout::new(view), taken));
        }
        let tree = self.layout(&rank).ok().zip(look.side_size).map(|(tree, size)| tree.draw_aside(node, size));
        let (Some((_, layout, _)), Some(size)) = (&self.forest, look.size) else {
            return Content::Nothing(String::new());
        };
        let ForestView { levels, has_closed, is_full, .. } = layout.view;
        let shape =
            layout.aspect() * self.tree.iter().flat_map(|(_, tree)| tree).next().map_or(1.0, Derivation::aspect);
        let is_wide = *self.is_forest_wide.get_or_insert(shape > 1.0);
        Content::Forest {
            forest: layout.draw(entry, look.aim, size),
            tree,
            levels,
            has_closed: has_closed && !is_full,
            is_wide,
        }
    }

    pub fn frame(&mut self, look: &Look, content: Content) -> Frame {
        let number = self.step_number(look);
        let step = StepId::numbered(number).map(|step| self.run.step_view(step, CHIP_SYMBOLS));
        let selection = match self.selection(look) {
            Some(Selection::Entry(entry)) => Some(Selected::Entry(self.run.entry_key(entry))),
            Some(Selection::Cell(span)) => Some(Selected::Cell(span)),
            Some(Selection::Node(node)) => {
                let order = self.layout(&rank(&look.derivation_rank)).map(|layout| layout.tree().walk());
                order.ok().and_then(|order| order.iter().position(|&visited| visited == node)).map(Selected::Node)
            }
            Some(Selection::Refused(refused)) => Some(Selected::Refused(refused)),
            None => None,
        };
        let step_key = StepId::numbered(number).filter(|_| look.step.is_some()).map(|step| self.run.step_key(step));
        let sketch = |(role, chip): (Role, &Chip)| {
            Some((
                chip.entry?,
                self.run.parser().sketch(chip.entry?, StepId::numbered(number).filter(|_| role == Role::New))?,
            ))
        };
        let sketches = step.iter().flat_map(StepView::cast).filter_map(sketch).collect();
        let shown = look
            .tab
            .shows_one_derivation()
            .then(|| self.layout(&rank(&look.derivation_rank)).ok())
            .flatten()
            .map(Derivation::tree);
        Frame {
            replay: shown
                .filter(|tree| look.tab == Tab::Replay && !tree.grafts.is_empty())
                .map(|tree| tree.replay(look.replayed)),
            terms: shown.and_then(|tree| tree.net.as_ref()).map(|net| (net.term.clone(), net.meaning.clone())),
            refused_next: self.run.refused_after(number),
            sketches,
            exercise: look.is_asking.then(|| self.run.exercise(number, look.asked)).flatten(),
            introduction: self.run.parser().introduction(),
            tab: look.tab,
            number,
            jumps: self.run.jumps(number),
            content,
            detail: self.detail(look, step.as_ref()),
            readings: self.readings(look),
            step,
            bookmark: Bookmark { step: look.step.map(|_| number), step_key, selection },
        }
    }

    /// Looks up what a link points at.
    pub fn find(&mut self, bookmark: &Bookmark, look: &Look) -> Found {
        let mut found = Found::default();
        if let Some(asked) = bookmark.step {
            let steps = self.run.trace().step_count();
            let number = match &bookmark.step_key {
                Some(key) => self.run.find_step(key, StepId::numbered(asked)).map(StepId::number),
                None => Some(asked).filter(|&asked| asked <= steps),
            };
            found.step = Some((asked, number.unwrap_or(asked.min(steps))));
            found.problem = number.is_none().then(|| {
                format!(
                    "The link's step {} is not in this run, so it opens at step {}.",
                    grouped(asked),
                    grouped(asked.min(steps))
                )
            });
        }
        found.selection = bookmark.selection.as_ref().and_then(|selected| match selected {
            Selected::Entry(key) => self.run.find_entry(key).map(Selection::Entry),
            Selected::Cell(span) => Some(Selection::Cell(*span)),
            Selected::Refused(refused) => Some(Selection::Refused(*refused)),
            Selected::Node(place) => {
                self.layout(&rank(&look.derivation_rank)).ok()?.tree().walk().get(*place).copied().map(Selection::Node)
            }
        });
        found
    }

    /// Finds a derivation with a node for `entry`: the present one if it has one.
    pub fn find_in_tree(&mut self, entry: EntryId, look: &Look) -> Found {
        let present = rank(&look.derivation_rank);
        let rank = match self.node_of(entry, &present) {
            None if entry.0 < self.run.trace().entry_count() => {
                self.run.rank_with(&present, self.run.trace().first_edge(entry))
            }
            _ => Ok(present),
        };
        let selection = rank.as_ref().ok().and_then(|rank| self.node_of(entry, rank)).map(Selection::Node);
        Found { selection, ..found(rank) }
    }

    /// Finds a derivation like the present one that takes the step with this number.
    pub fn take(&mut self, number: u32, look: &Look) -> Found {
        let step = StepId::numbered(number).filter(|step| step.0 < self.run.trace().step_count());
        step.map_or(Found::default(), |step| Found {
            // That keeps the place of the change in view, in the forest and in the tree.
            selection: Some(Selection::Entry(self.run.trace().result(step))),
            ..found(self.run.rank_with(&rank(&look.derivation_rank), step))
        })
    }

    fn step_number(&self, look: &Look) -> u32 {
        look.step.unwrap_or(u32::MAX).min(self.run.trace().step_count())
    }

    /// The selection, unless it was made in another run and names nothing in this one.
    fn selection(&mut self, look: &Look) -> Option<Selection> {
        let selection = match look.selection? {
            Selection::Cell(span) if self.run.parser().tiling() == Tiling::Columns => {
                Selection::Cell(Span::new(span.end, span.end))
            }
            other => other,
        };
        Some(selection).filter(|&selection| match selection {
            Selection::Entry(entry) => entry.0 < self.run.trace().entry_count(),
            Selection::Cell(span) => span.start <= span.end && span.end <= self.run.row().width(),
            Selection::Refused(Refused { cell, .. }) => self
                .run
                .parser()
                .linked()
                .is_some_and(|linked| linked.refused_cells(u32::MAX).iter().any(|own| own.0 == cell)),
            Selection::Node(node) => {
                self.layout(&rank(&look.derivation_rank)).is_ok_and(|l| node < l.tree().nodes.len())
            }
        })
    }

    fn selected_entry(&mut self, look: &Look) -> Option<EntryId> {
        match self.selection(look)? {
            Selection::Entry(entry) => Some(entry),
            Selection::Node(node) => self.layout(&rank(&look.derivation_rank)).ok()?.tree().nodes[node].entry,
            Selection::Cell(_) | Selection::Refused(_) => None,
        }
    }

    fn selected_node(&mut self, look: &Look) -> Option<usize> {
        match self.selection(look)? {
            Selection::Entry(entry) => self.node_of(entry, &rank(&look.derivation_rank)),
            Selection::Node(node) => Some(node),
            Selection::Cell(_) | Selection::Refused(_) => None,
        }
    }

    fn node_of(&mut self, entry: EntryId, rank: &BigUint) -> Option<usize> {
        self.layout(rank).ok()?.tree().node_of(entry)
    }

    fn moment(&mut self, look: &Look) -> Moment {
        let (selected_span, selected_refusal) = match self.selection(look) {
            Some(Selection::Cell(span)) => (Some(span), None),
            Some(Selection::Refused(refused)) => (Some(refused.cell), Some(refused)),
            _ => (None, None),
        };
        let selected_entry = self.selected_entry(look);
        Moment {
            step: self.step_number(look),
            useful_only: look.useful_only,
            is_asking: look.is_asking,
            selected_entry,
            selected_span,
            selected_refusal,
        }
    }

    fn layout(&mut self, rank: &BigUint) -> Result<&Derivation, String> {
        self.tree.take_if(|(made_for, _)| made_for != rank);
        let (_, layout) = self.tree.get_or_insert_with(|| (rank.clone(), self.run.tree(rank).map(Derivation::new)));
        layout.as_ref().map_err(String::clone)
    }

    fn detail(&mut self, look: &Look, step: Option<&StepView>) -> Option<Detail> {
        let moment = self.moment(look);
        match look.tab {
            Tab::Forest => {
                let (page, (.., taken)) = (look.detail_rank.parse().unwrap_or(0), self.forest.as_ref()?);
                return self.run.alternatives(moment.selected_entry?, page, taken).map(Detail::Alternatives);
            }
            Tab::Compare | Tab::Positions | Tab::Try => return None,
            _ => {}
        }
        let node = look.tab.shows_one_derivation().then(|| self.selected_node(look)).flatten();
        if let (Some(node), Some((_, Ok(layout)))) = (node, &self.tree) {
            let detail = Box::new(self.run.node_detail(layout.tree(), node));
            return Some(Detail::Node(detail, moment.selected_entry.map(|entry| self.entry_detail(entry, look))));
        }
        if let Some(refused) = moment.selected_refusal.and_then(|refused| self.run.parser().linked()?.refused(refused))
        {
            return Some(Detail::Refused(refused.into()));
        }
        if let Some(span) = moment.selected_span {
            return Some(Detail::Cell(self.run.cell_detail(span, moment, look.detail_rank.parse().unwrap_or(0))));
        }
        if let Some(entry) = moment.selected_entry {
            return Some(Detail::Entry(self.entry_detail(entry, look), "Selected entry".into()));
        }
        // With nothing selected, open up the entry that the step turns on.
        let is_wanted =
            !look.tab.shows_one_derivation() && self.run.trace().step_count() <= MAX_STEPS_FOR_UNASKED_DETAIL;
        let step = step.filter(|_| is_wanted)?;
        let primary = step
            .antecedents
            .iter()
            .find(|(role, _)| *role == Role::Primary && step.cast().any(|(role, _)| role == Role::Terminator));
        let result = if step.known_since.is_some() { "The result" } else { "The new entry" };
        let (chip, heading) = primary.map_or((&step.result, result), |(_, chip)| (chip, "The primary"));
        Some(Detail::Entry(self.entry_detail(chip.entry?, look), heading.into()))
    }

    fn entry_detail(&mut self, entry: EntryId, look: &Look) -> Box<EntryDetail> {
        let key = (entry, rank(&look.detail_rank), self.run.trace().step_count(), self.run.is_running());
        self.entry.take_if(|(made_for, _)| *made_for != key);
        Box::new(self.entry.get_or_insert_with(|| (key.clone(), self.run.entry_detail(entry, &key.1))).1.clone())
    }
}
