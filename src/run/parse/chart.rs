//! The chart as it stood at some step, as far as it is in view.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::Run;
use crate::base::deduce::{Cell, EntryId, Span, StepId};
use crate::view::{
    Arrow, ArrowKind, AxiomLink, CHIP_SYMBOLS, CellDetail, CellView, Cells, ChartShape, ChartView, Chip, ChipKind,
    ChipPiece, Refused, Role, RoleMark, Tiling, VisibleCells,
};

const CHIPS_PER_PAGE: usize = 60;
/// The most arrows that are drawn for one pointer, which may stand for many entries.
const ARROWS_PER_POINTER: usize = 3;
/// With more pointers than this in view, hovering shows none of them, and a click is needed.
const MAX_IDLE_POINTERS: usize = 32;

/// What of a chart is asked for.
#[derive(Clone, Copy, Default)]
pub struct ChartQuery {
    /// How many steps have been taken.
    pub step: u32,
    pub useful_only: bool,
    /// Whether to mark what goes into the next step, in the place of this one.
    pub is_asking: bool,
    pub selected_entry: Option<EntryId>,
    pub selected_span: Option<Span>,
    pub selected_refusal: Option<Refused>,
}

/// The entries that stay in the picture: all but the pending ones.
#[derive(Default)]
pub(super) struct Visible {
    lasting: Subset,
    useful: Option<Subset>,
}

/// Some of the entries, in order. A heat map asks for those of every cell, so they are found without a search.
#[derive(Default)]
struct Subset {
    members: Vec<EntryId>,
    /// For each entry, how many members there are up to it, itself included.
    counts: Vec<u32>,
}

impl Subset {
    fn extend_to(&mut self, entries: u32, mut is_member: impl FnMut(EntryId) -> bool) {
        for entry in (self.counts.len() as u32..entries).map(EntryId) {
            if is_member(entry) {
                self.members.push(entry);
            }
            self.counts.push(self.members.len() as u32);
        }
    }

    fn between(&self, start: u32, end: u32) -> &[EntryId] {
        let before = |entry: u32| entry.checked_sub(1).map_or(0, |last| self.counts[last as usize] as usize);
        &self.members[before(start)..before(end)]
    }
}

impl Run {
    pub fn chart_shape(&self) -> ChartShape {
        let mut fullest = vec![0; self.row.words.len() + 1];
        for cell in self.trace().cells() {
            let most = &mut fullest[cell.span.width() as usize];
            *most = cell.entries.len().max(*most as usize) as u32;
        }
        let entries = self.trace().entry_count();
        let sample = (0..entries).step_by(entries as usize / 500 + 1);
        let sample = sample.map(|entry| self.chip_in_cell(EntryId(entry))).collect();
        ChartShape {
            tiling: self.parser.tiling(),
            sentence: self.row.clone(),
            frame: self.parser.linked().map(|linked| linked.proof_frame().into()),
            fullest,
            sample,
        }
    }

    /// A column does not tell where its entries start, so there each chip does.
    fn chip_in_cell(&self, entry: EntryId) -> Chip {
        let mut chip = self.parser.chip(entry, CHIP_SYMBOLS);
        if self.parser.tiling() == Tiling::Columns {
            chip.pieces.push(ChipPiece::Remark(chip.span.to_string()));
        }
        chip
    }

    fn mark(&self, role: Role, entry: EntryId) -> RoleMark {
        let cell = self.trace().cell_of(entry).span;
        let span = self.parser.chip(entry, 1).span;
        RoleMark { entry, cell, span, gap: self.parser.gap(entry), role }
    }

    /// The entries of the step, the result first; or the antecedents of the next.
    pub fn marks(&self, query: ChartQuery) -> Vec<RoleMark> {
        let is_asking = query.is_asking && query.step < self.trace().step_count();
        let Some(step) = StepId::numbered(query.step + u32::from(is_asking)) else { return Vec::new() };
        let result = (!is_asking).then(|| (Role::New, self.trace().result(step)));
        let roles = result.into_iter().chain(self.parser.explain(step).antecedents);
        roles.map(|(role, entry)| self.mark(role, entry)).collect()
    }

