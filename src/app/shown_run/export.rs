//! Exports what a [`Look`] shows of a run.

use std::io;
use std::ops::Range;

use num_bigint::BigUint;

use super::{Stage, rank};
use crate::app::{Content, Look, Tab};
use crate::base::deduce::StepId;
use crate::base::text::{grouped, plural};
use crate::output::draw::derivation::net::NetLayout;
use crate::output::draw::{Aim, Figure, LEGIBLE_SCALE, Size, term_graph};
use crate::output::export::latex::{self, Latex};
use crate::output::export::{Format, Order, TRACE_SYMBOLS, Unexportable, brackets, csv, dot, handout, json, picture};
use crate::view::{ArcSketch, CHIP_SYMBOLS, Form};

/// The most steps in a file that is made in memory. The command writes any number as it goes.
const MAX_ROWS: u32 = 100_000;

/// What JSON has beside the verdict.
#[derive(Default)]
pub struct JsonParts {
    pub trees: u64,
    pub readings: usize,
    /// Counted from 0.
    pub steps: Option<Range<u32>>,
}

fn figure_in(content: Content) -> Result<Figure, String> {
    match content {
        Content::Figure(figure) | Content::Forest { forest: figure, .. } => Ok(figure),
        Content::Nothing(reason) => Err(reason),
        _ => Err("This view has no figure.".into()),
    }
}

impl Stage {
    /// A format that is drawn still lacks its fonts.
    pub fn export(&mut self, look: &Look, order: &Order) -> Result<String, Unexportable> {
        let rank = rank(&look.derivation_rank);
        match order.format {
            Format::Svg | Format::Png => Ok(picture::standalone(&self.figures(look, order)?, order.is_dark)),
            Format::Latex if look.tab.exports_steps(Format::Latex) => {
                let steps = self.steps_within(latex::MAX_STEPS, order)?;
                let table = latex::steps(steps.map(|step| self.run.step_view(StepId(step), 2 * CHIP_SYMBOLS)));
                Ok(Latex::join(&[table], order.is_standalone))
            }
            Format::Latex => self.export_derivations([rank], look, order),
            Format::Brackets => brackets::tree(&self.run.tree(&rank)?, order),
            Format::Dot => {
                let taken = self.run.steps_of(&rank)?;
                let whole = self.run.whole_forest(&taken);
                if whole.is_none() {
                    order.settle_for("its top levels", "This forest is too large for Graphviz to lay out.".into())?;
                }
                let view = whole.or_else(|| self.run.forest_view(look.levels, &look.opened, &taken));
                Ok(view.iter().map(|view| dot::forest(view, self.run.row())).collect())
            }
            Format::Csv => {
                let steps = self.steps_within(MAX_ROWS, order)?;
                Ok(csv::steps(steps.map(|step| self.run.step_view(StepId(step), TRACE_SYMBOLS))).collect())
            }
            Format::Json => {
                let parts = JsonParts { steps: Some(self.steps_within(MAX_ROWS, order)?), ..Default::default() };
                let mut bytes = Vec::new();
                self.write_json(&mut bytes, &parts).expect("memory takes any bytes");
                Ok(String::from_utf8_lossy(&bytes).into())
            }
            Format::Pages => self.pages(look, order),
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
            json.trees(run.first_trees(parts.trees).inspect(|_| written += 1))?;
            match run.form() {
                Form::Grafts => json.derivation_trees(run.first_trees(parts.trees))?,
                Form::Net => json.nets(run.first_trees(parts.trees))?,
                Form::Tree | Form::Lines => {}
            }
        }
        if let Some(steps) = parts.steps.clone() {
            json.trace(steps.map(|step| run.trace_step(StepId(step), TRACE_SYMBOLS)))?;
        }
        json.finish()?;
        Ok(written)
    }

