//! The switches for `%empty-premises` and `%backslash`, under the editor.

use crate::base::text::Setting;
use crate::formalism::ShowGrammar;
use crate::formalism::lambek::grammar::Lambek;
use crate::view::{Form, Switch};

pub fn empty_premises(are_allowed: bool) -> Setting {
    Setting::new("empty-premises", if are_allowed { "yes" } else { "no" })
}

pub fn backslash(is_steedman: bool) -> Setting {
    Setting::new("backslash", if is_steedman { "steedman" } else { "lambek" })
}

impl ShowGrammar for Lambek {
    fn kind(&self) -> &'static str {
        "Lambek calculus"
    }

    fn form(&self) -> Form {
        Form::Net
    }

    fn switches(&self) -> Vec<Switch> {
        let control = |group: &str, name: &str, title: &str, is_on, setting| Switch {
            group: group.into(),
            name: name.into(),
            title: title.into(),
            is_on,
            limits: None,
            setting,
        };
        let are_allowed = self.allows_empty_premises;
        let is_steedman = self.formulas.is_steedman;
        vec![
            control(
                "Empty premises",
                "yes",
                "A category may be proved from nothing",
                are_allowed,
                empty_premises(true),
            ),
            control(
                "Empty premises",
                "no",
                "Lambek's restriction: every proof uses some category",
                !are_allowed,
                empty_premises(false),
            ),
            control(
                "Backslash",
                "NP\\S",
                "Lambek's notation: the argument stands on the side where it is taken",
                !is_steedman,
                backslash(false),
            ),
            control(
                "Backslash",
                "S\\NP",
                "Steedman's notation, as in CCG: the result comes first",
                is_steedman,
                backslash(true),
            ),
        ]
    }
}