    pub fn chart_view(&mut self, query: ChartQuery, window: &VisibleCells) -> ChartView {
        self.sort_new_entries();
        let trace = self.trace();
        let marks = self.marks(query);
        let born = trace.entry_count_after(query.step);
        let selected_entry = query.selected_entry.filter(|entry| entry.0 < born);
        let mut arrows = self.step_arrows(&marks);
        if let Some(selected) = selected_entry {
            arrows.retain(|arrow| arrow.from.0 != selected || arrow.kind != ArrowKind::FurtherPointer);
            arrows.extend(self.pointer_arrows(selected, ArrowKind::Pointer));
        }
        arrows.retain(|arrow| arrow.to.0.0 < born);

        let in_view = window.rows.iter().flat_map(|(width, starts, room)| {
            let from = |start: u32| trace.cells().partition_point(|cell| cell.span < Span::new(start, start + width));
            let cells = trace.cells()[from(starts.start)..from(starts.end)].iter();
            cells.take_while(|cell| cell.steps.start < query.step).map(move |cell| (cell, *room))
        });
        let cells = if window.shows_chips {
            let pointed_at = arrows.iter().map(|arrow| arrow.to.0);
            let wanted: Vec<_> = marks.iter().map(|mark| mark.entry).chain(selected_entry).chain(pointed_at).collect();
            let cells: Vec<_> = in_view.map(|(cell, room)| self.cell_view(cell, room, &wanted, query)).collect();
            arrows.extend(self.idle_pointers(&cells));
            Cells::Chips(cells)
        } else {
            let counts = in_view.map(|(cell, _)| (cell.span, self.entries_at(cell, born, query).len() as u32));
            Cells::Counts(counts.filter(|&(_, count)| count > 0).collect())
        };
        let is_full = query.step == trace.step_count() && self.forest().is_some();
        let reached = if is_full {
            Some(Span::new(0, self.row.width()))
        } else {
            StepId::numbered(query.step).map(|step| trace.cell_of(trace.result(step)).span)
        };
        let selected = selected_entry.map(|entry| self.mark(Role::New, entry));
        ChartView {
            cells,
            reached,
            marks,
            arrows,
            links: self.links_in_focus(ChartQuery { selected_entry, ..query }).unwrap_or_default(),
            refused: self.parser.linked().map_or(Vec::new(), |linked| linked.refused_cells(query.step)),
            selected_entry,
            selected_cell: query.selected_span.or(selected.map(|mark| mark.cell)),
            selected_words: query.selected_span.map(|span| (span, None)).or(selected.map(|mark| (mark.span, mark.gap))),
            impossible_word: self.dead_end().filter(|_| is_full).map(|end| end.words_read),
        }
    }

    fn links_in_focus(&self, query: ChartQuery) -> Option<Vec<AxiomLink>> {
        let linked = self.parser.linked()?;
        match (query.selected_refusal, query.selected_entry) {
            (Some(refused), _) => linked.refused(refused).map(|detail| detail.links),
            (_, Some(entry)) => Some(linked.links(entry)),
            _ if query.is_asking => Some(
                self.marks(query)
                    .iter()
                    .flat_map(|mark| {
                        linked.links(mark.entry).into_iter().map(|link| AxiomLink { role: Some(mark.role), ..link })
                    })
                    .collect(),
            ),
            _ => StepId::numbered(query.step).map(|step| linked.links_of_step(step)),
        }
    }

    /// The first attempt in each cell that is refused between the step with this number and the next.
    pub fn refused_after(&self, number: u32) -> Vec<Refused> {
        let Some(linked) = self.parser.linked() else { return Vec::new() };
        let before = number.checked_sub(1).map_or(Vec::new(), |before| linked.refused_cells(before));
        let since = linked.refused_cells(number).into_iter().enumerate().skip(before.len().saturating_sub(1));
        let first_new = |(index, (cell, count))| {
            Some(Refused { cell, place: before.get(index).map_or(0, |old: &(Span, usize)| old.1) })
                .filter(|own| own.place < count)
        };
        since.filter_map(first_new).collect()
    }

    pub fn cell_detail(&mut self, span: Span, query: ChartQuery, page: u32) -> CellDetail {
        self.sort_new_entries();
        let born = self.trace().entry_count_after(query.step);
        let entries = self.trace().cell(span).map(|cell| self.entries_at(cell, born, query)).unwrap_or_default();
        let pages = entries.len().div_ceil(CHIPS_PER_PAGE).max(1) as u32;
        let page = page.min(pages - 1);
        let shown = entries.iter().skip(page as usize * CHIPS_PER_PAGE).take(CHIPS_PER_PAGE);
        let chips = shown.map(|&entry| self.parser.chip(entry, 4 * CHIP_SYMBOLS)).collect();
        CellDetail {
            tiling: self.parser.tiling(),
            span,
            words: self.excerpt(span),
            total: entries.len(),
            page,
            pages,
            chips,
        }
    }

    fn sort_new_entries(&mut self) {
        let lasts = |entry: EntryId| self.parser.chip_kind(entry) != ChipKind::Pending;
        let entries = self.parser.trace().entry_count();
        if self.visible.useful.is_none() {
            self.visible.useful = self.forest().map(|forest| {
                let mut subset = Subset::default();
                let mut useful = forest.useful().iter().peekable();
                subset.extend_to(entries, |entry| useful.next_if_eq(&&entry).is_some() && lasts(entry));
                subset
            });
        }
        self.visible.lasting.extend_to(entries, lasts);
    }

