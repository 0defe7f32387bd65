//! The chart as it stood at some step, as far as it is in view.

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::Run;
use super::filter::{Kept, Subset};
use crate::base::deduce::{Cell, EntryId, Span, StepId};
use crate::base::order::Order;
use crate::view::{
    Arrow, ArrowKind, AxiomLink, CHIP_SYMBOLS, CellDetail, CellShape, CellView, Cells, ChartShape, ChartView, Chip,
    ChipKind, ChipPiece, Refused, Role, RoleMark, Tiling, VisibleCells,
};

/// How many of a cell's chips a layout gets, to judge the room that it needs.
const CHIPS_IN_A_SAMPLE: usize = 4;
const CHIPS_PER_PAGE: usize = 60;
/// The most arrows that are drawn for one pointer, which may stand for many entries.
const ARROWS_PER_POINTER: usize = 3;
/// With more pointers than this in view, hovering shows none of them, and a click is needed.
const MAX_IDLE_POINTERS: usize = 32;

/// What of a chart is asked for.
#[derive(Clone, Default)]
pub struct ChartQuery {
    /// How many steps have been taken.
    pub step: u32,
    /// `None` shows all entries.
    pub kept: Option<Rc<Kept>>,
    /// Whether the step has just been taken.
    pub is_moving: bool,
    pub hovered: Option<EntryId>,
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

    /// The cells of the finished chart that begin and end at these positions and have something to show, in order.
    pub fn cell_shapes(&mut self, positions: &[u32], kept: Option<&Kept>) -> Vec<CellShape> {
        self.sort_new_entries();
        let linked = self.parser.linked().filter(|_| kept.is_none());
        let refused = linked.map_or(Vec::new(), |linked| linked.refused_cells(u32::MAX));
        let shape = |span: Span| {
            let Some(cell) = self.trace().cell(span).filter(|_| kept.is_none_or(|kept| kept.cells.contains(&span)))
            else {
                let has_refused = refused.binary_search_by_key(&span, |own| own.0).is_ok();
                return has_refused.then(|| CellShape { span, entries: 0, sample: Vec::new(), is_only_refused: true });
            };
            let word = self.word_in(cell);
            let shown =
                kept.map_or(&self.visible.lasting, |kept| &kept.lasting).between(cell.entries.start, cell.entries.end);
            let entries = shown.len() - usize::from(word.is_some_and(|word| shown.binary_search(&word).is_ok()));
            let others = shown.iter().filter(|&&entry| Some(entry) != word);
            let sample = others.take(CHIPS_IN_A_SAMPLE).map(|&entry| self.chip_in_cell(entry)).collect();
            (entries > 0 || word.is_none()).then_some(CellShape { span, entries, sample, is_only_refused: false })
        };
        let spans = positions
            .iter()
            .enumerate()
            .flat_map(|(index, &start)| positions[index..].iter().map(move |&end| Span::new(start, end)));
        let mut shapes: Vec<CellShape> = spans.filter_map(shape).collect();
        shapes.order_by_key(|shape| shape.span);
        shapes
    }

    /// The entry that is just the cell's word. It needs no other, so it is among the first.
    fn word_in(&self, cell: &Cell) -> Option<EntryId> {
        let first = cell.entries.clone().map(EntryId).take(if cell.span.width() == 1 { 50 } else { 0 });
        first
            .filter(|&entry| self.parser.chip_kind(entry) == ChipKind::Word)
            .find(|&entry| self.parser.chip(entry, 1).is_just_a_word())
    }

    /// A column does not tell where its entries start, so there each chip does.
    fn chip_in_cell(&self, entry: EntryId) -> Chip {
        let mut chip = self.parser.chip(entry, CHIP_SYMBOLS);
        if self.parser.tiling() == Tiling::Columns {
            chip.pieces.push(ChipPiece::Remark(chip.span.to_string()));
        }
        self.with_weight(chip)
    }

