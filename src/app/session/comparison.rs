//! The work behind the tab Compare: every algorithm on the sentence, and on its family.

use crate::app::share_link::CompareSettings;
use crate::app::{AlgorithmResult, CompareBody, CompareView, Selection, Tab, Viewpoint};
use crate::base::deduce::{Limits, Span};
use crate::base::order::Order;
use crate::base::text::Sentence;
use crate::output::draw::derivation::net::thumbnail;
use crate::output::draw::layout::stack_grid;
use crate::output::draw::plot::Plot;
use crate::output::draw::{Size, positions};
use crate::output::export::{ExportError, ExportOptions, Format, csv, picture};
use crate::run::Run;
use crate::run::compare::{
    ComparedRun, LinkingComparison, PointerPops, StackComparison, Sweep, fullest_cell, n_in_family, stack_growth,
    suggest_family, trend,
};
use crate::run::document::Document;
use crate::view::{Algorithm, CellComparison, Outcome, StackGrowth, Storage};

/// The largest n of the slider and the plot.
pub const MAX_N: u32 = 40;
/// The plot goes a little past the sentence's n, and at least far enough to show a trend.
const LEAST_PLOTTED: u32 = 12;
const PLOTTED_AHEAD: u32 = 3;

/// The height of the remark under the cards, of the plot's own controls, and of the margins.
const ROUND_THE_PLOT: f64 = 84.0;
/// In a narrower view, the style sheet puts the two cards one above the other.
const SIDE_BY_SIDE: f64 = 425.0;

/// Everything that a [`ComparedCell`] depends on.
#[derive(Clone, PartialEq)]
struct CellQuery {
    pair: [usize; 2],
    span: Option<Span>,
    label: Option<String>,
    room: Size,
    unfinished: usize,
}

enum ComparedCell {
    Stacks(StackComparison),
    Arcs(LinkingComparison),
}

/// All of this belongs to one grammar. What depends on the sentence too is in [`OnSentence`].
#[derive(Default)]
pub struct Comparison {
    on_sentence: Option<OnSentence>,
    /// With the text of its family.
    sweep: Option<(String, Result<Sweep, String>)>,
}

struct OnSentence {
    text: String,
    sentence: Sentence,
    compared_runs: Vec<ComparedRun>,
    suggestion: Option<String>,
    /// The sentence's n in the family, with the family's text.
    n: Option<(String, Option<u32>)>,
    compared_cell: Option<(CellQuery, ComparedCell)>,
    pops: Option<PointerPops>,
    /// Once `naive` has ended.
    growth: Option<Option<StackGrowth>>,
}

impl OnSentence {
    fn new(document: &Document, text: &str, limits: Limits) -> Option<OnSentence> {
        let sentence = document.read_sentence(text).ok()?;
        let mut algorithms = document.algorithms(text);
        algorithms.order_by_key(|algorithm| algorithm.storage as u8);
        let compared = |algorithm: Algorithm| ComparedRun {
            run: document.start(text, Some(&algorithm.name), limits).ok(),
            algorithm,
        };
        let compared_runs = algorithms.into_iter().map(compared).collect();
        Some(OnSentence {
            text: text.into(),
            sentence,
            compared_runs,
            suggestion: None,
            n: None,
            compared_cell: None,
            pops: None,
            growth: None,
        })
    }

    fn unfinished(&self) -> usize {
        self.compared_runs.iter().filter(|compared| compared.run.as_ref().is_some_and(Run::is_deducing)).count()
    }

    /// The chart's last position.
    fn width(&self) -> u32 {
        self.compared_runs.iter().find_map(|compared| compared.run.as_ref()).map_or(0, |run| run.row().width())
    }

    fn n(&self) -> Option<u32> {
        self.n.as_ref().and_then(|(_, n)| *n)
    }

    fn up_to(&self) -> u32 {
        (self.n().unwrap_or(0) + PLOTTED_AHEAD).clamp(LEAST_PLOTTED, MAX_N)
    }
}

impl Comparison {
    /// Drops whatever the sentence or the family has outdated, and sets up its replacement.
    pub fn prepare(&mut self, document: &Document, sentence: &str, viewpoint: &Viewpoint, limits: Limits) {
        if self.on_sentence.as_ref().is_none_or(|on| on.text != sentence) {
            self.on_sentence = OnSentence::new(document, sentence, limits);
        }
        let Some(on) = &mut self.on_sentence else { return };
        let text = match viewpoint.compare.family.as_ref().or(document.family.as_ref()) {
            Some(text) => text,
            None => on.suggestion.get_or_insert_with(|| suggest_family(document, &on.sentence)),
        };
        self.sweep.take_if(|(made_for, _)| made_for != text);
        let start = || document.read_family(text).map(|family| Sweep::new(document, family, limits));
        let (_, sweep) = self.sweep.get_or_insert_with(|| (text.clone(), start()));
        if on.n.as_ref().is_none_or(|(made_for, _)| made_for != text) {
            let n = sweep.as_ref().ok().and_then(|sweep| n_in_family(&sweep.family, &on.sentence, document, MAX_N));
            on.n = Some((text.clone(), n));
        }
    }

