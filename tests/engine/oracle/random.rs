//! Seeded random grammars over the words a and b.

use fastrand::Rng;

use super::{Child, Grammar, Object};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Every production has two children or a word, so no tree has more than 2n − 1 productions.
    Growing,
    WithUnaryAndEmpty,
    /// Some productions have `..` on several children.
    Indexed,
}

pub fn grammar(seed: u64, kind: Kind) -> Grammar {
    let rng = &mut Rng::with_seed(seed);
    let names = &['S', 'T', 'U'][..rng.usize(1..=3)];
    let alphabet = &['x', 'y'][..rng.usize(1..=2)];
    // Long fixed stacks put off sharing, so only some grammars have them.
    let fixed_heights: &[usize] = if rng.bool() { &[0] } else { &[0, 0, 1, 2] };
    let object = |rng: &mut Rng, inherits: bool| {
        let heights = if inherits { &[0, 0, 0, 1, 1, 1, 2] } else { fixed_heights };
        let symbols = (0..*rng.choice(heights).unwrap()).map(|_| *rng.choice(alphabet).unwrap()).collect();
        Object { name: *rng.choice(names).unwrap(), inherits, symbols }
    };
    let word = |rng: &mut Rng| Child::Word(if rng.u8(..3) == 0 { 'b' } else { 'a' });

    let mut grammar = Grammar::new();
    for index in 0..rng.usize(5..=9) {
        let inherits = index >= 2 && rng.u8(..6) > 0;
        let left = object(rng, inherits);
        let others = match (kind, inherits) {
            (Kind::Growing, _) => *rng.choice(&[1, 1, 1, 2, 3]).unwrap(),
            (_, true) => *rng.choice(&[0, 0, 1, 1, 1, 2]).unwrap(),
            (_, false) => *rng.choice(&[0, 1, 1, 1, 2]).unwrap(),
        };
        let is_lexical = index < 2 && others == 1 || kind == Kind::Growing && !inherits && others == 1;
        let other = |rng: &mut Rng| match rng.u8(..3) {
            0 if !is_lexical => {
                let copies = kind == Kind::Indexed && inherits;
                Child::Object(object(rng, copies))
            }
            _ => word(rng),
        };
        let mut children: Vec<Child> = (0..others).map(|_| other(rng)).collect();
        if inherits {
            children.insert(rng.usize(..=others), Child::Object(object(rng, true)));
        }
        if !grammar.contains(&(left.clone(), children.clone())) {
            grammar.push((left, children));
        }
    }
    grammar
}

/// Every sentence of up to four words, and some longer ones.
pub fn sentences(seed: u64) -> Vec<String> {
    let spell = |length: u32, bits: u32| (0..length).map(|at| if bits >> at & 1 == 1 { 'b' } else { 'a' }).collect();
    let rng = &mut Rng::with_seed(seed);
    let short = (0..=4).flat_map(|length| (0..1 << length).map(move |bits| spell(length, bits)));
    let long = [5, 5, 5, 6, 6, 7].map(|length| spell(length, rng.u32(..) & rng.u32(..)));
    short.chain(long).chain(["aaaaa".into(), "aaaaaa".into()]).collect()
}
