//! What the user does in Try it, and in the chart to fill in.

use mildly::internal::app::Content;
use mildly::internal::view::{FilledCell, Gesture, HandMove, Span, Worksheet};

use crate::state::State;

pub enum HandAction {
    Gesture(Gesture),
    PressAtom(u32),
    /// Takes back all drawn links but this many.
    KeepDrawnLinks(usize),
    PickCell(Span),
    /// Puts an entry into the picked cell, or takes it out.
    ToggleEntry(String),
    CheckCells,
    /// Fills in the picked cell.
    ShowCell,
    ClearCells,
}

impl State {
    pub(super) fn apply_by_hand(&mut self, action: HandAction) {
        match action {
            HandAction::Gesture(gesture) => self.gesture(gesture),
            HandAction::PressAtom(atom) => self.press_atom(atom),
            HandAction::KeepDrawnLinks(count) => {
                self.view.viewpoint.drawn.truncate(count);
                self.view.picked_atom = None;
            }
            HandAction::PickCell(span) => self.view.picked_cell = Some(span),
            HandAction::ToggleEntry(entry) => self.change_cell(|cell| {
                cell.is_checked = false;
                if cell.entries.extract_if(.., |own| *own == entry).count() == 0 {
                    cell.entries.push(entry);
                }
            }),
            HandAction::CheckCells => self.check_cells(),
            HandAction::ShowCell => {
                let solution =
                    self.worksheet().zip(self.picked_cell()).map(|(sheet, span)| sheet.solution(span).to_vec());
                self.change_cell(|cell| {
                    cell.entries = solution.unwrap_or_default();
                    cell.is_checked = true;
                });
            }
            HandAction::ClearCells => {
                self.view.filled.clear();
                self.view.picked_cell = None;
            }
        }
    }

    pub(super) fn gesture(&mut self, gesture: Gesture) {
        if !matches!(gesture, Gesture::Pick(_)) {
            self.view.viewpoint.camera_mode = Default::default();
        }
        self.view.viewpoint.gestures.push(gesture);
    }

    pub fn moves_by_hand(&self) -> Vec<HandMove> {
        let snapshot = self.run.snapshot.as_ref().filter(|_| !self.view.viewpoint.gestures.is_empty());
        snapshot.map_or(&self.view.viewpoint.moves, |snapshot| &snapshot.moves).clone()
    }

    fn press_atom(&mut self, atom: u32) {
        let picked = self.view.picked_atom.take();
        let links = self.view.viewpoint.drawn.len();
        self.view.viewpoint.drawn.retain(|&(one, other)| one != atom && other != atom);
        match picked {
            Some(first) => {
                if first != atom {
                    self.view.viewpoint.drawn.push((first, atom));
                }
            }
            None => self.view.picked_atom = (self.view.viewpoint.drawn.len() == links).then_some(atom),
        }
    }

    pub fn worksheet(&self) -> Option<&Worksheet> {
        if let Some(Content::Worksheet(worksheet)) = self.content() { Some(worksheet) } else { None }
    }

    /// At first, the one that a parser fills first.
    pub fn picked_cell(&self) -> Option<Span> {
        self.view.picked_cell.or(self.worksheet()?.cells.first().map(|cell| cell.0))
    }

    fn change_cell(&mut self, change: impl FnOnce(&mut FilledCell)) {
        let Some(span) = self.picked_cell() else { return };
        if self.view.filled.iter().all(|cell| cell.span != span) {
            self.view.filled.push(FilledCell { span, entries: Vec::new(), is_checked: false });
        }
        if let Some(cell) = self.view.filled.iter_mut().find(|cell| cell.span == span) {
            change(cell);
        }
    }

    /// Marks all that is filled in. If the picked cell is right, moves on to the next that is not known to be.
    fn check_cells(&mut self) {
        self.change_cell(|_| {});
        for cell in &mut self.view.filled {
            cell.is_checked = true;
        }
        let Some((worksheet, picked)) = self.worksheet().zip(self.picked_cell()) else { return };
        let is_right =
            |span: &Span| self.view.filled.iter().any(|own| own.span == *span && worksheet.mark(own).is_right());
        let spans = || worksheet.cells.iter().map(|cell| cell.0);
        let next = spans().skip_while(|&span| span != picked).chain(spans()).find(|span| !is_right(span));
        self.view.picked_cell = next.or(Some(picked));
    }
}
