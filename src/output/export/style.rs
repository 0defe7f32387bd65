//! Works out, from the page's own style sheets, how each element of a figure looks.
//!
//! Slide programs and SVG editors know neither custom properties nor `color-mix`, so an exported figure carries its
//! looks as plain attributes. This understands just the CSS that the figures use. A browser test compares the two.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use simplecss::{AttributeOperator, PseudoClass, Selector};

use crate::base::order::Order;

const SHEETS: [&str; 4] = [
    include_str!("../../../static/styles/base.css"),
    include_str!("../../../static/styles/figure.css"),
    include_str!("../../../static/styles/trees.css"),
    include_str!("../../../static/styles/nets.css"),
];

/// The starts of the names of the properties that SVG also has as attributes.
const PAINTING: [&str; 9] =
    ["fill", "stroke", "font-", "text-anchor", "text-decoration", "opacity", "paint-order", "shape-", "vector-"];

pub type Properties = BTreeMap<&'static str, String>;

struct CssRule {
    /// Without `:is(…)`, which the matcher lacks.
    selector: String,
    declarations: Vec<(&'static str, &'static str)>,
}

/// All elements with the same name, classes and ancestors, which therefore look alike.
struct ElementKind {
    parent: Option<usize>,
    name: String,
    classes: String,
    variables: Properties,
    attributes: Properties,
    /// The stroke, if `paint-order` puts that first.
    halo: Properties,
}

pub struct Styles {
    /// Each after those that it overrides.
    rules: Vec<CssRule>,
    is_dark: bool,
    kinds: Vec<ElementKind>,
    known: FxHashMap<(usize, String, String), usize>,
}

impl Styles {
    /// The kind of the page's root.
    pub const ROOT: usize = 0;

    pub fn new(is_dark: bool) -> Styles {
        let specificity = |rule: &CssRule| Selector::parse(&rule.selector).map(|selector| selector.specificity());
        let mut ranked: Vec<_> =
            SHEETS.into_iter().flat_map(read_rules).map(|rule| (specificity(&rule), rule)).collect();
        ranked.order_by_key(|&(specificity, _)| specificity);
        let rules = ranked.into_iter().map(|(_, rule)| rule).collect();
        let mut styles = Styles { rules, is_dark, kinds: Vec::new(), known: FxHashMap::default() };
        styles.add(None, "html", "");
        styles
    }

    pub fn kind(&mut self, parent: usize, name: &str, classes: &str) -> usize {
        let key = (parent, name.to_owned(), classes.to_owned());
        self.known.get(&key).copied().unwrap_or_else(|| {
            self.known.insert(key, self.kinds.len());
            self.add(Some(parent), name, classes)
        })
    }

    pub fn attributes(&self, kind: usize) -> &Properties {
        &self.kinds[kind].attributes
    }

    pub fn halo(&self, kind: usize) -> &Properties {
        &self.kinds[kind].halo
    }

    /// One of the theme's colours, such as `--paper`.
    pub fn colour(&self, name: &str) -> &str {
        &self.kinds[Styles::ROOT].variables[name]
    }

    fn add(&mut self, parent: Option<usize>, name: &str, classes: &str) -> usize {
        let index = self.kinds.len();
        let mut variables = parent.map_or_else(Properties::new, |own| self.kinds[own].variables.clone());
        let name = name.into();
        let classes = classes.into();
        self.kinds.push(ElementKind {
            parent,
            name,
            classes,
            variables: Properties::new(),
            attributes: Properties::new(),
            halo: Properties::new(),
        });
        let element = Element { kinds: &self.kinds, index };
        let applies =
            |rule: &&CssRule| Selector::parse(&rule.selector).is_some_and(|selector| selector.matches(&element));
        let declared: BTreeMap<_, _> =
            self.rules.iter().filter(applies).flat_map(|rule| rule.declarations.clone()).collect();

        // Names sort with `--` first, and `--role` before `--role-tint`, which is made from it.
        let mut attributes = Properties::new();
        for (name, value) in declared {
            let Some(value) = evaluate(value, &variables, self.is_dark) else { continue };
            if name.starts_with("--") {
                variables.insert(name, value);
            } else {
                set_attribute(&mut attributes, name, value);
            }
        }
        if attributes.remove("paint-order").is_some() {
            (self.kinds[index].halo, attributes) =
                attributes.into_iter().partition(|(name, _)| name.starts_with("stroke"));
        }
        self.kinds[index].variables = variables;
        self.kinds[index].attributes = attributes;
        index
    }
}

struct Element<'a> {
    kinds: &'a [ElementKind],
    index: usize,
}

impl simplecss::Element for Element<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.kinds[self.index].parent.map(|index| Element { index, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        None
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.kinds[self.index].name == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        name == "class" && operator.matches(&self.kinds[self.index].classes)
    }

    fn pseudo_class_matches(&self, _: PseudoClass) -> bool {
        false
    }
}

