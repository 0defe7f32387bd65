//! Reads NLTK's lexicon format, and the directives `%rules` and `%start`.

mod category;
pub mod emptiness;
mod lint;
mod printed_var;
mod rules;

use std::rc::Rc;

pub use self::category::read_alone;
use super::grammar::category::{Categories, Category};
use super::grammar::lexicon::Lexicon;
use super::grammar::rule::{Rule, Schema};
use crate::base::text::{Directive, DirectiveKind, Fault, Report};
use crate::formalism::lexicon::{self, Lexemes, Scope};

type Scanner<'a, 'b, 'source> = lexicon::Scanner<'a, 'b, 'source, Categories>;

/// There is a result exactly if `report` has no error afterwards.
pub fn read(directives: &[Directive], report: &mut Report) -> Option<(Lexicon, Vec<Rule>)> {
    let mut scope = Scope::new(Categories::new(Rc::default()));
    let (entries, first_atom) = lexicon::read(&mut scope, report);
    let mut goal = None;
    let mut listed = None;
    for directive in directives {
        let mut scanner = Scanner { line: directive.line, rest: directive.argument, scope: &mut scope, report };
        match directive.kind() {
            Some(DirectiveKind::Rules) => drop(rules::read(&mut scanner, listed.get_or_insert_default())),
            Some(DirectiveKind::Start) => read_goal(&mut scanner, &mut goal),
            _ => {}
        }
    }
    if entries.lexemes.is_empty() && report.error_count() == 0 {
        report.error("empty grammars", 0..0, || {
            let families =
                if scope.families.is_empty() { "" } else { " A line with `::` only names a family of categories." };
            Fault::new(format!("The lexicon has no words.{families}"), "Add a line such as `sleeps => S\\NP`.")
        });
    }
    if report.error_count() > 0 {
        return None;
    }
    let place_of_goal = scope.declared_goal.clone().filter(|_| goal.is_none());
    let goal = goal.or(first_atom).unwrap_or_else(|| Rc::make_mut(&mut scope.categories.atoms).intern("S", &[]).into());
    let Lexemes { words, lexemes, of_word } = entries;
    let lexicon =
        Lexicon { categories: scope.categories, words, lexemes, of_word, goal, family_lines: scope.family_lines };
    let standard = || Schema::named("standard").into_iter().flatten().map(Rule::unrestricted).collect();
    let rules: Vec<Rule> = listed.map_or_else(standard, |listed| listed.into_values().collect());
    let first_use = |name: u32| scope.first_uses.get(&name).or(place_of_goal.as_ref()).cloned();
    lint::check(&lexicon, &rules, first_use, report);
    emptiness::check_lexicon(&lexicon, first_use, report);
    Some((lexicon, rules))
}

fn read_goal(scanner: &mut Scanner, goal: &mut Option<Category>) {
    let (text, Some(category)) = (scanner.rest, scanner.goal()) else { return };
    if scanner.scope.categories.info(category).variables > 0 {
        scanner.fail::<()>("faulty goals", text, || Fault::new("The goal cannot have `var`.", "Name a category."));
    } else if *goal.get_or_insert(category) != category {
        scanner.fail::<()>("faulty goals", text, || {
            Fault::new("An earlier line sets another goal.", "Keep one `%start`.")
        });
    }
}
