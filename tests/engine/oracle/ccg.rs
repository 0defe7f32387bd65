//! CCG by brute force: categories are trees, every rule is tried on every pair of neighbours, and meanings are worked
//! out on whole derivations, by evaluation. Nothing here comes from the engine.

use std::cell::LazyCell;
use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

use super::ccg_meaning::{Value, function, mean};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cat {
    /// A name, and features of one letter each, in order.
    Atom(&'static str, &'static str),
    Var(usize),
    /// The result, the slash with its marks, and the argument.
    Fun(Rc<Cat>, &'static str, Rc<Cat>),
}
use Cat::{Atom, Fun, Var};

pub fn fun(result: &Cat, slash: &'static str, argument: &Cat) -> Cat {
    Fun(Rc::new(result.clone()), slash, Rc::new(argument.clone()))
}

impl fmt::Display for Cat {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let part = |cat: &Cat| if let Fun(..) = cat { format!("({cat})") } else { cat.to_string() };
        match self {
            Atom(name, "") => write!(f, "{name}"),
            Atom(name, features) => {
                write!(f, "{name}[{}]", features.chars().map(String::from).collect::<Vec<_>>().join(","))
            }
            Var(0) => write!(f, "var"),
            Var(number) => write!(f, "var{}", number + 1),
            Fun(result, slash, argument) => write!(f, "{}{slash}{}", part(result), part(argument)),
        }
    }
}

impl Cat {
    pub fn arity(&self) -> usize {
        if let Fun(result, ..) = self { 1 + result.arity() } else { 0 }
    }

    fn target(&self) -> &Cat {
        if let Fun(result, ..) = self { result.target() } else { self }
    }

    /// Without its outer `count` arguments, and those from left to right.
    pub fn peel(&self, count: usize) -> Option<(Cat, Vec<(&'static str, Cat)>)> {
        if self.arity() < count {
            return None;
        }
        let mut inner = self;
        let mut arguments = Vec::new();
        while let Fun(result, slash, argument) = inner
            && arguments.len() < count
        {
            arguments.insert(0, (*slash, (**argument).clone()));
            inner = result;
        }
        Some((inner.clone(), arguments))
    }

    fn atoms(&self) -> usize {
        if let Fun(result, _, argument) = self { result.atoms() + argument.atoms() } else { 1 }
    }

    fn map(&self, value: &mut dyn FnMut(usize) -> Cat) -> Cat {
        match self {
            Var(number) => value(*number),
            Fun(result, slash, argument) => fun(&result.map(value), slash, &argument.map(value)),
            atom => atom.clone(),
        }
    }

    fn variables(&self) -> Vec<usize> {
        let mut all = Vec::new();
        self.map(&mut |number| {
            if !all.contains(&number) {
                all.push(number);
            }
            Var(number)
        });
        all
    }

    fn under(&self, bindings: &Bindings) -> Cat {
        if bindings.is_empty() {
            return self.clone();
        }
        self.map(&mut |number| bindings.get(&number).map_or(Var(number), |value| value.under(bindings)))
    }
}

type Bindings = BTreeMap<usize, Cat>;

fn unify(asked: &Cat, offered: &Cat, bindings: &mut Bindings) -> bool {
    match (&asked.under(bindings), &offered.under(bindings)) {
        (first, second) if first == second => true,
        (Var(number), value) | (value, Var(number)) => {
            !value.variables().contains(number) && bindings.insert(*number, value.clone()).is_none()
        }
        (Atom(name, wanted), Atom(other, given)) => name == other && wanted.chars().all(|one| given.contains(one)),
        (Fun(x, slash, y), Fun(other_x, other, other_y)) => {
            slash[..1] == other[..1] && unify(x, other_x, bindings) && unify(y, other_y, bindings)
        }
        _ => false,
    }
}

fn fits(asked: &Cat, offered: &Cat) -> bool {
    offered.variables().is_empty() && unify(asked, offered, &mut Bindings::new())
}

#[derive(Clone, Default)]
pub struct Rule {
    pub name: String,
    pub targets: Vec<Cat>,
    pub arguments: Vec<Cat>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Meaning {
    /// The word stands for itself.
    Word,
    Identity,
    /// `\x y.other(y,x)`
    Swap,
}

#[derive(Clone)]
pub struct Grammar {
    pub lexicon: Vec<(&'static str, Cat, Meaning)>,
    pub rules: Vec<Rule>,
    pub goal: Cat,
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let list = |key: &str, cats: &[Cat]| match cats {
            [] => String::new(),
            _ => format!(" {key}={}", cats.iter().map(Cat::to_string).collect::<Vec<_>>().join("|")),
        };
        let rule = |rule: &Rule| {
            format!("{}{}{}", rule.name, list("target", &rule.targets), list("argument", &rule.arguments))
        };
        writeln!(f, "%rules {}\n%start {}", self.rules.iter().map(rule).collect::<Vec<_>>().join(", "), self.goal)?;
        self.lexicon.iter().try_for_each(|(word, cat, meaning)| {
            writeln!(f, "{word} => {cat} {}", ["", "{\\x.x}", "{\\x y.other(y,x)}"][*meaning as usize])
        })
    }
}

/// How a category came about: a rule's name with its children's spans and categories, or a word's meaning.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    Word(Meaning),
    Rule(String, Vec<(usize, usize, Cat)>),
}

/// Each category's count, and the ways to derive it.
type Cell = BTreeMap<Cat, (u128, Vec<Way>)>;

pub struct Chart<'a> {
    words: &'a [&'static str],
    cells: BTreeMap<(usize, usize), Cell>,
    goals: Vec<Cat>,
}

