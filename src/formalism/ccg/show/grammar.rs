//! The switches for the rules, under the editor.

use crate::base::text::{SetAside, Setting, clip};
use crate::formalism::ShowGrammar;
use crate::formalism::ccg::grammar::Ccg;
use crate::formalism::ccg::grammar::rule::{self, Rule, Schema};
use crate::view::{Form, Switch};

/// The rules that always have a switch.
const ALWAYS_SHOWN_SWITCHES: [&str; 13] =
    [">", "<", ">B", "<B", ">Bx", "<Bx", ">B2", "<B2", ">S", "<Sx", ">T", "<T", "conj"];

const MAX_SWITCHES: usize = 24;

impl ShowGrammar for Ccg {
    fn kind(&self) -> &'static str {
        "Combinatory categorial"
    }

    fn form(&self) -> Form {
        Form::Lines
    }

    fn switches(&self) -> Vec<Switch> {
        let rules = &self.rules;
        let fixed = ALWAYS_SHOWN_SWITCHES.iter().filter_map(|name| Schema::single(name));
        let listed = rules.iter().map(|rule| rule.schema.clone());
        let schemas: indexmap::IndexSet<Schema> =
            fixed.chain(listed).chain(self.switched_off.iter().cloned()).collect();
        let switch = |schema: &Schema| {
            let listed: Vec<&str> =
                rules.iter().filter(|rule| rule.schema == *schema).map(|rule| &*rule.restrictions).collect();
            let limits = (!listed.is_empty() && !listed.contains(&"")).then(|| clip(&listed.join(" or ")).into());
            let changed = if listed.is_empty() { with(rules, schema) } else { without(rules, schema) };
            let set_aside = if listed.is_empty() {
                Some(SetAside::Take {
                    name: schema.to_string(),
                    others: if rules.is_empty() { String::new() } else { rule::write(rules) },
                })
            } else {
                let own: Vec<Rule> = rules.iter().filter(|rule| rule.schema == *schema).cloned().collect();
                limits.is_some().then(|| SetAside::Put(rule::write(&own)))
            };
            Switch {
                group: "Rules".into(),
                name: clip(&schema.to_string()).into(),
                title: format!("{}: {}", schema.title(), schema.formula()),
                is_on: !listed.is_empty(),
                limits,
                setting: Setting { set_aside, ..setting(&changed) },
            }
        };
        schemas.iter().take(MAX_SWITCHES).map(switch).collect()
    }
}

pub fn setting(rules: &[Rule]) -> Setting {
    Setting::new("rules", rule::write(rules))
}

fn without(rules: &[Rule], schema: &Schema) -> Vec<Rule> {
    rules.iter().filter(|rule| rule.schema != *schema).cloned().collect()
}

/// The rules with `schema`, and no restriction on it.
pub fn with(rules: &[Rule], schema: &Schema) -> Vec<Rule> {
    [without(rules, schema), vec![Rule::unrestricted(schema.clone())]].concat()
}
