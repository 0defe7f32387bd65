//! The grammar and the sentence, where they came from, and what the worker says of the grammar.

mod opening;

use std::rc::Rc;

use mildly::internal::app::session::{ChecksView, GrammarView, Input};
use mildly::internal::app::share_link::CompareSettings;
use mildly::internal::app::{Bookmark, Viewpoint, file_ending, with_included};
use mildly::internal::base::text::Setting;
use mildly::internal::view::{ShortestSentences, TreePictures};
use yew::prelude::*;

pub use self::opening::NewDocument;
use super::State;
use crate::browser::drafts::DraftSlot;

#[derive(Clone, Default)]
pub struct DocumentState {
    pub input: Rc<Input>,
    /// Counts the changes of the input. Replies about an earlier one are dropped.
    pub revision: u32,
    /// The revision at which the present document was opened.
    pub opened_at: u32,
    /// The last revision at which the page, and not the editor, changed the grammar.
    pub rewritten_at: u32,
    pub file_name: AttrValue,
    /// A warning about the file that it came from.
    pub encoding_warning: Option<AttrValue>,
    /// Where edits are saved, if the document came from a draft.
    pub slot: Option<DraftSlot>,
    /// Whether the document exists nowhere else, as an example or a link does.
    pub is_draft: bool,
    pub bookmark: Option<Bookmark>,
    pub grammar: Rc<GrammarView>,
    pub tokens: Rc<Vec<u32>>,
    pub trees: Rc<TreePictures>,
    pub checks: Rc<ChecksView>,
    pub shortest_sentences: Option<Rc<ShortestSentences>>,
}

pub enum DocumentAction {
    Open(Box<NewDocument>),
    /// A file that the present grammar asks to include is added to it instead.
    OpenFile(Box<NewDocument>),
    Rename(String),
    EditGrammar(String),
    ApplySetting(Setting),
    EditSentence(String),
    /// The family's sentence for the slider's n.
    ShowSentenceForN(String),
    ChooseAlgorithm(Option<String>),
}

impl State {
    pub(super) fn apply_to_document(&mut self, action: DocumentAction) {
        match action {
            DocumentAction::Open(opening) => self.open(*opening),
            DocumentAction::OpenFile(file) => {
                match with_included(&self.document.input.grammar, &file.file_name, &file.link.grammar) {
                    Some(whole) => self.rewrite(whole),
                    None => self.open(*file),
                }
            }
            DocumentAction::Rename(name) => self.rename(&name),
            DocumentAction::EditGrammar(grammar) => self.edit(|input| input.grammar = grammar),
            DocumentAction::ApplySetting(setting) => self.rewrite(setting.apply(&self.document.input.grammar)),
            DocumentAction::EditSentence(sentence) => self.edit(|input| input.sentence = sentence),
            DocumentAction::ChooseAlgorithm(algorithm) => self.choose_algorithm(algorithm),
            DocumentAction::ShowSentenceForN(sentence) => self.show_sentence_for_n(sentence),
        }
    }

    pub fn file_stem(&self) -> &str {
        self.document.file_name.rsplit_once('.').map_or(&self.document.file_name, |(stem, _)| stem)
    }

    /// The name goes into those of saved files, so it loses what those cannot have. It keeps its ending.
    fn rename(&mut self, name: &str) {
        let name = name.replace(|letter: char| letter.is_control() || "/\\:*?\"<>|".contains(letter), " ");
        let ending = match &self.document.file_name[self.file_stem().len()..] {
            "" => format!(".{}", file_ending(&self.document.input.grammar)),
            own => own.to_owned(),
        };
        let stem = name.trim().trim_end_matches(&ending);
        if !stem.is_empty() && stem != self.file_stem() {
            self.document.file_name = format!("{stem}{ending}").into();
            self.document.is_draft = true;
            self.document.bookmark = None;
            self.document.revision += 1;
        }
    }

    /// An edit that the editor has yet to show.
    pub(super) fn rewrite(&mut self, grammar: String) {
        self.edit(|input| input.grammar = grammar);
        self.document.rewritten_at = self.document.revision;
    }

    fn edit(&mut self, change: impl FnOnce(&mut Input)) {
        change(Rc::make_mut(&mut self.document.input));
        self.document.is_draft = true;
        self.document.bookmark = None;
        let old = std::mem::take(&mut self.view.viewpoint);
        self.restart(Viewpoint {
            tab: old.tab,
            layout: old.layout,
            shows_shortest_sentences: old.shows_shortest_sentences,
            shows_meanings: old.shows_meanings,
            weights: old.weights,
            size: old.size,
            side_size: old.side_size,
            query: old.query,
            compare: CompareSettings { pop: 0, ..old.compare },
            ..Viewpoint::default()
        });
    }

    /// Entries differ between algorithms, but cells do not. So the cell of the selection stays selected.
    fn choose_algorithm(&mut self, algorithm: Option<String>) {
        let cell = self.selected_cell();
        self.edit(|input| input.algorithm = algorithm);
        self.select(cell);
    }

    fn show_sentence_for_n(&mut self, sentence: String) {
        let is_cancelled = self.view.viewpoint.is_sweep_cancelled;
        self.edit(|input| input.sentence = sentence);
        self.view.viewpoint.is_sweep_cancelled = is_cancelled;
    }

    /// Begins a new run. Steps and selections of the old one mean nothing in it.
    fn restart(&mut self, viewpoint: Viewpoint) {
        self.view.viewpoint = viewpoint;
        self.view.transport.is_playing = false;
        self.view.picked_atom = None;
        self.view.picked_cell = None;
        self.view.filled = Vec::new();
        self.document.revision += 1;
        self.teaching.practice = None;
        self.ensure_worker();
    }
}