    /// What a cell shows when the chart has `born` entries. Until the run is over, all entries count as useful.
    fn entries_at(&self, cell: &Cell, born: u32, query: ChartQuery) -> Cow<'_, [EntryId]> {
        let all = self.visible.useful.as_ref().filter(|_| query.useful_only).unwrap_or(&self.visible.lasting);
        let lasting = all.between(cell.entries.start.min(born), cell.entries.end.min(born));
        // Only the cell that is being filled has pending entries: those that a step to come will use.
        if !cell.steps.contains(&query.step) || lasting.len() as u32 == born.saturating_sub(cell.entries.start) {
            return lasting.into();
        }
        let to_come = (query.step..cell.steps.end).flat_map(|step| self.trace().inference(StepId(step)).members());
        let is_shown = |entry: &EntryId| {
            !query.useful_only || self.forest().is_none_or(|forest| forest.useful().binary_search(entry).is_ok())
        };
        let pending: FxHashSet<EntryId> = to_come
            .filter(|entry| (cell.entries.start..born).contains(&entry.0))
            .filter(|entry| self.parser.chip_kind(*entry) == ChipKind::Pending && is_shown(entry))
            .collect();
        let mut entries: Vec<EntryId> = lasting.iter().copied().chain(pending).collect();
        entries.sort_unstable();
        entries.into()
    }

    /// Fits a cell into `room` rows. The `wanted` entries get theirs first, even those that would be hidden.
    fn cell_view(&self, cell: &Cell, room: usize, wanted: &[EntryId], query: ChartQuery) -> CellView {
        let entries = self.entries_at(cell, self.trace().entry_count_after(query.step), query);
        let mut shown: Vec<EntryId> = Vec::new();
        for &entry in wanted.iter().filter(|entry| cell.entries.contains(&entry.0)).chain(entries.iter().take(room)) {
            if !shown.contains(&entry) {
                shown.push(entry);
            }
        }
        let total = entries.len() + shown.iter().filter(|entry| entries.binary_search(entry).is_err()).count();
        shown.truncate(if total > room { room - 1 } else { room });
        shown.sort_unstable();
        let chips = shown.iter().map(|&entry| self.chip_in_cell(entry)).collect();
        CellView { span: cell.span, chips, more: total - shown.len() }
    }

    fn step_arrows(&self, marks: &[RoleMark]) -> Vec<Arrow> {
        let playing = |role: Role| marks.iter().find(|mark| mark.role == role).map(|mark| (mark.entry, mark.cell));
        let Some(result) = playing(Role::New) else {
            return marks.iter().flat_map(|mark| self.pointer_arrows(mark.entry, ArrowKind::Pointer)).collect();
        };
        let feeds = |role| playing(role).map(|from| Arrow { kind: ArrowKind::Feeds(role), from, to: result });
        let mut arrows: Vec<Arrow> = [Role::Secondary, Role::Primary].into_iter().filter_map(feeds).collect();
        let points_to =
            |from: EntryId, to: EntryId| self.parser.pointer(from).is_some_and(|own| own.targets.contains(&to));
        match (playing(Role::Primary), playing(Role::Terminator)) {
            (Some(from), Some(to)) if points_to(from.0, to.0) => {
                arrows.push(Arrow { kind: ArrowKind::Pointer, from, to });
                arrows.extend(self.pointer_arrows(to.0, ArrowKind::FurtherPointer));
            }
            (_, Some(to)) if points_to(result.0, to.0) => {
                arrows.push(Arrow { kind: ArrowKind::Pointer, from: result, to })
            }
            (_, Some(_)) => arrows.extend(feeds(Role::Terminator)),
            _ => {
                // Where the result points to its primary, that arrow says it all.
                let pointers = self.pointer_arrows(result.0, ArrowKind::Pointer);
                arrows.retain(|feeds| pointers.iter().all(|pointer| pointer.to != feeds.from));
                arrows.extend(pointers);
            }
        }
        arrows
    }

    fn pointer_arrows(&self, entry: EntryId, kind: ArrowKind) -> Vec<Arrow> {
        let Some(pointer) = self.parser.pointer(entry) else { return Vec::new() };
        let from = (entry, self.trace().cell_of(entry).span);
        let targets = pointer.targets.iter().take(ARROWS_PER_POINTER);
        targets.map(|&target| Arrow { kind, from, to: (target, self.trace().cell_of(target).span) }).collect()
    }

    fn idle_pointers(&self, cells: &[CellView]) -> Vec<Arrow> {
        let entries = cells.iter().flat_map(|cell| &cell.chips).filter_map(|chip| chip.entry);
        let arrows = entries.flat_map(|entry| self.pointer_arrows(entry, ArrowKind::IdlePointer));
        Some(arrows.take(MAX_IDLE_POINTERS + 1).collect::<Vec<_>>())
            .filter(|all| all.len() <= MAX_IDLE_POINTERS)
            .unwrap_or_default()
    }
}
