//! What is tried once a sentence is rejected: the same grammar, with a few clashes forgiven.

use std::rc::Rc;

use super::FcfgParser;
use crate::base::deduce::Deduce;
use crate::base::feature::Tolerance;
use crate::base::text::Names;
use crate::formalism::fcfg::grammar::Grammar;
use crate::formalism::stacked::fullest_cell;
use crate::formalism::{GrammarVariant, ShowRejections};
use crate::prose;
use crate::view::{Fragment, Prose};

impl ShowRejections for FcfgParser {
    fn goal(&self) -> Prose {
        prose!("{}", Fragment::code(self.grammar().category_text(&self.grammar().start, &Names::default())))
    }

    fn variants(&self) -> Vec<GrammarVariant> {
        GrammarVariant::near_misses(|tolerance| {
            Rc::new(Grammar { tolerance, has_meanings: false, ..self.grammar().clone() })
        })
    }

    fn forgives_clashes(&self) -> bool {
        self.grammar().tolerance != Tolerance::default()
    }

    fn why_so_large(&self) -> Option<Prose> {
        fullest_cell(self.trace(), "feature structure")
    }
}
