//! Random grammars with features, of three kinds. Each lists its derivations with no regard to features, and then solves
//! the equations of each whole.
//!
//! A structure is a term with two places, for the features `f` and `g`. A feature that is left out is a new variable.

use std::collections::HashMap;

use fastrand::Rng;

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Open,
    Atom(char),
    Variable(usize),
    Pair(Box<[Term; 2]>),
}

impl Term {
    fn structure(rng: &mut Rng, depth: usize) -> Term {
        let mut value = || match rng.u8(..12) {
            0..4 => Term::Open,
            4..7 => Term::Atom(if rng.bool() { 'x' } else { 'y' }),
            7 if depth > 0 => Term::structure(rng, depth - 1),
            _ => Term::Variable(rng.usize(..2)),
        };
        Term::Pair(Box::new([value(), value()]))
    }

    fn text(&self) -> String {
        match self {
            Term::Open => String::new(),
            Term::Atom(atom) => atom.to_string(),
            Term::Variable(number) => format!("?v{number}"),
            Term::Pair(pair) => {
                let rows = ["f", "g"].iter().zip(pair.iter()).filter(|(_, own)| **own != Term::Open);
                format!("[{}]", rows.map(|(name, own)| format!("{name}={}", own.text())).collect::<Vec<_>>().join(", "))
            }
        }
    }
}

#[derive(Default)]
struct Equations {
    solved: HashMap<usize, Term>,
    variables: usize,
    has_failed: bool,
}

impl Equations {
    /// The number of the first variable for one use of a rule.
    fn new_use(&mut self) -> usize {
        self.variables += 2;
        self.variables - 2
    }

    fn copy(&mut self, term: &Term, first: usize) -> Term {
        match term {
            Term::Open => Term::Variable(self.new_use()),
            Term::Atom(_) => term.clone(),
            Term::Variable(number) => Term::Variable(first + number),
            Term::Pair(pair) => Term::Pair(Box::new([self.copy(&pair[0], first), self.copy(&pair[1], first)])),
        }
    }

    fn value(&self, term: &Term) -> Term {
        match term {
            Term::Variable(number) => self.solved.get(number).map_or(term.clone(), |own| self.value(own)),
            Term::Pair(pair) => Term::Pair(Box::new([self.value(&pair[0]), self.value(&pair[1])])),
            _ => term.clone(),
        }
    }

    fn equate(&mut self, one: &Term, other: &Term) {
        fn occurs(variable: usize, term: &Term) -> bool {
            *term == Term::Variable(variable)
                || matches!(term, Term::Pair(pair) if pair.iter().any(|own| occurs(variable, own)))
        }
        match (self.value(one), self.value(other)) {
            (one, other) if one == other => {}
            (Term::Variable(number), term) | (term, Term::Variable(number)) if !occurs(number, &term) => {
                self.solved.insert(number, term);
            }
            (Term::Pair(one), Term::Pair(other)) => {
                self.equate(&one[0], &other[0]);
                self.equate(&one[1], &other[1]);
            }
            _ => self.has_failed = true,
        }
    }

    /// `f=x,g=y`, as far as the two are atoms.
    fn atoms(&self, term: &Term) -> String {
        let Term::Pair(pair) = self.value(term) else { return String::new() };
        let atoms = ["f", "g"].iter().zip(pair.iter()).filter(|(_, own)| matches!(own, Term::Atom(_)));
        atoms.map(|(name, own)| format!("{name}={}", own.text())).collect::<Vec<_>>().join(",")
    }
}

/// A grammar's text, and each derivation of up to `WORDS` words, whatever its features.
pub struct Listed {
    pub text: String,
    pub derivations: Vec<Derived>,
}

pub struct Derived {
    pub words: Vec<char>,
    /// `None` if its features do not unify.
    pub tree: Option<String>,
}

pub const WORDS: usize = 4;
const MAX_DERIVATIONS: usize = 3_000;

