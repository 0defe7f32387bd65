//! TAG by its definition: trees are put together, and their leaves are read. Also seeded random grammars over a and b.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use fastrand::Rng;

#[derive(Clone, PartialEq)]
pub enum Shape {
    Word(char),
    Empty,
    Site(char),
    Foot(char),
    Inner(char, Vec<Node>),
}

#[derive(Clone, PartialEq)]
pub struct Node {
    pub shape: Shape,
    pub is_obligatory: bool,
    /// `None` allows any tree.
    pub only: Option<Vec<usize>>,
}

/// Tree k is called `tk`.
pub struct Grammar(pub Vec<Node>);

impl Node {
    fn label(&self) -> char {
        match self.shape {
            Shape::Site(label) | Shape::Foot(label) | Shape::Inner(label, _) => label,
            Shape::Word(_) | Shape::Empty => ' ',
        }
    }

    fn has_foot(&self) -> bool {
        matches!(self.shape, Shape::Foot(_))
            || matches!(&self.shape, Shape::Inner(_, below) if below.iter().any(Node::has_foot))
    }

    fn text(&self) -> String {
        let listed = self.only.iter().flatten().map(|tree| format!(" t{tree}")).collect::<String>();
        let constraint = match (&self.only, self.is_obligatory) {
            (None, false) => String::new(),
            (None, true) => "[OA]".into(),
            (Some(_), true) => format!("[OA:{listed}]"),
            (Some(_), false) if listed.is_empty() => "[NA]".into(),
            (Some(_), false) => format!("[SA:{listed}]"),
        };
        match &self.shape {
            Shape::Word(word) => word.to_string(),
            Shape::Empty => "ε".into(),
            Shape::Site(label) => format!("{label}!"),
            Shape::Foot(label) => format!("{label}*{}", constraint.replace("[NA]", "")),
            Shape::Inner(label, below) => {
                format!("({label}{constraint} {})", below.iter().map(Node::text).collect::<Vec<_>>().join(" "))
            }
        }
    }
}

/// A piece of a derived tree. In `tree`, `*` is where the children of the node at the foot will go.
#[derive(Clone, Default)]
pub struct Derived {
    pub tree: String,
    /// Such as `t0{1:t2{}}`.
    pub derivation: String,
    /// How many elementary trees have gone into it.
    pub size: usize,
    words: usize,
}

impl Derived {
    pub fn sentence(&self) -> String {
        self.tree.replace(|letter| !"ab".contains(letter), "")
    }
}

pub struct Builder<'a> {
    grammar: &'a Grammar,
    max_words: usize,
    known: HashMap<(usize, usize), Rc<Vec<Derived>>>,
}

impl Grammar {
    pub fn text(&self) -> String {
        self.0.iter().enumerate().map(|(tree, root)| format!("t{tree}: {}\n", root.text())).collect()
    }

    /// The trees that can go in at a node.
    fn fitting(&self, node: &Node) -> Vec<usize> {
        let is_site = matches!(node.shape, Shape::Site(_));
        let fits = |&tree: &usize| self.0[tree].label() == node.label() && self.0[tree].has_foot() != is_site;
        (0..self.0.len())
            .filter(fits)
            .filter(|tree| is_site || node.only.as_ref().is_none_or(|only| only.contains(tree)))
            .collect()
    }

    fn start_trees(&self) -> Vec<usize> {
        self.fitting(&Node { shape: Shape::Site('S'), is_obligatory: false, only: None })
    }

    /// Every derived tree of at most this many words, from at most this many elementary trees.
    pub fn derive(&self, max_words: usize, max_size: usize) -> Vec<Derived> {
        let mut builder = Builder { grammar: self, max_words, known: HashMap::new() };
        self.start_trees().into_iter().flat_map(|tree| builder.tree(tree, max_size).to_vec()).collect()
    }

    /// Every sentence, cut off after `length` words.
    pub fn beginnings(&self, length: usize) -> BTreeSet<String> {
        let mut known = vec![BTreeSet::new(); self.0.len()];
        loop {
            let next: Vec<_> = self.0.iter().map(|root| self.yields(root, &known, length)).collect();
            if std::mem::replace(&mut known, next) == known {
                return self.start_trees().into_iter().flat_map(|tree| known[tree].clone()).collect();
            }
        }
    }

    fn yields(&self, node: &Node, known: &[BTreeSet<String>], length: usize) -> BTreeSet<String> {
        let cut = |text: String| match text.char_indices().filter(|&(_, letter)| letter != '*').nth(length - 1) {
            Some((last, _)) => text[..=last].to_owned(),
            None => text,
        };
        let fitting = || self.fitting(node).into_iter().flat_map(|tree| &known[tree]);
        let below: BTreeSet<String> = match &node.shape {
            Shape::Word(word) => return [word.to_string()].into(),
            Shape::Empty => return [String::new()].into(),
            Shape::Site(_) => return fitting().cloned().collect(),
            Shape::Foot(_) => ["*".into()].into(),
            Shape::Inner(_, children) => children.iter().fold([String::new()].into(), |lefts, child| {
                let rights = self.yields(child, known, length);
                lefts.iter().flat_map(|left| rights.iter().map(move |right| cut(format!("{left}{right}")))).collect()
            }),
        };
        let adjoined = fitting().flat_map(|around| below.iter().map(move |inside| cut(around.replace('*', inside))));
        adjoined.chain(below.iter().filter(|_| !node.is_obligatory).cloned()).collect()
    }
}

