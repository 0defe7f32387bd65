//! A Lambek grammar has no equivalent LIG here.

use super::grammar::Lambek;
use crate::base::text::{Diagnostic, Fault, Severity, Source};
use crate::formalism::{Conversion, ConversionError, Convert};
use crate::view::ConvertedGrammar;

impl Convert for Lambek {
    fn conversion(&self) -> Conversion {
        Conversion::Lig
    }

    fn convert(&self) -> Result<ConvertedGrammar, ConversionError> {
        let fault = Fault::new(
            "Mildly does not convert a Lambek grammar, which has no stacks.",
            "A sentence's forest can be written as a LIG.",
        );
        Err(ConversionError::Impossible(Diagnostic::new(&Source::new(""), Severity::Error, 0..0, fault)))
    }
}
