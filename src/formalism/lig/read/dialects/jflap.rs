//! JFLAP's `.jff`: XML with a `<left>` and a `<right>` for each production. Each letter is a symbol, and each capital a
//! nonterminal.

use std::ops::Range;

use roxmltree::{Document, Node};
use rustc_hash::FxHashSet;

use super::super::lexer::{Name, Symbol};
use super::super::syntax::{Syntax, WrittenAlternative, WrittenRule};
use super::outline;
use crate::base::text::{Dialect, Fault, Line, Report, Source, canonical, is_space};

const JFLAP: Dialect = Dialect { name: "jflap", is_guess: false };

pub fn is_meant(lines: &[Line]) -> bool {
    let first = lines.iter().find(|line| !outline::is_blank(line.text));
    first.is_some_and(|line| {
        ["<?xml", "<structure", "<!--"].iter().any(|own| line.text.trim_start_matches(is_space).starts_with(own))
    }) && lines.iter().any(|line| line.text.contains("<type>grammar</type>"))
}

pub fn read<'a>(lines: &[Line], report: &mut Report) -> Syntax<'a> {
    // Checks and comments may have been added. They become spaces, so that all else keeps its place.
    let mut xml = String::new();
    for line in lines.iter().filter(|line| !outline::is_blank(line.text)) {
        xml += &" ".repeat(line.offset - xml.len());
        xml += line.text;
    }
    let start = xml.find('<').unwrap_or(0);
    let document = match Document::parse(&xml[start..]) {
        Ok(document) => document,
        Err(error) => {
            report_faulty_xml(&error, &xml, start, report);
            return Syntax::default();
        }
    };
    let reader = Reader { source: report.source, start };
    let mut syntax = Syntax::default();
    for production in document.descendants().filter(|node| node.has_tag_name("production")) {
        let side = |name: &str| production.children().find(|node| node.has_tag_name(name));
        let tag = reader.place(production).start..reader.place(production).start + "<production".len();
        report.dialect(JFLAP, tag.clone(), || {
            "It is read as a file of JFLAP: each letter is a symbol, and each capital a nonterminal.".into()
        });
        let mut left = reader.letters(side("left"));
        let symbols = reader.letters(side("right"));
        let is_sound = matches!(&left[..], [only] if !only.name.is_quoted);
        if !is_sound {
            report.error("faulty left sides", side("left").map_or(tag.clone(), |node| reader.place(node)), || {
                let cause = "This left side is not one capital, so the grammar is not context-free.";
                Fault::new(cause, "Mildly reads only JFLAP's context-free grammars.")
            });
        }
        let range = side("right").map_or(tag, |node| reader.place(node));
        let line = report.source.line_at(range.start).number;
        let alternatives = vec![WrittenAlternative { symbols, line, range, weight: None }];
        syntax.rules.push(WrittenRule { left: left.pop(), alternatives, is_sound });
    }
    let defined: FxHashSet<String> = syntax.lefts().map(|left| left.name.text.to_string()).collect();
    for symbol in syntax.symbols_mut().filter(|symbol| symbol.bare().is_some_and(|name| !defined.contains(name))) {
        symbol.declare_nonterminal();
    }
    syntax
}

fn report_faulty_xml(error: &roxmltree::Error, xml: &str, start: usize, report: &mut Report) {
    // All is one line by now. An error with no place of its own is said to be at its start, and lies at its end.
    let column = error.pos().col as usize - 1;
    let at = xml[start..].char_indices().nth(column).filter(|_| column > 0).map_or(xml.len(), |(at, _)| start + at);
    let at = (0..=at).rfind(|&at| report.source.text.is_char_boundary(at)).unwrap_or(0);
    report.error("faulty XML", at..at, || {
        let text = error.to_string();
        let cause = text.rsplit_once(" at 1:").map_or(&*text, |(cause, _)| cause);
        Fault::new(format!("This file of JFLAP is not sound XML: {cause}."), "Save it again from JFLAP.")
    });
}

struct Reader<'a> {
    source: &'a Source<'a>,
    /// Where the XML begins.
    start: usize,
}

impl Reader<'_> {
    fn place(&self, node: Node) -> Range<usize> {
        self.start + node.range().start..self.start + node.range().end
    }

    fn letters<'a>(&self, side: Option<Node>) -> Vec<Symbol<'a>> {
        let mut symbols = Vec::new();
        for node in side.iter().flat_map(Node::children).filter(Node::is_text) {
            let Range { start: mut at, end } = self.place(node);
            for letter in node.text().unwrap_or_default().chars() {
                // An entity, such as `&lt;`, is one letter.
                let rest = &self.source.text[at..end];
                let entity = rest.starts_with('&').then(|| outline::within_reach(rest).find(';')).flatten();
                let length = entity.map_or(rest.chars().next().map_or(0, char::len_utf8), |last| last + 1);
                if !is_space(letter) && !"λε".contains(letter) {
                    let text = canonical(&letter.to_string()).into();
                    symbols.push(Name { text, range: at..at + length, is_quoted: !letter.is_uppercase() }.into());
                }
                at += length;
            }
        }
        symbols
    }
}
