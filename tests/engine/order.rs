//! The one sort that all types share.

use mildly::internal::base::order::Order;

#[test]
#[expect(clippy::disallowed_methods)]
fn it_agrees_with_the_standard_stable_sort() {
    let mut rng = fastrand::Rng::with_seed(1);
    for length in 0..200 {
        let mut own: Vec<(u8, usize)> = (0..length).map(|place| (rng.u8(..10), place)).collect();
        let mut expected = own.clone();
        own.order_by_key(|pair| pair.0);
        expected.sort_by_key(|pair| pair.0);
        assert_eq!(own, expected);
    }
}
