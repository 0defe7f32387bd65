//! A LIG in other forms: as the text of its normal form, and as an automaton.

mod automaton;
mod normal_form;

use super::Lig;
use super::grammar::normal_form::Grain;
use crate::formalism::{Automaton, Conversion, Convert, Unconvertible};
use crate::view::Converted;

impl Convert for Lig {
    fn conversion(&self) -> Conversion {
        Conversion::NormalForm
    }

    fn convert(&self) -> Result<Converted, Unconvertible> {
        normal_form::normal_form(&self.grammar, &self.tables(Grain::Coarse).form)
            .map(Converted::from)
            .map_err(Unconvertible::TooLarge)
    }

    fn automaton(&self) -> Option<Automaton> {
        self.not_linear.is_none().then(|| automaton::automaton(&self.grammar))
    }
}
