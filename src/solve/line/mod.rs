//! Searches that build in cutting order.

use super::control::Meter;
use super::race::Race;

/// Offers a first plan, fast.
pub(super) fn first(_race: &mut Race, _meter: &mut Meter) {}

/// Improves the plan until the meter runs out, the race is settled, or there is nothing left to try.
pub(super) fn search(_race: &mut Race, _meter: &mut Meter) {}

/// One sheet with defects under `max_value`, in no bound order.
pub(super) fn flawed(_race: &mut Race, _meter: &mut Meter) {}

/// Tries everything if the problem is tiny; otherwise it returns at once.
pub(super) fn exhaustive(_race: &mut Race, _meter: &mut Meter) {}
