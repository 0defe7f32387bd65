//! A CCG: a lexicon of categories, and the rules that combine them.

pub mod atom;
pub mod category;
pub mod features;
pub mod lexicon;
pub mod rule;
pub mod unify;

use std::rc::Rc;

use self::category::Category;
use self::lexicon::Lexicon;
use self::rule::{Rule, Schema};

/// A grammar that is ready to parse with.
#[derive(Clone)]
pub struct Ccg {
    pub lexicon: Rc<Lexicon>,
    pub rules: Vec<Rule>,
    /// The rules that a comment keeps while their switch is off.
    pub switched_off: Vec<Schema>,
    /// The highest arity of a lexical category or the goal, and of an argument.
    pub arities: (u32, u32),
    /// That is only ever tried, to explain a rejection.
    pub change: Option<LexiconChange>,
    /// The categories whose beginnings say how atoms are raised. `None` is those of the sentence's words.
    pub raising_bases: Option<Vec<Category>>,
}

impl Ccg {
    pub fn new(lexicon: Lexicon, rules: Vec<Rule>) -> Ccg {
        let arity = |category| lexicon.categories.arity(category);
        let lexical = lexicon.lexemes.iter().map(|lexeme| arity(lexeme.category)).fold(arity(lexicon.goal), u32::max);
        let of_arguments =
            lexicon.categories.all_arguments().map(|argument| arity(argument.category)).fold(0, u32::max);
        Ccg {
            lexicon: Rc::new(lexicon),
            rules,
            switched_off: Vec::new(),
            arities: (lexical, of_arguments),
            change: None,
            raising_bases: None,
        }
    }

    /// Those of its rules of application and composition.
    pub fn degrees(&self) -> impl Iterator<Item = u32> {
        self.rules.iter().filter_map(|rule| match &rule.schema {
            Schema::Compose(_, passed) => Some(passed.len() as u32),
            _ => None,
        })
    }
}

/// A way to read the lexicon that its author may have had in mind.
#[derive(Clone, Copy, PartialEq)]
pub enum LexiconChange {
    /// `A\B` is in Lambek's order, and means `B\A`.
    Mirrored,
    WithoutFeatures,
    WithoutMarks,
    /// This word takes the argument that is this far from the top on its other side.
    Turned(u32, usize),
}
