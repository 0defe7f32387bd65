//! Links: the page's state in a URL's fragment, which reaches no server. `docs/links.md` has the format.

use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use miniz_oxide::mz_adler32_oxide;
use percent_encoding::percent_decode_str;
use serde::{Deserialize, Serialize};

use super::gallery;
use crate::base::deduce::Span;
use crate::base::text::{DirectiveKind, Family, MAX_GRAMMAR_BYTES, clip, first_directive, unify_line_ends};
use crate::run::{EntryKey, StepKey};
use crate::view::{ChartLayout, FilledCell, HandMove, Quantity, Refused, StepFilter, Weighing};

/// JSON may double a grammar's size, and the rest of the state needs some room.
const MAX_STATE_BYTES: usize = 3 * MAX_GRAMMAR_BYTES;

/// What a link holds. This is the JSON inside it, so names may be added but never changed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ShareLink {
    pub grammar: String,
    #[serde(default)]
    pub sentence: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub algorithm: Option<String>,
    /// `None` is the finished chart.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub step: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub step_key: Option<StepKey>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub view: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub selection: Option<SavedSelection>,
    /// Decimal, counted from 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub derivation: Option<String>,
    /// How many substitutions and adjunctions a replay has done.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replay: Option<u32>,
    /// The links that were drawn by hand, as the places of their atoms in the row.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub drawn: Vec<(u32, u32)>,
    /// The derivation that was made by hand.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub moves: Vec<HandMove>,
    /// The cells that were filled in by hand.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub filled: Vec<FilledCell>,
    /// Older links have this in the place of `only`. They stay on their step, even if that is the last and is useless.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub useful_only: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub only: Option<StepFilter>,
    /// `None` leaves the choice to the page.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layout: Option<ChartLayout>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub meanings: bool,
    /// Which weight each entry shows.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weights: Option<Weighing>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub compare: Option<CompareSettings>,
    /// The side and the place of what is picked in the compared cell, both from 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pick: Option<(usize, usize)>,
    /// How many levels of the forest are open. `None` is as many as fit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub levels: Option<u32>,
    #[serde(skip)]
    pub embed: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SavedSelection {
    Entry(EntryKey),
    Cell(Span),
    /// A node of the derivation, by the order in which a walk from left to right enters them, from 0.
    Node(usize),
    Refused(Refused),
}

/// The settings of the tab Compare. Its cell is the selection, and its n follows from the sentence.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct CompareSettings {
    /// On the left and on the right. `None` is the default.
    pub algorithms: [Option<String>; 2],
    /// The nonterminal whose entries are shown. `None` is the one with most.
    pub label: Option<String>,
    /// `None` is the grammar's own.
    pub family: Option<String>,
    pub quantity: Quantity,
    pub is_logarithmic: bool,
    /// Which pop through a pointer is shown, from 0.
    pub pop: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum LinkError {
    Damaged(String),
    TooLarge,
    Newer,
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            LinkError::Damaged(cause) => write!(f, "This link is damaged: {cause}."),
            LinkError::TooLarge => f.write_str("This link holds a grammar that is larger than the limit of 8 MB."),
            LinkError::Newer => f.write_str("This link was made by a newer Mildly. Open it in an up-to-date copy."),
        }
    }
}

fn damaged(cause: impl Into<String>) -> LinkError {
    LinkError::Damaged(cause.into())
}

impl ShareLink {
    pub fn filter(&self) -> StepFilter {
        self.only.unwrap_or(if self.useful_only { StepFilter::Useful } else { StepFilter::All })
    }

    /// The step that it opens on, as a [`Viewpoint`](super::Viewpoint) has it.
    pub fn first_step(&self) -> Option<u32> {
        self.step.or((self.useful_only && self.only.is_none()).then_some(u32::MAX))
    }

    /// The fragment, with its `#`.
    pub fn to_fragment(&self) -> String {
        let state = serde_json::to_vec(self).expect("a link has only strings as keys");
        format!("#v=1&z={}", pack(&state))
    }

    /// Reads a whole address, or a fragment with its `#`. `None` if it does not try to be a link at all.
    pub fn read(address: &str) -> Option<Result<ShareLink, LinkError>> {
        let is_a_link =
            ["v", "z", "grammar", "example", "sentence"].iter().any(|name| parameter(address, name).is_some());
        is_a_link.then(|| {
            from_parameters(&|name| {
                let value = parameter(address, name).map(|value| percent_decode_str(value).decode_utf8());
                let value = value.transpose().map_err(|_| damaged(format!("`{name}` is not percent-encoded UTF-8")))?;
                Ok(value.map(String::from))
            })
        })
    }

    /// From plain parameters that are not percent-encoded.
    pub fn of_settings(pairs: &[(String, String)]) -> Result<ShareLink, LinkError> {
        from_parameters(&|name| Ok(pairs.iter().find(|pair| pair.0 == name).map(|pair| pair.1.clone())))
    }
}

/// A value in the fragment of an address, still percent-encoded.
pub fn parameter<'a>(address: &'a str, name: &str) -> Option<&'a str> {
    let mut pairs = address.trim().split_once('#')?.1.split('&').map(|pair| pair.split_once('=').unwrap_or((pair, "")));
    pairs.find(|pair| pair.0 == name).map(|pair| pair.1)
}