    fn mark(&self, role: Role, entry: EntryId) -> RoleMark {
        let cell = self.trace().cell_of(entry).span;
        let span = self.parser.chip(entry, 1).span;
        RoleMark { entry, cell, span, gap: self.parser.gap(entry), role }
    }

    /// The entries of the step, the result first; or the antecedents of the next.
    pub fn marks(&self, query: &ChartQuery) -> Vec<RoleMark> {
        let is_asking = query.is_asking && query.step < self.trace().step_count();
        let Some(step) = StepId::numbered(query.step + u32::from(is_asking)) else { return Vec::new() };
        let result = (!is_asking).then(|| (Role::New, self.trace().result(step)));
        let roles = result.into_iter().chain(self.parser.explain(step).antecedents);
        roles.map(|(role, entry)| self.mark(role, entry)).collect()
    }

    /// Where the step's entries, the selection and what they point to begin and end, with their gaps.
    pub fn touched_positions(&self, query: &ChartQuery) -> Vec<u32> {
        let marks = self.marks(query);
        let mut arrows = self.step_arrows(&marks);
        arrows
            .extend(query.selected_entry.into_iter().flat_map(|entry| self.pointer_arrows(entry, ArrowKind::Pointer)));
        let whole = self.whole_entries(&marks, query.selected_entry, &arrows).into_iter().map(|(_, chip)| chip.span);
        let spans = whole.chain(marks.iter().filter_map(|mark| mark.gap)).chain(query.selected_span);
        spans.flat_map(|span| [span.start, span.end]).collect()
    }

    pub fn chart_view(&mut self, query: &ChartQuery, window: &VisibleCells) -> ChartView {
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

        let whole = self.whole_entries(&marks, selected_entry, &arrows);
        let hovered = query.hovered.filter(|entry| entry.0 < born).map(|entry| {
            let target = self.pointer_arrows(entry, ArrowKind::IdlePointer).first().map(|arrow| arrow.to);
            (self.chip_in_cell(entry), target)
        });
        let is_new = marks
            .first()
            .is_some_and(|mark| mark.role == Role::New && trace.first_edge(mark.entry).number() == query.step);

        let in_view = window.rows.iter().flat_map(|(width, starts, room)| {
            let from = |start: u32| trace.cells().partition_point(|cell| cell.span < Span::new(start, start + width));
            let cells = trace.cells()[from(starts.start)..from(starts.end)].iter();
            cells.take_while(|cell| cell.steps.start < query.step).map(move |cell| (cell, *room))
        });
        let cells = if window.shows_chips {
            let pointed_at = arrows.iter().map(|arrow| arrow.to.0);
            let wanted: Vec<_> = marks.iter().map(|mark| mark.entry).chain(selected_entry).chain(pointed_at).collect();
            let cells: Vec<_> =
                in_view.map(|(cell, room)| self.cell_view(cell, room, &wanted, window, query)).collect();
            if !window.is_for_shelves {
                arrows.extend(self.idle_pointers(&cells));
            }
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
            whole,
            hovered,
            entering: (query.is_moving && is_new).then_some(query.step),
            links: self.links_in_focus(&ChartQuery { selected_entry, ..query.clone() }).unwrap_or_default(),
            refused: self.parser.linked().map_or(Vec::new(), |linked| linked.refused_cells(query.step)),
            selected_entry,
            selected_cell: query.selected_span.or(selected.map(|mark| mark.cell)),
            selected_words: query.selected_span.map(|span| (span, None)).or(selected.map(|mark| (mark.span, mark.gap))),
            impossible_word: self.dead_end().filter(|_| is_full).map(|end| end.words_read),
        }
    }

