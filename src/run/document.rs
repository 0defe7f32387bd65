//! A grammar file: its formalism, its grammar and its checks.

use std::rc::Rc;

use super::Run;
use crate::base::deduce::Limits;
use crate::base::text::{
    Diagnostic, Directive, DirectiveKind, Family, Fault, GRAMMAR_TOO_LARGE, Highlighting, MAX_GRAMMAR_BYTES, Names,
    Notation, Pattern, Report, Rewrite, Sentence, Severity, Source, clip,
};
pub use crate::formalism::with_included;
use crate::formalism::{Automaton, Conversion, ConversionError, Formalism, Reader};
use crate::view::{Algorithm, CannotStart, Check, ConvertedGrammar, Form, Outcome, Switch, TreePictures};

fn check_in(directive: &Directive) -> Option<Check> {
    let expected = match directive.kind()? {
        DirectiveKind::Accept => Outcome::Accepted,
        DirectiveKind::Reject => Outcome::Rejected,
        _ => return None,
    };
    Some(Check { line: directive.line.number, sentence: directive.argument.into(), expected })
}

pub struct Document {
    formalism: Rc<dyn Formalism>,
    text: Rc<str>,
    pub checks: Vec<Check>,
    pub is_weighted: bool,
    /// The text of the first `%family` line.
    pub family: Option<String>,
    /// The lines that speak of the language alone, and so hold for a converted grammar too.
    language_lines: Vec<String>,
    /// `None` if the text is in Mildly's notation.
    rewrite: Option<Rewrite>,
}

/// All that comes of reading a text. There is a document exactly if no diagnostic is an error.
pub struct ReadResult {
    pub document: Option<Document>,
    pub diagnostics: Vec<Diagnostic>,
    pub highlighting: Highlighting,
}

impl Document {
    pub fn read(text: &str) -> ReadResult {
        let is_too_large = text.len() > MAX_GRAMMAR_BYTES;
        let source = Source::new(if is_too_large { "" } else { text });
        let mut report = Report::new(&source);
        let document = if is_too_large {
            report
                .error("size", 0..0, || Fault::new(GRAMMAR_TOO_LARGE, "Keep only the part that your sentences need."));
            None
        } else {
            read_document(&mut report)
        };
        let (diagnostics, highlighting) = report.finish();
        ReadResult { document, diagnostics, highlighting }
    }

    /// Fails with the first error.
    pub fn read_or_explain(text: &str) -> Result<Document, String> {
        let ReadResult { document, diagnostics, .. } = Document::read(text);
        let error = diagnostics.iter().find(|own| own.severity == Severity::Error);
        document.ok_or_else(|| error.map_or(String::new(), |error| format!("Line {}: {}", error.line, error.fault)))
    }

