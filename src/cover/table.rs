//! The table route: every recipe of few pieces, sorted by its sum and searched by bisection.

use std::sync::LazyLock;

use super::fraction::Fraction;
use super::{Bands, TABLE_PIECES, most_bands};

/// The least common multiple of 1 to [`TABLE_PIECES`]: sums are whole in steps of its inverse.
pub(super) const COMMON: i64 = 5_342_931_457_063_200;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    sum: i64,
    pieces: u8,
    /// Rising, then zeros.
    slits: [u8; 10],
}

static TABLE: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let mut table = vec![Entry { sum: 0, pieces: 0, slits: [0; 10] }];
    for p in 2..=TABLE_PIECES as u8 {
        for without in 0..table.len() {
            let mut entry = table[without];
            for _ in 0..most_bands(p.into()).min(((TABLE_PIECES as u8 - entry.pieces) / p).into()) {
                entry.slits[entry.slits.partition_point(|&slit| slit != 0)] = p;
                (entry.sum, entry.pieces) = (entry.sum + COMMON / i64::from(p), entry.pieces + p);
                table.push(entry);
            }
        }
    }
    table.sort_unstable();
    table
});

/// Recipes that cover `widths` roll widths, among them the one of least loss for each number of pieces.
pub(super) fn recipes(widths: Fraction, finest: u64) -> Vec<Bands> {
    let (over, under) = (widths.numerator(), widths.denominator());
    let most = ((over + under - 1) / under) as u64;
    let mut found = Vec::new();
    // Bands that add up to more than a width stand in for whole ones; no sum in the table reaches 3.
    for whole_widths in most.saturating_sub(3)..=most {
        let rest = (over - i128::from(whole_widths) * under) * i128::from(COMMON);
        let start = TABLE.partition_point(|entry| i128::from(entry.sum) * under < rest);
        let mut fewest = u8::MAX;
        for entry in &TABLE[start..] {
            if entry.pieces < fewest && entry.slits.iter().all(|&p| u64::from(p) <= finest) {
                fewest = entry.pieces;
                let slits = entry.slits.iter().filter(|&&p| p != 0).map(|&p| u64::from(p)).collect();
                found.push(Bands { whole_widths, slits });
            }
        }
    }
    found
}