    /// Several derivations in one LaTeX file, or else in one figure.
    pub fn export_derivations(
        &mut self,
        ranks: impl IntoIterator<Item = BigUint>,
        look: &Look,
        order: &Order,
    ) -> Result<String, Unexportable> {
        if order.format == Format::Latex {
            let (is_tree, ranks) = (look.tab == Tab::Tree, ranks.into_iter());
            let set = ranks.map(|rank| latex::derivation(&self.run.tree(&rank)?, is_tree, look.shows_meanings, order));
            return Ok(Latex::join(&set.collect::<Result<Vec<_>, _>>()?, order.is_standalone));
        }
        let mut figures = Vec::new();
        for rank in ranks {
            figures.extend(self.figures(&Look { derivation_rank: rank.to_string(), ..look.clone() }, order)?);
        }
        Ok(picture::standalone(&figures, order.is_dark))
    }

    /// The ordered steps, counted from 0, or the first `limit` of them.
    pub fn steps_within(&self, limit: u32, order: &Order) -> Result<Range<u32>, Unexportable> {
        let total = self.run.trace().step_count();
        let (first, last) = (order.steps.0.unwrap_or(1).max(1), order.steps.1.unwrap_or(total).min(total));
        if first > last && order.steps != (None, None) {
            return Err(format!("That range has no step. The run has {}.", plural(total, "step", "steps")).into());
        }
        let steps = first - 1..last;
        if steps.len() as u32 <= limit {
            return Ok(steps);
        }
        let [wanted, most, from, to] = [steps.len() as u32, limit, first, steps.start + limit].map(grouped);
        let cause = format!("That is {wanted} steps. The limit in this format is {most}.");
        order.settle_for(format!("steps {from} to {to}"), cause).map(|()| steps.start..steps.start + limit)
    }

    fn draw(&mut self, look: &Look, aim: Aim, size: Size) -> Result<Figure, String> {
        let look = Look { aim, size: Some(size), side_size: None, is_moving: false, ..look.clone() };
        figure_in(match look.tab {
            Tab::Forest => self.forest(&look),
            tab if tab.shows_one_derivation() => self.derivation(&look),
            _ => self.chart(&look),
        })
    }

    fn figures(&mut self, look: &Look, order: &Order) -> Result<Vec<String>, Unexportable> {
        match look.tab {
            Tab::Graphs => {
                let figures = self.arc_in_view(look).map_or(Vec::new(), |ArcSketch { net, graph }| {
                    let links = net.map(|net| NetLayout::new(&net, false, 1).draw_whole(&net, &[]));
                    links.into_iter().chain(graph.iter().flat_map(term_graph::draw).flatten()).collect()
                });
                if figures.is_empty() { Err("This step has no graph to draw.".to_owned().into()) } else { Ok(figures) }
            }
            Tab::Try => {
                let trial = self.run.judge(&look.drawn)?;
                Ok(vec![NetLayout::new(&trial.net, true, 1).draw_whole(&trial.net, &trial.excluded)])
            }
            _ => {
                let part = look.size.map_or((Aim::Focus, picture::SCREEN), |size| (look.aim, size));
                Ok(vec![picture::all_of(|aim, size| self.draw(look, aim, size), part, order)?])
            }
        }
    }

    fn arc_in_view(&mut self, look: &Look) -> Option<ArcSketch> {
        self.frame(look, Content::Nothing(String::new())).arc(look.follows_selection).cloned()
    }

    fn pages(&mut self, look: &Look, order: &Order) -> Result<String, Unexportable> {
        let mut drawn = Vec::new();
        for step in self.steps_within(handout::MAX_PAGES, order)?.map(StepId) {
            let look = Look { step: Some(step.number()), useful_only: look.useful_only, ..Look::default() };
            let close = self.draw(&look, Aim::Focus, handout::FIGURE)?;
            let is_legible = close.fit_scale >= LEGIBLE_SCALE;
            let figure = if is_legible { self.draw(&look, Aim::Fit, handout::FIGURE)? } else { close };
            drawn.push((self.run.step_view(step, CHIP_SYMBOLS), figure.svg));
        }
        let words = self.run.sentence().excerpt(0..self.run.sentence().width());
        Ok(handout::steps(&format!("Parsing “{words}”"), &drawn, order.is_dark))
    }
}