    /// What sort of grammar it is, for people.
    pub fn kind(&self) -> &'static str {
        self.formalism.kind()
    }

    pub fn vocabulary(&self) -> &Names {
        self.formalism.vocabulary()
    }

    pub fn read_sentence(&self, text: &str) -> Result<Sentence, Fault> {
        self.formalism.read_sentence(text)
    }

    pub fn check_sentence(&self, text: &str) -> Result<(), Fault> {
        self.formalism.check_sentence(text)
    }

    pub fn has_features(&self) -> bool {
        self.formalism.has_features()
    }

    pub fn is_context_free(&self) -> bool {
        self.formalism.is_context_free()
    }

    pub fn form(&self) -> Form {
        self.formalism.form()
    }

    /// See [`ShowGrammar::elementary_trees`](crate::formalism::ShowGrammar::elementary_trees).
    pub fn elementary_trees(&self, offset: usize) -> TreePictures {
        self.formalism.elementary_trees(offset)
    }

    /// Fails with a sentence on what is wrong.
    pub fn read_family(&self, text: &str) -> Result<Family, String> {
        read_family(text, &*self.formalism)
    }

    pub fn switches(&self) -> Vec<Switch> {
        self.formalism.switches()
    }

    /// Which of them refuse may depend on the sentence. One that cannot be read counts as empty.
    pub fn algorithms(&self, sentence: &str) -> Vec<Algorithm> {
        self.formalism.algorithms(&self.read_sentence(sentence).unwrap_or_default())
    }

    /// Finds the algorithm with this name, or with none the default, and makes sure that it can run the sentence.
    pub fn choose(&self, name: Option<&str>, sentence: &str) -> Result<(usize, Algorithm), CannotStart> {
        let algorithms = self.algorithms(sentence);
        let fits = |algorithm: &Algorithm| name.map_or(algorithm.refusal.is_none(), |name| name == algorithm.name);
        let Some(index) = algorithms.iter().position(fits) else {
            let names: Vec<String> = algorithms.iter().map(|algorithm| format!("`{}`", algorithm.name)).collect();
            let name = clip(name.unwrap_or_default());
            let names = names.join(", ");
            return Err(CannotStart::UnknownAlgorithm(format!(
                "There is no algorithm `{name}` for this grammar. There are {names}."
            )));
        };
        match &algorithms[index].refusal {
            Some(refusal) => Err(CannotStart::Grammar(refusal.clone())),
            None => Ok((index, algorithms[index].clone())),
        }
    }

    /// A run that is ready for [`Run::advance`].
    pub fn start(&self, sentence: &str, algorithm: Option<&str>, limits: Limits) -> Result<Run, CannotStart> {
        let (index, algorithm) = self.choose(algorithm, sentence)?;
        let sentence = self.read_sentence(sentence);
        let sentence = sentence.map_err(|error| CannotStart::Sentence(error.to_string()))?;
        Ok(Run::new(self.formalism.clone(), (index, algorithm), sentence.into(), limits).weighted_if(self.is_weighted))
    }

    /// A run of the default algorithm on just these words, unless they pass a limit on sentences.
    pub fn start_on<'a>(&self, words: impl IntoIterator<Item = &'a str>, limits: Limits) -> Option<Run> {
        let sentence = Sentence::of_words(words, self.vocabulary());
        self.check_sentence(&sentence.words.join(" ")).ok()?;
        Some(Run::by_default(self.formalism.clone(), sentence.into(), limits))
    }

    pub fn text(&self) -> Rc<str> {
        self.text.clone()
    }

    /// The text in Mildly's notation. Where that would be taken for a dialect or another formalism, a directive says what it is.
    pub fn rewritten(&self) -> String {
        let Some(rewrite) = &self.rewrite else { return self.text.to_string() };
        let mut text = rewrite.apply(&self.text);
        let formalism = reader_of(&self.text).name;
        // The new text may look like another formalism, or like a format that is not read.
        if reader_of(&text).name != formalism || Document::read(&text).document.is_none() {
            text.insert_str(0, &format!("%{formalism}\n"));
        }
        let is_own = Document::read(&text).document.is_some_and(|document| document.rewrite.is_none());
        if is_own { text } else { Notation::own().apply(&text) }
    }

    /// That of the grammar or of its equivalent LIG, with the words that it numbers.
    pub(crate) fn automaton(&self) -> Option<(Automaton, Names)> {
        match self.formalism.automaton() {
            Some(automaton) => Some((automaton, self.vocabulary().clone())),
            None if self.conversion() == Conversion::Lig => {
                Document::read(&self.formalism.convert().ok()?.text).document?.automaton()
            }
            None => None,
        }
    }

    /// The conversion that suits the formalism.
    pub fn conversion(&self) -> Conversion {
        self.formalism.conversion()
    }

    /// The converted grammar with this one's checks. The normal form of what is no LIG is that of its LIG.
    pub fn convert(&self, conversion: Conversion) -> Result<ConvertedGrammar, ConversionError> {
        match (conversion, self.conversion()) {
            (Conversion::Lig, Conversion::NormalForm) => return Ok(self.text.to_string().into()),
            (Conversion::NormalForm, Conversion::Lig) => {
                let lig = Document::read(&self.convert(Conversion::Lig)?.text).document;
                return lig.ok_or(ConversionError::TooLarge(GRAMMAR_TOO_LARGE.into()))?.convert(conversion);
            }
            _ => {}
        }
        let mut converted = self.formalism.convert()?;
        if !self.language_lines.is_empty() {
            converted.text += &format!("\n{}\n", self.language_lines.join("\n"));
        }
        Ok(converted)
    }
}

