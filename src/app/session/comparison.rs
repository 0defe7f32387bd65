//! The work behind the tab Compare: every algorithm on the sentence, and on its family.

use crate::app::share_link::Compared;
use crate::app::{CompareBody, CompareView, Look, Selection, Standing, Tab};
use crate::base::deduce::Span;
use crate::base::text::Sentence;
use crate::output::draw::derivation::net::thumbnail;
use crate::output::draw::layout::stack_grid;
use crate::output::draw::plot::Plot;
use crate::output::draw::{Size, positions};
use crate::output::export::{Format, Order, Unexportable, csv, picture};
use crate::run::Run;
use crate::run::compare::{
    ArcStudy, CellStudy, Contender, Pops, Sweep, fullest_cell, n_in_family, suggest_family, trend,
};
use crate::run::document::Document;
use crate::view::{Algorithm, CellComparison, Outcome, Storage};

/// The largest n of the slider and the plot.
pub const MAX_N: u32 = 40;
/// The plot goes a little past the sentence's n, and at least far enough to show a trend.
const LEAST_PLOTTED: u32 = 12;
const PLOTTED_AHEAD: u32 = 3;

/// In a narrower view, the style sheet puts the two cards one above the other.
const SIDE_BY_SIDE: f64 = 425.0;

/// Everything that a [`Study`] depends on.
#[derive(Clone, PartialEq)]
struct Question {
    pair: [usize; 2],
    span: Option<Span>,
    label: Option<String>,
    room: Size,
    unfinished: usize,
}

enum Study {
    Stacks(CellStudy),
    Arcs(ArcStudy),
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
    contenders: Vec<Contender>,
    suggestion: Option<String>,
    /// The sentence's n in the family, with the family's text.
    n: Option<(String, Option<u32>)>,
    study: Option<(Question, Study)>,
    pops: Option<Pops>,
}

impl OnSentence {
    fn new(document: &Document, text: &str) -> Option<OnSentence> {
        let sentence = document.read_sentence(text).ok()?;
        let mut algorithms = document.algorithms(text);
        algorithms.sort_by_key(|algorithm| algorithm.storage as u8);
        let contender = |algorithm: Algorithm| Contender {
            run: document.start(text, Some(&algorithm.name), Sweep::LIMITS).ok(),
            algorithm,
        };
        let contenders = algorithms.into_iter().map(contender).collect();
        Some(OnSentence { text: text.into(), sentence, contenders, suggestion: None, n: None, study: None, pops: None })
    }

    fn unfinished(&self) -> usize {
        self.contenders.iter().filter(|contender| contender.run.as_ref().is_some_and(Run::is_deducing)).count()
    }

