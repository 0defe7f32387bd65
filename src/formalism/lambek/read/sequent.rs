//! Reads a bare sequent in the place of a sentence: `S/(NP\S), NP\S |- S`, or `U(3)`.

use crate::base::deduce::Side;
use crate::base::text::{
    Fault, MAX_NESTING, MAX_WORDS, Report, SentenceTooLong, Severity, Source, canonical, is_space,
};
use crate::formalism::lambek::grammar::Lambek;
use crate::formalism::lambek::grammar::formula::{Formula, Formulas};
use crate::formalism::lexicon::{CategoryNotation, Scanner, Scope};

/// Each n nests four levels deeper.
const MAX_N: u32 = MAX_NESTING as u32 / 4;

const ARROWS: [&str; 8] = ["-->", "==>", "=>", "->", "→", "⇒", "⟶", "⟹"];

pub struct Sequent {
    pub formulas: Formulas,
    pub antecedent: Vec<Formula>,
    pub succedent: Formula,
}

/// The n of `U(n)`, as it is written.
fn fowler(text: &str) -> Option<&str> {
    let digits = text.trim_matches(is_space).strip_prefix("U(")?.strip_suffix(')')?;
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(digits)
}

pub fn is_meant(text: &str, lambek: &Lambek) -> bool {
    has_turnstile(text) || fowler(text).is_some() || arrow(text, lambek).is_some()
}

fn has_turnstile(text: &str) -> bool {
    text.contains("|-") || text.contains('⊢')
}

/// An arrow that stands for `|-`, as Lambek 1958 has it. One in a word does not.
fn arrow<'a>(text: &'a str, lambek: &Lambek) -> Option<&'a str> {
    let mut runs = text.split(is_space).filter(|run| !lambek.entries.words.contains(run));
    runs.find_map(|run| ARROWS.into_iter().find_map(|arrow| run.matches(arrow).next())).filter(|_| !has_turnstile(text))
}

/// It takes the lexicon's notation, and the families that it names.
pub fn read(text: &str, lambek: &Lambek) -> Result<Sequent, Fault> {
    // With as many letters, so that columns stay right.
    let text = &*match arrow(text, lambek) {
        Some(arrow) => text.replacen(arrow, &format!("{:1$}", '⊢', arrow.chars().count()), 1),
        None => text.to_owned(),
    };
    let mut scope = Scope::new(Formulas::default());
    scope.categories.is_steedman = lambek.formulas.is_steedman;
    for name in text.split(|letter| !Formulas::is_in_name(letter)).map(canonical) {
        if let Some(&family) = lambek.families.get(&name).filter(|_| !scope.families.contains_key(&name)) {
            scope.families.insert(name, scope.categories.adopt(&lambek.formulas, family));
        }
    }
    if let Some(digits) = fowler(text) {
        let Some(n) = digits.parse().ok().filter(|n| (1..=MAX_N).contains(n)) else {
            return Err(Fault::new(format!("In U(n), n runs from 1 to {MAX_N}."), "Try `U(3)`."));
        };
        let mut formulas = scope.categories;
        let f = formulas.fowler(n);
        let a = formulas.atom("A");
        return Ok(Sequent { antecedent: vec![f, f], succedent: formulas.slash(Side::Left, a, a), formulas });
    }
    let text = text.replace(['\n', '\r'], " ");
    let source = Source::new(&text);
    let mut report = Report::new(&source);
    let sides = sides(&mut Scanner { line: source.lines[0], rest: &text, scope: &mut scope, report: &mut report });
    match (report.finish().0.into_iter().find(|own| own.severity == Severity::Error), sides) {
        (Some(error), _) => {
            Err(Fault::new(format!("In the sequent, column {}: {}", error.column, error.fault.cause), error.fault.fix))
        }
        (None, Some((antecedent, succedent))) => Ok(Sequent { formulas: scope.categories, antecedent, succedent }),
        (None, None) => Err(SentenceTooLong.into()),
    }
}

/// `None` after an error, or if there are too many categories. Commas between them may be left out.
fn sides(scanner: &mut Scanner<Formulas>) -> Option<(Vec<Formula>, Formula)> {
    let mut antecedent = Vec::new();
    while scanner.sign("|-").or_else(|| scanner.sign("⊢")).is_none() {
        if scanner.sign(",").is_none() {
            let formula = Formulas::category(scanner, 0)?;
            let times = scanner.repeats()?;
            (times <= MAX_WORDS - antecedent.len()).then(|| antecedent.extend(std::iter::repeat_n(formula, times)))?;
        }
    }
    let succedent = Formulas::category(scanner, 0)?;
    if scanner.is_done() {
        Some((antecedent, succedent))
    } else {
        scanner.unexpected("A sequent has one category after `|-`.")
    }
}
