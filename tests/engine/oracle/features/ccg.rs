//! Random CCGs with features.

use fastrand::Rng;

use super::{Derived, Equations, Listed, Term, WORDS, word};

#[derive(Clone)]
enum Category {
    Atom(char, Term),
    Function(Box<Category>, char, Box<Category>),
}

impl Category {
    fn map(&self, change: &mut dyn FnMut(&Term) -> Term) -> Category {
        match self {
            Category::Atom(name, value) => Category::Atom(*name, change(value)),
            Category::Function(result, slash, argument) => {
                Category::Function(result.map(change).into(), *slash, argument.map(change).into())
            }
        }
    }

    fn text(&self, key: &str) -> String {
        match self {
            Category::Atom(name, value) => format!("{name}[{key}{}]", value.text()),
            Category::Function(result, slash, argument) => {
                format!("({}{slash}{})", result.text(key), argument.text(key))
            }
        }
    }

    /// The pairs of values that must be equal, if the two have one shape.
    fn pairs(&self, other: &Category) -> Option<Vec<(Term, Term)>> {
        match (self, other) {
            (Category::Atom(name, value), Category::Atom(theirs, other)) => {
                (name == theirs).then(|| vec![(value.clone(), other.clone())])
            }
            (Category::Function(x, slash, y), Category::Function(u, theirs, v)) if slash == theirs => {
                Some([x.pairs(u)?, y.pairs(v)?].concat())
            }
            _ => None,
        }
    }
}

type Equation = (Term, Term);

#[derive(Clone)]
struct Constituent {
    category: Category,
    equations: Vec<(Term, Term)>,
    /// Each node's line or rule, and the value of its target.
    nodes: Vec<(String, Term)>,
}

fn target_value(category: &Category) -> Term {
    match category {
        Category::Atom(_, value) => value.clone(),
        Category::Function(result, ..) => target_value(result),
    }
}

/// With application and harmonic composition. A tree is each node's line or rule with its target's value, in preorder.
pub fn categorial(seed: u64) -> Option<Listed> {
    fn random(rng: &mut Rng, arity: usize) -> Category {
        if arity > 0 {
            let (result, of_argument) = (random(rng, arity - 1), usize::from(rng.u8(..6) == 0));
            return Category::Function(
                result.into(),
                if rng.bool() { '/' } else { '\\' },
                random(rng, of_argument).into(),
            );
        }
        let value =
            if rng.bool() { Term::Variable(rng.usize(..2)) } else { Term::Atom(if rng.bool() { 'x' } else { 'y' }) };
        Category::Atom(if rng.u8(..4) == 0 { 'T' } else { 'S' }, value)
    }
    fn combine(function: &Constituent, other: &Constituent, side: char) -> Vec<(String, Category, Vec<Equation>)> {
        let Category::Function(x, slash, y) = &function.category else { return Vec::new() };
        let name = if side == '/' { ">" } else { "<" };
        let mut all = Vec::from_iter(y.pairs(&other.category).map(|pairs| (name.into(), (**x).clone(), pairs)));
        if let Category::Function(offered, theirs, z) = &other.category {
            let composed = Category::Function(x.clone(), side, z.clone());
            all.extend(y.pairs(offered).filter(|_| *theirs == side).map(|pairs| (format!("{name}B"), composed, pairs)));
        }
        if *slash == side { all } else { Vec::new() }
    }
    fn constituents(lexicon: &[(char, Category)], words: &[char], start: usize) -> Vec<Constituent> {
        let mut all = Vec::new();
        for (line, (_, category)) in lexicon.iter().enumerate().filter(|(_, own)| words == [own.0]) {
            let category = category.map(&mut |own| {
                if let Term::Variable(number) = own { Term::Variable(2 * start + number) } else { own.clone() }
            });
            all.push(Constituent {
                nodes: vec![((line + 3).to_string(), target_value(&category))],
                category,
                equations: Vec::new(),
            });
        }
        for split in 1..words.len() {
            let rights = constituents(lexicon, &words[split..], start + split);
            for (left, right) in constituents(lexicon, &words[..split], start)
                .iter()
                .flat_map(|left| rights.iter().map(move |right| (left, right)))
            {
                for (rule, category, pairs) in [combine(left, right, '/'), combine(right, left, '\\')].concat() {
                    let nodes =
                        [vec![(rule, target_value(&category))], left.nodes.clone(), right.nodes.clone()].concat();
                    all.push(Constituent {
                        category,
                        equations: [pairs, left.equations.clone(), right.equations.clone()].concat(),
                        nodes,
                    });
                }
            }
        }
        all
    }

    let rng = &mut Rng::with_seed(seed);
    let lexicon: Vec<(char, Category)> =
        [0, 0, 1, 1, 1, 2].iter().map(|&arity| (word(rng), random(rng, arity))).collect();
    let key = if rng.bool() { "f=" } else { "" };
    let lines: String = lexicon.iter().map(|(word, category)| format!("{word} => {}\n", category.text(key))).collect();
    let mut derivations = Vec::new();
    for (length, bits) in (1..=WORDS).flat_map(|length| (0..1 << length).map(move |bits| (length, bits))) {
        let words: Vec<char> = (0..length).map(|at| if bits >> at & 1 == 1 { 'b' } else { 'a' }).collect();
        for own in constituents(&lexicon, &words, 0).iter().filter(|own| matches!(own.category, Category::Atom('S', _)))
        {
            let mut equations = Equations::default();
            for (one, other) in &own.equations {
                equations.equate(one, other);
            }
            let value = |term: &Term| if let Term::Atom(atom) = equations.value(term) { atom } else { '?' };
            let tree = own.nodes.iter().map(|(name, term)| format!("({name} {})", value(term)));
            derivations.push(Derived { words: words.clone(), tree: (!equations.has_failed).then(|| tree.collect()) });
        }
    }
    Some(Listed { text: format!(":- S, T\n%rules >, <, >B, <B\n{lines}"), derivations })
}
