//! What [`weight_first`](super::weight_first) and [`weight_last`](super::weight_last) share. Programs make such files
//! from treebanks, so only white space separates their symbols, and `#`, `''` and `NP|<DT-NN>` are names like any other.

use super::super::lexer::{self, Name, Signs, Token};
use super::super::syntax::{Syntax, WrittenRule};
use crate::base::text::{Line, Quotes, Report, is_space};

pub struct Columns;

impl Signs for Columns {
    fn read<'a>(&self, rest: Line<'a>, _: &[Token], _: &mut Report) -> Option<Vec<Token<'a>>> {
        let run = first_run(rest.text);
        let is_quoted = || Quotes::default().read(run, str::is_empty).is_some_and(|(inside, _)| !inside.is_empty());
        let has_stack = run.starts_with(char::is_alphabetic) && run.contains('[');
        let has_arrow = run.char_indices().any(|(at, _)| lexer::arrow(&run[at..]).is_some());
        let is_name = !run.is_empty() && run != "|" && !has_stack && !has_arrow && !is_quoted();
        is_name.then(|| vec![Name::plain(rest.part(run)).into()])
    }
}

/// Up to the first white space, and no further than a name could reach.
pub fn first_run(text: &str) -> &str {
    let near = super::outline::within_reach(text);
    &near[..near.find(|sign: char| is_space(sign) || sign.is_control()).unwrap_or(near.len())]
}

/// A treebank's punctuation is its own tag: in `, -> ,` the second is a word. A start that is not named is the usual one.
pub fn finish<'a>(mut rules: Vec<WrittenRule<'a>>, start: Option<Name<'a>>) -> Syntax<'a> {
    for WrittenRule { left, alternatives, .. } in &mut rules {
        for alternative in alternatives {
            if let ([only], Some(left)) = (&mut alternative.symbols[..], &left) {
                only.name.is_quoted |=
                    only.name.text == left.name.text && !left.name.text.contains(char::is_alphabetic);
            }
        }
    }
    let syntax = Syntax::from(rules);
    let is_used =
        |name: &str| syntax.alternatives().flat_map(|own| &own.symbols).any(|symbol| symbol.name.text == name);
    let usual = |name: &str| syntax.lefts().find(|left| left.name.text == name).filter(|_| !is_used(name));
    let start = start.or_else(|| ["ROOT", "START", "TOP"].into_iter().find_map(usual).map(|left| left.name.clone()));
    Syntax { start, ..syntax }
}
