//! Reads the argument of a `%rules` line.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Scanner;
use crate::base::text::{Fault, MAX_NESTING, TokenKind, clip, is_space, nearest};
use crate::formalism::ccg::grammar::category::Category;
use crate::formalism::ccg::grammar::rule::{Rule, Schema};
use crate::formalism::lexicon::SourcePlace;

/// The most rules, and the most choices in one restriction. Every match is tried against them all.
const MAX_LISTED: usize = 500;
const COMMON: [&str; 19] = [
    ">B",
    "<B",
    ">Bx",
    "<Bx",
    ">B1",
    "<B1",
    ">B2",
    "<B2",
    ">S",
    "<Sx",
    ">T",
    "<T",
    ">T*",
    "<T*",
    "conj",
    "application",
    "standard",
    "nltk",
    "none",
];

/// Each rule once, by its schema and restrictions.
pub type ListedRules = IndexMap<(Schema, String), Rule, FxBuildHasher>;

pub fn read(scanner: &mut Scanner, listed: &mut ListedRules) -> Option<()> {
    let mut column = 1;
    let mut counted = scanner.line.text.len();
    loop {
        while scanner.sign(",").is_some() {}
        if scanner.rest.is_empty() {
            return Some(());
        }
        let name = scanner.take_while(TokenKind::Word, |letter| letter != ',' && !is_space(letter));
        let since = scanner.line.text.len() - counted..scanner.line.range_of(name).start - scanner.line.offset;
        column += scanner.line.text[since.clone()].chars().count() as u32;
        counted = scanner.line.text.len() - since.end;
        let schemas = Schema::named(&name.replace("\\\\", "\\").replace('×', "x"));
        // `>B(\\)` may be two slashes, or one that was pasted from Python. It is taken as it stands.
        let schemas = Schema::named(name).or(schemas).or_else(|| scanner.fail("unknown rules", name, || unknown(name)));
        let mut rule = Rule {
            place: Some(SourcePlace::new(scanner.line, column, name)),
            ..Rule::unrestricted(Schema::Coordinate)
        };
        restrictions(scanner, &mut rule)?;
        for schema in schemas.into_iter().flatten() {
            listed.entry((schema.clone(), rule.restrictions.clone())).or_insert(Rule { schema, ..rule.clone() });
        }
        if listed.len().max(rule.targets.len()).max(rule.arguments.len()) > MAX_LISTED {
            return scanner.fail("too many rules", name, || {
                Fault::new(format!("This passes the limit of {MAX_LISTED} rules, or choices in one."), "List fewer.")
            });
        }
    }
}

fn unknown(name: &str) -> Fault {
    let cause = format!("There is no rule `{}`.", clip(name));
    // `B>` and `B` are slips for `>B`.
    let bare: String = name.chars().filter(|letter| !matches!(letter, '<' | '>')).collect();
    let turned = format!("{}{bare}", if name.contains('<') { '<' } else { '>' });
    // A degree has any slashes, so it needs no `x`.
    let turned = if turned.ends_with(|last: char| last.is_ascii_digit()) { turned.replace('x', "") } else { turned };
    let near = Some(turned.as_str()).filter(|turned| Schema::named(turned).is_some());
    match near.or_else(|| nearest(name, COMMON.into_iter())) {
        _ if name.contains('=') => {
            Fault::new(cause, "A restriction follows its rule, as in `>B target=S argument=NP`.")
        }
        _ if bare
            .strip_prefix('B')
            .is_some_and(|degree| degree.len() > 2 && degree.bytes().all(|b| b.is_ascii_digit())) =>
        {
            Fault::new(cause, format!("The limit of a degree is {MAX_NESTING}."))
        }
        Some(near) => Fault::new(cause, format!("Write `{near}`.")).replace_with(near),
        None => Fault::new(
            cause,
            "The rules are `>`, `>B`, `>Bx`, `>B2`, `>S`, `>T` and `>T*`, the same with `<`, and `conj`. \
             `application`, `standard` and `nltk` are sets of them.",
        ),
    }
}

fn restrictions(scanner: &mut Scanner, rule: &mut Rule) -> Option<()> {
    let start = scanner.rest;
    loop {
        scanner.skip_space();
        let Some(key) = ["target", "argument"].into_iter().find(|key| scanner.rest.starts_with(key)) else { break };
        scanner.take(key.len(), TokenKind::Directive);
        if scanner.sign("=").is_none() {
            return scanner.unexpected(&format!("Write a restriction like `{key}=S`."));
        }
        loop {
            let category = restricted(scanner, key == "target")?;
            match key {
                "target" => rule.targets.push(category.target),
                _ => rule.arguments.push(category),
            }
            if scanner.sign("|").is_none() {
                break;
            }
        }
    }
    rule.restrictions = scanner.since(start).into();
    if scanner.rest.starts_with(')') { scanner.unexpected("") } else { Some(()) }
}

fn restricted(scanner: &mut Scanner, is_target: bool) -> Option<Category> {
    let start = scanner.rest;
    let category = scanner.category()?;
    let categories = &mut scanner.scope.categories;
    let fault = if categories.info(category).variables > 0 {
        Fault::new("A restriction cannot have `var`.", "List the categories, with `|` between them.")
    } else if is_target && categories.arity(category) > 0 {
        let target = categories.atoms.text(category.target);
        let cause = "A target is an atom: what a category yields once it has all its arguments.";
        Fault::new(cause, format!("Write `{}`.", clip(&target))).replace_with(target)
    } else {
        return Some(category);
    };
    scanner.fail("faulty restrictions", scanner.since(start), || fault)
}
