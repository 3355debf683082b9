//! Exact decimal lengths, and the shapes made of them.

use std::fmt;
use std::ops::{Add, Sub};

use crate::{Error, Result};

/// A length in the job's unit, exact to six decimals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Length(i64);

impl Length {
    /// No length.
    pub const ZERO: Self = Self(0);
    /// The longest length. Up to here a `f64` holds all six decimals.
    pub const MAX: Self = Self(1_000_000_000 * Self::MICROS);
    pub(crate) const MICROS: i64 = 1_000_000;

    /// Rounds to six decimals. Fails on NaN, an infinity, or a size past [`Length::MAX`].
    pub fn new(value: f64) -> Result<Self> {
        let micros = (value * Self::MICROS as f64).round();
        if micros.abs() <= Self::MAX.0 as f64 {
            Ok(Self(micros as i64))
        } else {
            Err(Error::invalid(format!("{value:?} is not a finite length of at most {}", Self::MAX)))
        }
    }

    /// From millionths of the unit.
    pub const fn from_micros(micros: i64) -> Self {
        Self(micros)
    }

    /// In millionths of the unit.
    pub const fn micros(self) -> i64 {
        self.0
    }

    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / Self::MICROS as f64
    }
}

impl From<i32> for Length {
    fn from(whole: i32) -> Self {
        Self(i64::from(whole) * Self::MICROS)
    }
}

impl Add for Length {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Length {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_f64(), f)
    }
}

/// One value for each edge of a rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Edges<T = Length> {
    /// At the least x.
    pub left: T,
    /// At the greatest x.
    pub right: T,
    /// At the least y.
    pub bottom: T,
    /// At the greatest y.
    pub top: T,
}

impl<T: Clone> Edges<T> {
    /// The same on every edge.
    pub fn all(value: T) -> Self {
        Self { left: value.clone(), right: value.clone(), bottom: value.clone(), top: value }
    }
}

/// A rectangle on a sheet, measured from the raw sheet's bottom-left corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rect {
    /// Its left edge.
    pub x: Length,
    /// Its bottom edge.
    pub y: Length,
    /// Along x.
    pub width: Length,
    /// Along y.
    pub height: Length,
}

/// A width and a height.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Size {
    /// Along x.
    pub width: Length,
    /// Along y.
    pub height: Length,
}

impl Size {
    /// In square units.
    pub fn area(self) -> f64 {
        self.width.to_f64() * self.height.to_f64()
    }
}
