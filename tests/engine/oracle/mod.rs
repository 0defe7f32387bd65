//! Brute force for indexed grammars, straight from the definition. It uses nothing of the engine.
//!
//! It rewrites from the start symbol down, with whole stacks, and tries every production and every split. Trees are
//! found by size, their number of productions, since there may be infinitely many.

pub mod ccg;
mod ccg_meaning;
pub mod features;
pub mod lambek;
pub mod random;
pub mod random_ccg;
pub mod tag;

use rustc_hash::FxHashMap;

#[derive(Clone, Debug, PartialEq)]
pub struct Object {
    pub name: char,
    pub inherits: bool,
    /// One letter a symbol, the top last.
    pub symbols: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Child {
    Word(char),
    Object(Object),
}

/// The first production's left side is the start. Production i stands on line i + 1.
pub type Grammar = Vec<(Object, Vec<Child>)>;

impl Object {
    /// What `..` stands for if this left side applies to `stack`.
    pub fn matches<'a>(&self, stack: &'a str) -> Option<&'a str> {
        stack.strip_suffix(self.symbols.as_str()).filter(|rest| self.inherits || rest.is_empty())
    }

    /// The stack that this child gets.
    pub fn stack(&self, inherited: &str) -> String {
        [if self.inherits { inherited } else { "" }, &self.symbols].concat()
    }
}

pub fn text(grammar: &Grammar, top_on_left: bool) -> String {
    let object = |object: &Object| {
        let mut parts: Vec<String> = object.symbols.chars().map(String::from).collect();
        if object.inherits {
            parts.insert(0, "..".into());
        }
        if top_on_left {
            parts.reverse();
        }
        format!("{}[{}]", object.name, parts.join(" "))
    };
    let child = |child: &Child| match child {
        Child::Word(word) => word.to_string(),
        Child::Object(inner) => object(inner),
    };
    let line = |(left, children): &(Object, Vec<Child>)| {
        format!("{} -> {}\n", object(left), children.iter().map(child).collect::<Vec<_>>().join(" "))
    };
    grammar.iter().map(line).collect()
}

pub struct Oracle<'a> {
    grammar: &'a Grammar,
    most_popped: usize,
    counts: FxHashMap<(char, String, String, usize), u128>,
}

impl<'a> Oracle<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let most_popped = grammar.iter().map(|(left, _)| left.symbols.len()).max().unwrap();
        Oracle { grammar, most_popped, counts: FxHashMap::default() }
    }

    /// The number of derivations of each size up to `max_size`, added up.
    pub fn count_up_to(&mut self, sentence: &str, max_size: usize) -> u128 {
        (1..=max_size).map(|size| self.count(self.grammar[0].0.name, "", sentence, size)).sum()
    }

    /// Those derivations, each written `(line child child …)`.
    pub fn trees_up_to(&mut self, sentence: &str, max_size: usize) -> Vec<String> {
        (1..=max_size).flat_map(|size| self.trees(self.grammar[0].0.name, "", sentence, size)).collect()
    }

    fn count(&mut self, name: char, stack: &str, words: &str, size: usize) -> u128 {
        if size == 0 || stack.len() > size * self.most_popped {
            return 0;
        }
        let key = (name, stack.to_owned(), words.to_owned(), size);
        if let Some(&known) = self.counts.get(&key) {
            return known;
        }
        let mut total = 0;
        for (left, children) in self.grammar.iter().filter(|(left, _)| left.name == name) {
            if let Some(inherited) = left.matches(stack) {
                total += self.count_row(children, inherited, words, size - 1);
            }
        }
        self.counts.insert(key, total);
        total
    }

    fn count_row(&mut self, children: &[Child], inherited: &str, words: &str, size: usize) -> u128 {
        match children {
            [] => u128::from(words.is_empty() && size == 0),
            [Child::Word(word), rest @ ..] => {
                words.strip_prefix(*word).map_or(0, |words| self.count_row(rest, inherited, words, size))
            }
            [Child::Object(only)] => self.count(only.name, &only.stack(inherited), words, size),
            [Child::Object(first), rest @ ..] => {
                let mut total = 0;
                for (split, own) in (0..=words.len()).flat_map(|split| (1..=size).map(move |own| (split, own))) {
                    let others = self.count_row(rest, inherited, &words[split..], size - own);
                    if others > 0 {
                        total += others * self.count(first.name, &first.stack(inherited), &words[..split], own);
                    }
                }
                total
            }
        }
    }

    fn trees(&mut self, name: char, stack: &str, words: &str, size: usize) -> Vec<String> {
        let mut trees = Vec::new();
        if self.count(name, stack, words, size) > 0 {
            for (index, (left, children)) in self.grammar.iter().enumerate().filter(|(_, rule)| rule.0.name == name) {
                let rows = left.matches(stack).map(|inherited| self.rows(children, inherited, words, size - 1));
                trees.extend(rows.into_iter().flatten().map(|row| format!("({}{row})", index + 1)));
            }
        }
        trees
    }

    fn rows(&mut self, children: &[Child], inherited: &str, words: &str, size: usize) -> Vec<String> {
        if self.count_row(children, inherited, words, size) == 0 {
            return Vec::new();
        }
        match children {
            [] => vec![String::new()],
            [Child::Word(word), rest @ ..] => {
                self.rows(rest, inherited, &words[1..], size).iter().map(|row| format!(" {word}{row}")).collect()
            }
            [Child::Object(first), rest @ ..] => {
                let stack = first.stack(inherited);
                let mut rows = Vec::new();
                for (split, own) in (0..=words.len()).flat_map(|split| (1..=size).map(move |own| (split, own))) {
                    if self.count(first.name, &stack, &words[..split], own) > 0 {
                        for others in self.rows(rest, inherited, &words[split..], size - own) {
                            let trees = self.trees(first.name, &stack, &words[..split], own);
                            rows.extend(trees.iter().map(|tree| format!(" {tree}{others}")));
                        }
                    }
                }
                rows
            }
        }
    }
}