/// The `%accept` and `%reject` lines of a text, which may be a whole grammar or just those.
pub fn read_checks(text: &str) -> Result<Vec<Check>, Vec<Diagnostic>> {
    let source = Source::new(text);
    let directives = Directive::all(&source);
    let mut report = Report::new(&source);
    for directive in &directives {
        directive.report(&mut report);
        if let Some(Err(fault)) = check_in(directive).map(|check| Pattern::read(&check.sentence, &Names::default())) {
            report.error("faulty checks", directive.argument_range(), || fault);
        }
    }
    let checks: Vec<Check> = directives.iter().filter_map(check_in).collect();
    if text.len() > MAX_GRAMMAR_BYTES {
        report.error("size", 0..0, || Fault::new("The checks are larger than the limit of 8 MB.", "Split them."));
    } else if checks.is_empty() {
        report.error("checks", 0..0, || {
            Fault::new("There are no checks here.", "Write lines such as `%accept a b` and `%reject b a`.")
        });
    }
    if report.error_count() == 0 { Ok(checks) } else { Err(report.finish().0) }
}

/// The file ending that suits a text.
pub fn file_ending(text: &str) -> String {
    reader_of(text).ending.into()
}

fn reader_of(text: &str) -> &'static Reader {
    let source = Source::new(text);
    Reader::of(&Directive::all(&source), &source)
}

fn read_document(report: &mut Report<'_>) -> Option<Document> {
    let directives = Directive::all(report.source);
    let formalism = Reader::of(&directives, report.source).read(&directives, report)?;
    let mut checks = Vec::new();
    let mut language_lines = Vec::new();
    for directive in &directives {
        let check = check_in(directive);
        if check.is_some() || directive.kind() == Some(DirectiveKind::Family) {
            language_lines.push(format!("%{} {}", directive.name, directive.argument));
        }
        if let Some(Err(fault)) = check.as_ref().map(|check| formalism.check_sentence(&check.sentence)) {
            report.error("faulty checks", directive.argument_range(), || fault);
        } else if let Some(Err(fault)) = check.as_ref().map(|check| validate_letters(check, &*formalism)) {
            // The grammar can be used all the same. The check does not hold.
            report.warning("checks with faulty letters", directive.argument_range(), || fault);
        }
        if let Some(words) = check.as_ref().and_then(|check| respelling(check, &*formalism)) {
            report.warning("checks with unknown words", directive.argument_range(), || {
                let cause = "This check has words that the grammar lacks: brackets group only before `^`, and among longer words no run is split into letters.";
                let words = if words.is_empty() { "ε" } else { &words };
                Fault::new(cause, format!("If they are not meant as words, write `{}`.", clip(words))).replace_with(words)
            });
        }
        checks.extend(check);
    }
    let family = directives.iter().find(|directive| directive.kind() == Some(DirectiveKind::Family));
    if let Some(family) = family
        && let Err(cause) = read_family(family.argument, &*formalism)
    {
        report.warning("families", family.whole_range(), || Fault::new(cause, "Only Compare needs this line."));
    }
    let family = family.map(|family| family.argument.into());
    (report.error_count() == 0).then_some(Document {
        formalism,
        text: report.source.text.into(),
        checks,
        is_weighted: report.is_weighted(),
        family,
        language_lines,
        rewrite: report.has_read_a_dialect().then(|| std::mem::take(&mut report.rewrite)),
    })
}

fn validate_letters(check: &Check, formalism: &dyn Formalism) -> Result<(), Fault> {
    let last = Pattern::read(&check.sentence, formalism.vocabulary())?.instances().last();
    last.filter(|own| !own.values.is_empty()).map_or(Ok(()), |longest| formalism.check_sentence(&longest.sentence))
}

fn respelling(check: &Check, formalism: &dyn Formalism) -> Option<String> {
    // A sequent has brackets of its own, and only a whole reading knows of those.
    Sentence::respelling(&check.sentence, formalism.vocabulary())?;
    formalism.read_sentence(&check.sentence).ok()?.respelled
}

fn read_family(text: &str, formalism: &dyn Formalism) -> Result<Family, String> {
    Family::read(text, formalism.vocabulary(), |sentence| formalism.read_sentence(sentence))
}
