//! What is shown round a tab's content: the step, the inspector's detail and the readings.

use super::derivation::DerivationLayouts;
use super::{ShownRun, rank};
use crate::app::share_link::SavedSelection;
use crate::app::{Bookmark, Content, Detail, Selection, Snapshot, Tab, Viewpoint};
use crate::base::deduce::{EntryId, StepId};
use crate::view::{CHIP_SYMBOLS, Chip, EntryDetail, ReadingList, Role, StepView};

/// An entry's detail reads the whole trace. In a longer one than this, it is given only when asked for.
const MAX_STEPS_FOR_UNASKED_DETAIL: u32 = 50_000;

impl ShownRun {
    pub fn snapshot(&mut self, viewpoint: &Viewpoint, content: Content) -> Snapshot {
        let number = self.step_number(viewpoint);
        let step = StepId::numbered(number).map(|step| self.run.step_view(step, CHIP_SYMBOLS));
        let selection = match self.selection(viewpoint) {
            Some(Selection::Entry(entry)) => Some(SavedSelection::Entry(self.run.entry_key(entry))),
            Some(Selection::Cell(span)) => Some(SavedSelection::Cell(span)),
            Some(Selection::Node(node)) => {
                let order = self.shown(viewpoint).map(|layout| layout.tree().walk());
                order.ok().and_then(|order| order.iter().position(|&visited| visited == node)).map(SavedSelection::Node)
            }
            Some(Selection::Refused(refused)) => Some(SavedSelection::Refused(refused)),
            None => None,
        };
        let step_key =
            StepId::numbered(number).filter(|_| viewpoint.step.is_some()).map(|step| self.run.step_key(step));
        let sketch = |(role, chip): (Role, &Chip)| {
            Some((
                chip.entry?,
                self.run.parser().sketch(chip.entry?, StepId::numbered(number).filter(|_| role == Role::New))?,
            ))
        };
        let sketches = step.iter().flat_map(StepView::roles).filter_map(sketch).collect();
        let steps = self.transport_steps(viewpoint);
        let to_guess = self.step_to_guess(viewpoint);
        let has_derivation = viewpoint.tab.shows_one_derivation() || viewpoint.tab == Tab::Forest;
        let derivation_weight = has_derivation.then(|| self.shown(viewpoint).ok()?.tree().weight).flatten();
        let shown = viewpoint
            .tab
            .shows_one_derivation()
            .then(|| self.shown(viewpoint).ok())
            .flatten()
            .map(DerivationLayouts::tree);
        Snapshot {
            replay: shown
                .filter(|tree| viewpoint.tab == Tab::Replay && !tree.instances.is_empty())
                .map(|tree| tree.replay(viewpoint.replayed)),
            terms: shown.and_then(|tree| tree.net.as_ref()).map(|net| (net.term.clone(), net.meaning.clone())),
            derivation_weight,
            place_by_weight: self.run.place_by_weight(&rank(&viewpoint.derivation_rank)),
            arithmetic: StepId::numbered(number).and_then(|step| self.run.arithmetic(step)),
            refused_next: self.run.refused_after(number),
            sketches,
            unifications: StepId::numbered(number).map_or(Vec::new(), |step| self.run.parser().unifications(step)),
            exercise: to_guess.and_then(|step| self.run.exercise(step.0, viewpoint.asked)),
            introduction: self.run.parser().introduction(),
            tab: viewpoint.tab,
            number,
            last: self.last_step(viewpoint),
            jumps: self.run.jumps(number, &steps),
            stops: steps.stops(number),
            layout: (viewpoint.tab == Tab::Chart).then(|| self.chart_layout(viewpoint)),
            tiling: self.run.parser().tiling(),
            sentence_width: self.sentence_width(),
            moves: self.moves_by_hand(viewpoint),
            content,
            detail: self.detail(viewpoint, step.as_ref()),
            readings: self.readings(viewpoint),
            step,
            bookmark: Bookmark { step: viewpoint.step.map(|_| number), step_key, selection },
        }
    }

    fn readings(&mut self, viewpoint: &Viewpoint) -> Option<ReadingList> {
        let key =
            viewpoint.tab.shows_one_derivation().then(|| (rank(&viewpoint.derivation_rank), viewpoint.reading_page))?;
        self.readings.get(key, |(rank, page)| self.run.reading_list(rank, *page)).clone()
    }

    fn detail(&mut self, viewpoint: &Viewpoint, step: Option<&StepView>) -> Option<Detail> {
        let query = self.query(viewpoint);
        match viewpoint.tab {
            Tab::Forest => {
                let page = viewpoint.detail_rank.parse().unwrap_or(0);
                let (_, taken) = self.forest.last()?.as_ref().ok()?;
                return self.run.alternatives(query.selected_entry?, page, taken).map(Detail::Alternatives);
            }
            Tab::Compare | Tab::Positions | Tab::Try | Tab::Fill => return None,
            _ => {}
        }
        let node = viewpoint.tab.shows_one_derivation().then(|| self.selected_node(viewpoint)).flatten();
        if let (Some(node), Some(Ok(layout))) = (node, self.tree.last()) {
            let detail = Box::new(self.run.node_detail(layout.tree(), node));
            return Some(Detail::Node(detail, query.selected_entry.map(|entry| self.entry_detail(entry, viewpoint))));
        }
        if let Some(refused) = query.selected_refusal.and_then(|refused| self.run.parser().linked()?.refused(refused)) {
            return Some(Detail::Refused(refused.into()));
        }
        if let Some(span) = query.selected_span {
            return Some(Detail::Cell(self.run.cell_detail(span, &query, viewpoint.detail_rank.parse().unwrap_or(0))));
        }
        if let Some(entry) = query.selected_entry {
            return Some(Detail::Entry(self.entry_detail(entry, viewpoint), "Selected entry".into()));
        }
        // With nothing selected, open up the entry that the step turns on.
        let is_wanted =
            !viewpoint.tab.shows_one_derivation() && self.run.trace().step_count() <= MAX_STEPS_FOR_UNASKED_DETAIL;
        let step = step.filter(|_| is_wanted)?;
        let primary = step
            .antecedents
            .iter()
            .find(|(role, _)| *role == Role::Primary && step.roles().any(|(role, _)| role == Role::Terminator));
        let result = if step.known_since.is_some() { "The result" } else { "The new entry" };
        let (chip, heading) = primary.map_or((&step.result, result), |(_, chip)| (chip, "The primary"));
        Some(Detail::Entry(self.entry_detail(chip.entry?, viewpoint), heading.into()))
    }

    fn entry_detail(&mut self, entry: EntryId, viewpoint: &Viewpoint) -> Box<EntryDetail> {
        let key = (entry, rank(&viewpoint.detail_rank), self.run.trace().step_count(), self.run.is_running());
        Box::new(self.entry.get(key, |(entry, rank, ..)| self.run.entry_detail(*entry, rank)).clone())
    }
}
