//! A lesson's Markdown, cut into pages that can be added, rewritten, moved and deleted.

use std::fmt::Write;

use super::markdown::{self, Element, Markup};
use super::scene::settings_of;
use super::task::DEFAULT_LENGTH;
use super::{Lesson, LessonFault};
use crate::app::file_ending;
use crate::app::gallery::EXAMPLES;
use crate::app::share_link::ShareLink;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outline {
    pub title: String,
    pub pages: Vec<OutlinePage>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct OutlinePage {
    pub title: String,
    /// All that stands under its heading.
    pub body: String,
}

/// What a view is added as.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PageKind {
    View,
    /// The view's grammar is the reference, and the student begins with none.
    WriteGrammar,
    Derive,
    FillChart,
}

impl Outline {
    pub fn read(text: &str) -> Outline {
        let lines: Vec<&str> = text.lines().collect();
        let mut headings = markdown::read(text).into_iter().filter_map(|(line, block)| match block {
            Markup::Element(Element::Heading(level @ (1 | 2)), _) => Some((line as usize - 1, level)),
            _ => None,
        });
        let mut next = headings.next();
        let mut title = None;
        let mut preface = String::new();
        let mut pages: Vec<OutlinePage> = Vec::new();
        let mut underline = None;
        for (index, line) in lines.iter().enumerate() {
            let level = next.filter(|heading| heading.0 == index).map(|heading| heading.1);
            if level.is_some() {
                next = headings.next();
            }
            let is_taken = level == Some(2) || level == Some(1) && title.is_none();
            if is_taken && !line.trim_start().starts_with('#') {
                underline = Some(index + 1);
            }
            let heading = || line.trim().trim_start_matches('#').trim().to_owned();
            match level {
                Some(2) => pages.push(OutlinePage { title: heading(), body: std::mem::take(&mut preface) }),
                _ if is_taken => title = Some(heading()),
                _ if underline == Some(index) && line.trim().chars().all(|sign| "=-".contains(sign)) => {}
                _ => *pages.last_mut().map_or(&mut preface, |page| &mut page.body) += &format!("{line}\n"),
            }
        }
        if !preface.trim().is_empty() {
            pages.push(OutlinePage { title: String::new(), body: preface });
        }
        for page in &mut pages {
            page.body = page.body.trim_matches('\n').into();
        }
        Outline { title: title.unwrap_or_default(), pages }
    }

    pub fn text(&self) -> String {
        self.up_to(self.pages.len())
    }

    fn up_to(&self, pages: usize) -> String {
        let mut text = format!("# {}\n", self.title);
        for OutlinePage { title, body } in &self.pages[..pages] {
            let _ = write!(text, "\n## {title}\n\n{body}\n");
        }
        text
    }

    /// The number that a page has in the lesson, from 0. A heading in a page's body makes two of it.
    pub fn number_in_lesson(&self, page: usize) -> usize {
        Outline::read(&self.up_to(page)).pages.len()
    }

    /// A fault with its place among the pages.
    pub fn explain(&self, fault: &LessonFault) -> String {
        let mut heading = 3;
        for (page, number) in self.pages.iter().zip(1..) {
            let next = heading + page.body.split('\n').count() as u32 + 3;
            match fault.line.checked_sub(heading) {
                Some(0 | 1) => return format!("Page {number}: {}", fault.text),
                Some(below) if fault.line < next => {
                    return format!("Page {number}, line {}: {}", below - 1, fault.text);
                }
                _ => heading = next,
            }
        }
        fault.text.clone()
    }

    /// `selected` is a step whose result is selected.
    pub fn add(&mut self, kind: PageKind, view: &ShareLink, selected: Option<u32>) {
        let input = ShareLink {
            grammar: view.grammar.clone(),
            sentence: view.sentence.clone(),
            algorithm: view.algorithm.clone(),
            ..ShareLink::default()
        };
        let exercise = |title: &str, text: &str, name: &str| OutlinePage {
            title: title.into(),
            body: format!("{text}\n\n{}\n\n{}", blocks_for(&input, None), fenced("ask", &format!("exercise: {name}"))),
        };
        self.pages.push(match kind {
            PageKind::View => OutlinePage {
                title: format!("Page {}", self.pages.len() + 1),
                body: format!("Say here what to look at.\n\n{}", blocks_for(view, selected)),
            },
            PageKind::Derive => exercise("Derive it", "Derive this sentence by hand.", "derivation"),
            PageKind::FillChart => exercise("Fill in the chart", "Put each entry into its cell.", "chart"),
            PageKind::WriteGrammar => {
                let blank = format!("%{}\n# Write your grammar here.\n", file_ending(&view.grammar));
                let start = ShareLink { grammar: blank, algorithm: None, ..input };
                let ask = fenced("ask", &format!("exercise: grammar\nup-to: {DEFAULT_LENGTH}"));
                OutlinePage {
                    title: "Write a grammar".into(),
                    body: format!(
                        "Say here which sentences the grammar should have.\n\n{}\n\n{}\n\n{ask}",
                        blocks_for(&start, None),
                        fenced("reference", &view.grammar)
                    ),
                }
            }
        });
    }

    /// Swaps a page with the next.
    pub fn move_down(&mut self, page: usize) {
        if page + 1 < self.pages.len() {
            self.pin_grammars(page..page + 3);
            self.pages.swap(page, page + 1);
        }
    }

    pub fn delete(&mut self, page: usize) {
        if page < self.pages.len() {
            self.pin_grammars(page + 1..page + 2);
            self.pages.remove(page);
        }
    }

    /// A page without a grammar has that of the page before. These are about to get another page before them.
    fn pin_grammars(&mut self, pages: std::ops::Range<usize>) {
        let Ok(lesson) = Lesson::read(&self.text()) else { return };
        for index in pages.start..pages.end.min(self.pages.len()) {
            let Some(page) = lesson.pages.get(self.number_in_lesson(index)).filter(|page| page.inherits) else {
                continue;
            };
            let ShareLink { grammar, sentence, algorithm, .. } = page.scene.link.clone();
            let blocks = blocks_for(&ShareLink { grammar, sentence, algorithm, ..ShareLink::default() }, None);
            self.pages[index].body.insert_str(0, &format!("{blocks}\n\n"));
        }
    }
}

/// The blocks that set the tool to a view.
fn blocks_for(view: &ShareLink, selected: Option<u32>) -> String {
    let example = EXAMPLES.iter().find(|example| example.grammar == view.grammar);
    let mut settings = Vec::from_iter(example.map(|example| ("example".to_owned(), example.name.to_owned())));
    settings.extend(settings_of(view));
    settings.extend(selected.map(|step| ("select".into(), format!("entry of step {step}"))));
    let lines: Vec<String> =
        settings.iter().map(|(name, value)| format!("{name}: {}", value.replace('\n', " "))).collect();
    let show = fenced("show", &lines.join("\n"));
    if example.is_some() { show } else { format!("{}\n\n{show}", fenced("grammar", &view.grammar)) }
}

fn fenced(word: &str, text: &str) -> String {
    let longest_run = text.split(|sign| sign != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}{word}\n{}\n{fence}", text.strip_suffix('\n').unwrap_or(text))
}