/// The use of a rule, with what goes in at each of its places.
#[derive(Clone)]
struct Use {
    rule: usize,
    inner: Vec<Option<Use>>,
    words: usize,
}

/// All ways to fill the places of a rule that has `own` words, with up to `room` words in all.
fn fill(
    rule: usize,
    own: usize,
    room: usize,
    places: usize,
    choices: &dyn Fn(usize, usize) -> Vec<Option<Use>>,
) -> Vec<Use> {
    let mut all = Vec::from_iter((own <= room).then(|| Use { rule, inner: Vec::new(), words: own }));
    for place in 0..places {
        let mut known: HashMap<usize, Vec<Option<Use>>> = HashMap::new();
        let mut longer = Vec::new();
        for so_far in all.iter().take(MAX_DERIVATIONS + 1) {
            for next in known
                .entry(so_far.words)
                .or_insert_with(|| choices(place, room - so_far.words))
                .iter()
                .take(MAX_DERIVATIONS + 1)
            {
                let words = so_far.words + next.as_ref().map_or(0, |own| own.words);
                longer.push(Use { rule, inner: [so_far.inner.clone(), vec![next.clone()]].concat(), words });
                assert!(longer.len() < 5_000_000, "the grammar is too ambiguous to list");
            }
        }
        all = longer;
    }
    all
}

fn word(rng: &mut Rng) -> char {
    if rng.bool() { 'a' } else { 'b' }
}

enum Child {
    Word(char),
    Category(usize, Term),
}

type Production = (usize, Term, Vec<Child>);

/// A tree is `(line atoms children)`. A production without a word has only later nonterminals, so trees are finitely many.
pub fn context_free(seed: u64) -> Option<Listed> {
    let rng = &mut Rng::with_seed(seed);
    let production = |index: usize| -> Production {
        let left = if index < 3 { index } else { rng.usize(..3) };
        let has_word = rng.u8(..3) > 0 || left == 2 && rng.bool();
        let least = if has_word { 0 } else { left + 1 };
        let count = if least == 3 || has_word && index < 3 { 0 } else { rng.usize(usize::from(!has_word)..=2) };
        let mut children: Vec<Child> =
            (0..count).map(|_| Child::Category(rng.usize(least..3), Term::structure(rng, 1))).collect();
        if has_word {
            children.insert(rng.usize(..=count), Child::Word(word(rng)));
        }
        (left, Term::structure(rng, 1), children)
    };
    let productions: Vec<Production> = (0..6).map(production).collect();

    fn uses(productions: &[Production], name: usize, room: usize) -> Vec<Use> {
        let of_rule = |(rule, (_, _, children)): (usize, &Production)| {
            let words = children.iter().filter(|own| matches!(own, Child::Word(_))).count();
            fill(rule, words, room, children.len(), &|place, room| match children[place] {
                Child::Word(_) => vec![None],
                Child::Category(name, _) => uses(productions, name, room).into_iter().map(Some).collect(),
            })
        };
        productions.iter().enumerate().filter(|(_, own)| own.0 == name).flat_map(of_rule).collect()
    }
    /// Adds the words, and each node's line and category in preorder.
    fn solve(
        productions: &[Production],
        own: &Use,
        equations: &mut Equations,
        words: &mut Vec<char>,
        nodes: &mut Vec<(usize, Term)>,
    ) -> Term {
        let (_, left, children) = &productions[own.rule];
        let first = equations.new_use();
        let left = equations.copy(left, first);
        nodes.push((own.rule + 2, left.clone()));
        for (child, inner) in children.iter().zip(&own.inner) {
            match (child, inner) {
                (Child::Category(_, wanted), Some(inner)) => {
                    let (wanted, found) =
                        (equations.copy(wanted, first), solve(productions, inner, equations, words, nodes));
                    equations.equate(&wanted, &found);
                }
                (Child::Word(word), _) => words.push(*word),
                _ => unreachable!(),
            }
        }
        left
    }

    let category = |name: usize, term: &Term| format!("{}{}", ["S", "T", "U"][name], term.text());
    let line = |(left, term, children): &Production| {
        let child = |child: &Child| match child {
            Child::Word(word) => format!(" '{word}'"),
            Child::Category(name, term) => format!(" {}", category(*name, term)),
        };
        format!("{} ->{}\n", category(*left, term), children.iter().map(child).collect::<String>())
    };
    let text = format!("%features\n{}%start S\n", productions.iter().map(line).collect::<String>());
    let all = Some(uses(&productions, 0, WORDS)).filter(|all| all.len() < MAX_DERIVATIONS)?;
    let derived = |own: &Use| {
        let (mut equations, mut words, mut nodes) = (Equations::default(), Vec::new(), Vec::new());
        solve(&productions, own, &mut equations, &mut words, &mut nodes);
        let tree = nodes.iter().map(|(line, term)| format!("({line} {})", equations.atoms(term)));
        Derived { words, tree: (!equations.has_failed).then(|| tree.collect()) }
    };
    Some(Listed { text, derivations: all.iter().map(derived).collect() })
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Inner,
    NoAdjunction,
    Site,
    Foot,
    Word(char),
}