fn from_parameters(get: &dyn Fn(&str) -> Result<Option<String>, LinkError>) -> Result<ShareLink, LinkError> {
    let number = |name: &str| match get(name)? {
        Some(text) if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit()) => {
            Err(damaged(format!("`{name}` is “{}”, which is no number", clip(&text))))
        }
        digits => Ok(digits),
    };
    if number("v")?.is_some_and(|version| version != "1") {
        return Err(LinkError::Newer);
    }
    let mut link = match (get("z")?, get("grammar")?, get("example")?) {
        (Some(packed), ..) => serde_json::from_slice(&unpack(&packed, MAX_STATE_BYTES)?).map_err(|_| broken())?,
        (_, Some(grammar), _) => ShareLink { grammar, ..ShareLink::default() },
        (.., Some(name)) => {
            let example =
                gallery::find(&name).ok_or_else(|| damaged(format!("there is no example “{}”", clip(&name))))?;
            ShareLink { grammar: example.grammar.into(), sentence: example.sentence.into(), ..ShareLink::default() }
        }
        _ => return Err(damaged("it has no grammar")),
    };
    if link.grammar.len() > MAX_GRAMMAR_BYTES {
        return Err(LinkError::TooLarge);
    }
    link.grammar = unify_line_ends(&link.grammar);
    link.sentence = get("sentence")?.unwrap_or(link.sentence);
    link.algorithm = get("algorithm")?.or(link.algorithm);
    link.view = get("view")?.or(link.view);
    link.derivation = number("derivation")?.or(link.derivation);
    link.replay = number("replay")?.map(|done| done.parse().unwrap_or(u32::MAX)).or(link.replay);
    link.meanings |= get("meanings")?.as_deref() == Some("1");
    link.useful_only |= get("useful")?.as_deref() == Some("1");
    if let Some(name) = get("only")? {
        let wrong = || damaged(format!("`only` is “{}”, and must be all, useful or derivation", clip(&name)));
        link.only = Some(StepFilter::named(&name).ok_or_else(wrong)?);
    }
    if let Some(name) = get("weights")? {
        let wrong = || damaged(format!("`weights` is “{}”, and must be best or total", clip(&name)));
        link.weights = Some(Weighing::named(&name).ok_or_else(wrong)?);
    }
    if let Some(name) = get("layout")? {
        let wrong = || damaged(format!("`layout` is “{}”, and must be shelves or pyramid", clip(&name)));
        link.layout = Some(ChartLayout::named(&name).ok_or_else(wrong)?);
    }
    link.embed = get("embed")?.as_deref() == Some("1");
    if let Some(step) = number("step")? {
        link.step = Some(step.parse().unwrap_or(u32::MAX));
        link.step_key = None;
    }
    if let Some(cell) = get("cell")? {
        let ends =
            cell.split_once('-').and_then(|(start, end)| Some(Span::new(start.parse().ok()?, end.parse().ok()?)));
        let span =
            ends.filter(|span| span.start <= span.end).ok_or_else(|| damaged("`cell` is not written like `2-5`"))?;
        link.selection = Some(SavedSelection::Cell(span));
    }
    if let Some(names) = get("compare")? {
        let mut names = names.split(',').map(|name| Some(name.to_owned()).filter(|name| !name.is_empty()));
        link.compare.get_or_insert_default().algorithms = [names.next().flatten(), names.next().flatten()];
    }
    if let Some(label) = get("label")? {
        link.compare.get_or_insert_default().label = Some(label);
    }
    if let Some(family) = get("family")? {
        link.compare.get_or_insert_default().family = Some(family);
    }
    if let Some(n) = number("n")? {
        let own = link.compare.as_ref().and_then(|compare| compare.family.as_deref());
        let family = own.or_else(|| first_directive(&link.grammar, DirectiveKind::Family));
        link.sentence = Family::instance(
            family.ok_or_else(|| damaged("it has an `n` but no family"))?,
            n.parse().unwrap_or(u32::MAX),
        );
    }
    Ok(link)
}

fn broken() -> LinkError {
    damaged("a part of it is missing or changed. Ask for it again, and copy all of it")
}

/// Any bytes as a parameter's value.
pub(super) fn pack(bytes: &[u8]) -> String {
    let mut packed = compress_to_vec(bytes, 9);
    // Deflate alone would turn some slips of the hand into another grammar without a word.
    packed.extend(checksum(bytes));
    URL_SAFE_NO_PAD.encode(packed)
}

pub(super) fn unpack(text: &str, max_bytes: usize) -> Result<Vec<u8>, LinkError> {
    let packed = URL_SAFE_NO_PAD.decode(text.trim_end_matches('=')).map_err(|_| broken())?;
    let (deflated, sum) = packed.split_last_chunk::<4>().ok_or_else(broken)?;
    let bytes = decompress_to_vec_with_limit(deflated, max_bytes).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => LinkError::TooLarge,
        _ => broken(),
    })?;
    if *sum == checksum(&bytes) { Ok(bytes) } else { Err(broken()) }
}

fn checksum(state: &[u8]) -> [u8; 4] {
    mz_adler32_oxide(1, state).to_be_bytes()
}
