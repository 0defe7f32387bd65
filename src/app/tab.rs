//! The page's views, and what each exports.

use serde::{Deserialize, Serialize};

use crate::output::export::Format;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Tab {
    #[default]
    Chart,
    /// A Lambek step's links and graphs.
    Graphs,
    /// Filling in the chart by hand.
    Fill,
    Steps,
    /// A derivation in the form that is usual for the formalism.
    Derivations,
    Tree,
    /// A TAG's derived tree, as it is built.
    Replay,
    Sequents,
    /// Deriving the sentence, or linking its atoms, by hand.
    Try,
    Forest,
    Compare,
    Positions,
    Convert,
    /// The forest as a LIG.
    ForestGrammar,
    /// A TAG's elementary trees.
    Elementary,
}

impl Tab {
    pub const ALL: [Tab; 15] = [
        Tab::Chart,
        Tab::Graphs,
        Tab::Fill,
        Tab::Steps,
        Tab::Derivations,
        Tab::Tree,
        Tab::Replay,
        Tab::Sequents,
        Tab::Try,
        Tab::Forest,
        Tab::Compare,
        Tab::Positions,
        Tab::Convert,
        Tab::ForestGrammar,
        Tab::Elementary,
    ];

    /// In lower case, this is also its name in links.
    pub fn title(self) -> &'static str {
        match self {
            Tab::Chart => "Chart",
            Tab::Graphs => "Graphs",
            Tab::Fill => "Fill",
            Tab::Steps => "Steps",
            Tab::Derivations => "Derivations",
            Tab::Tree => "Tree",
            Tab::Replay => "Replay",
            Tab::Sequents => "Sequents",
            Tab::Try => "Try",
            Tab::Forest => "Forest",
            Tab::Compare => "Compare",
            Tab::Positions => "Positions",
            Tab::Convert => "Convert",
            Tab::ForestGrammar => "Shared",
            Tab::Elementary => "Elementary",
        }
    }

    /// By its name in links.
    pub fn named(name: &str) -> Option<Tab> {
        Tab::ALL.into_iter().find(|tab| name.eq_ignore_ascii_case(tab.title()))
    }

    /// The tabs that the bar always has.
    pub const BAR: [Tab; 5] = [Tab::Chart, Tab::Steps, Tab::Derivations, Tab::Compare, Tab::Convert];

    /// The tab in the bar under which this view is found.
    pub fn in_bar(self) -> Tab {
        match self {
            Tab::Graphs | Tab::Fill => Tab::Chart,
            Tab::Tree | Tab::Replay | Tab::Sequents | Tab::Try | Tab::Forest => Tab::Derivations,
            Tab::Positions => Tab::Compare,
            Tab::ForestGrammar => Tab::Convert,
            own => own,
        }
    }

    /// Whether the user does the work here, so that the parser's steps would give it away.
    pub fn is_by_hand(self) -> bool {
        matches!(self, Tab::Try | Tab::Fill)
    }

    pub fn shows_one_derivation(self) -> bool {
        matches!(self, Tab::Derivations | Tab::Tree | Tab::Replay | Tab::Sequents)
    }

    /// The formats in which this view is exported, each with what it holds.
    pub fn exports(self) -> &'static [(Format, &'static str)] {
        use Format::*;
        const FIGURE: [(Format, &str); 2] =
            [(Svg, "the figure, for slides and the web"), (Png, "the figure as pixels")];
        const PAGES: (Format, &str) = (Handout, "one step a page, to print or to save as PDF");
        match self {
            Tab::Chart | Tab::Graphs => &[FIGURE[0], FIGURE[1], PAGES, (Json, "the result and the steps")],
            Tab::Steps => &[(Csv, "the table"), (Latex, "the table"), (Json, "the result and the steps"), PAGES],
            Tab::Derivations | Tab::Tree | Tab::Replay | Tab::Sequents => {
                &[FIGURE[0], FIGURE[1], (Latex, "the derivation"), (Brackets, "the tree, as NLTK reads it")]
            }
            Tab::Fill => {
                &[(Worksheet, "the empty chart with its grammar, to print"), (Solution, "the same, filled in")]
            }
            Tab::Forest => &[FIGURE[0], FIGURE[1], (Dot, "the whole forest, for Graphviz")],
            Tab::Compare => &[(Svg, "the growth plot"), (Png, "the growth plot as pixels"), (Csv, "its figures")],
            Tab::Try | Tab::Positions => &FIGURE,
            Tab::Convert | Tab::ForestGrammar | Tab::Elementary => &[],
        }
    }

    /// Whether a format holds a range of steps in this view.
    pub fn exports_steps(self, format: Format) -> bool {
        matches!(self, Tab::Chart | Tab::Graphs | Tab::Steps) && !matches!(format, Format::Svg | Format::Png)
    }
}