/// In preorder.
struct Node {
    kind: Kind,
    label: char,
    top: Term,
    bottom: Term,
    children: Vec<usize>,
}

type Tree = Vec<Node>;

fn random_tree(rng: &mut Rng, label: char, is_auxiliary: bool, may_have_site: bool) -> Tree {
    let node = |rng: &mut Rng, kind: Kind, label: char| {
        let mut half = |is_open: bool| {
            if is_open || rng.bool() { Term::Pair(Box::new([Term::Open, Term::Open])) } else { Term::structure(rng, 1) }
        };
        Node {
            kind,
            label,
            top: half(matches!(kind, Kind::Word(_))),
            bottom: half(!matches!(kind, Kind::Inner | Kind::NoAdjunction | Kind::Foot)),
            children: Vec::new(),
        }
    };
    let inner = |rng: &mut Rng| if rng.u8(..3) == 0 { Kind::NoAdjunction } else { Kind::Inner };
    let any_label = |rng: &mut Rng| if rng.bool() { 'S' } else { 'T' };
    let mut leaves = vec![(Kind::Word(word(rng)), ' ')];
    leaves.extend(is_auxiliary.then_some((Kind::Foot, label)));
    leaves.extend((may_have_site && rng.u8(..3) == 0).then(|| (Kind::Site, any_label(rng))));
    rng.shuffle(&mut leaves);
    let kind = inner(rng);
    let mut tree = vec![node(rng, kind, label)];
    let nested_from = rng.usize(..=leaves.len() + 1);
    let mut parent = 0;
    for (place, (kind, label)) in leaves.into_iter().enumerate() {
        if place == nested_from {
            let (kind, label) = (inner(rng), any_label(rng));
            parent = tree.len();
            tree[0].children.push(parent);
            tree.push(node(rng, kind, label));
        }
        let next = tree.len();
        tree[parent].children.push(next);
        tree.push(node(rng, kind, label));
    }
    tree
}

