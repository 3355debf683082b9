//! Exact fractions: a third of a roll is no decimal.

use std::cmp::Ordering;
use std::fmt;

use crate::Length;

/// A length or an area in the request's unit, in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: i128,
    denominator: i128,
}

pub(super) fn gcd(mut a: i128, mut b: i128) -> i128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a.abs()
}

impl Fraction {
    /// Nothing.
    pub const ZERO: Self = Self { numerator: 0, denominator: 1 };

    /// The denominator is above 0.
    pub(super) fn new(numerator: i128, denominator: i128) -> Self {
        let common = gcd(numerator, denominator);
        Self { numerator: numerator / common, denominator: denominator / common }
    }

    pub(super) fn of(length: Length) -> Self {
        Self::new(length.micros().into(), Length::MICROS.into())
    }

    /// Above the line.
    pub fn numerator(self) -> i128 {
        self.numerator
    }

    /// Below the line; 1 or more.
    pub fn denominator(self) -> i128 {
        self.denominator
    }

    /// As a decimal, rounded.
    pub fn to_f64(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }

    // These are not the operator traits, since only the limits on a request keep them from overflowing.

    pub(super) fn plus(self, other: Self) -> Self {
        let common = self.denominator / gcd(self.denominator, other.denominator) * other.denominator;
        let scaled = |term: Self| term.numerator * (common / term.denominator);
        Self::new(scaled(self) + scaled(other), common)
    }

    pub(super) fn minus(self, other: Self) -> Self {
        self.plus(Self { numerator: -other.numerator, ..other })
    }

    pub(super) fn times(self, other: Self) -> Self {
        let (a, b) =
            (Self::new(self.numerator, other.denominator), Self::new(other.numerator, self.denominator));
        Self::new(a.numerator * b.numerator, a.denominator * b.denominator)
    }

    /// `count` parts of this divided in `parts`.
    pub(super) fn share(self, count: u64, parts: u64) -> Self {
        self.times(Self::new(count.into(), parts.into()))
    }
}

impl Ord for Fraction {
    /// By continued fractions, as cross products could overflow.
    fn cmp(&self, other: &Self) -> Ordering {
        let (mut a, mut b) = ((self.numerator, self.denominator), (other.numerator, other.denominator));
        loop {
            let whole = a.0.div_euclid(a.1).cmp(&b.0.div_euclid(b.1));
            let rests = (a.0.rem_euclid(a.1), b.0.rem_euclid(b.1));
            if whole.is_ne() || rests.0 == 0 || rests.1 == 0 {
                return whole.then(rests.0.cmp(&rests.1));
            }
            (a, b) = ((b.1, rests.1), (a.1, rests.0));
        }
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.denominator {
            1 => write!(f, "{}", self.numerator),
            denominator => write!(f, "{}/{denominator}", self.numerator),
        }
    }
}