impl Grammar {
    fn lists(&self, names: &[&str], result: &Cat, taken: &Cat) -> bool {
        let admits = |choices: &[Cat], own: &Cat| choices.is_empty() || choices.iter().any(|choice| fits(choice, own));
        self.rules.iter().any(|rule| {
            names.contains(&rule.name.as_str())
                && admits(&rule.targets, result.target())
                && admits(&rule.arguments, taken)
        })
    }

    fn finish(&self, names: &[&str], result: &Cat, taken: &Cat, bindings: &Bindings) -> Option<(String, Cat)> {
        let result = result.under(bindings);
        let order = result.variables();
        let renumbered = result.map(&mut |number| Var(order.iter().position(|&own| own == number).unwrap()));
        self.lists(names, &result, &taken.under(bindings)).then(|| (names[0].to_owned(), renumbered))
    }

    /// Composition of each degree, and as the last case substitution.
    fn binary(&self, sign: char, primary: &Cat, secondary: &Cat) -> Vec<(String, Cat)> {
        let own = if sign == '>' { "/" } else { "\\" };
        let most_passed = secondary.arity();
        let secondary = LazyCell::new(|| secondary.map(&mut |number| Var(number + 100)));
        let case = |(degree, substitutes): (usize, bool)| {
            if degree > most_passed {
                return None;
            }
            let (x, taken) = primary.peel(1 + usize::from(substitutes))?;
            let (_, y) = taken.first().filter(|(slash, _)| slash.starts_with(own))?;
            let (offered, passed) = secondary.peel(degree)?;
            let bindings = &mut Bindings::new();
            if !unify(y, &offered, bindings) {
                return None;
            }
            let (outer, z) = taken.last()?;
            let directions: String = passed.iter().map(|(slash, _)| &slash[..1]).collect();
            let is_crossed = directions.chars().any(|direction| direction.to_string() != own);
            let marks = passed.last().map_or(String::new(), |(last, _)| format!("{outer}{last}"));
            let shares = !substitutes || outer[..1] == directions && unify(z, &passed[0].1, bindings);
            if !shares || marks.contains(',') || is_crossed && marks.contains('.') {
                return None;
            }
            let x_mark = if is_crossed { "x" } else { "" };
            let by_degree = format!("{sign}B{degree}");
            let by_slashes = format!("{sign}B({directions})");
            let names = match degree {
                _ if substitutes => vec![format!("{sign}S{x_mark}")],
                0 => vec![sign.to_string()],
                1 => vec![format!("{sign}B{x_mark}"), by_degree, by_slashes],
                _ => vec![by_degree, by_slashes],
            };
            let result = passed.iter().fold(x, |result, (slash, argument)| fun(&result, slash, argument));
            self.finish(&names.iter().map(String::as_str).collect::<Vec<_>>(), &result, y, bindings)
        };
        [(0, false), (1, false), (2, false), (3, false), (1, true)].into_iter().filter_map(case).collect()
    }

    fn raise(&self, atom: &Cat, words: &[&str]) -> Vec<(String, Cat)> {
        let mut results = Vec::new();
        if atom.arity() > 0 || !self.rules.iter().any(|rule| rule.name.contains('T')) {
            return results;
        }
        for (_, whole, _) in self.lexicon.iter().filter(|entry| words.contains(&entry.0)) {
            for (beginning, more) in (0..whole.arity()).filter_map(|count| whole.peel(count)) {
                let Fun(t, slash, a) = &beginning else { continue };
                let (names, inner, outer) =
                    if slash.starts_with('/') { (["<T", "<T*"], "/", "\\") } else { ([">T", ">T*"], "\\", "/") };
                let is_plain = t.arity() == 0 && !more.is_empty();
                let can = beginning.variables().is_empty() && a.arity() == 0 && fits(a, atom);
                if can && self.lists(&names[usize::from(!is_plain)..], t, a) {
                    results.push((names[0].to_owned(), fun(t, outer, &fun(t, inner, a))));
                }
            }
        }
        results.sort();
        results.dedup();
        results
    }

    fn coordinate(&self, left: &Cat, right: &Cat) -> Option<(String, Cat)> {
        let left = left.map(&mut |number| Var(number + 100));
        let bindings = &mut Bindings::new();
        (unify(right, &left, bindings) && unify(&left, right, bindings))
            .then(|| self.finish(&["conj"], &left, &left, bindings))?
    }

