//! Random CCGs. Each is grown downwards from a derivation, since random lexicons accept almost nothing, and almost
//! never build the long categories that pointers are for.

use fastrand::Rng;

use super::ccg::Cat::{Atom, Var};
use super::ccg::{Cat, Grammar, Meaning, Rule, fun};

const WORDS: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];

struct Grower {
    random: Rng,
    /// Whether it uses what only `naive` can run.
    is_wild: bool,
    /// Whether it uses features and marks.
    is_ornate: bool,
    words: usize,
    grammar: Grammar,
    sentence: Vec<&'static str>,
}

impl Grower {
    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    fn atom(&mut self) -> Cat {
        let features = if self.is_ornate { self.pick(&["", "", "", "p", "q", "pq"]) } else { "" };
        Atom(self.pick(&["S", "S", "A", "B"]), features)
    }

    fn slash(&mut self) -> &'static str {
        if self.is_ornate && self.random.u8(..6) == 0 {
            self.pick(&["/.", "\\.", "/,", "\\,", "/.,"])
        } else {
            self.pick(&["/", "\\"])
        }
    }

    fn argument(&mut self) -> Cat {
        if self.random.u8(..16) == 0 { fun(&self.atom(), self.slash(), &self.atom()) } else { self.atom() }
    }

    fn allow(&mut self, name: String) {
        let mut rule = Rule { name, ..Rule::default() };
        match self.random.u8(..14) {
            0 => rule.targets = vec![Atom("S", ""), self.atom()],
            1 => rule.arguments = vec![Atom("S", ""), self.argument(), self.argument()],
            _ => {}
        }
        if self.grammar.rules.iter().all(|other| other.name != rule.name) {
            self.grammar.rules.push(rule);
        }
    }

    fn word(&mut self, cat: Cat) {
        let known = self.grammar.lexicon.iter().find(|entry| entry.1 == cat).map(|entry| entry.0);
        let word = known.unwrap_or(WORDS[self.random.usize(..self.words)]);
        let entry =
            (word, cat, self.pick(&[Meaning::Word, Meaning::Word, Meaning::Word, Meaning::Identity, Meaning::Swap]));
        if known.is_none() || self.random.u8(..8) == 0 && !self.grammar.lexicon.contains(&entry) {
            self.grammar.lexicon.push(entry);
        }
        self.sentence.push(word);
    }

    /// Undoes one rule on the spine for each of `steps`, and then as many as make the category short enough for a word.
    fn grow(&mut self, cat: Cat, steps: u32, highest: usize) {
        if steps == 0 && cat.arity() <= highest.max(2) {
            return self.word(cat);
        }
        let (sign, slash, other) = self.pick(&[('>', "/", "\\"), ('<', "\\", "/")]);
        let rest = steps.saturating_sub(1);
        let y = self.argument();
        let degree = if steps == 0 { self.random.usize(2..=highest.max(2)) } else { self.pick(&[0, 0, 0, 0, 1, 2]) };
        let (x, passed) = cat.peel(degree.min(cat.arity()).min(highest.max(2 * usize::from(steps == 0)))).unwrap();
        let with_passed = |inner: Cat| passed.iter().fold(inner, |result, (slash, own)| fun(&result, slash, own));
        let directions: String = passed.iter().map(|(slash, _)| &slash[..1]).collect();
        let crossed = if directions == slash { "" } else { "x" };
        let mut parts = vec![(fun(&x, slash, &y), rest), (with_passed(y.clone()), u32::from(self.random.u8(..8) == 0))];
        let name = match (self.random.u8(..if self.is_wild && steps > 0 { 8 } else { 1 }), passed.len()) {
            (1 | 2, _) => {
                let conjunction = self.pick(&[Atom("conj", ""), fun(&fun(&Var(0), "\\.,", &Var(0)), "/.,", &Var(0))]);
                for name in ["conj", ">", "<"] {
                    self.allow(name.into());
                }
                self.grow(cat.clone(), rest, highest);
                self.word(conjunction);
                return self.grow(cat, 0, highest);
            }
            (3 | 4, 1) => {
                parts[0].0 = with_passed(fun(&x, slash, &y));
                format!("{sign}S{crossed}")
            }
            (5 | 6, 0 | 1) => {
                let atom = self.atom();
                let star = self.pick(&["", "*"]);
                parts = vec![(atom.clone(), 0), (with_passed(fun(&x, other, &atom)), rest)];
                self.allow(format!("{sign}T{star}"));
                format!("{sign}B1")
            }
            (7, _) => {
                let open = self.pick(&[
                    fun(&Var(0), slash, &Var(0)),
                    fun(&x, slash, &Var(0)),
                    fun(&Var(0), slash, &fun(&Var(0), other, &y)),
                ]);
                parts = vec![(open, 0), (cat, rest)];
                sign.to_string()
            }
            (_, 0) => sign.to_string(),
            (_, 1) => self.pick(&[format!("{sign}B{crossed}"), format!("{sign}B1")]),
            (_, degree) => self.pick(&[format!("{sign}B{degree}"), format!("{sign}B({directions})")]),
        };
        self.allow(name);
        if sign == '<' {
            parts.reverse();
        }
        for (part, steps) in parts {
            self.grow(part, steps, highest);
        }
    }
}

/// A grammar, the sentence that it was grown from, and some like it.
pub fn grammar(seed: u64, is_wild: bool) -> (Grammar, Vec<Vec<&'static str>>) {
    let mut random = Rng::with_seed(seed);
    let words = random.usize(4..=8);
    let is_ornate = random.u8(..3) == 0;
    let highest = [1, 2, 2, 2, 3][random.usize(..5)];
    let steps = if is_wild { random.u32(1..=3) } else { random.u32(1..=8) };
    let grammar = Grammar { lexicon: Vec::new(), rules: Vec::new(), goal: Atom("S", "") };
    let mut grower = Grower { random, is_wild, is_ornate, words, grammar, sentence: Vec::new() };
    let goal = if seed.is_multiple_of(10) {
        fun(&Atom("S", ""), "/", &grower.atom())
    } else {
        Atom("S", if is_ornate { "p" } else { "" })
    };
    if goal.arity() > 0 {
        grower.grammar.goal = goal.clone();
    }
    grower.grow(goal, steps, highest);
    for _ in 0..grower.random.usize(..3) {
        let name = grower.pick(&[">", "<", ">B", "<B1", ">Bx", ">B2", "<B2", ">B3"]);
        grower.allow(name.into());
    }
    let Grower { mut random, grammar, sentence, .. } = grower;
    let mut sentences = vec![sentence; 4];
    for (kind, own) in sentences.iter_mut().enumerate() {
        let first = random.usize(..own.len());
        let second = random.usize(..own.len());
        match kind {
            1 => own.swap(first, second),
            2 => own.insert(first, own[second]),
            3 => _ = own.remove(first),
            _ => {}
        }
    }
    (grammar, sentences)
}
