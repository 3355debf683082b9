//! Searches that build in cutting order, and so can follow racks, the order of the stock, and defects.
//!
//! `schedule` runs passes of the `beam`, which draws `ways` from a `supply`, makes `moves` that advance a
//! `front`, ranks them by a `guide` in a `pool`, and remembers them in a `trail`. `bulk` applies the beam to
//! large quantities. `flawed` and `exhaustive` are exact searches for one flawed sheet and for tiny problems.

mod beam;
mod bulk;
mod exhaustive;
mod flawed;
mod front;
mod guide;
mod moves;
mod pool;
mod schedule;
mod supply;
mod trail;
mod ways;

pub(super) use exhaustive::exhaustive;
pub(super) use flawed::flawed;
pub(super) use schedule::{first, search};

use super::model::sorting::OrderBy;

/// The numbers below `count` by rising key; equal ones stay in order.
fn ranked(count: usize, key: &dyn Fn(usize) -> f64) -> std::vec::IntoIter<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.order_by(|&at| key(at));
    order.into_iter()
}
