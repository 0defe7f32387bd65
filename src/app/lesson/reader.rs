//! Reads a lesson: `#` is its title, each `##` a page, and fenced blocks set the tool and ask the engine.

use super::markdown::{self, Element, Markup, text_of};
use super::scene::{NamedValue, SETTINGS, listed};
use super::{Choice, Lesson, LessonFault, MAX_LESSON_BYTES, Page, Query, Question, Scene, Task};
use crate::base::order::Order;
use crate::base::text::{clip, nearest};

const MAX_PAGES: usize = 100;
const MAX_QUERIES: usize = 40;
const MAX_FAULTS: usize = 20;

/// The names in an `ask` block.
const ASK: [&str; 5] = ["answer", "exercise", "hint", "up-to", "formalism"];

const STRAY_REFERENCE: &str = "A page takes one `reference` block, beside an `ask` block with `exercise: grammar`.";

/// With its first line.
type Block = (u32, Markup);

/// Each with its line.
type Faults = Vec<(u32, String)>;

impl Lesson {
    pub fn read(text: &str) -> Result<Lesson, Vec<LessonFault>> {
        if text.len() > MAX_LESSON_BYTES {
            return Err(vec![LessonFault { line: 1, text: "The lesson is larger than the limit of 500 kB.".into() }]);
        }
        let is_heading =
            |level: usize, block: &Block| matches!(block.1, Markup::Element(Element::Heading(own), _) if own == level);
        let mut blocks = markdown::read(text);
        let title =
            blocks.iter().position(|block| is_heading(1, block)).map(|place| text_of(&[blocks.remove(place).1]));
        let mut parts: Vec<Vec<Block>> = blocks.chunk_by(|_, next| !is_heading(2, next)).map(Vec::from).collect();
        // What stands before the first page belongs to it.
        if parts.len() > 1 && !is_heading(2, &parts[0][0]) {
            let preface = parts.remove(0);
            parts[0].splice(1..1, preface);
        }
        let mut faults = Faults::new();
        let mut pages = Vec::<Page>::new();
        if title.is_none() {
            faults.push((1, "The lesson has no title. Begin it with a line such as `# My lesson`.".into()));
        }
        if parts.is_empty() {
            faults.push((1, "The lesson has no page. Begin one with a line such as `## First steps`.".into()));
        }
        faults.extend(
            parts
                .get(MAX_PAGES)
                .map(|part| (part[0].0, format!("The lesson has more than the limit of {MAX_PAGES} pages."))),
        );
        for mut part in parts.into_iter().take(MAX_PAGES) {
            let line = part[0].0;
            let title = if is_heading(2, &part[0]) { text_of(&[part.remove(0).1]) } else { String::new() };
            let before = pages.last().map(|page| page.sequel_scene.as_ref().unwrap_or(&page.scene));
            pages.push(Page { title, ..page(line, part, before, &mut faults) });
        }
        faults.order();
        match title.filter(|_| faults.is_empty()) {
            Some(title) => Ok(Lesson { title, pages }),
            None => Err(faults.into_iter().take(MAX_FAULTS).map(|(line, text)| LessonFault { line, text }).collect()),
        }
    }
}

fn listing<'a>(block: &'a Markup, word: &str) -> Option<&'a [Markup]> {
    if let Markup::Element(Element::Listing(own), lines) = block { (own == word).then_some(lines) } else { None }
}

fn has_tick(all: &[Markup]) -> bool {
    matches!(all.first(), Some(Markup::Tick(_)))
        || matches!(all.first(), Some(Markup::Element(_, children)) if has_tick(children))
}

fn is_question((_, block): &Block) -> bool {
    listing(block, "ask").is_some() || matches!(block, Markup::Element(Element::List { .. }, items) if has_tick(items))
}