    /// A pointer may stand for many entries. Only the selected entry shows more than the first.
    fn whole_entries(&self, marks: &[RoleMark], selected: Option<EntryId>, arrows: &[Arrow]) -> Vec<(Span, Chip)> {
        let pointers: Vec<&Arrow> = arrows.iter().filter(|arrow| arrow.kind == ArrowKind::Pointer).collect();
        let targets = pointers.chunk_by(|one, other| one.from == other.from).flat_map(|own| {
            own.iter()
                .take(if Some(own[0].from.0) == selected { ARROWS_PER_POINTER } else { 1 })
                .map(|arrow| arrow.to.0)
        });
        let entries: indexmap::IndexSet<EntryId> =
            marks.iter().map(|mark| mark.entry).chain(selected).chain(targets).collect();
        entries.into_iter().map(|entry| (self.trace().cell_of(entry).span, self.chip_in_cell(entry))).collect()
    }

    fn links_in_focus(&self, query: &ChartQuery) -> Option<Vec<AxiomLink>> {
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

    pub fn cell_detail(&mut self, span: Span, query: &ChartQuery, page: u32) -> CellDetail {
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

    /// What a cell shows when the chart has `born` entries.
    fn entries_at<'a>(&'a self, cell: &Cell, born: u32, query: &'a ChartQuery) -> Cow<'a, [EntryId]> {
        let all = query.kept.as_ref().map_or(&self.visible.lasting, |kept| &kept.lasting);
        let lasting = all.between(cell.entries.start.min(born), cell.entries.end.min(born));
        // Only the cell that is being filled has pending entries: those that a step to come will use.
        if !cell.steps.contains(&query.step) || lasting.len() as u32 == born.saturating_sub(cell.entries.start) {
            return lasting.into();
        }
        let to_come = (query.step..cell.steps.end)
            .map(StepId)
            .filter(|&step| query.kept.as_ref().is_none_or(|kept| kept.has(step)));
        let to_come = to_come.flat_map(|step| self.trace().inference(step).members());
        let pending: FxHashSet<EntryId> = to_come
            .filter(|entry| (cell.entries.start..born).contains(&entry.0))
            .filter(|entry| self.parser.chip_kind(*entry) == ChipKind::Pending)
            .collect();
        let mut entries: Vec<EntryId> = lasting.iter().copied().chain(pending).collect();
        entries.sort_unstable();
        entries.into()
    }

    /// Fits a cell into `room` rows. The `wanted` entries get theirs first, even those that would be hidden.
    fn cell_view(
        &self,
        cell: &Cell,
        room: usize,
        wanted: &[EntryId],
        window: &VisibleCells,
        query: &ChartQuery,
    ) -> CellView {
        let born = self.trace().entry_count_after(query.step);
        let entries = self.entries_at(cell, born, query);
        let is_in_cell = |entry: &EntryId| entries.binary_search(entry).is_ok();
        let all_useful = self
            .visible
            .useful
            .as_ref()
            .map_or(&[][..], |useful| useful.between(cell.entries.start.min(born), cell.entries.end.min(born)));
        let preferred = self.word_in(cell).into_iter().chain(all_useful.iter().copied().take(room));
        let preferred = preferred.filter(|entry| window.is_for_shelves && is_in_cell(entry));
        let wanted = wanted.iter().copied().filter(|entry| cell.entries.contains(&entry.0));
        let mut shown: Vec<EntryId> = Vec::new();
        for entry in wanted.chain(preferred).chain(entries.iter().copied().take(room)) {
            if !shown.contains(&entry) {
                shown.push(entry);
            }
        }
        let total = entries.len() + shown.iter().filter(|entry| !is_in_cell(entry)).count();
        shown.truncate(if total > room { room - 1 } else { room });
        shown.sort_unstable();
        CellView {
            span: cell.span,
            chips: shown.iter().map(|&entry| self.chip_in_cell(entry)).collect(),
            useful: shown.iter().copied().filter(|entry| all_useful.binary_search(entry).is_ok()).collect(),
            more: total - shown.len(),
        }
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
