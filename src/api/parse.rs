//! A finished parse, as users of the library see it.

use std::cell::RefCell;
use std::fmt::{self, Display};

use num_bigint::BigUint;

use super::Error;
use crate::app::shown_run::ShownRun;
use crate::app::{Tab, Viewpoint};
use crate::base::deduce::{self, StepId};
use crate::base::text::rank_of;
use crate::output::export::{ExportOptions, TRACE_SYMBOLS, brackets, json, picture, text};
use crate::run::Run;
use crate::run::document::Document;
use crate::view::{self, Summary, Tree};

/// How a parse ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The grammar derives the sentence.
    Accepted,
    /// It does not.
    Rejected,
    /// A limit was met before that was known.
    Stopped,
}

/// A number of derivations. It is exact however large, and is displayed as its digits or as `infinite`.
#[derive(Clone, Debug, PartialEq)]
pub struct Count(deduce::Count);

impl Count {
    /// Whether a derivation can go round a cycle.
    pub fn is_infinite(&self) -> bool {
        self.0 == deduce::Count::Infinite
    }

    /// `None` if it does not fit.
    pub fn to_u64(&self) -> Option<u64> {
        if let deduce::Count::Finite(count) = &self.0 { count.try_into().ok() } else { None }
    }
}

impl Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The weight of a derivation, or of several together. It is displayed like `3.288732305e-8`, or as `infinite`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Weight(view::Weight);

impl Weight {
    /// A long sentence's weight may be too small for this, and is then 0.
    pub fn to_f64(self) -> f64 {
        self.0.to_f64()
    }

    fn known(weight: view::Weight) -> Option<Weight> {
        (weight != view::Weight::UNKNOWN).then_some(Weight(weight))
    }
}

impl Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&json::decimal(self.0).unwrap_or_default())
    }
}

/// One inference of the algorithm.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The number of the entry that it derives. Entries are counted from 0, as they are first derived.
    pub entry: u32,
    /// The entries that it derives that from.
    pub antecedents: Vec<u32>,
    /// The position at which the entry begins. Positions lie between words, or between a Lambek proof's atoms.
    pub start: u32,
    /// The position at which it ends.
    pub end: u32,
    /// The line of the grammar that it uses.
    pub line: Option<u32>,
    /// The step for people. The wording may change.
    pub text: String,
}

/// How a chart is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Every cell, as textbooks draw it.
    Pyramid,
    /// Only the cells that have entries, each as a bracket over its words. It is far smaller on a real sentence.
    Shelves,
}

/// A sentence's chart, with its trace and its derivations.
pub struct Parse {
    /// It keeps the layouts that it has made.
    shown_run: RefCell<ShownRun>,
    summary: Summary,
}

impl Parse {
    pub(super) fn new(run: Run, document: &Document) -> Parse {
        Parse { summary: run.summary(), shown_run: ShownRun::new(run, document).into() }
    }

    /// The verdict.
    pub fn outcome(&self) -> Outcome {
        match self.summary.outcome {
            view::Outcome::Accepted => Outcome::Accepted,
            view::Outcome::Rejected => Outcome::Rejected,
            view::Outcome::Stopped | view::Outcome::Running => Outcome::Stopped,
        }
    }

    /// The name of the algorithm that ran.
    pub fn algorithm(&self) -> &str {
        &self.summary.algorithm
    }

    /// The number of derivations, which are counted without being listed. `None` if the parse stopped.
    ///
    /// ```
    /// let parse = mildly::Grammar::read("S -> S S | a")?.parse("a^40")?;
    /// assert_eq!(parse.count().unwrap().to_string(), "680425371729975800390");
    /// # Ok::<(), mildly::Error>(())
    /// ```
    pub fn count(&self) -> Option<Count> {
        self.shown_run.borrow().run.count().map(Count)
    }

