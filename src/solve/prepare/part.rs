//! One integer problem, made from some of a job's pieces and stock.

use rustc_hash::FxHashMap;

use super::Open;
use super::amounts::Amounts;
use super::units::{Unit, axis_of_cut, piece_size, sheet_size};
use crate::Result;
use crate::job::limits::{MAX_PLACED_PIECES, exceeded};
use crate::job::{Job, Length, Objective, Stock};
use crate::solve::model::problem::{Defect, Item, Machine, Problem, Row, Sheet, area, gcd};

/// Stock to be used first looks this many times cheaper than any other.
const FIRST_USE_DISCOUNT: i64 = 1024;

/// A problem, with the way back to its job.
pub(crate) struct Part {
    pub problem: Problem,
    /// One of its steps, in millionths of the job's unit.
    pub step: i64,
    /// One of its cost units, in the job's score.
    pub unit: f64,
    /// Of each item.
    pub sources: Vec<Vec<Source>>,
    /// The stock entry of each sheet.
    pub stock: Vec<usize>,
}

/// One of the pieces or groups that an item stands for.
pub(crate) struct Source {
    /// One piece, or a group's members in order.
    pub pieces: Vec<usize>,
    /// Whether the item is this piece turned.
    pub swapped: bool,
    pub copies: u64,
}

impl Part {
    pub(super) fn new(
        job: &Job,
        open: &Open,
        stock: Vec<usize>,
        units: &[Unit],
        materials: &FxHashMap<Option<&str>, usize>,
    ) -> Result<Self> {
        let step = common_step(job, &stock, units);
        let steps = |length: Length| length.micros() / step;
        let worth = |unit: &Unit| unit.pieces.iter().map(|&piece| job.pieces[piece].copy_value()).sum();
        let values = Amounts::rounded_up(units.iter().map(worth).collect());
        let (costs, pattern_cost, cost_unit) = costs(job, &stock, step);
        let sheets: Vec<Sheet> = stock
            .iter()
            .zip(costs)
            .map(|(&entry, cost)| {
                let stock = &job.stock[entry];
                let corner = stock.usable();
                let defects = stock.defects.iter().map(|flaw| Defect {
                    low: [steps(flaw.x - corner.x), steps(flaw.y - corner.y)],
                    high: [steps(flaw.right() - corner.x), steps(flaw.top() - corner.y)],
                });
                Sheet {
                    size: sheet_size(job, stock).map(|length| length / step),
                    quantity: open.stock[entry],
                    cost,
                    lead: steps(stock.trim.left - job.rules.kerf),
                    material: materials[&stock.material.as_deref()] as u32,
                    defects: defects.collect(),
                }
            })
            .collect();

        let (mut items, mut sources) = (Vec::<Item>::new(), Vec::<Vec<Source>>::new());
        let (mut racks, mut equals) = (FxHashMap::default(), FxHashMap::default());
        for (unit, &value) in units.iter().zip(&values.whole) {
            let piece = &job.pieces[unit.pieces[0]];
            let [mut demand, mut extra] = open.pieces[unit.pieces[0]];
            if job.objective == Objective::MaxValue {
                (demand, extra) = (demand.saturating_add(extra), 0);
            }
            let (size, material) =
                (unit.size.map(|length| length / step), materials[&piece.material.as_deref()]);
            let mut item = items.len();
            // Merged pieces share patterns, which split again when the ids are dealt out.
            if piece.rack.is_none() && unit.axis.is_none() && extra == 0 && pattern_cost == 0 {
                let shape = if unit.rotate { [size[0].max(size[1]), size[0].min(size[1])] } else { size };
                item = *equals.entry((shape, unit.rotate, value, material)).or_insert(item);
            }
            if item == items.len() {
                let next_rack = racks.len() as u32;
                let rack = piece.rack.as_ref().map(|rack| *racks.entry(rack).or_insert(next_rack));
                let row = unit.axis.map(|axis| Row {
                    axis,
                    lengths: unit.pieces.iter().map(|&piece| piece_size(job, piece)[axis] / step).collect(),
                });
                let (rotate, material) = (unit.rotate, material as u32);
                items.push(Item { size, rotate, demand: 0, extra, value, material, rack, row });
                sources.push(Vec::new());
            }
            items[item].demand = items[item].demand.saturating_add(demand);
            let (swapped, copies) = (items[item].size != size, demand.saturating_add(extra));
            sources[item].push(Source { pieces: unit.pieces.clone(), swapped, copies });
        }
        if job.objective == Objective::MaxValue {
            cap_demands(&mut items, &sheets);
        }
        let (objective, stock_in_order) = (job.objective, job.rules.stock_in_order);
        let problem =
            Problem { objective, items, sheets, machine: machine(job, step), stock_in_order, pattern_cost };
        let crowd = problem.most_on_a_sheet();
        if crowd > MAX_PLACED_PIECES as u64 {
            return Err(exceeded(format!(
                "one sheet has room for {crowd} of the pieces, but a plan places at most {MAX_PLACED_PIECES}"
            )));
        }
        let unit = if objective == Objective::MaxValue { -values.unit } else { cost_unit };
        Ok(Self { problem, step, unit, sources, stock })
    }
}

