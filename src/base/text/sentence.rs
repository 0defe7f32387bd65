//! Reads a sentence: words, runs of one-letter words, and repeats such as `(a b)^3`.

use std::cell::LazyCell;
use std::fmt;
use std::rc::Rc;

use super::words::closest;
use super::{EPSILON_LOOKALIKES, EPSILONS, Fault, Names, canonical, clip, grouped, is_space};

/// The most words in a sentence, after repeats.
pub const MAX_WORDS: usize = 5_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SentenceTooLong;

impl fmt::Display for SentenceTooLong {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "The sentence is longer than the limit of {} words.", grouped(MAX_WORDS))
    }
}

impl From<SentenceTooLong> for Fault {
    fn from(error: SentenceTooLong) -> Fault {
        Fault::new(error.to_string(), "Shorten it.")
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sentence {
    pub words: Vec<Rc<str>>,
    /// Each word's number in the grammar's vocabulary, or `None` if it is unknown.
    pub known: Vec<Option<u32>>,
    /// The text of a sequent that stands in a sentence's place. The words are then the categories of its antecedent.
    pub sequent: Option<String>,
    /// If it has unknown words only because its brackets are read as words, or a run is not split into letters: the
    /// words that it would have otherwise.
    pub respelled: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    /// A word, or a letter of a run that is no word.
    Text(&'a str),
    Space,
    Open,
    Close,
    /// One of a pair of brackets that groups nothing.
    Bracket(&'a str),
    Repeat(usize),
}

#[derive(Clone, Copy, PartialEq)]
enum Manner {
    Strict,
    /// Brackets group wherever they are no words, and any run of letters is split. That gives wrong verdicts, so it
    /// only serves to offer a fix.
    Loose,
}

impl Sentence {
    pub fn read(text: &str, vocabulary: &Names) -> Result<Sentence, SentenceTooLong> {
        let (distinct, numbers) = spell_out(text, vocabulary, Manner::Strict)?;
        let respelled = Sentence::respell(text, &distinct, vocabulary);
        let distinct: Vec<(Rc<str>, _)> = distinct.iter().map(|word| (word.into(), vocabulary.find(word))).collect();
        let (words, known) = numbers.into_iter().map(|number| distinct[number as usize].clone()).unzip();
        Ok(Sentence { words, known, sequent: None, respelled })
    }

    /// Just these words, whatever they would be read as.
    pub fn of_words<'a>(words: impl IntoIterator<Item = &'a str>, vocabulary: &Names) -> Sentence {
        let (words, known) = words.into_iter().map(|word| (Rc::from(word), vocabulary.find(word))).unzip();
        Sentence { words, known, ..Sentence::default() }
    }

    /// Whether [`Sentence::read`] would succeed. This is much quicker.
    pub fn check(text: &str, vocabulary: &Names) -> Result<(), SentenceTooLong> {
        spell_out(text, vocabulary, Manner::Strict).map(drop)
    }

    /// [`Sentence::respelled`] alone, which is much quicker than reading.
    pub fn respelling(text: &str, vocabulary: &Names) -> Option<String> {
        Sentence::respell(text, &spell_out(text, vocabulary, Manner::Strict).ok()?.0, vocabulary)
    }

    fn respell(text: &str, distinct: &Names, vocabulary: &Names) -> Option<String> {
        let is_known = |distinct: &Names| distinct.iter().all(|word| vocabulary.contains(word));
        if is_known(distinct) {
            return None;
        }
        let (distinct, numbers) = spell_out(text, vocabulary, Manner::Loose).ok()?;
        let words: Vec<&str> = numbers.into_iter().map(|number| distinct.name(number)).collect();
        is_known(&distinct).then(|| words.join(" "))
    }

    /// The number of words.
    pub fn width(&self) -> u32 {
        self.words.len() as u32
    }

    /// Some of the words, clipped to fit into a message.
    pub fn excerpt(&self, positions: std::ops::Range<u32>) -> String {
        let words: Vec<_> = self.words[positions.start as usize..positions.end as usize]
            .iter()
            .take(41)
            .map(|word| clip(word))
            .collect();
        clip(&words.join(" ")).into()
    }

    /// The words that the grammar lacks, each once.
    pub fn unknown_words(&self) -> Vec<&str> {
        let unknown = self.words.iter().zip(&self.known).filter(|(_, known)| known.is_none());
        unknown.map(|(word, _)| &**word).collect::<indexmap::IndexSet<_>>().into_iter().collect()
    }

    /// A sentence for people about an unknown word.
    pub fn describe_unknown(word: &str, vocabulary: &Names) -> String {
        let (letters, strange): (Vec<&str>, Vec<&str>) =
            word.split_inclusive(|_| true).partition(|letter| vocabulary.contains(letter));
        let is_spelled = letters.len() > strange.len() && !strange.is_empty();
        let hint = match closest(word, vocabulary.iter()) {
            _ if word.contains('^') => " A repeat needs a word before it and a number after it, as in a^3.".to_owned(),
            _ if word == ")" => String::new(),
            _ if word == "(" => " Brackets are words, unless ^ repeats what is in them.".to_owned(),
            Some((1.., _)) if is_spelled => {
                format!(" It cannot be split into letters, since “{}” is no word.", strange[0])
            }
            Some((0, known)) => format!(" Case matters: the grammar has “{}”.", clip(known)),
            Some((_, known)) => format!(" The nearest known word is “{}”.", clip(known)),
            None => String::new(),
        };
        format!("The grammar has no word “{}”.{hint}", clip(word))
    }
}

/// The distinct words, and the sentence as numbers among those.
fn spell_out(text: &str, vocabulary: &Names, manner: Manner) -> Result<(Names, Vec<u32>), SentenceTooLong> {
    let text = canonical(text);
    let whole = text.trim_matches(is_space);
    if EPSILON_LOOKALIKES.contains(&whole) && !vocabulary.contains(whole) {
        return Ok(Default::default());
    }
    let mut pieces = Vec::new();
    for run in text.split(is_space).filter(|run| !run.is_empty()) {
        if vocabulary.contains(run) {
            pieces.push(Token::Text(run))
        } else {
            split_run(run, &mut pieces)
        }
        pieces.push(Token::Space);
    }
    keep_only_grouping_brackets(&mut pieces, vocabulary, manner);
    let may_spell = LazyCell::new(|| manner == Manner::Loose || !is_in_words(&text, vocabulary));
    expand(&pieces, vocabulary, &|| *may_spell)
}

/// Whether the sentence and the grammar are made of words rather than letters. A large lexicon has every letter as a
/// word too, and would otherwise spell out whatever it lacks.
fn is_in_words(text: &str, vocabulary: &Names) -> bool {
    let is_long = |word: &&str| word.chars().nth(1).is_some();
    let runs = text.split(is_space).chain(text.split(|sign| is_space(sign) || "()^".contains(sign)));
    runs.filter(is_long).any(|run| vocabulary.contains(run))
        && 2 * vocabulary.iter().filter(is_long).count() > vocabulary.count() as usize
}

fn split_run<'a>(mut run: &'a str, pieces: &mut Vec<Token<'a>>) {
    while let Some(letter) = run.chars().next() {
        let (head, mut rest) = run.split_at(letter.len_utf8());
        pieces.push(match letter {
            '(' => Token::Open,
            ')' => Token::Close,
            '^' if !pieces.is_empty() && rest.starts_with(|next: char| next.is_ascii_digit()) => {
                let digits;
                (digits, rest) = rest.split_at(rest.find(|next: char| !next.is_ascii_digit()).unwrap_or(rest.len()));
                Token::Repeat(digits.parse().unwrap_or(usize::MAX))
            }
            _ => Token::Text(head),
        });
        run = rest;
    }
}

/// A pair of brackets groups if it is repeated. Inside such a group, other pairs group too, unless the grammar has
/// brackets as words. All others are text.
fn keep_only_grouping_brackets(pieces: &mut [Token], vocabulary: &Names, manner: Manner) {
    let mut unclosed = Vec::new();
    let mut pairs = Vec::new();
    for (index, piece) in pieces.iter_mut().enumerate() {
        if *piece == Token::Open {
            *piece = Token::Text("(");
            unclosed.push(index);
        } else if *piece == Token::Close {
            *piece = Token::Text(")");
            pairs.extend(unclosed.pop().map(|open| (open, index)));
        }
    }
    let brackets_are_words = vocabulary.contains("(") || vocabulary.contains(")");
    // From the right, a group comes before the pairs inside it.
    let mut group_start = usize::MAX;
    for (open, close) in pairs.into_iter().rev() {
        let is_repeated = matches!(pieces.get(close + 1), Some(Token::Repeat(_)));
        let is_inside = open > group_start || manner == Manner::Loose;
        if is_repeated || is_inside && !brackets_are_words {
            pieces[open] = Token::Open;
            pieces[close] = Token::Close;
            group_start = group_start.min(open);
        } else {
            pieces[open] = Token::Bracket("(");
            pieces[close] = Token::Bracket(")");
        }
    }
}

fn expand(
    pieces: &[Token],
    vocabulary: &Names,
    may_spell: &dyn Fn() -> bool,
) -> Result<(Names, Vec<u32>), SentenceTooLong> {
    let mut distinct = Names::default();
    let mut words = Vec::new();
    let mut text = String::new();
    let mut has_pair = false;
    let mut group_starts = Vec::new();
    // Where the last word or group begins: what a repeat would take.
    let mut last = 0;
    for &piece in pieces {
        if let Token::Text(part) | Token::Bracket(part) = piece {
            text.push_str(part);
            has_pair |= matches!(piece, Token::Bracket(_));
            continue;
        }
        if !text.is_empty() {
            last = words.len();
            let parts = if has_pair && !vocabulary.contains(&text) { round_brackets(&text) } else { vec![&*text] };
            for word in parts.into_iter().flat_map(|part| words_in(part, vocabulary, may_spell)).take(MAX_WORDS + 1) {
                last = words.len();
                words.push(distinct.intern(word));
            }
            text.clear();
            has_pair = false;
        }
        match piece {
            Token::Open => {
                last = words.len();
                group_starts.push(last);
            }
            Token::Close => last = group_starts.pop().unwrap_or_default(),
            Token::Repeat(times) => repeat(&mut words, last, times)?,
            Token::Text(_) | Token::Bracket(_) | Token::Space => {}
        }
        if words.len() > MAX_WORDS {
            return Err(SentenceTooLong);
        }
    }
    Ok((distinct, words))
}

/// Each bracket, and each run between them.
fn round_brackets(text: &str) -> Vec<&str> {
    let parts = text.split_inclusive(['(', ')']).flat_map(|part| {
        let (run, bracket) = part.split_at(part.trim_end_matches(['(', ')']).len());
        [run, bracket]
    });
    parts.filter(|part| !part.is_empty()).collect()
}

fn words_in<'a>(text: &'a str, vocabulary: &Names, may_spell: &dyn Fn() -> bool) -> Vec<&'a str> {
    let letters = || text.split_inclusive(|_| true);
    if vocabulary.contains(text) {
        vec![text]
    } else if letters().all(|letter| vocabulary.contains(letter)) && may_spell() {
        letters().collect()
    } else if EPSILONS.contains(&text) || matches!(text, "\"\"" | "''") {
        Vec::new()
    } else {
        vec![text]
    }
}

fn repeat(words: &mut Vec<u32>, from: usize, times: usize) -> Result<(), SentenceTooLong> {
    let unit = words.len() - from;
    let length = unit.saturating_mul(times).saturating_add(from);
    if length > MAX_WORDS {
        return Err(SentenceTooLong);
    }
    while words.len() < length {
        words.extend_from_within(from..);
    }
    words.truncate(length);
    Ok(())
}