/// A tree is each use of an elementary one as `name@address`, in preorder.
pub fn tree_adjoining(seed: u64) -> Option<Listed> {
    let rng = &mut Rng::with_seed(seed);
    let sorts = [
        ('S', false, false),
        ('T', false, false),
        ('S', false, true),
        ('S', true, true),
        (if rng.bool() { 'S' } else { 'T' }, true, true),
    ];
    let trees: Vec<Tree> = sorts
        .iter()
        .map(|&(label, is_auxiliary, may_have_site)| random_tree(rng, label, is_auxiliary, may_have_site))
        .collect();

    fn foot(tree: &Tree) -> Option<usize> {
        tree.iter().position(|node| node.kind == Kind::Foot)
    }
    fn uses(trees: &[Tree], label: char, is_auxiliary: bool, room: usize) -> Vec<Use> {
        let of_tree = |(rule, tree): (usize, &Tree)| {
            fill(rule, 1, room, tree.len(), &|place, room| {
                let Node { kind, label, .. } = tree[place];
                let inner =
                    matches!(kind, Kind::Inner | Kind::Site).then(|| uses(trees, label, kind == Kind::Inner, room));
                inner.into_iter().flatten().map(Some).chain((kind != Kind::Site).then_some(None)).collect()
            })
        };
        trees
            .iter()
            .enumerate()
            .filter(|(_, tree)| tree[0].label == label && foot(tree).is_some() == is_auxiliary)
            .flat_map(of_tree)
            .collect()
    }
    /// With `*` for the foot.
    fn words(trees: &[Tree], own: &Use, at: usize) -> String {
        let node = &trees[own.rule][at];
        let below: String = match node.kind {
            Kind::Word(word) => word.into(),
            Kind::Foot => "*".into(),
            _ => node.children.iter().map(|&child| words(trees, own, child)).collect(),
        };
        own.inner[at].as_ref().map_or(below.clone(), |inner| words(trees, inner, 0).replace('*', &below))
    }
    fn address(tree: &Tree, node: usize) -> String {
        let Some((parent, place)) = tree
            .iter()
            .enumerate()
            .find_map(|(parent, own)| Some((parent, own.children.iter().position(|&child| child == node)?)))
        else {
            return "0".into();
        };
        if parent == 0 { (place + 1).to_string() } else { format!("{}.{}", address(tree, parent), place + 1) }
    }
    /// Gives the root's top, and the foot.
    fn solve(trees: &[Tree], own: &Use, equations: &mut Equations, text: &mut String) -> (Term, Option<Term>) {
        let tree = &trees[own.rule];
        let first = equations.new_use();
        let halves: Vec<(Term, Term)> =
            tree.iter().map(|node| (equations.copy(&node.top, first), equations.copy(&node.bottom, first))).collect();
        for (node, ((top, bottom), inner)) in halves.iter().zip(&own.inner).enumerate() {
            let Some(inner) = inner else {
                equations.equate(top, bottom);
                continue;
            };
            *text += &format!(" t{}@{}", inner.rule, address(tree, node));
            let (root, foot) = solve(trees, inner, equations, text);
            equations.equate(top, &root);
            equations.equate(bottom, foot.as_ref().unwrap_or(bottom));
        }
        (halves[0].0.clone(), foot(tree).map(|foot| halves[foot].1.clone()))
    }
    fn write(tree: &Tree, at: usize) -> String {
        let Node { kind, label, top, bottom, children } = &tree[at];
        let (top, bottom) = (top.text(), bottom.text());
        let children: String = children.iter().map(|&child| format!(" {}", write(tree, child))).collect();
        match kind {
            Kind::Word(word) => word.to_string(),
            Kind::Site => format!("{label}!{top}"),
            Kind::Foot => format!("{label}*{top}{bottom}"),
            Kind::NoAdjunction => format!("({label}[NA]{top}{bottom}{children})"),
            Kind::Inner => format!("({label}{top}{bottom}{children})"),
        }
    }

    let text = trees.iter().enumerate().map(|(number, tree)| format!("t{number}: {}\n", write(tree, 0))).collect();
    let all = Some(uses(&trees, 'S', false, WORDS)).filter(|all| all.len() < MAX_DERIVATIONS)?;
    let derived = |own: &Use| {
        let (mut equations, mut tree) = (Equations::default(), format!("t{}", own.rule));
        solve(&trees, own, &mut equations, &mut tree);
        Derived { words: words(&trees, own, 0).chars().collect(), tree: (!equations.has_failed).then_some(tree) }
    };
    Some(Listed { text, derivations: all.iter().map(derived).collect() })
}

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
