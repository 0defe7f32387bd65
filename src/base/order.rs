//! Stable sorting, with one copy of the algorithm for all types.
//!
//! The standard library's sorts are compiled anew for each type and comparison, at 2 to 6 kB each, which every visitor would
//! download. So `clippy.toml` forbids them. `sort_unstable` is left for plain numbers, and for an algorithm's inner loops.

use std::cmp::Ordering;

pub trait Order<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by_key<Key: Ord>(&mut self, key: impl Fn(&T) -> Key) {
        self.order_by(|one, other| key(one).cmp(&key(other)));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (one, other) in swaps(self.len(), &|one, other| compare(&self[one], &self[other])) {
            self.swap(one, other);
        }
    }
}

/// Those that put a list in order.
#[inline(never)]
#[expect(clippy::disallowed_methods)]
fn swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources = Vec::from_iter(0..length);
    sources.sort_by(|&one, &other| compare(one, other));
    let mut swaps = Vec::new();
    // Each cycle of the permutation is followed once, and marked as it is.
    for start in 0..length {
        let mut place = start;
        while sources[place] != start {
            let source = sources[place];
            swaps.push((place, source));
            sources[place] = place;
            place = source;
        }
        sources[place] = place;
    }
    swaps
}
