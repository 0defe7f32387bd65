//! Lists the grammar's shortest sentences, beside the main run.

use crate::run::document::Document;
use crate::run::generate::Generator;
use crate::view::ShortestSentences;

const COUNT: usize = 20;
const FUEL: u32 = 10_000;

#[derive(Default)]
pub struct SentenceSearch {
    generator: Option<Generator>,
    /// Whether the page has the finished list.
    pub is_reported: bool,
}

impl SentenceSearch {
    /// Returns whether there was anything left to do.
    pub fn advance(&mut self, document: &Document) -> bool {
        let generator = self.generator.get_or_insert_with(|| Generator::new(document, COUNT));
        let was_running = generator.is_running();
        generator.advance(document, FUEL);
        was_running
    }

    pub fn unreported(&mut self, progress: bool) -> Option<ShortestSentences> {
        let generator = self.generator.as_ref().filter(|own| !self.is_reported && (progress || !own.is_running()))?;
        self.is_reported = !generator.is_running();
        Some(generator.shortest_sentences())
    }
}
