//! The product-free Lambek calculus.
//!
//! The [`reader`] makes a lexicon of [`formula`]s. A sentence or a sequent is unfolded into a [`frame`], and the [`chart`]
//! links its atoms, with a [`graph`] for each arc. A [`proof`] is read off the links. [`linking`] and [`trial`] say what is
//! wrong with links that are no proof.

mod chart;
mod describe;
mod formula;
mod frame;
mod graph;
mod linking;
mod parser;
mod proof;
mod reader;
mod trial;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::chart::Arcs;
use self::formula::{Formula, Formulas};
use self::frame::{AtomId, Choice, Frame};
use self::reader::sequent;
use crate::deduce::Deduction;
use crate::formalism::{Algorithm, Control, Conversion, Formalism, Listing, Parser, Storage, Unconvertible, Variant};
use crate::lexicon::{Entries, Lexeme};
use crate::prose;
use crate::text::{Diagnostic, Directive, Fault, Names, Report, Sentence, Setting, Severity, Source, clip, grouped};
use crate::view::{Converted, Form, Note, Offer, Prose};

/// The first is the default.
const ALGORITHMS: [Listing<Lambek>; 2] = [
    ("term-graphs", "Abstract term graphs", Storage::Graphs, start::<true>),
    ("naive", "Whole linkings (naive)", Storage::Linkings, start::<false>),
];

/// The most atoms in a frame, and the most categories of one of its words. Any two of those may meet.
const MAX_ATOMS: u64 = 20_000;
const MAX_CATEGORIES: usize = 500;

pub struct Lambek {
    /// A rejection reads it again, with other settings.
    text: String,
    formulas: Rc<Formulas>,
    families: FxHashMap<String, Formula>,
    entries: Entries<Formula>,
    goal: Formula,
    allows_empty_premises: bool,
}

/// What one run is to prove.
pub struct Problem {
    lambek: Rc<Lambek>,
    sentence: Rc<Sentence>,
    frame: Frame,
    /// See [`Frame::imbalance`].
    imbalance: Option<(u32, i32)>,
}

/// Reads a Lambek grammar. There is a result exactly if `report` has no error afterwards.
pub fn read(directives: &[Directive], report: &mut Report) -> Option<Rc<dyn Formalism>> {
    Some(Rc::new(reader::read(directives, report)?))
}

fn start<const SHARES: bool>(lambek: Rc<Lambek>, sentence: Rc<Sentence>) -> Box<dyn Parser> {
    let (formulas, words, goal) =
        match sentence.sequent.as_deref().map(|text| sequent::read(text, &lambek).expect("it has been read before")) {
            Some(sequent) => (
                sequent.formulas.into(),
                sequent.antecedent.into_iter().map(|formula| vec![(formula, None)]).collect(),
                sequent.succedent,
            ),
            None => (
                lambek.formulas.clone(),
                sentence.known.iter().map(|&word| lambek.choices(word).collect()).collect(),
                lambek.goal,
            ),
        };
    let frame = Frame::new(formulas, words, goal, lambek.allows_empty_premises);
    Box::new(Deduction::new(Arcs::new(Problem { imbalance: frame.imbalance(), lambek, sentence, frame }, SHARES)))
}

fn empty_premises(are_allowed: bool) -> Setting {
    Setting { directive: "empty-premises".into(), argument: if are_allowed { "yes" } else { "no" }.into() }
}

fn backslash(is_steedman: bool) -> Setting {
    Setting { directive: "backslash".into(), argument: if is_steedman { "steedman" } else { "lambek" }.into() }
}

impl Lambek {
    fn choices(&self, word: Option<u32>) -> impl Iterator<Item = Choice> {
        let lexemes = word.into_iter().flat_map(|word| &self.entries.of_word[word as usize]);
        lexemes.map(|&lexeme| (self.entries.lexemes[lexeme as usize].category, Some(lexeme)))
    }
}

