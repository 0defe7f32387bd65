//! The Lambek calculus by its sequent rules, with no atoms' signs, links or graphs. Two proofs are one if they have the
//! same term. Also checkers for terms and sequent proofs, and seeded random input.

use std::collections::{BTreeSet, HashMap};
use std::fmt;

use fastrand::Rng;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Atom(char),
    /// The result, the slash and the argument.
    Slash(Box<Type>, char, Box<Type>),
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::Atom(name) => write!(f, "{name}"),
            Type::Slash(result, '/', argument) => write!(f, "({result}/{argument})"),
            Type::Slash(result, _, argument) => write!(f, "({argument}\\{result})"),
        }
    }
}

impl Type {
    /// Reads Lambek's notation, with at most one slash outside brackets.
    pub fn read(text: &str) -> Type {
        let mut depth = 0;
        for (at, sign) in text.char_indices() {
            depth += i32::from(sign == '(') - i32::from(sign == ')');
            if depth == 0 && "/\\".contains(sign) {
                let left = Type::read(&text[..at]).into();
                let right = Type::read(&text[at + 1..]).into();
                return if sign == '/' { Type::Slash(left, sign, right) } else { Type::Slash(right, sign, left) };
            }
        }
        text.strip_prefix('(')
            .map_or_else(|| Type::Atom(text.parse().unwrap()), |rest| Type::read(&rest[..rest.len() - 1]))
    }
}

/// Categories, each with the term that it stands for.
type Context = Vec<(String, Type)>;

pub struct Prover {
    pub allows_empty_premises: bool,
    pub known: HashMap<(Context, Type, usize), BTreeSet<String>>,
}

impl Prover {
    /// The terms of all cut-free proofs, tried in every order of the rules. See [`by_depth`].
    pub fn terms(&mut self, context: &Context, goal: &Type, depth: usize) -> BTreeSet<String> {
        let key = (context.clone(), goal.clone(), depth);
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        let mut all = BTreeSet::new();
        match (goal, &context[..]) {
            (_, []) if !self.allows_empty_premises => {}
            // The right rules can be undone, so nothing is lost by taking them first.
            (Type::Slash(result, slash, argument), _) => {
                let mut wider = context.clone();
                wider
                    .insert(if *slash == '/' { context.len() } else { 0 }, (format!("v{depth}"), (**argument).clone()));
                all.extend(self.terms(&wider, result, depth + 1).into_iter().map(|body| format!("λv{depth}.{body}")));
            }
            (_, [(term, only)]) if only == goal => all.extend([term.clone()]),
            _ => {
                for main in 0..context.len() {
                    all.extend(self.left_rule(context, main, goal, depth));
                }
            }
        }
        self.known.insert(key, all.clone());
        all
    }

    fn left_rule(&mut self, context: &Context, main: usize, goal: &Type, depth: usize) -> Vec<String> {
        let (function, Type::Slash(result, slash, argument)) = &context[main] else { return Vec::new() };
        let mut all = Vec::new();
        for count in 0..=if *slash == '/' { context.len() - main - 1 } else { main } {
            let used = if *slash == '/' { main + 1..main + 1 + count } else { main - count..main };
            for value in self.terms(&context[used.clone()].to_vec(), argument, depth) {
                let mut rest = context.clone();
                rest[main] = (format!("{function}({value})"), (**result).clone());
                rest.drain(used.clone());
                all.extend(self.terms(&rest, goal, depth));
            }
        }
        all
    }
}

/// One form for terms that differ only in their variables' names: each is called after the number of λs above its own.
pub fn by_depth(term: &str) -> String {
    let mut bound = Vec::new();
    let mut scopes = Vec::new();
    let mut out = String::new();
    for token in term.split_inclusive(['(', ')', '.']) {
        let (name, sign) = token.split_at(token.trim_end_matches(['(', ')', '.']).len());
        match (name.strip_prefix('λ'), bound.iter().rposition(|own| *own == name)) {
            (Some(variable), _) => bound.push(variable),
            (_, Some(depth)) => out += &format!("v{depth}"),
            (_, None) => out += name,
        }
        match sign {
            "(" => scopes.push(bound.len()),
            ")" => bound.truncate(scopes.pop().unwrap()),
            _ => {}
        }
        out += if sign == "." { "λ." } else { sign };
    }
    out
}

/// Checks that a term such as `f(λx y.g(y,x))` has a type, uses each name once, and takes each argument from its side.
/// Returns it in the prover's form.
pub fn check_term(text: &str, context: &Context, goal: &Type) -> String {
    let mut rest = text;
    let mut names = context.iter().map(|(name, own)| (name.clone(), name.clone(), own.clone())).collect();
    let (term, order) = typed(&mut rest, &mut names, goal, 0);
    assert_eq!((rest, order), ("", context.iter().map(|(name, _)| name.clone()).collect()), "{text}");
    term
}

