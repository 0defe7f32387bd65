//! What the page and its worker say to each other. Both are built together, so this is no promise to anyone.

use std::ops::Range;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::app::lesson::{Fact, Query, Reference};
use crate::app::{Bookmark, LookupResult, Snapshot, Viewpoint};
use crate::base::deduce::EntryId;
use crate::base::text::Diagnostic;
use crate::output::export::{ExportError, ExportOptions};
use crate::view::{
    Agreement, Algorithm, CannotStart, Check, CheckResult, Form, ShortestSentences, Summary, Switch, TreePictures,
};

/// What the user has typed and chosen.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Input {
    pub grammar: String,
    pub sentence: String,
    /// `None` is the grammar's default.
    pub algorithm: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Request {
    /// Parse this. With a bookmark it is a newly opened document, and without one an edit.
    Load {
        revision: u32,
        input: Input,
        bookmark: Option<Bookmark>,
    },
    Viewpoint(Box<Viewpoint>),
    /// The part of the grammar that the editor shows, in UTF-16 units.
    Scroll(Range<usize>),
    /// The bytes that a run may begin with on this device.
    AllowMemory(u64),
    /// Raise the limits of a stopped run.
    GoOn,
    ShowInTree(EntryId),
    /// Find a derivation like the present one that takes the step with this number.
    Take(u32),
    /// Find a derivation that has the reading with this number.
    ShowReading(usize),
    /// The derivation with this many better ones before it.
    ShowByWeight(u32),
    /// Find the facts for a lesson's page, which has this number.
    AnswerQueries(u32, Vec<Query>),
    /// Compare grammars with a reference. The number comes back with the marks.
    Mark(u32, Homework),
    /// Write the grammar in Mildly's notation.
    Rewrite,
    /// Export what is being looked at.
    Export(ExportOptions),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Reply {
    Grammar(GrammarView),
    /// Start, end and kind of each token near the editor's view, in UTF-16 units.
    Tokens(Vec<u32>),
    /// The elementary trees near the editor's view.
    Trees(TreePictures),
    /// The grammar in Mildly's notation.
    Rewritten(String),
    Status(Status),
    Checks(ChecksView),
    ShortestSentences(ShortestSentences),
    Facts(u32, Vec<Result<Fact, String>>),
    /// One for each grammar so far.
    Marks(u32, Vec<Mark>),
    Snapshot(Box<Snapshot>),
    /// The worker has found what a bookmark or "Show in tree" asks for.
    LookupResult(LookupResult),
    Exported(ExportOptions, Result<String, ExportError>),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct GrammarView {
    /// `None` if the grammar has errors.
    pub kind: Option<String>,
    /// Whether there is no grammar yet.
    pub is_blank: bool,
    /// Whether its nodes have feature structures.
    pub has_features: bool,
    pub is_context_free: bool,
    /// With ranges in UTF-16 units.
    pub diagnostics: Vec<Diagnostic>,
    /// This and the rest are of the last grammar without errors.
    pub algorithms: Vec<Algorithm>,
    pub switches: Vec<Switch>,
    pub form: Form,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Status {
    /// Of the last input that could be parsed.
    pub summary: Option<Summary>,
    /// Whether that is an earlier input than the present one.
    pub is_outdated: bool,
    pub refusal: Option<CannotStart>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ChecksView {
    /// All of them, or of very many some, the failed ones first.
    pub listed: Vec<(Check, CheckResult)>,
    pub total: usize,
    pub done: usize,
    pub failed: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Homework {
    pub reference: Reference,
    pub grammars: Vec<String>,
}

/// How a grammar agrees with the reference, or why it could not be compared.
pub type Mark = Result<Agreement, String>;

/// What the worker posts: replies, with the revision of the input that they speak of.
pub type WorkerMessage = (u32, Vec<Reply>);

/// A message as bytes. Postcard writes no field names, which makes it quick and its code small. For the same reason a type
/// in a message cannot use `skip_serializing_if` or `flatten`.
pub fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).expect("every message can be written")
}

pub fn decode<Message: DeserializeOwned>(bytes: &[u8]) -> Message {
    postcard::from_bytes(bytes).expect("the other side has the same types")
}