impl Formalism for Lambek {
    fn kind(&self) -> &'static str {
        "Lambek calculus"
    }

    fn form(&self) -> Form {
        Form::Net
    }

    fn vocabulary(&self) -> &Names {
        &self.entries.words
    }

    fn read_sentence(&self, text: &str) -> Result<Sentence, Fault> {
        let (sentence, atoms): (_, u64) = if sequent::is_meant(text)
            && !text.split_whitespace().all(|word| self.entries.words.contains(word))
        {
            let sequent::Sequent { formulas, antecedent, .. } = sequent::read(text, self)?;
            let atoms = antecedent.iter().map(|&formula| u64::from(formulas.facts(formula).atoms)).sum();
            let words =
                antecedent.iter().take_while(|_| atoms <= MAX_ATOMS).map(|&formula| formulas.text(formula).into());
            (
                Sentence { words: words.collect(), known: vec![Some(0); antecedent.len()], sequent: Some(text.into()) },
                atoms,
            )
        } else {
            let sentence = Sentence::read(text, self.vocabulary())?;
            if let Some(place) =
                sentence.known.iter().position(|&word| self.choices(word).nth(MAX_CATEGORIES).is_some())
            {
                let cause = format!(
                    "“{}” has more than the limit of {MAX_CATEGORIES} categories.",
                    clip(&sentence.words[place])
                );
                return Err(Fault::new(cause, "Keep those that your sentences need."));
            }
            let formulas = sentence.known.iter().flat_map(|&word| self.choices(word));
            let atoms = formulas.map(|(formula, _)| u64::from(self.formulas.facts(formula).atoms)).sum();
            (sentence, atoms)
        };
        match atoms {
            ..=MAX_ATOMS => Ok(sentence),
            _ => Err(Fault::new(
                format!("The categories have {} atoms, and the limit is {}.", grouped(atoms), grouped(MAX_ATOMS)),
                "Use fewer words.",
            )),
        }
    }

    fn check_sentence(&self, text: &str) -> Result<(), Fault> {
        self.read_sentence(text).map(drop)
    }

    fn algorithms(&self, _: &Sentence) -> Vec<Algorithm> {
        Algorithm::list(&ALGORITHMS, None)
    }

    fn start(self: Rc<Self>, algorithm: usize, sentence: Rc<Sentence>) -> Box<dyn Parser> {
        let (.., start) = ALGORITHMS[algorithm];
        start(self, sentence)
    }

    fn controls(&self) -> Vec<Control> {
        let control = |group: &str, name: &str, title: &str, is_on, setting| Control {
            group: group.into(),
            name: name.into(),
            title: title.into(),
            is_on,
            limits: None,
            setting,
        };
        let (are_allowed, is_steedman) = (self.allows_empty_premises, self.formulas.is_steedman);
        vec![
            control(
                "Empty premises",
                "yes",
                "A category may be proved from nothing",
                are_allowed,
                empty_premises(true),
            ),
            control(
                "Empty premises",
                "no",
                "Lambek's restriction: every proof uses some category",
                !are_allowed,
                empty_premises(false),
            ),
            control(
                "Backslash",
                "NP\\S",
                "Lambek's notation: the argument stands on the side where it is taken",
                !is_steedman,
                backslash(false),
            ),
            control(
                "Backslash",
                "S\\NP",
                "Steedman's notation, as in CCG: the result comes first",
                is_steedman,
                backslash(true),
            ),
        ]
    }

    fn conversion(&self) -> Conversion {
        Conversion::Lig
    }

    fn convert(&self) -> Result<Converted, Unconvertible> {
        let fault = Fault::new(
            "Mildly does not convert a Lambek grammar, which has no stacks.",
            "A sentence's forest can be written as a LIG.",
        );
        Err(Unconvertible::Impossible(Diagnostic::new(&Source::new(""), Severity::Error, 0..0, fault)))
    }
}

impl Problem {
    fn lexeme(&self, atom: AtomId) -> Option<&Lexeme<Formula>> {
        self.frame.category_of(atom).lexeme.map(|lexeme| &self.lambek.entries.lexemes[lexeme as usize])
    }

    /// The word whose category has this atom. A sequent has none.
    fn word(&self, atom: AtomId) -> Option<&str> {
        self.sentence
            .words
            .get(self.frame.category_of(atom).word)
            .filter(|_| self.sentence.sequent.is_none())
            .map(|word| &**word)
    }

    /// The other value of each setting. The backslash changes which atoms are arguments, so it may mend an imbalance too.
    fn variants(&self) -> Vec<Variant> {
        let variant = |group: usize, setting: Setting, label: &str, text: Prose| {
            let changed = setting.apply(&self.lambek.text);
            let source = Source::new(&changed);
            let directives: Vec<Directive> = source.lines.iter().filter_map(|&line| Directive::on(line)).collect();
            let formalism = read(&directives, &mut Report::new(&source))?;
            self.sentence.sequent.iter().try_for_each(|text| formalism.check_sentence(text)).ok()?;
            let note = Note { text, chips: Vec::new(), offer: Some(Offer { label: label.into(), setting }) };
            Some(Variant { group: Some(group), formalism: Some(formalism), note })
        };
        let is_steedman = self.frame.formulas.is_steedman;
        let turned = prose!(match is_steedman {
            true => "It would be accepted in Lambek's notation, where `NP\\S` takes `NP` on its left.",
            false =>
                "It would be accepted in Steedman's notation, where the result comes first: `S\\NP` takes `NP` on its left.",
        });
        let empty =
            || variant(1, empty_premises(true), "Allow them", prose!("It would be accepted with empty premises."));
        variant(0, backslash(!is_steedman), "Use that notation", turned)
            .into_iter()
            .chain((!self.frame.allows_empty_premises).then(empty).flatten())
            .collect()
    }
}