    /// `None` if a cell gets too full to go on.
    pub fn parse<'a>(&self, words: &'a [&'static str]) -> Option<Chart<'a>> {
        let mut chart = Chart { words, cells: BTreeMap::new(), goals: Vec::new() };
        for (start, end) in
            (1..=words.len()).flat_map(|width| (0..=words.len() - width).map(move |start| (start, start + width)))
        {
            let cats = |from: usize, to: usize| chart.cells[&(from, to)].keys().map(move |cat| (from, to, cat.clone()));
            let lexical = self.lexicon.iter().filter(|entry| end == start + 1 && entry.0 == words[start]);
            let mut found: Vec<(Cat, Way)> =
                lexical.map(|(_, cat, meaning)| (cat.clone(), Way::Word(*meaning))).collect();
            for (seam, left) in (start + 1..end).flat_map(|seam| cats(start, seam).map(move |left| (seam, left))) {
                for right in cats(seam, end) {
                    let results = [self.binary('>', &left.2, &right.2), self.binary('<', &right.2, &left.2)].concat();
                    found.extend(
                        results
                            .into_iter()
                            .map(|(name, cat)| (cat, Way::Rule(name, vec![left.clone(), right.clone()]))),
                    );
                }
                for conj in (seam + 1..end).flat_map(|to| cats(seam, to)).filter(|own| matches!(own.2, Atom("conj", _)))
                {
                    for right in cats(conj.1, end) {
                        let result = self.coordinate(&left.2, &right.2);
                        found.extend(
                            result.map(|(name, cat)| (cat, Way::Rule(name, vec![left.clone(), conj.clone(), right]))),
                        );
                    }
                }
            }
            chart.add(start, end, found);
            let raised = chart.cells[&(start, end)].keys().flat_map(|atom| {
                self.raise(atom, words)
                    .into_iter()
                    .map(|(name, cat)| (cat, Way::Rule(name, vec![(start, end, atom.clone())])))
            });
            chart.add(start, end, raised.collect());
            let cell = &chart.cells[&(start, end)];
            if cell.len() > 60 || cell.keys().any(|cat| cat.atoms() > 64) {
                return None;
            }
        }
        let wholes = chart.cells.get(&(0, words.len())).into_iter().flat_map(BTreeMap::keys);
        chart.goals = wholes.filter(|cat| unify(&self.goal, cat, &mut Bindings::new())).cloned().collect();
        Some(chart)
    }
}

impl Chart<'_> {
    fn add(&mut self, start: usize, end: usize, found: Vec<(Cat, Way)>) {
        self.cells.entry((start, end)).or_default();
        for (cat, way) in found {
            let count: u128 = match &way {
                Way::Word(_) => 1,
                Way::Rule(_, children) => {
                    children.iter().map(|(from, to, child)| self.cells[&(*from, *to)][child].0).product()
                }
            };
            let own = self.cells.get_mut(&(start, end)).unwrap().entry(cat).or_default();
            own.0 += count;
            own.1.push(way);
        }
    }

    pub fn categories(&self) -> impl Iterator<Item = &Cat> {
        self.cells.values().flat_map(|cell| cell.keys())
    }

    pub fn count(&self) -> u128 {
        self.goals.iter().map(|goal| self.cells[&(0, self.words.len())][goal].0).sum()
    }

    /// Each derivation's text, with that of its meaning.
    pub fn derivations(&self) -> Vec<(String, String)> {
        let all = self.goals.iter().flat_map(|goal| self.list(0, self.words.len(), goal));
        all.map(|(tree, value)| (tree, value.text(0))).collect()
    }

    fn list(&self, start: usize, end: usize, cat: &Cat) -> Vec<(String, Value)> {
        let constant = |name: &str| Value::Stuck(name.into(), Vec::new());
        let of_way = |way: &Way| match way {
            Way::Word(meaning) => {
                let value = match meaning {
                    Meaning::Word => constant(self.words[start]),
                    Meaning::Identity => function(|x| x),
                    Meaning::Swap => function(move |x| function(move |y| constant("other").on(y).on(x.clone()))),
                };
                vec![(format!("[{cat} {}]", self.words[start]), value)]
            }
            Way::Rule(name, children) => {
                let mut rows = vec![(String::new(), Vec::new())];
                for listed in children.iter().map(|(from, to, child)| self.list(*from, *to, child)) {
                    let extend = |row: &(String, Vec<Value>)| {
                        let longer = |(text, value): &(String, Value)| {
                            (format!("{} {text}", row.0), [row.1.clone(), vec![value.clone()]].concat())
                        };
                        listed.iter().map(longer).collect::<Vec<_>>()
                    };
                    rows = rows.iter().flat_map(extend).collect();
                }
                rows.into_iter()
                    .map(|(text, values)| (format!("[{cat} {name}{text}]"), mean(name, values, cat.arity())))
                    .collect()
            }
        };
        self.cells[&(start, end)][cat].1.iter().flat_map(of_way).collect()
    }
}
