//! The best pieces for one sheet.
//!
//! The `table` for unlimited copies gives a bound, which `prices` on the copy limits sharpen. Each `pass` of
//! the block search then lowers the bound or finds a better plan, and `proof` runs them until the two meet.
//! `fill` gives the first plans; it and `recut` go on where no proof is in reach.

mod band;
mod cells;
mod counts;
pub(super) mod fill;
mod grid;
mod joins;
mod kernel;
mod pass;
mod plans;
mod prices;
mod proof;
mod recut;
mod staged;
mod store;
mod table;
#[cfg(test)]
mod tests;
mod unlimited;

pub(super) use grid::Rounding;
pub(super) use proof::limits;
pub(super) use unlimited::Unlimited;

use plans::Plans;

use super::control::Meter;
use super::draft::Drafting;
use super::model::race::Race;

pub(super) fn search(race: &mut Race, meter: &mut Meter) {
    let drafting = Drafting::new(race.problem);
    let mut plans = Plans::new(race, &drafting, None, meter);
    proof::run(&mut plans, meter);
    let mut work = 1_000_000;
    while plans.gap().is_some() && meter.running() {
        plans.refill(work, meter);
        plans.recut(work, meter);
        work = (work * 2).min(200_000_000);
    }
}

/// Only the exact search, for a panel of another sheet that is worth `to_beat` as it is.
fn search_panel(race: &mut Race, to_beat: i64, meter: &mut Meter) {
    let drafting = Drafting::new(race.problem);
    proof::run(&mut Plans::new(race, &drafting, Some(to_beat), meter), meter);
}
