//! Exports what a [`Viewpoint`] shows of a run.

use std::io;

use num_bigint::BigUint;

use super::{ShownRun, rank};
use crate::app::{Content, Tab, Viewpoint};
use crate::base::deduce::StepId;
use crate::base::text::{grouped, plural};
use crate::output::draw::derivation::net::NetLayout;
use crate::output::draw::{CameraMode, Figure, LEGIBLE_SCALE, Size, term_graph};
use crate::output::export::latex::{self, Latex};
use crate::output::export::{
    ExportError, ExportOptions, Format, TRACE_SYMBOLS, brackets, csv, dot, handout, json, picture, worksheet,
};
use crate::run::StepSequence;
use crate::view::{ArcSketch, CHIP_SYMBOLS, Form};

/// The most steps in a file that is made in memory. The command writes any number as it goes.
const MAX_ROWS: u32 = 100_000;

/// What JSON has beside the verdict.
#[derive(Default)]
pub struct JsonParts {
    pub trees: u64,
    pub readings: usize,
    pub steps: Option<StepSequence>,
}

fn figure_in(content: Content) -> Result<Figure, String> {
    match content {
        Content::Figure(figure) | Content::Forest { forest: figure, .. } | Content::ByHand(_, Some(figure)) => {
            Ok(figure)
        }
        Content::Nothing(reason) => Err(reason),
        _ => Err("This view has no figure.".into()),
    }
}

impl ShownRun {
    /// A format that is drawn still lacks its fonts.
    pub fn export(&mut self, viewpoint: &Viewpoint, options: &ExportOptions) -> Result<String, ExportError> {
        let rank = rank(&viewpoint.derivation_rank);
        match options.format {
            Format::Svg | Format::Png => Ok(picture::standalone(&self.figures(viewpoint, options)?, options.is_dark)),
            Format::Latex if viewpoint.tab.exports_steps(Format::Latex) => {
                let steps = self.steps_within(latex::MAX_STEPS, viewpoint, options)?;
                let table = latex::steps(steps.iter().map(|step| self.run.step_view(step, 2 * CHIP_SYMBOLS)));
                Ok(Latex::join(&[table], options.is_standalone))
            }
            Format::Latex => self.export_derivations([rank], viewpoint, options),
            Format::Brackets => brackets::tree(&self.run.tree(&rank)?, options),
            Format::Dot => {
                let taken = self.run.steps_of(&rank)?;
                let whole = self.run.whole_forest(&taken);
                if whole.is_none() {
                    options
                        .accept_part("its top levels", "This forest is too large for Graphviz to lay out.".into())?;
                }
                let levels = self.open_levels(viewpoint);
                let view = whole.or_else(|| self.run.forest_view(levels, &viewpoint.opened, &taken));
                Ok(view.iter().map(|view| dot::forest(view, self.run.row())).collect())
            }
            Format::Csv => {
                let steps = self.steps_within(MAX_ROWS, viewpoint, options)?;
                Ok(csv::steps(steps.iter().map(|step| self.run.step_view(step, TRACE_SYMBOLS))).collect())
            }
            Format::Json => {
                let parts =
                    JsonParts { steps: Some(self.steps_within(MAX_ROWS, viewpoint, options)?), ..Default::default() };
                let mut bytes = Vec::new();
                self.write_json(&mut bytes, &parts).expect("memory takes any bytes");
                Ok(String::from_utf8_lossy(&bytes).into())
            }
            Format::Handout => self.handout(viewpoint, options),
            Format::Worksheet | Format::Solution => {
                Ok(worksheet::sheet(&self.run.worksheet()?, &self.grammar, options.format == Format::Solution))
            }
        }
    }

    /// Returns how many trees it has written.
    pub fn write_json(&mut self, out: &mut dyn io::Write, parts: &JsonParts) -> io::Result<u64> {
        let run = &mut self.run;
        let mut json = json::Writer::new(out, &run.summary(), run.sentence(), run.dead_end())?;
        let mut written = 0;
        if parts.readings > 0 {
            json.meanings(run.first_readings(parts.readings))?;
        }
        if parts.trees > 0 {
            let mut weights = Vec::new();
            json.trees(run.first_trees(parts.trees).inspect(|tree| {
                written += 1;
                weights.extend(tree.weight);
            }))?;
            if !weights.is_empty() {
                json.tree_weights(weights)?;
            }
            match run.form() {
                Form::TagTrees => json.derivation_trees(run.first_trees(parts.trees))?,
                Form::Net => json.nets(run.first_trees(parts.trees))?,
                Form::Tree | Form::Lines => {}
            }
        }
        if let Some(steps) = parts.steps.clone() {
            json.trace(steps.iter().map(|step| run.trace_step(step, TRACE_SYMBOLS)))?;
        }
        json.finish()?;
        Ok(written)
    }