fn page(line: u32, mut blocks: Vec<Block>, before: Option<&Scene>, faults: &mut Faults) -> Page {
    let is_reference = |block: &mut Block| listing(&block.1, "reference").is_some();
    let mut references: Vec<Block> = blocks.extract_if(.., is_reference).collect();
    let mut sequel = blocks.split_off(blocks.iter().position(is_question).unwrap_or(blocks.len()));
    let question = (!sequel.is_empty()).then(|| sequel.remove(0));
    faults.extend(
        sequel
            .iter()
            .find(|block| is_question(block))
            .map(|block| (block.0, "A page has one question. Begin a new page with `##`.".into())),
    );

    let mut page = Page::default();
    let (lines, mut settings) = take_settings(&mut blocks, faults);
    let has_grammar = |settings: &[NamedValue]| settings.iter().any(|own| own.0 == "grammar" || own.0 == "example");
    if let Some(Scene { link, .. }) = before.filter(|_| !has_grammar(&settings)) {
        page.inherits = true;
        settings.extend([("grammar".into(), link.grammar.clone()), ("sentence".into(), link.sentence.clone())]);
        settings.extend(link.algorithm.clone().map(|name| ("algorithm".into(), name)));
    }
    let scene = |settings: &[NamedValue], lines: &[u32], queries: &mut Vec<Query>, faults: &mut Faults| {
        Scene::read(settings, queries).unwrap_or_else(|(name, fault)| {
            faults.push((
                settings.iter().zip(lines).find(|(own, _)| own.0 == name).map_or(line, |(_, &line)| line),
                fault,
            ));
            Scene::default()
        })
    };
    page.scene = scene(&settings, &lines, &mut page.queries, faults);
    let (lines, mut later) = take_settings(&mut sequel, faults);
    if !later.is_empty() {
        let is_kept = |own: &NamedValue| !["point", "select"].contains(&own.0.as_str());
        let kept = if has_grammar(&later) { Vec::new() } else { settings };
        later.extend(kept.into_iter().filter(is_kept));
        page.sequel_scene = Some(scene(&later, &lines, &mut page.queries, faults));
    }

    let mut fill = |scene: &Scene, (line, block): Block| {
        with_figures(block, &mut |text| {
            scene.ask(text, &mut page.queries).map_err(|fault| faults.push((line, fault))).ok()
        })
    };
    page.text = blocks.into_iter().map(|block| fill(&page.scene, block)).collect();
    page.sequel =
        sequel.into_iter().map(|block| fill(page.sequel_scene.as_ref().unwrap_or(&page.scene), block)).collect();
    if let Some((line, block)) = question {
        let question = match listing(&block, "ask") {
            Some(lines) => {
                let reference = references.pop().map(|(_, block)| text_of(&[block]));
                asked(&pairs(line, lines, &ASK, faults), reference, &page.scene, &mut page.queries)
            }
            None => choices(fill(&page.scene, (line, block))),
        };
        page.question = question.map_err(|fault| faults.push((line, fault))).ok();
    }
    if let Some((line, _)) = references.first() {
        faults.push((*line, STRAY_REFERENCE.into()));
    }
    if let Some(tab) = page.task().and_then(Task::tab) {
        page.scene.link.view = Some(tab.title().to_lowercase());
    }
    if page.queries.len() > MAX_QUERIES {
        faults.push((line, format!("This page asks the engine more than the limit of {MAX_QUERIES} times.")));
    }
    page
}

/// Takes the `show` and `grammar` blocks out, and returns their settings with the line of each.
fn take_settings(blocks: &mut Vec<Block>, faults: &mut Faults) -> (Vec<u32>, Vec<NamedValue>) {
    let mut settings = (Vec::new(), Vec::new());
    blocks.retain(|(line, block)| {
        let shown = listing(block, "show");
        let grammar = listing(block, "grammar");
        settings.extend(shown.into_iter().flat_map(|lines| pairs(*line, lines, &SETTINGS, faults)));
        settings.extend(grammar.map(|lines| (*line, ("grammar".into(), text_of(lines)))));
        shown.or(grammar).is_none()
    });
    settings
}

