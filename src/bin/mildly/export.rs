//! The formats of `mildly parse` that are no running text: figures, LaTeX, DOT and the like.

use std::io::{IsTerminal, Write};

use clap::{Args, ValueEnum};
use mildly::internal::app::shown_run::ShownRun;
use mildly::internal::app::{Tab, Viewpoint};
use mildly::internal::base::text::rank_of;
use mildly::internal::output::export::{self, ExportError, ExportOptions, TRACE_SYMBOLS, csv, picture};
use mildly::internal::view::{ChartLayout, Outcome, StepFilter};
use num_bigint::BigUint;

use crate::{Exit, Failure, bad_input, png, print_to_stderr};

/// The most derivations in one figure or LaTeX file.
const MAX_TREES: u64 = 100;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    /// For people
    Text,
    /// The same as --json
    Json,
    /// A figure of the --view
    Svg,
    /// The same as pixels
    Png,
    /// A derivation, or with --trace a table of steps
    Latex,
    /// The packed forest, for Graphviz
    Dot,
    /// The steps
    Csv,
    /// A derivation on one line, as NLTK's Tree.fromstring reads it
    Brackets,
    /// HTML that prints one step a page
    Pages,
    /// HTML that prints an empty chart with its grammar
    Worksheet,
    /// The same, filled in
    Solution,
}

