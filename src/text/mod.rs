//! What every formalism's reader needs: decoding, places, diagnostics, directives and sentences.

mod decode;
mod diagnostic;
mod directive;
mod quotes;
mod sentence;
mod source;
mod words;

pub use decode::{Decoded, decode, unify_line_ends};
pub use diagnostic::{Diagnostic, Fault, Report, Severity, Token, TokenKind};
pub use directive::{Directive, DirectiveKind, Setting};
pub use quotes::{Quotes, is_empty_word};
pub use sentence::{MAX_WORDS, Sentence, SentenceTooLong};
pub use source::{Line, Source};
pub use words::{EPSILONS, Names, canonical, clip, grouped, is_space, nearest, plural, rank_of, straighten};

/// The most bytes in a grammar.
pub const MAX_GRAMMAR_BYTES: usize = 2 * 1024 * 1024;

/// The most levels in a category or a meaning.
pub const MAX_NESTING: usize = 200;

/// The most bytes worth reading from a grammar file: UTF-32 takes up to four for each that the text has.
pub const MAX_GRAMMAR_FILE_BYTES: usize = 4 * MAX_GRAMMAR_BYTES + 4;

/// The refusal of a grammar past [`MAX_GRAMMAR_BYTES`].
pub const GRAMMAR_TOO_LARGE: &str = "The grammar is larger than the limit of 2 MB.";