/// The lines `name: value` of a block whose fence is in line `fence`.
fn pairs(fence: u32, lines: &[Markup], names: &[&str], faults: &mut Faults) -> Vec<(u32, NamedValue)> {
    let read = |(text, line): (&str, u32)| match text.split_once(':').map(|(name, value)| (name.trim(), value.trim())) {
        Some((name, value)) if names.contains(&name) => Some((line, (name.into(), value.into()))),
        other => {
            let name = other.map_or(text.trim(), |(name, _)| name);
            let near = nearest(name, names.iter().copied()).unwrap_or(names[0]);
            let known = listed(names);
            let fault =
                format!("`{}` is no setting of this block. Write it like `{near}: …`. There are {known}.", clip(name));
            faults.push((line, fault));
            None
        }
    };
    text_of(lines).lines().zip(fence + 1..).filter(|(text, _)| !text.trim().is_empty()).filter_map(read).collect()
}

fn asked(
    settings: &[(u32, NamedValue)],
    reference: Option<String>,
    scene: &Scene,
    queries: &mut Vec<Query>,
) -> Result<Question, String> {
    let get = |name: &str| settings.iter().find(|(_, own)| own.0 == name).map(|(_, own)| own.1.clone());
    match (get("answer"), get("exercise")) {
        (None, Some(kind)) => Ok(Question::Task(Task::read(&kind, &get, reference)?, get("hint"))),
        (Some(_), None) if reference.is_some() => Err(STRAY_REFERENCE.into()),
        (Some(answer), None) => Ok(Question::Engine(scene.ask(&answer, queries)?, get("hint"))),
        _ => Err("An `ask` block needs one line such as `answer: derivations` or `exercise: chart`.".into()),
    }
}

fn children(markup: Markup) -> Vec<Markup> {
    if let Markup::Element(_, children) = markup { children } else { vec![markup] }
}

/// A list under an item says why it is right or wrong.
fn choices(list: Markup) -> Result<Question, String> {
    let choice = |item: Markup| {
        let (why, text): (Vec<_>, Vec<_>) =
            children(item).into_iter().partition(|own| matches!(own, Markup::Element(Element::List { .. }, _)));
        let text: Vec<Markup> = text
            .into_iter()
            .flat_map(
                |own| if matches!(own, Markup::Element(Element::Paragraph, _)) { children(own) } else { vec![own] },
            )
            .collect();
        Choice {
            is_right: text.contains(&Markup::Tick(true)),
            text,
            why: why.into_iter().flat_map(children).flat_map(children).collect(),
        }
    };
    let all: Vec<Choice> = children(list).into_iter().map(choice).collect();
    if all.iter().any(|choice| choice.is_right) {
        Ok(Question::Choice(all))
    } else {
        Err("No choice is marked as right. Begin one with `- [x]`.".into())
    }
}

/// Turns each `{{…}}` outside code into a figure.
fn with_figures(markup: Markup, ask: &mut dyn FnMut(&str) -> Option<usize>) -> Markup {
    match markup {
        Markup::Text(text) if text.contains("{{") => {
            let mut rest = text.as_str();
            let mut parts = Vec::new();
            while let Some((before, (query, after))) =
                rest.split_once("{{").and_then(|(before, open)| Some((before, open.split_once("}}")?)))
            {
                parts.extend([Markup::Text(before.into())].into_iter().chain(ask(query).map(Markup::Figure)));
                rest = after;
            }
            parts.push(Markup::Text(rest.into()));
            Markup::Element(Element::Plain, parts)
        }
        Markup::Element(own, children) if !matches!(own, Element::Listing(_)) => {
            Markup::Element(own, children.into_iter().map(|child| with_figures(child, ask)).collect())
        }
        other => other,
    }
}
