//! What [`Inside`](super::inside::Inside) can work out: the count with (+, ×) on integers, the best with (max, ×), and the
//! total with (+, ×) on weights.

mod best;
mod tally;
mod total;

pub use self::best::Best;
pub use self::tally::{MAX_DIGITS, Tally};
pub use self::total::Total;

/// The most work on the equations of one cycle. Past it, their weights are not known.
const MAX_WORK: usize = 20_000_000;
