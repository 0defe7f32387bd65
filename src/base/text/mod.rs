//! What every formalism's reader needs: decoding, places, diagnostics, directives and sentences.

mod decode;
mod diagnostic;
mod directive;
mod family;
mod highlighting;
mod names;
mod notation;
mod pattern;
mod quotes;
mod report;
mod sentence;
mod source;
mod unicode;
mod words;

pub use self::decode::{Decoded, decode, unify_line_ends};
pub use self::diagnostic::{Diagnostic, Fault, Severity};
pub use self::directive::{
    Directive, DirectiveKind, SetAside, Setting, directive_names, first_directive, names_set_aside,
};
pub use self::family::{FOWLER, Family};
pub use self::highlighting::{Highlighting, Token, TokenKind};
pub use self::names::Names;
pub use self::notation::{Dialect, Notation, Rewrite};
pub use self::pattern::{Instance, Pattern, first_sentence};
pub use self::quotes::{Quotes, is_empty_word};
pub use self::report::Report;
pub use self::sentence::{MAX_WORDS, Sentence, SentenceTooLong};
pub use self::source::{Line, Source};
pub use self::unicode::{composed, decomposed};
pub use self::words::{
    EPSILON_LOOKALIKES, EPSILONS, canonical, clip, grouped, is_space, nearest, plural, rank_of, straighten,
};

/// The most bytes in a grammar.
pub const MAX_GRAMMAR_BYTES: usize = 8 * 1024 * 1024;

/// The most bytes in a grammar that Mildly makes of another, or of a forest. Those can grow exponentially.
pub const MAX_CONVERTED_BYTES: usize = 2 * 1024 * 1024;

/// The most levels in a category or a meaning.
pub const MAX_NESTING: usize = 200;

/// The most bytes worth reading from a grammar file: UTF-32 takes up to four for each that the text has.
pub const MAX_GRAMMAR_FILE_BYTES: usize = 4 * MAX_GRAMMAR_BYTES + 4;

/// The refusal of a grammar past [`MAX_GRAMMAR_BYTES`].
pub const GRAMMAR_TOO_LARGE: &str = "The grammar is larger than the limit of 8 MB.";