/// The longest step of which every length is a multiple.
fn common_step(job: &Job, stock: &[usize], units: &[Unit]) -> i64 {
    let rules = &job.rules;
    let mut lengths = vec![rules.kerf, rules.min_waste];
    lengths.extend(rules.max_cut_length);
    lengths.extend(rules.strip_limits.iter().flat_map(|limit| [limit.min, limit.max.unwrap_or_default()]));
    for stock in stock.iter().map(|&entry| &job.stock[entry]) {
        let usable = stock.usable();
        lengths.extend([stock.width, usable.x, usable.width, usable.height]);
        lengths.extend(
            stock.defects.iter().flat_map(|flaw| [flaw.x, flaw.y - usable.y, flaw.width, flaw.height]),
        );
    }
    let pieces = units.iter().flat_map(|unit| &unit.pieces).flat_map(|&piece| piece_size(job, piece));
    lengths.into_iter().map(Length::micros).chain(pieces).fold(0, |step, length| gcd(length, step))
}

fn machine(job: &Job, step: i64) -> Machine {
    let rules = &job.rules;
    let with_kerf = |length: Length| (length + rules.kerf).micros() / step;
    let stages = rules.strip_limits.iter().map(|limit| limit.stage).max().unwrap_or(0);
    let mut strip_limits = vec![(0, i64::MAX); stages as usize];
    for limit in &rules.strip_limits {
        strip_limits[limit.stage as usize - 1] =
            (with_kerf(limit.min), limit.max.map_or(i64::MAX, with_kerf));
    }
    Machine {
        kerf: rules.kerf.micros() / step,
        max_stages: rules.max_stages,
        finish_cut: rules.finish_cut,
        first_cut: rules.first_cut.map(axis_of_cut),
        strip_limits,
        min_waste: if rules.min_waste > Length::ZERO { with_kerf(rules.min_waste) } else { 0 },
        max_cut: rules.max_cut_length.map_or(i64::MAX, with_kerf),
        cut_through_defects: rules.cut_through_defects,
    }
}

/// Each sheet's cost, the pattern cost, and their unit. None is above the true one, so bounds hold.
fn costs(job: &Job, entries: &[usize], step: i64) -> (Vec<i64>, i64, f64) {
    let stock: Vec<&Stock> = entries.iter().map(|&entry| &job.stock[entry]).collect();
    match job.objective {
        Objective::MaxValue => (vec![0; stock.len()], 0, 1.0),
        Objective::MinLength => (
            stock.iter().map(|stock| stock.width.micros() / step).collect(),
            0,
            Length::from_micros(step).to_f64(),
        ),
        Objective::MinCost => {
            let mut amounts: Vec<f64> = stock.iter().map(|stock| stock.sheet_cost()).collect();
            let size = |stock: &Stock| stock.usable().size().area();
            let bought = stock.iter().filter(|stock| !stock.use_first);
            if let Some(rate) = bought.map(|stock| stock.sheet_cost() / size(stock)).min_by(f64::total_cmp) {
                for (amount, stock) in amounts.iter_mut().zip(&stock).filter(|(_, stock)| stock.use_first) {
                    *amount = amount.min(rate * size(stock)) / FIRST_USE_DISCOUNT as f64;
                }
            }
            amounts.push(job.rules.pattern_cost);
            let Amounts { mut whole, unit } = Amounts::rounded_down(amounts);
            let pattern_cost = whole.pop().unwrap_or(0);
            (whole, pattern_cost, unit)
        }
    }
}

/// Under `max_value` no item needs more copies than the stock has area for.
fn cap_demands(items: &mut [Item], sheets: &[Sheet]) {
    let stock = sheets.iter().fold(0i128, |sum, sheet| {
        sum.saturating_add(area(sheet.size).saturating_mul(i128::from(sheet.quantity)))
    });
    for item in items {
        item.demand = i128::from(item.demand).min(stock / area(item.size)).min(1 << 60) as u64;
    }
}
