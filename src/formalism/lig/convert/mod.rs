//! A LIG in other forms: as the text of its normal form, and as an automaton.

mod normal_form;

use super::Lig;
use super::grammar::automaton::automaton;
use super::grammar::normal_form::Granularity;
use crate::formalism::{Automaton, Conversion, ConversionError, Convert};
use crate::view::ConvertedGrammar;

impl Convert for Lig {
    fn conversion(&self) -> Conversion {
        Conversion::NormalForm
    }

    fn convert(&self) -> Result<ConvertedGrammar, ConversionError> {
        normal_form::normal_form(&self.grammar, &self.tables(Granularity::Coarse).form)
            .map(ConvertedGrammar::from)
            .map_err(ConversionError::TooLarge)
    }

    fn automaton(&self) -> Option<Automaton> {
        self.not_linear.is_none().then(|| automaton(&self.grammar))
    }
}