    /// The weight of the best derivation. `None` if the grammar has no weights, or a limit was met.
    ///
    /// ```
    /// let parse = mildly::Grammar::read("S -> S S [0.25] | a [0.75] | a a [0.5]")?.parse("a a")?;
    /// assert_eq!(parse.best_weight().unwrap().to_f64(), 0.5);
    /// assert_eq!(parse.total_weight().unwrap().to_string(), "6.406250000e-1");
    /// assert_eq!(parse.best_derivation(2)?.to_string(), "(S (S a) (S a))");
    /// # Ok::<(), mildly::Error>(())
    /// ```
    pub fn best_weight(&self) -> Option<Weight> {
        Weight::known(self.summary.weights?.best)
    }

    /// That of all derivations together, likewise.
    pub fn total_weight(&self) -> Option<Weight> {
        Weight::known(self.summary.weights?.total)
    }

    /// The derivation at this place from the best down, counted from 1.
    ///
    /// # Errors
    ///
    /// If the grammar has no weights, none is the best, there are not that many, or it is too far down the list.
    pub fn best_derivation(&self, place: usize) -> Result<Derivation, Error> {
        let before =
            place.checked_sub(1).ok_or_else(|| Error::new("A derivation's place is a whole number from 1."))?;
        self.shown_run.borrow_mut().run.tree_by_weight(before).map(Derivation).map_err(Error::new)
    }

    /// How many entries the chart has.
    pub fn entries(&self) -> u32 {
        self.summary.entries
    }

    /// How many steps filled it.
    pub fn steps(&self) -> u32 {
        self.summary.steps
    }

    /// The words of the sentence that the grammar lacks.
    pub fn unknown_words(&self) -> &[String] {
        &self.summary.unknown_words
    }

    /// The first word that no sentence could have there, counted from 1. Only `earley` finds it.
    pub fn error_position(&self) -> Option<u32> {
        self.shown_run.borrow().run.dead_end().map(|end| end.words_read + 1)
    }

    /// The step with this number, from 1 to [`Parse::steps`].
    ///
    /// ```
    /// let parse = mildly::Grammar::read("S -> a b")?.parse("a b")?;
    /// let last = parse.step(parse.steps()).unwrap();
    /// assert_eq!((last.start, last.end, last.line), (0, 2, Some(1)));
    /// # Ok::<(), mildly::Error>(())
    /// ```
    pub fn step(&self, number: u32) -> Option<Step> {
        let run = &self.shown_run.borrow().run;
        let id = StepId::numbered(number).filter(|_| number <= self.steps())?;
        let json::Step { entry, antecedents, start, end, line, text, .. } =
            json::step(run.trace_step(id, TRACE_SYMBOLS));
        Some(Step { entry, antecedents, start, end, line, text })
    }

    /// The derivation with this number, counted from 1. A number too large for any integer type is given as digits.
    /// Infinitely many derivations are numbered by size.
    ///
    /// ```
    /// let parse = mildly::Grammar::read("S -> S S | a")?.parse("a^40")?;
    /// assert_eq!(parse.derivation("680425371729975800390")?.nodes().len(), 119);
    /// assert!(parse.derivation(0).is_err());
    /// # Ok::<(), mildly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no such derivation, or it is too large to build.
    pub fn derivation(&self, number: impl Display) -> Result<Derivation, Error> {
        self.shown_run.borrow_mut().run.tree(&rank(number)?).map(Derivation).map_err(Error::new)
    }

    /// That derivation as SVG with its fonts, in the form that is usual for the formalism.
    ///
    /// # Errors
    ///
    /// Also if the figure would be more than 8,000 pixels wide or high.
    pub fn derivation_svg(&self, number: impl Display) -> Result<String, Error> {
        self.svg(Viewpoint {
            tab: Tab::Derivations,
            derivation_rank: rank(number)?.to_string(),
            ..Viewpoint::default()
        })
    }

    /// The chart after this many steps, as SVG with its fonts.
    ///
    /// # Errors
    ///
    /// If there are fewer steps, or the figure would be more than 8,000 pixels wide or high.
    pub fn chart_svg(&self, step: u32) -> Result<String, Error> {
        self.chart_svg_with(step, Layout::Pyramid)
    }

