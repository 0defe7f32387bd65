//! Reads a sentence: words, runs of one-letter words, and repeats such as `(a b)^3`.

use std::fmt;
use std::rc::Rc;

use super::words::closest;
use super::{EPSILONS, Fault, Names, canonical, clip, grouped, is_space};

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
}

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    /// A word, or a letter of a run that is no word.
    Text(&'a str),
    Space,
    Open,
    Close,
    Repeat(usize),
}

impl Sentence {
    pub fn read(text: &str, vocabulary: &Names) -> Result<Sentence, SentenceTooLong> {
        let (distinct, numbers) = spell_out(text, vocabulary)?;
        let distinct: Vec<(Rc<str>, _)> = distinct.iter().map(|word| (word.into(), vocabulary.find(word))).collect();
        let (words, known) = numbers.into_iter().map(|number| distinct[number as usize].clone()).unzip();
        Ok(Sentence { words, known, sequent: None })
    }

    /// Whether [`Sentence::read`] would succeed. This is much quicker.
    pub fn check(text: &str, vocabulary: &Names) -> Result<(), SentenceTooLong> {
        spell_out(text, vocabulary).map(drop)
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
fn spell_out(text: &str, vocabulary: &Names) -> Result<(Names, Vec<u32>), SentenceTooLong> {
    let text = canonical(text);
    let mut pieces = Vec::new();
    for run in text.split(is_space).filter(|run| !run.is_empty()) {
        if vocabulary.contains(run) {
            pieces.push(Token::Text(run))
        } else {
            split_run(run, &mut pieces)
        }
        pieces.push(Token::Space);
    }
    keep_only_grouping_brackets(&mut pieces, vocabulary);
    expand(&pieces, vocabulary)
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

/// A bracket with no partner is text. So is a pair that nothing repeats, in a grammar whose words are brackets.
fn keep_only_grouping_brackets(pieces: &mut [Token], vocabulary: &Names) {
    let brackets_are_words = vocabulary.contains("(") || vocabulary.contains(")");
    let mut unclosed = Vec::new();
    for index in 0..pieces.len() {
        match pieces[index] {
            Token::Open => {
                pieces[index] = Token::Text("(");
                unclosed.push(index);
            }
            Token::Close => match unclosed.pop() {
                Some(open) if !brackets_are_words || matches!(pieces.get(index + 1), Some(Token::Repeat(_))) => {
                    pieces[open] = Token::Open;
                }
                _ => pieces[index] = Token::Text(")"),
            },
            _ => {}
        }
    }
}

fn expand(pieces: &[Token], vocabulary: &Names) -> Result<(Names, Vec<u32>), SentenceTooLong> {
    let mut distinct = Names::default();
    let mut words = Vec::new();
    let mut text = String::new();
    let mut group_starts = Vec::new();
    // Where the last word or group begins: what a repeat would take.
    let mut last = 0;
    for &piece in pieces {
        if let Token::Text(part) = piece {
            text.push_str(part);
            continue;
        }
        if !text.is_empty() {
            last = words.len();
            for word in words_in(&text, vocabulary).into_iter().take(MAX_WORDS + 1) {
                last = words.len();
                words.push(distinct.intern(word));
            }
            text.clear();
        }
        match piece {
            Token::Open => {
                last = words.len();
                group_starts.push(last);
            }
            Token::Close => last = group_starts.pop().unwrap_or_default(),
            Token::Repeat(times) => repeat(&mut words, last, times)?,
            Token::Text(_) | Token::Space => {}
        }
        if words.len() > MAX_WORDS {
            return Err(SentenceTooLong);
        }
    }
    Ok((distinct, words))
}

fn words_in<'a>(text: &'a str, vocabulary: &Names) -> Vec<&'a str> {
    let letters = || text.split_inclusive(|_| true);
    if vocabulary.contains(text) {
        vec![text]
    } else if letters().all(|letter| vocabulary.contains(letter)) {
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
