//! The chart in the layout that is asked for, or else in the one that shows the step best.

use super::ShownRun;
use super::memo::Memo;
use crate::app::{Content, Viewpoint};
use crate::base::deduce::{Span, StepId};
use crate::output::draw::chart::{Pyramid, Shelves, WordRow};
use crate::output::draw::{Figure, Size};
use crate::run::ChartQuery;
use crate::view::{ChartLayout, ChartShape, StepFilter, plain};

/// Of a longer sentence, a heat map says more than the few shelves round a step.
const MAX_WORDS_ON_SHELVES: u32 = 100;
/// A chart with this share of its cells filled is full.
const FULL: f64 = 0.75;
/// The type size of shelves where no screen asks for another.
const FONT: f64 = 14.0;

/// Everything that shelves depend on: the words that are shown, the view, the filter and the derivation's rank.
type ShelvesKey = (WordRow, Size, StepFilter, String);

/// For the run as far as it has come.
#[derive(Default)]
pub struct ChartLayouts {
    pyramid: Memo<(), (ChartShape, Pyramid)>,
    shelves: Memo<ShelvesKey, Shelves>,
    /// For a view and its least type size.
    suited: Memo<(Size, f64), ChartLayout>,
}

impl ShownRun {
    pub fn chart(&mut self, viewpoint: &Viewpoint) -> Content {
        let Some(size) = viewpoint.size else { return Content::Nothing(String::new()) };
        self.show_weights(viewpoint);
        let query = self.query(viewpoint);
        Content::Figure(match self.chart_layout(viewpoint) {
            ChartLayout::Shelves => self.draw_shelves(viewpoint, &query, size),
            ChartLayout::Pyramid => self.draw_pyramid(viewpoint, &query, size),
        })
    }

    /// The choice rests on the finished chart alone, so it holds for all steps. Away from a screen it is the pyramid.
    pub(super) fn chart_layout(&mut self, viewpoint: &Viewpoint) -> ChartLayout {
        let Viewpoint { layout, size, least_font, .. } = *viewpoint;
        let (None, Some(size), true) = (layout, size, least_font > 0.0) else {
            return layout.unwrap_or(ChartLayout::Pyramid);
        };
        let (shape, pyramid) = self.charts.pyramid.get((), |()| shape_and_pyramid(&self.run));
        *self.charts.suited.get((size, least_font), |_| {
            if pyramid.is_legible(size, least_font) || self.run.sentence().width() > MAX_WORDS_ON_SHELVES {
                return ChartLayout::Pyramid;
            }
            let words = f64::from(shape.sentence.width());
            let filled = self.run.trace().cells().iter().filter(|cell| cell.span.width() > 0).count();
            let is_full = filled as f64 >= FULL * words * (words + 1.0) / 2.0;
            let row = WordRow::new(shape.sentence.clone(), shape.frame.clone(), &[], size.width, least_font);
            let is_better = is_full && (row.has_folds() || pyramid.has_legible_words(size, least_font)) && {
                let cells = self.run.cell_shapes(&row.positions(), None);
                Shelves::new(row, &cells, shape.tiling, size).is_crowded()
            };
            if is_better { ChartLayout::Pyramid } else { ChartLayout::Shelves }
        })
    }

    pub(super) fn sentence_width(&mut self) -> f64 {
        let (shape, _) = self.charts.pyramid.get((), |()| shape_and_pyramid(&self.run));
        WordRow::width_needed(shape.sentence.clone(), shape.frame.clone(), FONT)
    }

    fn draw_shelves(&mut self, viewpoint: &Viewpoint, query: &ChartQuery, size: Size) -> Figure {
        let (shape, _) = self.charts.pyramid.get((), |()| shape_and_pyramid(&self.run));
        let font = if viewpoint.least_font > 0.0 { viewpoint.least_font } else { FONT };
        let row = WordRow::new(
            shape.sentence.clone(),
            shape.frame.clone(),
            &self.run.touched_positions(query),
            size.width,
            font,
        );
        let key = (row, size, viewpoint.only, viewpoint.derivation_rank.clone());
        let shelves = self.charts.shelves.get(key, |(row, ..)| {
            let cells = self.run.cell_shapes(&row.positions(), query.kept.as_deref());
            Shelves::new(row.clone(), &cells, shape.tiling, size)
        });
        shelves.draw(&self.run.chart_view(query, &shelves.window()))
    }

    fn draw_pyramid(&mut self, viewpoint: &Viewpoint, query: &ChartQuery, size: Size) -> Figure {
        let spans = self.cells_in_focus(viewpoint, query);
        let (_, pyramid) = self.charts.pyramid.get((), |()| shape_and_pyramid(&self.run));
        let camera = pyramid.camera(viewpoint.camera_mode, &spans, size);
        let view = self.run.chart_view(query, &pyramid.window(camera, size));
        let mut figure = pyramid.draw(&view, camera, size, viewpoint.least_font);
        if let Some(end) = self.run.dead_end().filter(|_| view.impossible_word.is_some()) {
            figure.caption = Some(plain(&end.explain(self.run.sentence())));
        }
        figure
    }

    /// What a close-up should show, the cell that matters most first.
    fn cells_in_focus(&self, viewpoint: &Viewpoint, query: &ChartQuery) -> Vec<Span> {
        let trace = self.run.trace();
        let selected = query.selected_span.or(query.selected_entry.map(|entry| trace.cell_of(entry).span));
        if let Some(selected) = selected.filter(|_| viewpoint.follows_selection) {
            return vec![selected];
        }
        let impossible = self.run.dead_end().filter(|_| query.step == trace.step_count()).map(|end| end.words_read + 1);
        let after_the_end = impossible.filter(|&end| end <= self.run.row().width()).map(|end| Span::new(end, end));
        let of_step = self.run.marks(query).into_iter().map(|mark| mark.cell);
        let spans: Vec<Span> = of_step.chain(after_the_end).collect();
        let last = StepId::numbered(query.step).map(|step| trace.cell_of(trace.result(step)).span);
        if spans.is_empty() { Vec::from_iter(last) } else { spans }
    }
}

fn shape_and_pyramid(run: &crate::run::Run) -> (ChartShape, Pyramid) {
    let shape = run.chart_shape();
    let pyramid = Pyramid::new(&shape);
    (shape, pyramid)
}
