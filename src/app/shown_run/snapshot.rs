//! What is shown round a tab's content: the step, the inspector's detail and the readings.

use super::derivation::Derivation;
use super::{Stage, rank};
use crate::app::share_link::Selected;
use crate::app::{Bookmark, Content, Detail, Frame, Look, Selection, Tab};
use crate::base::deduce::{EntryId, StepId};
use crate::view::{CHIP_SYMBOLS, Chip, EntryDetail, ReadingList, Role, StepView};

/// An entry's detail reads the whole trace. In a longer one than this, it is given only when asked for.
const MAX_STEPS_FOR_UNASKED_DETAIL: u32 = 50_000;

impl Stage {
    pub fn frame(&mut self, look: &Look, content: Content) -> Frame {
        let number = self.step_number(look);
        let step = StepId::numbered(number).map(|step| self.run.step_view(step, CHIP_SYMBOLS));
        let selection = match self.selection(look) {
            Some(Selection::Entry(entry)) => Some(Selected::Entry(self.run.entry_key(entry))),
            Some(Selection::Cell(span)) => Some(Selected::Cell(span)),
            Some(Selection::Node(node)) => {
                let order = self.shown(look).map(|layout| layout.tree().walk());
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
        let shown = look.tab.shows_one_derivation().then(|| self.shown(look).ok()).flatten().map(Derivation::tree);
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

    fn readings(&mut self, look: &Look) -> Option<ReadingList> {
        let key = look.tab.shows_one_derivation().then(|| (rank(&look.derivation_rank), look.reading_page))?;
        self.readings.get(key, |(rank, page)| self.run.reading_list(rank, *page)).clone()
    }

    fn detail(&mut self, look: &Look, step: Option<&StepView>) -> Option<Detail> {
        let moment = self.moment(look);
        match look.tab {
            Tab::Forest => {
                let (page, (_, taken)) = (look.detail_rank.parse().unwrap_or(0), self.forest.last()?.as_ref().ok()?);
                return self.run.alternatives(moment.selected_entry?, page, taken).map(Detail::Alternatives);
            }
            Tab::Compare | Tab::Positions | Tab::Try => return None,
            _ => {}
        }
        let node = look.tab.shows_one_derivation().then(|| self.selected_node(look)).flatten();
        if let (Some(node), Some(Ok(layout))) = (node, self.tree.last()) {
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
        Box::new(self.entry.get(key, |(entry, rank, ..)| self.run.entry_detail(*entry, rank)).clone())
    }
}