    fn is_sweeping(&self, viewpoint: &Viewpoint) -> bool {
        let (Some(on), Some((_, Ok(sweep)))) = (&self.on_sentence, &self.sweep) else { return false };
        viewpoint.tab == Tab::Compare && sweep.is_busy(on.up_to())
    }

    pub fn is_busy(&self, viewpoint: &Viewpoint) -> bool {
        self.on_sentence.as_ref().is_some_and(|on| on.unfinished() > 0)
            || self.is_sweeping(viewpoint) && !viewpoint.is_sweep_cancelled
    }

    /// Returns whether a run on the sentence has just ended.
    pub fn advance(&mut self, document: &Document, viewpoint: &Viewpoint, fuel: u32) -> bool {
        let is_sweeping = self.is_sweeping(viewpoint) && !viewpoint.is_sweep_cancelled;
        let Some(on) = &mut self.on_sentence else { return false };
        let before = on.unfinished();
        let runs = on.compared_runs.iter_mut().filter_map(|compared| compared.run.as_mut());
        for run in runs.filter(|run| run.is_deducing()) {
            run.advance(fuel);
        }
        if let Some((_, Ok(sweep))) = self.sweep.as_mut().filter(|_| is_sweeping) {
            sweep.advance(document, on.up_to(), fuel);
        }
        on.unfinished() < before
    }

    pub fn view(&mut self, document: &Document, viewpoint: &Viewpoint, size: Size) -> Option<CompareView> {
        let is_sweeping = self.is_sweeping(viewpoint);
        let on = self.on_sentence.as_mut()?;
        let (family, sweep) = self.sweep.as_ref()?;
        let series = sweep.as_ref().map_or(&[][..], |sweep| &sweep.series);
        let quantity = viewpoint.compare.quantity;
        let up_to = on.up_to();
        let result = |ComparedRun { algorithm, run }: &ComparedRun| {
            let own = series.iter().find(|series| series.algorithm.name == algorithm.name);
            let points: Vec<_> =
                own.iter().flat_map(|own| own.finished(up_to)).map(|point| (point.words, quantity.of(point))).collect();
            AlgorithmResult {
                algorithm: algorithm.clone(),
                measure: run.as_ref().and_then(Run::measure),
                why_stopped: run.as_ref().filter(|run| run.has_stopped()).and_then(|run| run.parser().why_so_large()),
                trend: trend(&points).map(|trend| (trend, points.len() as u32)),
                stopped_at: own.and_then(|own| own.stopped_at()).filter(|&n| n <= up_to),
            }
        };
        let results = on.compared_runs.iter().map(result).collect();
        let furthest =
            series.iter().map(|series| series.finished(up_to)).max_by_key(|points| points.len()).unwrap_or_default();
        let body = if viewpoint.tab == Tab::Positions {
            pop(on, viewpoint, size)
        } else if on.compared_runs.iter().all(|own| !own.algorithm.storage.is_comparable()) {
            CompareBody::Nothing(
                "A context-free grammar with features has one algorithm, so there is none to compare it with.".into(),
            )
        } else {
            let plot =
                Plot { series, quantity, is_logarithmic: viewpoint.compare.is_logarithmic, up_to, marked: on.n() };
            let plot_size = Size {
                width: size.width - 32.0,
                height: (size.height - card_height(size) - ROUND_THE_PLOT).clamp(140.0, 460.0),
            };
            CompareBody::Stacks {
                plot: sweep.is_ok().then(|| plot.draw(plot_size)),
                cell: Box::new(cell(on, viewpoint, size)),
                card_height: card_height(size),
            }
        };
        let naive = on
            .compared_runs
            .iter()
            .find(|own| own.algorithm.storage == Storage::Whole)
            .and_then(|own| own.run.as_ref());
        let growth = naive
            .filter(|run| !run.is_deducing())
            .and_then(|run| on.growth.get_or_insert_with(|| stack_growth(run)).clone());
        Some(CompareView {
            body,
            growth,
            results,
            words: on.sentence.width(),
            last_position: on.width(),
            family: family.clone(),
            is_suggested: viewpoint.compare.family.is_none() && document.family.is_none(),
            family_fault: sweep.as_ref().err().cloned(),
            n: on.n(),
            rejected: (furthest.iter().filter(|point| point.outcome == Outcome::Rejected).count(), furthest.len()),
            is_sweeping,
            step_limit: Sweep::LIMITS.steps,
        })
    }