/// Rules inside `@media` are for motion and small screens, and are left out.
fn read_rules(sheet: &'static str) -> Vec<CssRule> {
    let after_comments = |text: &'static str| text.rsplit("*/").next().unwrap_or(text).trim();
    let declaration = |text: &'static str| {
        let (name, value) = after_comments(text).split_once(':')?;
        (name.starts_with("--") || PAINTING.iter().any(|own| name.starts_with(own))).then(|| (name, value.trim()))
    };
    let mut rules = Vec::new();
    let mut rest = sheet;
    while let Some((head, tail)) = rest.split_once('{') {
        let body = split_outside_brackets(tail, '}')[0];
        rest = &tail[body.len() + 1..];
        let declarations: Vec<_> = body.split(';').filter_map(declaration).collect();
        if !declarations.is_empty() && !after_comments(head).starts_with('@') {
            let selectors = split_outside_brackets(after_comments(head), ',').into_iter().flat_map(spell_out);
            rules.extend(selectors.map(|selector| CssRule { selector, declarations: declarations.clone() }));
        }
    }
    rules
}

fn spell_out(selector: &str) -> Vec<String> {
    let Some((before, rest)) = selector.split_once(":is(") else {
        return vec![selector.trim().replace(":root", "html")];
    };
    let list = split_outside_brackets(rest, ')')[0];
    let after = &rest[list.len() + 1..];
    list.split(',').flat_map(|choice| spell_out(&format!("{before}{}{after}", choice.trim()))).collect()
}

fn split_outside_brackets(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0;
    let is_separator = |letter: char| {
        let is_outside = depth == 0;
        depth += i32::from(matches!(letter, '(' | '{')) - i32::from(matches!(letter, ')' | '}'));
        is_outside && letter == separator
    };
    text.split(is_separator).collect()
}

/// `None` if the value needs a variable that is not set.
fn evaluate(value: &str, variables: &Properties, is_dark: bool) -> Option<String> {
    let Some((function, rest)) = value.trim().split_once('(') else { return Some(value.trim().into()) };
    let inside = split_outside_brackets(rest, ')')[0];
    let arguments: Vec<&str> = split_outside_brackets(inside, ',').into_iter().map(str::trim).collect();
    let own = |text: &str| evaluate(text, variables, is_dark);
    match (function, &arguments[..]) {
        ("var", [name, fallback @ ..]) => variables.get(name).cloned().or_else(|| own(fallback.first()?)),
        ("light-dark", [light, dark]) => own(if is_dark { dark } else { light }),
        ("color-mix", [_, first, second]) => {
            let [first, share] = split_outside_brackets(first, ' ')[..] else { return None };
            let share = own(share)?.trim_end_matches('%').parse::<f64>().ok()? / 100.0;
            Some(mix(read_colour(&own(first)?)?, read_colour(&own(second)?)?, share))
        }
        // Only what is under the mouse adds to the first term.
        ("calc", _) => Some(inside.split(' ').next()?.into()),
        _ => None,
    }
}

/// Red, green, blue and opacity, each from 0 to 1.
fn read_colour(text: &str) -> Option<[f64; 4]> {
    let digits = if text == "transparent" { "00000000" } else { text.strip_prefix('#')? };
    let long: String =
        if digits.len() <= 4 { digits.chars().flat_map(|digit| [digit; 2]).collect() } else { digits.into() };
    Some(u32::from_str_radix(&format!("{long:f<8}"), 16).ok()?.to_be_bytes().map(|byte| byte as f64 / 255.0))
}

fn mix(first: [f64; 4], second: [f64; 4], share: f64) -> String {
    let own = first[3] * share;
    let other = second[3] * (1.0 - share);
    let channel = |index: usize| (first[index] * own + second[index] * other) / (own + other);
    let bytes = [channel(0), channel(1), channel(2), own + other].map(|value| (value * 255.0).round() as u8);
    format!("#{:08x}", u32::from_be_bytes(bytes))
}

/// Writes a value as SVG 1.1 has it. There a colour has no opacity of its own.
fn set_attribute(attributes: &mut Properties, name: &'static str, value: String) {
    let value = match (name, read_colour(&value)) {
        (_, Some([.., 0.0])) => "none".into(),
        (_, Some([red, green, blue, opacity])) => {
            if opacity < 1.0 {
                attributes
                    .insert(if name == "fill" { "fill-opacity" } else { "stroke-opacity" }, format!("{opacity:.3}"));
            }
            mix([red, green, blue, 1.0], [0.0; 4], 1.0)[..7].into()
        }
        // It sorts after its colour, whose opacity it multiplies.
        ("fill-opacity" | "stroke-opacity", _) => {
            let factor = |text: &String| text.parse().unwrap_or(1.0);
            format!("{:.3}", factor(&value) * attributes.get(name).map_or(1.0, factor))
        }
        ("text-decoration", _) => "underline".into(),
        _ => value.replace('"', "'").replace("px", ""),
    };
    attributes.insert(name, value);
}