    /// The same in a layout of your choice.
    ///
    /// ```
    /// let parse = mildly::Grammar::read("S -> a S b | a b")?.parse("a^6 b^6")?;
    /// assert!(parse.chart_svg_with(parse.steps(), mildly::Layout::Shelves)?.starts_with("<svg"));
    /// # Ok::<(), mildly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Parse::chart_svg`].
    pub fn chart_svg_with(&self, step: u32, layout: Layout) -> Result<String, Error> {
        let layout = match layout {
            Layout::Pyramid => view::ChartLayout::Pyramid,
            Layout::Shelves => view::ChartLayout::Shelves,
        };
        if step <= self.steps() {
            self.svg(Viewpoint { step: Some(step), layout: Some(layout), ..Viewpoint::default() })
        } else {
            Err(Error::new(format_args!("There is no step {step}. The last is {}.", self.steps())))
        }
    }

    fn svg(&self, viewpoint: Viewpoint) -> Result<String, Error> {
        let svg = self.shown_run.borrow_mut().export(&viewpoint, &ExportOptions::default()).map_err(Error::new)?;
        Ok(picture::with_fonts(&svg, &picture::font_files()))
    }
}

impl fmt::Debug for Parse {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Parse({})", text::verdict(&self.summary).join(", "))
    }
}

fn rank(number: impl Display) -> Result<BigUint, Error> {
    rank_of(&number.to_string()).ok_or_else(|| Error::new("A derivation's number is a whole number from 1."))
}

/// One derivation. Of a TAG it is the derived tree, and of a Lambek grammar the sequent proof.
#[derive(Clone, Debug)]
pub struct Derivation(Tree);

/// What a [`Node`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NodeKind {
    /// A symbol, a category or a sequent.
    Nonterminal,
    /// A word of the sentence.
    Word,
    /// The ε under an empty production.
    Empty,
}

/// A node of a [`Derivation`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// What it stands for.
    pub kind: NodeKind,
    /// Its symbol, word or sequent, or its category's target.
    pub label: String,
    /// Its stack or its category's arguments, from the bottom up.
    pub stack: Vec<String>,
    /// The position at which it begins.
    pub start: u32,
    /// The position at which it ends.
    pub end: u32,
    /// Indices into [`Derivation::nodes`].
    pub children: Vec<usize>,
    /// The combinatory rule or sequent rule that gives it.
    pub rule: Option<String>,
    /// Its final feature structure, if that says anything: `[num=sg, agr=?1]`. A CCG's features are in its category.
    pub features: Option<String>,
}

impl Derivation {
    /// The product of the weights that it uses. `None` if the grammar has none.
    pub fn weight(&self) -> Option<Weight> {
        self.0.weight.map(|own| Weight(own.weight))
    }

    /// The root comes first, and each node before its children. The list is flat, since trees can be thousands deep.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + '_ {
        self.0.nodes.iter().enumerate().map(|(index, node)| {
            let mut stack: Vec<String> = self.0.stack(index).map(String::from).collect();
            stack.reverse();
            let kind = match node.kind {
                view::NodeKind::Inner => NodeKind::Nonterminal,
                view::NodeKind::Word => NodeKind::Word,
                view::NodeKind::Empty => NodeKind::Empty,
            };
            let view::Node { label, span, children, rule, features, .. } = node.clone();
            Node {
                kind,
                label,
                stack,
                start: span.start,
                end: span.end,
                children,
                rule,
                features: features.map(|own| own.to_string()),
            }
        })
    }
}

/// The tree in brackets, on one line. Stacks that have millions of symbols in all are shortened.
impl Display for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let text = brackets::tree(&self.0, &ExportOptions { accepts_part: true, ..ExportOptions::default() })
            .unwrap_or_default();
        f.write_str(text.trim_end())
    }
}