impl Format {
    pub fn exported(self) -> Option<export::Format> {
        match self {
            Format::Text => None,
            Format::Json => None,
            Format::Svg => Some(export::Format::Svg),
            Format::Png => Some(export::Format::Png),
            Format::Latex => Some(export::Format::Latex),
            Format::Dot => Some(export::Format::Dot),
            Format::Csv => Some(export::Format::Csv),
            Format::Brackets => Some(export::Format::Brackets),
            Format::Pages => Some(export::Format::Handout),
            Format::Worksheet => Some(export::Format::Worksheet),
            Format::Solution => Some(export::Format::Solution),
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum View {
    Chart,
    /// In the form that is usual for the formalism
    Derivations,
    /// A CCG's derivation as a tree
    Tree,
    /// A Lambek proof in sequents
    Sequents,
    /// A Lambek step's term graphs
    Graphs,
    Forest,
}

impl View {
    fn tab(self) -> Tab {
        match self {
            View::Chart => Tab::Chart,
            View::Derivations => Tab::Derivations,
            View::Tree => Tab::Tree,
            View::Sequents => Tab::Sequents,
            View::Graphs => Tab::Graphs,
            View::Forest => Tab::Forest,
        }
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Only {
    All,
    /// Those that some derivation takes
    Useful,
    /// Those of the --derivation
    Derivation,
}

#[derive(Clone, Copy, ValueEnum)]
enum Layout {
    /// Only the cells that have entries, each as a bracket over its words
    Shelves,
    /// Every cell
    Pyramid,
}

#[derive(Args)]
#[group(skip)]
#[command(next_help_heading = "Exports")]
pub struct Arguments {
    /// What a figure shows [default: chart, or derivations with --derivation or --trees]
    #[arg(long, value_enum)]
    view: Option<View>,
    /// Show the chart at this step [default: the last]
    #[arg(long, value_name = "N")]
    step: Option<u32>,
    /// Only these steps, such as 10-14, 10- or 12
    #[arg(long, value_name = "RANGE", value_parser = read_range)]
    steps: Option<(Option<u32>, Option<u32>)>,
    /// Which derivation, from 1 [default: 1]
    #[arg(long, value_name = "K", conflicts_with = "trees", value_parser = read_rank)]
    derivation: Option<BigUint>,
    /// Write a whole LaTeX document, not a fragment
    #[arg(long)]
    standalone: bool,
    /// Show the meanings in a CCG's derivation
    #[arg(long)]
    meanings: bool,
    /// Only these steps, and in a chart only their entries. Steps keep their numbers
    #[arg(long, value_enum, value_name = "STEPS")]
    only: Option<Only>,
    /// The same as --only useful, but a chart is at the very last step
    #[arg(long, conflicts_with = "only")]
    useful: bool,
    /// How the chart is drawn [default: pyramid]
    #[arg(long, value_enum)]
    layout: Option<Layout>,
    /// Draw light on dark
    #[arg(long)]
    dark: bool,
    /// If the whole is too large, write a part
    #[arg(long)]
    part: bool,
}

fn read_range(text: &str) -> Result<(Option<u32>, Option<u32>), String> {
    let end = |text: &str| Some(text).filter(|text| !text.is_empty()).map(str::parse).transpose();
    let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
    end(first).and_then(|first| Ok((first, end(last)?))).map_err(|_| "a range is written like 10-14, 10- or 12".into())
}

fn read_rank(text: &str) -> Result<BigUint, &'static str> {
    rank_of(&text.replace(',', "")).ok_or("derivations are counted from 1")
}

impl Arguments {
    pub fn options(&self, format: export::Format) -> ExportOptions {
        let steps = self.steps.unwrap_or_default();
        ExportOptions { format, is_standalone: self.standalone, is_dark: self.dark, steps, accepts_part: self.part }
    }

    pub fn has_steps(&self) -> bool {
        self.steps.is_some() || self.only.is_some()
    }

    /// The chart, with the steps and the layout that are asked for.
    pub fn chart(&self) -> Viewpoint {
        let only = match self.only {
            Some(Only::Useful) => StepFilter::Useful,
            Some(Only::Derivation) => StepFilter::Derivation,
            None if self.useful => StepFilter::Useful,
            Some(Only::All) | None => StepFilter::All,
        };
        let layout = self.layout.map(|layout| match layout {
            Layout::Shelves => ChartLayout::Shelves,
            Layout::Pyramid => ChartLayout::Pyramid,
        });
        let derivation_rank = self.derivation.as_ref().map_or(String::new(), BigUint::to_string);
        Viewpoint { only, layout, derivation_rank, ..Viewpoint::default() }
    }

    fn picks_steps_by_derivation(&self) -> bool {
        self.only == Some(Only::Derivation)
    }

    /// Refuses a flag that would do nothing, since its user is expecting another output.
    pub fn check(&self, format: Format) -> Result<(), Failure> {
        use Format::*;
        if format == Png {
            refuse_terminal()?;
        }
        let flags: [(&str, bool, &[Format]); 10] = [
            ("view", self.view.is_some(), &[Svg, Png, Latex]),
            ("step", self.step.is_some(), &[Svg, Png]),
            ("steps", self.steps.is_some(), &[Text, Json, Latex, Csv, Pages]),
            ("only", self.only.is_some(), &[Text, Json, Svg, Png, Latex, Csv, Pages]),
            ("layout", self.layout.is_some(), &[Svg, Png, Pages]),
            (
                "derivation",
                self.derivation.is_some() && !self.picks_steps_by_derivation(),
                &[Svg, Png, Latex, Dot, Brackets],
            ),
            ("standalone", self.standalone, &[Latex]),
            ("meanings", self.meanings, &[Svg, Png, Latex]),
            ("useful", self.useful, &[Svg, Png, Pages]),
            ("dark", self.dark, &[Svg, Png, Pages]),
        ];
        let Some((flag, _, formats)) =
            flags.iter().find(|(_, is_given, formats)| *is_given && !formats.contains(&format))
        else {
            return Ok(());
        };
        let names: Vec<_> =
            formats.iter().filter_map(|own| Some(own.to_possible_value()?.get_name().to_owned())).collect();
        Err(bad_input(format!("error: --{flag} needs --format {}.", names.join(" or "))))
    }

    /// Warns of a flag that does nothing in the view that has been chosen.
    pub fn warn_of_idle_flags(&self, format: export::Format, wants_trees: bool, wants_trace: bool) {
        let Ok(viewpoint) = self.viewpoint(format, wants_trees, wants_trace) else { return };
        if self.step.is_some() && viewpoint.tab.in_bar() != Tab::Chart {
            print_to_stderr("warning: --step is ignored. It is for the views chart and graphs.");
        }
        if (self.layout.is_some() || self.only.is_some()) && viewpoint.tab.in_bar() == Tab::Derivations {
            print_to_stderr("warning: --layout and --only are ignored. They are for the chart and for lists of steps.");
        }
        if wants_trees && !viewpoint.tab.shows_one_derivation() {
            print_to_stderr("warning: --trees is ignored. It is for the views derivations, tree and sequents.");
        }
    }

    pub fn viewpoint(
        &self,
        format: export::Format,
        wants_trees: bool,
        wants_trace: bool,
    ) -> Result<Viewpoint, Failure> {
        let is_latex = format == export::Format::Latex;
        let tab = match self.view.map(View::tab) {
            Some(tab) if is_latex && !tab.shows_one_derivation() => {
                return Err(bad_input(
                    "error: LaTeX is for the views derivations, tree and sequents, and for --trace.".into(),
                ));
            }
            Some(tab) => tab,
            None if format == export::Format::Dot => Tab::Forest,
            None if format == export::Format::Handout => Tab::Chart,
            None if is_latex && (wants_trace || self.has_steps()) => Tab::Steps,
            None if is_latex
                || format == export::Format::Brackets
                || wants_trees
                || self.derivation.is_some() && !self.picks_steps_by_derivation()
                || self.meanings =>
            {
                Tab::Derivations
            }
            None => Tab::Chart,
        };
        Ok(Viewpoint { tab, step: self.step, shows_meanings: self.meanings, ..self.chart() })
    }
}

impl From<ExportError> for Failure {
    fn from(why: ExportError) -> Failure {
        match why {
            ExportError::Nothing(reason) => bad_input(format!("error: {reason}")),
            ExportError::TooLarge { cause, part } => {
                Failure::Message(Exit::Stopped, format!("stopped: {cause} Add --part for {part}."))
            }
        }
    }
}

/// `--only derivation` must not quietly give all steps where there is no such derivation.
pub fn check_derivation(shown_run: &mut ShownRun, arguments: &Arguments) -> Result<(), Failure> {
    if arguments.picks_steps_by_derivation() && shown_run.run.outcome() == Outcome::Accepted {
        let rank = arguments.derivation.clone().unwrap_or_default();
        shown_run.run.steps_of(&rank).map_err(ExportError::from)?;
    }
    Ok(())
}

/// With `trees`, that many derivations one after another.
pub fn write(
    out: &mut dyn Write,
    shown_run: &mut ShownRun,
    arguments: &Arguments,
    viewpoint: &Viewpoint,
    options: &ExportOptions,
    trees: u64,
) -> Result<(), Failure> {
    let total = shown_run.run.trace().step_count();
    if viewpoint.step.is_some_and(|step| step > total) {
        return Err(bad_input(format!("error: there is no such step. The last is {total}.")));
    }
    // A derivation's figure is always whole here.
    let step = viewpoint.step.or(arguments.useful.then_some(total)).filter(|_| viewpoint.tab.in_bar() == Tab::Chart);
    let viewpoint = &Viewpoint { step, ..viewpoint.clone() };
    let count = if viewpoint.tab.shows_one_derivation() { shown_run.run.derivations_up_to(trees) } else { 0 };
    let ranks = (0..count).map(BigUint::from);
    let text = match options.format {
        export::Format::Csv => {
            let steps = shown_run.steps_within(u32::MAX, viewpoint, options)?;
            let mut rows = csv::steps(steps.iter().map(|step| shown_run.run.step_view(step, TRACE_SYMBOLS)));
            return Ok(rows.try_for_each(|row| out.write_all(row.as_bytes()))?);
        }
        _ if count <= 1 => shown_run.export(viewpoint, options)?,
        export::Format::Brackets => {
            for rank in ranks {
                out.write_all(
                    shown_run
                        .export(&Viewpoint { derivation_rank: rank.to_string(), ..viewpoint.clone() }, options)?
                        .as_bytes(),
                )?;
            }
            return Ok(());
        }
        _ if count > MAX_TREES => {
            return Err(Failure::Message(
                Exit::Stopped,
                format!("stopped: one file takes {MAX_TREES} derivations at most."),
            ));
        }
        _ => shown_run.export_derivations(ranks, viewpoint, options)?,
    };
    write_file(out, &text, options.format)
}

/// Gives a figure its fonts, or paints it.
pub fn write_file(out: &mut dyn Write, text: &str, format: export::Format) -> Result<(), Failure> {
    let bytes = match format {
        export::Format::Png => {
            png::paint(text).map_err(|cause| bad_input(format!("error: cannot paint the figure: {cause}")))?
        }
        _ if format.is_drawn() => picture::with_fonts(text, &picture::font_files()).into(),
        _ => text.into(),
    };
    Ok(out.write_all(&bytes)?)
}

pub fn refuse_terminal() -> Result<(), Failure> {
    if std::io::stdout().is_terminal() {
        Err(bad_input("error: a PNG is no text. Send it to a file: add `> figure.png`.".into()))
    } else {
        Ok(())
    }
}
