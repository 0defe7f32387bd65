//! Sentences that grow with n, such as `c a^n b^n`.

use super::{Fault, Names, Sentence, clip};

/// The sequents U(n) of Fowler 2008.
pub const FOWLER: &str = "fowler";

#[derive(Clone, Debug, PartialEq)]
pub struct Family(String);

impl Family {
    /// Fails with a sentence on what is wrong.
    pub fn read(
        text: &str,
        vocabulary: &Names,
        read_sentence: impl Fn(&str) -> Result<Sentence, Fault>,
    ) -> Result<Family, String> {
        if !Family::has_n(text) {
            return Err(format!(
                "The family “{}” has no n. Repeat a word or a group with it, as in `a^n (b c)^n`.",
                clip(text)
            ));
        }
        let first = read_sentence(&Family::instance(text, 1)).map_err(|error| error.to_string())?;
        match first.unknown_words().first() {
            Some(_) if text == FOWLER => Err("The family `fowler` is of sequents, so it needs `%lambek`.".into()),
            Some(&"n") => Err("n can only stand alone after `^`. For twice n, write `b^n b^n` or `b^n^2`.".into()),
            Some(word) => {
                Err(format!("The family has an unknown word. {}", Sentence::describe_unknown(word, vocabulary)))
            }
            None => Ok(Family(text.into())),
        }
    }

    pub fn has_n(text: &str) -> bool {
        text == FOWLER || text.contains("^n")
    }

    /// The sentence that a family's text gives for `n`.
    pub fn instance(text: &str, n: u32) -> String {
        if text == FOWLER { format!("U({})", n.max(1)) } else { text.replace("^n", &format!("^{n}")) }
    }

    pub fn sentence(&self, n: u32) -> String {
        Family::instance(&self.0, n)
    }

    /// The lowest n that gives a sentence of its own.
    pub fn least_n(&self) -> u32 {
        u32::from(self.0 == FOWLER)
    }
}