/// Also returns the free names, in the order in which their categories must stand.
fn typed(rest: &mut &str, names: &mut Vec<(String, String, Type)>, goal: &Type, depth: usize) -> (String, Vec<String>) {
    let name = |rest: &mut &str| rest.split_at(rest.find(['(', ')', ',', '.', ' ']).unwrap_or(rest.len())).0.to_owned();
    if let Type::Slash(result, slash, argument) = goal {
        *rest = rest.strip_prefix(['λ', ' ']).unwrap();
        let written = name(rest);
        let own = format!("v{depth}");
        *rest = rest[written.len()..].trim_start_matches('.');
        names.push((written, own.clone(), (**argument).clone()));
        let (body, mut order) = typed(rest, names, result, depth + 1);
        names.pop();
        assert_eq!(order.remove(if *slash == '/' { order.len() - 1 } else { 0 }), own);
        return (format!("λ.{body}"), order);
    }
    let written = name(rest);
    *rest = &rest[written.len()..];
    let (_, mut term, mut own) = names.iter().rfind(|known| known.0 == written).unwrap().clone();
    let mut order = vec![term.clone()];
    let has_arguments = matches!(own, Type::Slash(..));
    while let Type::Slash(result, slash, argument) = own {
        *rest = rest.strip_prefix(['(', ',']).unwrap();
        let (value, used) = typed(rest, names, &argument, depth);
        term = format!("{term}({value})");
        own = *result;
        order = if slash == '/' { [order, used] } else { [used, order] }.concat();
    }
    *rest = if has_arguments { rest.strip_prefix(')').unwrap() } else { rest };
    assert_eq!(own, *goal);
    (term, order)
}

pub fn read_sequent(text: &str) -> (Vec<Type>, Type) {
    let (left, right) = text.split_once('⊢').unwrap();
    (left.split([',', ' ']).filter(|part| !part.is_empty()).map(Type::read).collect(), Type::read(right.trim()))
}

/// Whether a conclusion follows from its premises by the rule with this name.
pub fn follows(rule: &str, (context, goal): &(Vec<Type>, Type), premises: &[(Vec<Type>, Type)]) -> bool {
    let slash = rule.chars().next().unwrap();
    let beside = |own: &Type, others: &[Type]| {
        if slash == '/' { [std::slice::from_ref(own), others] } else { [others, std::slice::from_ref(own)] }.concat()
    };
    match (&rule[1..], premises) {
        ("x", []) => context[..] == [goal.clone()],
        ("R", [(wider, result)]) => {
            let (hypothesis, others) = if slash == '/' { wider.split_last() } else { wider.split_first() }.unwrap();
            others == context && *goal == Type::Slash(result.clone().into(), slash, hypothesis.clone().into())
        }
        ("L", [(used, argument), (rest, same)]) => (0..rest.len()).any(|main| {
            let function = Type::Slash(rest[main].clone().into(), slash, argument.clone().into());
            same == goal && *context == [&rest[..main], &beside(&function, used), &rest[main + 1..]].concat()
        }),
        _ => false,
    }
}

pub fn random_type(rng: &mut Rng, atoms: usize, names: &[char]) -> Type {
    if atoms == 1 {
        return Type::Atom(names[rng.usize(..names.len())]);
    }
    let result = rng.usize(1..atoms);
    Type::Slash(
        random_type(rng, result, names).into(),
        if rng.bool() { '/' } else { '\\' },
        random_type(rng, atoms - result, names).into(),
    )
}

/// Each word's categories, and the goal. With one atom's name, many are provable, and in several ways.
pub fn random_input(seed: u64, max_choices: usize) -> (Vec<Vec<Type>>, Type) {
    let rng = &mut Rng::with_seed(seed);
    let names = &['A', 'B'][..1 + usize::from(rng.u8(..3) == 0)];
    let words = rng.usize(..=4);
    let mut one = |rng: &mut Rng, most: usize| {
        let atoms = rng.usize(1..=most);
        random_type(rng, atoms, names)
    };
    let word = |rng: &mut Rng, one: &mut dyn FnMut(&mut Rng, usize) -> Type| {
        let mut choices: Vec<Type> = Vec::new();
        for _ in 0..rng.usize(1..=max_choices) {
            choices.extend(Some(one(rng, 7 - words)).filter(|own| !choices.contains(own)));
        }
        choices
    };
    ((0..words).map(|_| word(rng, &mut one)).collect(), one(rng, 4))
}