    /// The chart's last position.
    fn width(&self) -> u32 {
        self.contenders.iter().find_map(|contender| contender.run.as_ref()).map_or(0, |run| run.row().width())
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
    pub fn prepare(&mut self, document: &Document, sentence: &str, look: &Look) {
        if self.on_sentence.as_ref().is_none_or(|on| on.text != sentence) {
            self.on_sentence = OnSentence::new(document, sentence);
        }
        let Some(on) = &mut self.on_sentence else { return };
        let text = match look.compare.family.as_ref().or(document.family.as_ref()) {
            Some(text) => text,
            None => on.suggestion.get_or_insert_with(|| suggest_family(document, &on.sentence)),
        };
        self.sweep.take_if(|(made_for, _)| made_for != text);
        let start = || document.read_family(text).map(|family| Sweep::new(document, family, Sweep::LIMITS));
        let (_, sweep) = self.sweep.get_or_insert_with(|| (text.clone(), start()));
        if on.n.as_ref().is_none_or(|(made_for, _)| made_for != text) {
            let n = sweep.as_ref().ok().and_then(|sweep| n_in_family(&sweep.family, &on.sentence, document, MAX_N));
            on.n = Some((text.clone(), n));
        }
    }

    fn is_sweeping(&self, look: &Look) -> bool {
        let (Some(on), Some((_, Ok(sweep)))) = (&self.on_sentence, &self.sweep) else { return false };
        look.tab == Tab::Compare && sweep.is_busy(on.up_to())
    }

    pub fn is_busy(&self, look: &Look) -> bool {
        self.on_sentence.as_ref().is_some_and(|on| on.unfinished() > 0)
            || self.is_sweeping(look) && !look.is_sweep_cancelled
    }

    /// Returns whether a run on the sentence has just ended.
    pub fn advance(&mut self, document: &Document, look: &Look, fuel: u32) -> bool {
        let is_sweeping = self.is_sweeping(look) && !look.is_sweep_cancelled;
        let Some(on) = &mut self.on_sentence else { return false };
        let before = on.unfinished();
        let runs = on.contenders.iter_mut().filter_map(|contender| contender.run.as_mut());
        runs.filter(|run| run.is_deducing()).for_each(|run| run.advance(fuel));
        if let Some((_, Ok(sweep))) = self.sweep.as_mut().filter(|_| is_sweeping) {
            sweep.advance(document, on.up_to(), fuel);
        }
        on.unfinished() < before
    }

    pub fn view(&mut self, document: &Document, look: &Look, size: Size) -> Option<CompareView> {
        let is_sweeping = self.is_sweeping(look);
        let (on, (family, sweep)) = (self.on_sentence.as_mut()?, self.sweep.as_ref()?);
        let series = sweep.as_ref().map_or(&[][..], |sweep| &sweep.series);
        let (quantity, up_to) = (look.compare.quantity, on.up_to());
        let standing = |Contender { algorithm, run }: &Contender| {
            let own = series.iter().find(|series| series.algorithm.name == algorithm.name);
            let points: Vec<_> =
                own.iter().flat_map(|own| own.finished(up_to)).map(|point| (point.words, quantity.of(point))).collect();
            Standing {
                algorithm: algorithm.clone(),
                measure: run.as_ref().and_then(Run::measure),
                why_stopped: run.as_ref().filter(|run| run.has_stopped()).and_then(|run| run.parser().why_so_large()),
                trend: trend(&points).map(|trend| (trend, points.len() as u32)),
                stopped_at: own.and_then(|own| own.stopped_at()).filter(|&n| n <= up_to),
            }
        };
        let standings = on.contenders.iter().map(standing).collect();
        let furthest =
            series.iter().map(|series| series.finished(up_to)).max_by_key(|points| points.len()).unwrap_or_default();
        let body = if look.tab == Tab::Positions {
            pop(on, look, size)
        } else {
            let plot = Plot { series, quantity, is_logarithmic: look.compare.is_logarithmic, up_to, marked: on.n() };
            let plot_size =
                Size { width: size.width - 32.0, height: (size.height - card_height(size) - 84.0).clamp(180.0, 460.0) };
            CompareBody::Stacks {
                plot: sweep.is_ok().then(|| plot.draw(plot_size)),
                cell: Box::new(cell(on, look, size)),
                card_height: card_height(size),
            }
        };
        Some(CompareView {
            body,
            standings,
            words: on.sentence.width(),
            last_position: on.width(),
            family: family.clone(),
            is_suggested: look.compare.family.is_none() && document.family.is_none(),
            family_fault: sweep.as_ref().err().cloned(),
            n: on.n(),
            rejected: (furthest.iter().filter(|point| point.outcome == Outcome::Rejected).count(), furthest.len()),
            is_sweeping,
            step_limit: Sweep::LIMITS.steps,
        })
    }

    pub fn export(&mut self, look: &Look, order: &Order) -> Result<String, Unexportable> {
        let (Some(on), Some((_, sweep))) = (&mut self.on_sentence, &self.sweep) else {
            return Err("Nothing has been compared yet.".to_owned().into());
        };
        if look.tab == Tab::Positions {
            return match pop(on, look, Plot::EXPORTED) {
                CompareBody::Pop { svg, .. } => Ok(picture::standalone(&[svg], order.is_dark)),
                _ => Err("There is no pop to draw.".to_owned().into()),
            };
        }
        let (series, up_to) = (&sweep.as_ref().map_err(String::clone)?.series[..], on.up_to());
        if order.format == Format::Csv {
            let rows = |n: u32| {
                series.iter().filter_map(move |own| {
                    Some(csv::growth_row(n, &own.algorithm.name, own.points.get(n as usize - 1)?))
                })
            };
            return Ok(std::iter::once(csv::GROWTH_HEAD.into()).chain((1..=up_to).flat_map(rows)).collect());
        }
        let Compared { quantity, is_logarithmic, .. } = look.compare;
        let plot = Plot { series, quantity, is_logarithmic, up_to, marked: None };
        Ok(picture::standalone(&[plot.draw_titled()], order.is_dark))
    }
}

/// The cards and the plot share the view's height.
fn card_height(size: Size) -> f64 {
    (size.height - 310.0).clamp(270.0, 372.0)
}

fn cell(on: &mut OnSentence, look: &Look, size: Size) -> CellComparison {
    // By default, the algorithm that shares nothing against the one that shares best.
    let all = &on.contenders[..on.contenders.partition_point(|contender| contender.algorithm.storage.is_comparable())];
    let defaults = [0, all.len() - 1];
    let place = |name: &String| all.iter().position(|contender| contender.algorithm.name == *name);
    let pair = [0, 1].map(|side| look.compare.algorithms[side].as_ref().and_then(place).unwrap_or(defaults[side]));
    let (width, whole) = (on.width(), Span::new(0, on.width()));
    let span = match look.selection {
        Some(Selection::Cell(span)) if span.start <= span.end && span.end <= width => Some(span),
        _ => None,
    };
    let width = if size.width >= SIDE_BY_SIDE { (size.width - 44.0) / 2.0 } else { size.width - 32.0 };
    // In a narrow card, the remark under the items takes a second line.
    let room = Size { width: width - 22.0, height: card_height(size) - if width < 350.0 { 106.0 } else { 86.0 } };
    let question = Question { pair, span, label: look.compare.label.clone(), room, unfinished: on.unfinished() };
    on.study.take_if(|(asked, _)| *asked != question);
    let (_, study) = on.study.get_or_insert_with(|| {
        let pair = pair.map(|place| &all[place]);
        let span = span.or_else(|| fullest_cell(pair)).unwrap_or(whole);
        let study = match all[0].algorithm.storage {
            Storage::Linkings => Study::Arcs(ArcStudy::new(pair, all, span, thumbnail)),
            _ => Study::Stacks(CellStudy::new(pair, all, span, question.label.as_deref(), &|stacks| {
                stack_grid::fit(stacks, room)
            })),
        };
        (question.clone(), study)
    });
    match study {
        Study::Stacks(study) => study.view(look.pick),
        Study::Arcs(study) => study.view(look.pick),
    }
}

fn pop(on: &mut OnSentence, look: &Look, size: Size) -> CompareBody {
    let with_temp = on.contenders.iter().find(|contender| contender.algorithm.storage == Storage::TerminatorsWithTemp);
    let Some(with_temp) = with_temp else {
        return CompareBody::Nothing("No algorithm for this grammar splits a step in two with TEMP.".into());
    };
    let run = match &with_temp.run {
        None => {
            return CompareBody::Nothing("The terminator algorithms cannot run this. The left column says why.".into());
        }
        Some(run) if run.is_deducing() => return CompareBody::Nothing("Parsing…".into()),
        Some(run) => run,
    };
    match on.pops.get_or_insert_with(|| Pops::of(run)).view(run, look.compare.pop) {
        Some(pop) => {
            CompareBody::Pop { svg: positions::draw(&pop, &on.sentence, size.width - 32.0), pop: Box::new(pop) }
        }
        None => CompareBody::Nothing(
            "No step pops through a pointer on this sentence. That takes a stack that is pushed and popped again, as in the example “The worst case”.".into(),
        ),
    }
}
