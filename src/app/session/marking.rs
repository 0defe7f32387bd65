//! Compares grammars with a reference, one after the other, beside the main run.

use std::collections::VecDeque;

use super::{Homework, Mark, Reply};
use crate::app::lesson::Reference;
use crate::run::document::Document;
use crate::run::language::{Difference, Language, MAX_WORK};

const FUEL: u32 = 10_000;

pub struct Marking {
    number: u32,
    reference: Reference,
    language: Option<Result<Language, String>>,
    waiting: VecDeque<String>,
    current: Option<Difference>,
    marks: Vec<Mark>,
    /// Whether the page has all the marks.
    pub is_reported: bool,
}

impl Marking {
    pub fn new(number: u32, Homework { reference, grammars }: Homework) -> Marking {
        let waiting = grammars.into();
        Marking { number, reference, language: None, waiting, current: None, marks: Vec::new(), is_reported: false }
    }

    /// Returns whether there was anything left to do.
    pub fn advance(&mut self) -> bool {
        let language = self.language.get_or_insert_with(|| Ok(Language::new(self.reference.document()?, MAX_WORK)));
        if let (Some(difference), Ok(reference)) = (&mut self.current, &mut *language) {
            difference.advance(reference, FUEL);
            self.marks.extend(self.current.take_if(|own| own.agreement.is_over).map(|own| Ok(own.agreement)));
            return true;
        }
        let Some(grammar) = self.waiting.pop_front() else { return false };
        let document = language.as_ref().map_err(String::clone).and_then(|_| Document::read_or_explain(&grammar));
        match document.and_then(|document| self.reference.admit(document)) {
            Ok(document) => {
                self.current = Some(Difference::new(Language::new(document, MAX_WORK), self.reference.up_to))
            }
            Err(reason) => self.marks.push(Err(reason)),
        }
        true
    }

    pub fn unreported(&mut self, progress: bool) -> Option<Reply> {
        let is_over = self.current.is_none() && self.waiting.is_empty();
        if self.is_reported || !is_over && !progress {
            return None;
        }
        self.is_reported = is_over;
        let unfinished = self.current.as_ref().map(|own| Ok(own.agreement.clone()));
        Some(Reply::Marks(self.number, self.marks.iter().cloned().chain(unfinished).collect()))
    }
}
