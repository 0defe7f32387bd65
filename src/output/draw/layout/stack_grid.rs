//! Fits whole stacks into a panel of the tab Compare.

use crate::output::draw::Size;
use crate::view::{StackGrid, StackShape};

/// The pixels from one one-letter symbol to the next, as the style sheet has them.
const TILE: Size = Size { width: 19.0, height: 11.0 };

pub fn fit(stacks: StackShape, room: Size) -> StackGrid {
    let columns = (room.width / (TILE.width + 6.0 * (stacks.letters - 1) as f64)).max(2.0) as usize;
    StackGrid {
        // A power of two shows doubling as a pattern.
        columns: if stacks.letters == 1 { 1 << columns.ilog2() } else { columns },
        rows: ((room.height / (stacks.height as f64 * TILE.height + 5.0)) as usize).clamp(1, 8),
    }
}
