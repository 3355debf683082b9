//! A job as the solvers see it: whole numbers, and no kerf.
//!
//! The kerf is added to every piece and to the usable sheet. Sizes then simply add up: a panel of size `s`
//! is really `s - kerf` across, and the cut after it runs a kerf before its end. Waste no larger than the
//! kerf is nothing but the blade hanging over an edge, so it can only come last.

use super::sorting::OrderBy;
use crate::job::{FinishCut, Objective};

/// An index into a size or a point: 0 is x, 1 is y. A cut on axis 0 fixes x, so it is vertical.
pub(crate) type Axis = usize;

/// A width and a height, or an x and a y.
pub(crate) type Pair = [i64; 2];

pub(crate) fn area(size: Pair) -> i128 {
    i128::from(size[0]) * i128::from(size[1])
}

pub(crate) fn fits(size: Pair, room: Pair) -> bool {
    size[0] <= room[0] && size[1] <= room[1]
}

pub(crate) fn gcd(mut a: i64, mut b: i64) -> i64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a.abs()
}

/// One independent part of a job: one material, unless racks or the order of stock tie several together.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub objective: Objective,
    /// Each fits some sheet. Items of one rack stand in the order in which they must come off.
    pub items: Vec<Item>,
    /// In the job's order; each has at least one on hand.
    pub sheets: Vec<Sheet>,
    pub machine: Machine,
    pub stock_in_order: bool,
    /// In the unit of [`Sheet::cost`].
    pub pattern_cost: i64,
}

/// Equal pieces, or a grain group as one piece.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub size: Pair,
    /// False also for a plain square, which gains nothing by turning.
    pub rotate: bool,
    /// Copies wanted. Under `max_value` the most that may be cut, never more than the stock's area holds.
    pub demand: u64,
    /// Copies beyond the demand. Searches may ignore them: fillers are added last.
    pub extra: u64,
    /// From 0 to 2^42.
    pub value: i64,
    pub material: u32,
    pub rack: Option<u32>,
    pub row: Option<Row>,
}

/// The members of a grain group, which further cuts must part.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// The axis along which they lie when the item is not turned.
    pub axis: Axis,
    pub lengths: Vec<i64>,
}

/// One stock entry, trimmed.
#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    pub size: Pair,
    /// `u64::MAX` when unlimited.
    pub quantity: u64,
    /// Under `min_cost` from 0 to 2^42; under `min_length` the raw width; under `max_value` 0.
    pub cost: i64,
    /// Under `min_length`, a last sheet whose strips end at `x` counts as `lead + x`.
    pub lead: i64,
    pub material: u32,
    pub defects: Vec<Defect>,
}

/// A flaw at its true size, from the usable sheet's corner. It may reach into the trims.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Defect {
    pub low: Pair,
    pub high: Pair,
}

/// The rules that every pattern obeys. Its lengths have the kerf added, like the sizes they limit.
#[derive(Clone, Debug)]
pub(crate) struct Machine {
    pub kerf: i64,
    pub max_stages: Option<u32>,
    pub finish_cut: FinishCut,
    pub first_cut: Option<Axis>,
    /// The least and greatest strip, by stage from 1.
    pub strip_limits: Vec<(i64, i64)>,
    /// 0 when there is no such rule.
    pub min_waste: i64,
    /// `i64::MAX` when there is no such rule.
    pub max_cut: i64,
    pub cut_through_defects: bool,
}

impl Item {
    pub fn lying(&self, turned: bool) -> Pair {
        if turned { [self.size[1], self.size[0]] } else { self.size }
    }

    /// Each way that it may lie.
    pub fn ways(&self) -> impl Iterator<Item = (bool, Pair)> + use<> {
        [(false, self.size), (true, self.lying(true))].into_iter().take(1 + usize::from(self.rotate))
    }

    pub fn fits(&self, sheet: &Sheet) -> bool {
        self.material == sheet.material && self.ways().any(|(_, size)| fits(size, sheet.size))
    }
}

impl Sheet {
    /// Its cost for each unit of area.
    pub fn rate(&self) -> f64 {
        self.cost as f64 / area(self.size) as f64
    }
}

impl Defect {
    /// Whether it touches the panel from `at` to `at + size` on this axis.
    pub fn meets_span(&self, axis: Axis, at: i64, size: i64, kerf: i64) -> bool {
        at < self.high[axis] && self.low[axis] < at + size - kerf
    }

    pub fn meets_panel(&self, at: Pair, size: Pair, kerf: i64) -> bool {
        (0..2).all(|axis| self.meets_span(axis, at[axis], size[axis], kerf))
    }

    /// Whether it touches the blade that ends a panel at `end` on this axis, were the cut long enough.
    pub fn meets_blade(&self, axis: Axis, end: i64, kerf: i64) -> bool {
        end - kerf < self.high[axis] && self.low[axis] < end
    }
}

impl Machine {
    pub fn strip_limit(&self, stage: u32) -> (i64, i64) {
        self.strip_limits.get(stage as usize - 1).copied().unwrap_or((0, i64::MAX))
    }

    /// Whether this much may be left over at the end of a panel.
    pub fn allows_gap(&self, gap: i64) -> bool {
        gap >= self.min_waste || (0..=self.kerf).contains(&gap)
    }

    /// The axes that stage 1 may have.
    pub fn first_axes(&self) -> std::ops::Range<Axis> {
        self.first_cut.map_or(0..2, |axis| axis..axis + 1)
    }
}

impl Problem {
    /// Whether the order of pieces or sheets is bound, so that patterns cannot be made apart.
    pub fn is_ordered(&self) -> bool {
        self.stock_in_order || self.items.iter().any(|item| item.rack.is_some())
    }

    pub fn has_defects(&self) -> bool {
        self.sheets.iter().any(|sheet| !sheet.defects.is_empty())
    }

    pub fn demands(&self) -> Vec<u64> {
        self.items.iter().map(|item| item.demand).collect()
    }

    pub fn quantities(&self) -> Vec<u64> {
        self.sheets.iter().map(|sheet| sheet.quantity).collect()
    }
}

impl Problem {
    /// No sheet holds more pieces than this.
    pub fn most_on_a_sheet(&self) -> u64 {
        let mut room = self.sheets.iter().map(|sheet| area(sheet.size)).max().unwrap_or(0);
        let mut items: Vec<(i128, u64)> =
            self.items.iter().map(|item| (area(item.size), item.demand + item.extra)).collect();
        items.order_by(|item| item.0);
        let mut pieces = 0u64;
        for (size, copies) in items {
            let taken = (room / size).min(i128::from(copies));
            room -= taken * size;
            pieces = pieces.saturating_add(taken as u64);
        }
        pieces
    }

    /// All the demanded copies.
    pub fn copies(&self) -> u64 {
        self.items.iter().fold(0, |sum, item| sum.saturating_add(item.demand))
    }
}
