//! The library's public API, for JavaScript. `../package/index.d.ts` documents it, and is the promise.

use js_sys::Reflect;
use mildly::{Diagnostic, Grammar, Layout, NodeKind, Options, Outcome};
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

#[derive(Serialize)]
struct Fault<'a> {
    line: u32,
    column: u32,
    cause: &'a str,
    fix: &'a str,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Verdict<'a> {
    outcome: &'static str,
    algorithm: &'a str,
    derivations: Option<String>,
    entries: u32,
    steps: u32,
    unknown_words: &'a [String],
    error_position: Option<u32>,
    warnings: Vec<Fault<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weight: Option<Weights>,
}

#[derive(Serialize)]
struct Weights {
    best: String,
    total: Option<String>,
}

#[derive(Serialize)]
struct Step {
    entry: u32,
    antecedents: Vec<u32>,
    start: u32,
    end: u32,
    line: Option<u32>,
    text: String,
}

#[derive(Serialize)]
struct Node {
    kind: &'static str,
    label: String,
    stack: Vec<String>,
    start: u32,
    end: u32,
    children: Vec<usize>,
    rule: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    features: Option<String>,
}

#[derive(Serialize)]
struct Derivation {
    nodes: Vec<Node>,
    brackets: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    weight: Option<String>,
}

/// With `null`, not `undefined`, for what is missing.
fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&Serializer::json_compatible()).unwrap_throw()
}

fn faults(all: &[Diagnostic]) -> Vec<Fault<'_>> {
    all.iter().map(|own| Fault { line: own.line, column: own.column, cause: &own.cause, fix: &own.fix }).collect()
}

fn thrown(error: mildly::Error) -> JsValue {
    let thrown = js_sys::Error::new(&error.to_string());
    let _ = Reflect::set(&thrown, &"diagnostics".into(), &to_js(&faults(error.diagnostics())));
    thrown.into()
}

fn describe(derivation: &mildly::Derivation) -> JsValue {
    let node = |mildly::Node { kind, label, stack, start, end, children, rule, features, .. }| {
        let kind = match kind {
            NodeKind::Word => "word",
            NodeKind::Empty => "empty",
            _ => "nonterminal",
        };
        Node { kind, label, stack, start, end, children, rule, features }
    };
    to_js(&Derivation {
        nodes: derivation.nodes().map(node).collect(),
        brackets: derivation.to_string(),
        weight: derivation.weight().map(|own| own.to_string()),
    })
}

#[wasm_bindgen]
pub struct Run {
    parse: mildly::Parse,
    warnings: Vec<Diagnostic>,
}

#[wasm_bindgen]
impl Run {
    #[wasm_bindgen(constructor)]
    pub fn new(
        grammar: &str,
        sentence: &str,
        algorithm: Option<String>,
        max_steps: Option<u32>,
    ) -> Result<Run, JsValue> {
        let grammar = Grammar::read(grammar).map_err(thrown)?;
        let options = algorithm.iter().fold(Options::new(), |options, name| options.algorithm(name));
        let options = max_steps.into_iter().fold(options, Options::max_steps);
        Ok(Run { parse: grammar.parse_with(sentence, &options).map_err(thrown)?, warnings: grammar.warnings().into() })
    }

    pub fn verdict(&self) -> JsValue {
        let parse = &self.parse;
        to_js(&Verdict {
            outcome: match parse.outcome() {
                Outcome::Accepted => "accepted",
                Outcome::Rejected => "rejected",
                Outcome::Stopped => "stopped",
            },
            algorithm: parse.algorithm(),
            derivations: parse.count().map(|count| count.to_string()),
            entries: parse.entries(),
            steps: parse.steps(),
            unknown_words: parse.unknown_words(),
            error_position: parse.error_position(),
            warnings: faults(&self.warnings),
            weight: parse
                .best_weight()
                .map(|best| Weights { best: best.to_string(), total: parse.total_weight().map(|own| own.to_string()) }),
        })
    }

    pub fn step(&self, number: u32) -> JsValue {
        to_js(&self.parse.step(number).map(|mildly::Step { entry, antecedents, start, end, line, text, .. }| Step {
            entry,
            antecedents,
            start,
            end,
            line,
            text,
        }))
    }

    pub fn derivation(&self, number: &str) -> Result<JsValue, JsValue> {
        Ok(describe(&self.parse.derivation(number).map_err(thrown)?))
    }

    pub fn best_derivation(&self, place: usize) -> Result<JsValue, JsValue> {
        Ok(describe(&self.parse.best_derivation(place).map_err(thrown)?))
    }

    pub fn derivation_svg(&self, number: &str) -> Result<String, JsValue> {
        self.parse.derivation_svg(number).map_err(thrown)
    }

    pub fn chart_svg(&self, step: u32, has_shelves: bool) -> Result<String, JsValue> {
        self.parse.chart_svg_with(step, if has_shelves { Layout::Shelves } else { Layout::Pyramid }).map_err(thrown)
    }
}
