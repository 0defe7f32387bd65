//! Combinatory categorial grammars.
//!
//! A [`category`](grammar::category) is a target with a stack of arguments, so a CCG is parsed much as a LIG is. The
//! [`Matcher`] serves [`Links`], and the terminator algorithms in [`super::stacked`]. Only [`Naive`] has all the rules.
//!
//! A rule has its name and its restrictions in [`grammar::rule`], and is applied in [`algorithms::naive`]. Then
//! [`show`] gives it its words, its meaning and its switch, and says in `needs_naive` when it keeps stacks from being shared.

mod algorithms;
mod by_hand;
mod convert;
mod grammar;
mod read;
mod show;

use std::rc::Rc;

use self::algorithms::links::Links;
use self::algorithms::matcher::Matcher;
use self::algorithms::naive::Naive;
use self::by_hand::Combinators;
use self::grammar::Ccg;
use self::grammar::rule::Schema;
use self::show::needs_naive;
use super::by_hand::FromTheWords;
use super::lexicon::family_as_word;
use super::stacked::{StackParser, Terminators, TerminatorsDirect};
use super::{AlgorithmRow, ByHand, Formalism, Parser, offered};
use crate::base::text::{Directive, Names, Report, Sentence, names_set_aside};
use crate::view::{Algorithm, Storage};

/// The first one that can run a sentence is its default.
const ALGORITHMS: [AlgorithmRow<Ccg>; 4] = [
    AlgorithmRow {
        name: "terminators",
        title: "Terminators, O(n⁶)",
        storage: Storage::TerminatorsWithTemp,
        start: |ccg, sentence| StackParser::start(Matcher::new(ccg, sentence), Terminators),
    },
    AlgorithmRow {
        name: "terminators-direct",
        title: "Direct terminators, O(n⁷)",
        storage: Storage::Terminators,
        start: |ccg, sentence| StackParser::start(Matcher::new(ccg, sentence), TerminatorsDirect),
    },
    AlgorithmRow {
        name: "links",
        title: "Links, O(n⁷)",
        storage: Storage::Links,
        start: |ccg, sentence| {
            let matcher = Matcher::new(ccg, sentence);
            let links = Links::new(&matcher);
            StackParser::start(matcher, links)
        },
    },
    AlgorithmRow {
        name: "naive",
        title: "Whole categories (naive)",
        storage: Storage::Whole,
        start: |ccg, sentence| {
            let matcher = Matcher::new(ccg, sentence);
            let naive = Naive::new(&matcher);
            StackParser::start(matcher, naive)
        },
    },
];

/// Reads a CCG. There is a result exactly if `report` has no error afterwards.
pub fn read(directives: &[Directive], report: &mut Report) -> Option<Rc<dyn Formalism>> {
    let (lexicon, rules) = read::read(directives, report)?;
    let switched_off = names_set_aside(report.source).filter_map(Schema::single).collect();
    let ccg = Ccg { switched_off, ..Ccg::new(lexicon, rules) };
    read::emptiness::check_rules(&ccg, report);
    Some(Rc::new(ccg))
}

impl Formalism for Ccg {
    fn vocabulary(&self) -> &Names {
        &self.lexicon.words
    }

    fn explain_unknown(&self, word: &str) -> Option<String> {
        family_as_word(word, &self.lexicon.family_lines)
    }

    fn algorithms(&self, sentence: &Sentence) -> Vec<Algorithm> {
        offered(&ALGORITHMS, needs_naive::why(self, sentence))
    }

    fn start(self: Rc<Self>, algorithm: usize, sentence: Rc<Sentence>) -> Box<dyn Parser> {
        (ALGORITHMS[algorithm].start)(self, sentence)
    }

    fn by_hand(self: Rc<Self>, sentence: Rc<Sentence>) -> Option<Box<dyn ByHand>> {
        Some(Box::new(FromTheWords::new(Combinators::new(self.clone(), &sentence), self, &sentence)))
    }
}