    pub fn export(&mut self, viewpoint: &Viewpoint, options: &ExportOptions) -> Result<String, ExportError> {
        let (Some(on), Some((_, sweep))) = (&mut self.on_sentence, &self.sweep) else {
            return Err("Nothing has been compared yet.".to_owned().into());
        };
        if viewpoint.tab == Tab::Positions {
            return match pop(on, viewpoint, Plot::EXPORTED) {
                CompareBody::Pop { svg, .. } => Ok(picture::standalone(&[svg], options.is_dark)),
                _ => Err("There is no pop to draw.".to_owned().into()),
            };
        }
        let series = &sweep.as_ref().map_err(String::clone)?.series[..];
        let up_to = on.up_to();
        if options.format == Format::Csv {
            let rows: String = (1..=up_to).map(|n| csv::growth_rows(series, n)).collect();
            return Ok(format!("{}{rows}", csv::GROWTH_HEAD));
        }
        let CompareSettings { quantity, is_logarithmic, .. } = viewpoint.compare;
        let plot = Plot { series, quantity, is_logarithmic, up_to, marked: None };
        Ok(picture::standalone(&[plot.draw_titled()], options.is_dark))
    }
}

/// The cards and the plot share the view's height.
fn card_height(size: Size) -> f64 {
    (0.58 * (size.height - ROUND_THE_PLOT)).clamp(170.0, 372.0)
}

fn cell(on: &mut OnSentence, viewpoint: &Viewpoint, size: Size) -> CellComparison {
    // By default, the algorithm that shares nothing against the one that shares best.
    let all =
        &on.compared_runs[..on.compared_runs.partition_point(|compared| compared.algorithm.storage.is_comparable())];
    let defaults = [0, all.len() - 1];
    let place = |name: &String| all.iter().position(|compared| compared.algorithm.name == *name);
    let pair = [0, 1].map(|side| viewpoint.compare.algorithms[side].as_ref().and_then(place).unwrap_or(defaults[side]));
    let width = on.width();
    let whole = Span::new(0, on.width());
    let span = match viewpoint.selection {
        Some(Selection::Cell(span)) if span.start <= span.end && span.end <= width => Some(span),
        _ => None,
    };
    let width = if size.width >= SIDE_BY_SIDE { (size.width - 44.0) / 2.0 } else { size.width - 32.0 };
    // In a narrow card, the remark under the items takes a second line.
    let room = Size { width: width - 22.0, height: card_height(size) - if width < 350.0 { 106.0 } else { 86.0 } };
    let query = CellQuery { pair, span, label: viewpoint.compare.label.clone(), room, unfinished: on.unfinished() };
    on.compared_cell.take_if(|(asked, _)| *asked != query);
    let (_, compared_cell) = on.compared_cell.get_or_insert_with(|| {
        let pair = pair.map(|place| &all[place]);
        let span = span.or_else(|| fullest_cell(pair)).unwrap_or(whole);
        let compared_cell = match all[0].algorithm.storage {
            Storage::Linkings => ComparedCell::Arcs(LinkingComparison::new(pair, all, span, thumbnail)),
            _ => ComparedCell::Stacks(StackComparison::new(pair, all, span, query.label.as_deref(), &|stacks| {
                stack_grid::fit(stacks, room)
            })),
        };
        (query.clone(), compared_cell)
    });
    match compared_cell {
        ComparedCell::Stacks(compared_cell) => compared_cell.view(viewpoint.pick),
        ComparedCell::Arcs(compared_cell) => compared_cell.view(viewpoint.pick),
    }
}

fn pop(on: &mut OnSentence, viewpoint: &Viewpoint, size: Size) -> CompareBody {
    let with_temp = on.compared_runs.iter().find(|compared| compared.algorithm.storage == Storage::TerminatorsWithTemp);
    let Some(with_temp) = with_temp else {
        return CompareBody::Nothing("No algorithm for this grammar splits a step in two with TEMP.".into());
    };
    let run = match &with_temp.run {
        None => {
            return CompareBody::Nothing(
                "The terminator algorithms cannot run this. The note under the sentence says why.".into(),
            );
        }
        Some(run) if run.is_deducing() => return CompareBody::Nothing("Parsing…".into()),
        Some(run) => run,
    };
    match on.pops.get_or_insert_with(|| PointerPops::of(run)).view(run, viewpoint.compare.pop) {
        Some(pop) => {
            CompareBody::Pop { svg: positions::draw(&pop, &on.sentence, size.width - 32.0), pop: Box::new(pop) }
        }
        None => CompareBody::Nothing(
            "No step pops through a pointer on this sentence. That takes a stack that is pushed and popped again, as in the example “The worst case”.".into(),
        ),
    }
}