    /// Several derivations in one LaTeX file, or else in one figure.
    pub fn export_derivations(
        &mut self,
        ranks: impl IntoIterator<Item = BigUint>,
        viewpoint: &Viewpoint,
        options: &ExportOptions,
    ) -> Result<String, ExportError> {
        if options.format == Format::Latex {
            let is_tree = viewpoint.tab == Tab::Tree;
            let ranks = ranks.into_iter();
            let set = ranks.map(|rank| {
                latex::derivation(&self.run.tree_or_near_miss(&rank)?, is_tree, viewpoint.shows_meanings, options)
            });
            return Ok(Latex::join(&set.collect::<Result<Vec<_>, _>>()?, options.is_standalone));
        }
        // Any other format would need its own way to join derivations.
        let mut figures = Vec::new();
        for rank in ranks {
            figures
                .extend(self.figures(&Viewpoint { derivation_rank: rank.to_string(), ..viewpoint.clone() }, options)?);
        }
        Ok(picture::standalone(&figures, options.is_dark))
    }

    /// The steps that are asked for, or the first `limit` of them.
    pub fn steps_within(
        &mut self,
        limit: u32,
        viewpoint: &Viewpoint,
        options: &ExportOptions,
    ) -> Result<StepSequence, ExportError> {
        let total = self.run.trace().step_count();
        let first = options.steps.0.unwrap_or(1).max(1);
        let last = options.steps.1.unwrap_or(total).min(total);
        if first > last && options.steps != (None, None) {
            return Err(format!("That range has no step. The run has {}.", plural(total, "step", "steps")).into());
        }
        let steps = self.steps(viewpoint).between(first, last);
        let part = steps.first_few(limit);
        if part.count() < steps.count() {
            let [wanted, most, from, to] =
                [steps.count(), limit, first, part.last().map_or(0, StepId::number)].map(grouped);
            let cause = format!("That is {wanted} steps. The limit in this format is {most}.");
            options.accept_part(format!("steps {from} to {to}"), cause)?;
        }
        Ok(part)
    }

    fn draw(&mut self, viewpoint: &Viewpoint, camera_mode: CameraMode, size: Size) -> Result<Figure, String> {
        // The chart keeps the layout that it has on the screen, and the forest its levels, though there is more room here.
        let layout = Some(self.chart_layout(viewpoint));
        let levels = (viewpoint.tab == Tab::Forest).then(|| self.open_levels(viewpoint)).flatten();
        let still =
            Viewpoint { side_size: None, is_moving: false, hovered: None, least_font: 0.0, ..viewpoint.clone() };
        let viewpoint = Viewpoint { camera_mode, size: Some(size), layout, levels, ..still };
        figure_in(match viewpoint.tab {
            Tab::Forest => self.forest(&viewpoint),
            Tab::Try => self.try_it(&viewpoint),
            tab if tab.shows_one_derivation() => self.derivation(&viewpoint),
            _ => self.chart(&viewpoint),
        })
    }

    fn figures(&mut self, viewpoint: &Viewpoint, options: &ExportOptions) -> Result<Vec<String>, ExportError> {
        match viewpoint.tab {
            Tab::Graphs => {
                let figures = self.arc_in_view(viewpoint).map_or(Vec::new(), |ArcSketch { net, graph }| {
                    let links = net.map(|net| NetLayout::new(&net, false, 1).draw_whole(&net, &[]));
                    links.into_iter().chain(graph.iter().flat_map(term_graph::draw).flatten()).collect()
                });
                if figures.is_empty() { Err("This step has no graph to draw.".to_owned().into()) } else { Ok(figures) }
            }
            Tab::Try if self.run.form() == Form::Net => {
                let hand_linking = self.run.judge(&viewpoint.drawn)?;
                Ok(vec![
                    NetLayout::new(&hand_linking.net, true, 1).draw_whole(&hand_linking.net, &hand_linking.excluded),
                ])
            }
            _ => {
                let part =
                    viewpoint.size.map_or((CameraMode::Focus, picture::SCREEN), |size| (viewpoint.camera_mode, size));
                Ok(vec![picture::all_of(|camera_mode, size| self.draw(viewpoint, camera_mode, size), part, options)?])
            }
        }
    }

    fn arc_in_view(&mut self, viewpoint: &Viewpoint) -> Option<ArcSketch> {
        self.snapshot(viewpoint, Content::Nothing(String::new())).arc(viewpoint.follows_selection).cloned()
    }

    fn handout(&mut self, viewpoint: &Viewpoint, options: &ExportOptions) -> Result<String, ExportError> {
        let chart = Viewpoint {
            layout: Some(self.chart_layout(viewpoint)),
            only: viewpoint.only,
            weights: viewpoint.weights,
            derivation_rank: viewpoint.derivation_rank.clone(),
            ..Viewpoint::default()
        };
        let mut drawn = Vec::new();
        for step in self.steps_within(handout::MAX_PAGES, viewpoint, options)?.iter() {
            let viewpoint = Viewpoint { step: Some(step.number()), ..chart.clone() };
            let close = self.draw(&viewpoint, CameraMode::Focus, handout::FIGURE)?;
            let can_be_whole = close.is_zoomable && close.fit_scale >= LEGIBLE_SCALE;
            let figure = if can_be_whole { self.draw(&viewpoint, CameraMode::Fit, handout::FIGURE)? } else { close };
            drawn.push((self.run.step_view(step, CHIP_SYMBOLS), figure.svg));
        }
        let words = self.run.sentence().excerpt(0..self.run.sentence().width());
        Ok(handout::steps(&format!("Parsing “{words}”"), &drawn, options.is_dark))
    }
}
