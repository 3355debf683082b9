//! Many sheets.

pub(super) mod bound;
mod sequence;

use super::control::Meter;
use super::draft::Drafting;
use super::race::Race;

pub(super) fn first(race: &mut Race, meter: &mut Meter) {
    let drafting = Drafting::new(race.problem);
    let values = sequence::first_values(&drafting);
    race.offer(sequence::run(&drafting, &values, 0, 0, meter));
}
