//! The best pieces for one sheet.

pub(super) mod fill;

use super::control::Meter;
use super::race::Race;

pub(super) fn search(_race: &mut Race, _meter: &mut Meter) {}