impl Builder<'_> {
    fn tree(&mut self, tree: usize, size: usize) -> Rc<Vec<Derived>> {
        if size > 0 && !self.known.contains_key(&(tree, size)) {
            let named = |own: Derived| Derived {
                derivation: format!("t{tree}{{{}}}", own.derivation),
                size: own.size + 1,
                ..own
            };
            let all = self.node(&self.grammar.0[tree], "", size - 1).into_iter().map(named).collect();
            self.known.insert((tree, size), Rc::new(all));
        }
        self.known.get(&(tree, size)).cloned().unwrap_or_default()
    }

    fn pairs(
        &self,
        firsts: &[Derived],
        seconds: &[Derived],
        size: usize,
        join: fn(&str, &str) -> String,
    ) -> Vec<Derived> {
        let all = firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second)));
        all.filter(|(first, second)| first.size + second.size <= size && first.words + second.words <= self.max_words)
            .map(|(first, second)| Derived {
                tree: join(&first.tree, &second.tree),
                derivation: format!("{}{}", first.derivation, second.derivation),
                size: first.size + second.size,
                words: first.words + second.words,
            })
            .collect()
    }

    fn node(&mut self, node: &Node, path: &str, size: usize) -> Vec<Derived> {
        let leaf = |text: String, words| vec![Derived { tree: text, words, ..Derived::default() }];
        let address = path.strip_prefix('.').unwrap_or("0");
        let mut fitting: Vec<Derived> =
            self.grammar.fitting(node).into_iter().flat_map(|tree| self.tree(tree, size).to_vec()).collect();
        for own in &mut fitting {
            own.derivation.insert_str(0, &format!("{address}:"));
        }
        let children = match &node.shape {
            Shape::Word(word) => return leaf(word.to_string(), 1),
            Shape::Empty => return leaf("_".into(), 0),
            Shape::Site(_) => return fitting,
            Shape::Foot(_) => leaf("*".into(), 0),
            Shape::Inner(_, children) => (1..).zip(children).fold(leaf(String::new(), 0), |lefts, (place, child)| {
                let rights = self.node(child, &format!("{path}.{place}"), size);
                self.pairs(&lefts, &rights, size, |left, right| format!("{left}{right}"))
            }),
        };
        let mut all = self.pairs(&fitting, &children, size, |around, inside| around.replace('*', inside));
        let plain = children.into_iter().map(|own| Derived { tree: format!("({}{})", node.label(), own.tree), ..own });
        all.extend(plain.filter(|_| !node.is_obligatory));
        all
    }
}

/// If it `is_lexicalised`, each tree has a word, so that a derivation has no more trees than words.
pub fn random(seed: u64, is_lexicalised: bool) -> Grammar {
    let rng = &mut Rng::with_seed(seed);
    let labels = &['S', 'T'][..rng.usize(1..=2)];
    let initial = rng.usize(1..=3);
    let roots: Vec<char> = (0..initial + rng.usize(1..=3))
        .map(|tree| if tree == 0 { 'S' } else { labels[rng.usize(..labels.len())] })
        .collect();
    let node = |shape: Shape, rng: &mut Rng| {
        let mut own = Node { shape, is_obligatory: false, only: Some(Vec::new()) };
        let is_inner = matches!(own.shape, Shape::Inner(..));
        if is_inner && rng.u8(..5) > 0 || matches!(own.shape, Shape::Foot(_)) && rng.u8(..4) == 0 {
            let listed: Vec<usize> =
                (initial..roots.len()).filter(|&tree| roots[tree] == own.label() && rng.bool()).collect();
            own.only = Some(listed).filter(|listed| !listed.is_empty() && rng.bool());
            // A foot has no way to say that any tree may adjoin and none must.
            own.is_obligatory = rng.u8(..7) == 0 || !is_inner && own.only.is_none();
        }
        own
    };
    let word = |rng: &mut Rng| Shape::Word(if rng.u8(..3) == 0 { 'b' } else { 'a' });
    let tree = |(tree, &root): (usize, &char)| {
        let mut shapes: Vec<Shape> = (0..rng.usize(usize::from(!is_lexicalised)..=2))
            .map(|_| match rng.u8(..4) {
                0 => Shape::Empty,
                1 => Shape::Site(*rng.choice(labels).unwrap()),
                _ => word(rng),
            })
            .collect();
        if is_lexicalised {
            shapes.push(word(rng));
        }
        if tree >= initial {
            shapes.push(Shape::Foot(root));
        }
        rng.shuffle(&mut shapes);
        let mut row: Vec<Node> = shapes.into_iter().map(|shape| node(shape, rng)).collect();
        for _ in 0..rng.usize(..=2) {
            let from = rng.usize(..row.len());
            let shape =
                Shape::Inner(*rng.choice(labels).unwrap(), row.drain(from..=rng.usize(from..row.len())).collect());
            row.insert(from, node(shape, rng));
        }
        node(Shape::Inner(root, row), rng)
    };
    Grammar(roots.iter().enumerate().map(tree).collect())
}
