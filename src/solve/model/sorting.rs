//! One stable sort for every type and key. Each use of the standard library's adds 5 to 10 KB to the library.

/// A key that maps to an `i128` in order.
pub(crate) trait Key {
    fn rank(self) -> i128;
}

impl Key for i128 {
    fn rank(self) -> i128 {
        self
    }
}

impl Key for i64 {
    fn rank(self) -> i128 {
        i128::from(self)
    }
}

impl Key for usize {
    fn rank(self) -> i128 {
        self as i128
    }
}

impl Key for f64 {
    fn rank(self) -> i128 {
        let bits = self.to_bits() as i64;
        i128::from(if bits < 0 { bits ^ i64::MAX } else { bits })
    }
}

/// Both ranks must fit an `i64`.
impl<A: Key, B: Key> Key for (A, B) {
    fn rank(self) -> i128 {
        (self.0.rank() << 64) + self.1.rank()
    }
}

pub(crate) trait OrderBy<T> {
    /// The least key first.
    fn order_by<K: Key>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> OrderBy<T> for [T] {
    fn order_by<K: Key>(&mut self, mut key: impl FnMut(&T) -> K) {
        if self.len() < 2 {
            return;
        }
        let mut ranks: Vec<(i128, usize)> = self.iter().map(|value| key(value).rank()).zip(0..).collect();
        sort(&mut ranks);
        for start in 0..ranks.len() {
            let mut at = start;
            loop {
                let from = std::mem::replace(&mut ranks[at].1, at);
                if from == start || from == at {
                    break;
                }
                self.swap(at, from);
                at = from;
            }
        }
    }
}

#[inline(never)]
fn sort(ranks: &mut [(i128, usize)]) {
    ranks.sort_unstable();
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        for length in 0..60i64 {
            let values: Vec<(f64, i64, i64)> =
                (0..length).map(|at| ((at * 7 % 5 - 2) as f64 / 3.0, at * length % 4 - 2, at)).collect();
            let (mut ours, mut theirs) = (values.clone(), values);
            ours.order_by(|value| (value.0, value.1));
            theirs.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            assert_eq!(ours, theirs);
        }
    }
}
