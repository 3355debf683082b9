//! Bounds that need no search.

use crate::job::Objective;
use crate::solve::control::Meter;
use crate::solve::model::problem::{Item, Pair, Problem, area, fits, gcd};
use crate::solve::model::sorting::OrderBy;

/// Floats below are off by less than this share; each bound gives that much away.
pub(super) const SLACK: f64 = 1e-9;
/// Covering the need with whole sheets is given up after this many steps.
const COVER_STEPS: u32 = 20_000;

/// A proven limit on the cost, from areas alone.
pub(crate) fn quick(problem: &Problem) -> i128 {
    let need = || {
        let areas = problem.items.iter().map(|item| area(item.size).saturating_mul(i128::from(item.demand)));
        areas.fold(0, i128::saturating_add)
    };
    match problem.objective {
        Objective::MaxValue => -most_value(problem),
        Objective::MinLength => least_length(problem, need()),
        Objective::MinCost => {
            let holds: Vec<f64> = problem.sheets.iter().map(|sheet| area(sheet.size) as f64).collect();
            least_cost(problem, need() as f64, &holds).1
        }
    }
}

/// The densest pieces poured into all the stock.
fn most_value(problem: &Problem) -> i128 {
    let stock =
        problem.sheets.iter().map(|sheet| area(sheet.size).saturating_mul(i128::from(sheet.quantity)));
    let mut room = stock.fold(0, i128::saturating_add);
    let mut items: Vec<_> = problem.items.iter().collect();
    let density = |item: &&Item| item.value as f64 / area(item.size) as f64;
    items.order_by(|item| -density(item));
    let mut value = 0i128;
    for item in items {
        let copies = (room / area(item.size)).min(i128::from(item.demand));
        value += copies * i128::from(item.value);
        room -= copies * area(item.size);
        if copies < i128::from(item.demand) {
            // The slack also covers densities that sorted as equal and are not.
            let exact = value as f64 + density(&item) * room as f64;
            return value.max((exact * (1.0 + 1e-14)) as i128);
        }
    }
    value
}

fn least_length(problem: &Problem, need: i128) -> i128 {
    if need == 0 {
        return 0;
    }
    let (sheets, kerf) = (&problem.sheets, problem.machine.kerf);
    let tallest = sheets.iter().map(|sheet| sheet.size[1]).max().unwrap_or(1);
    let run = (need - 1) / i128::from(tallest) + 1;
    let narrowest = |item: &Item| item.ways().filter(|way| way.1[1] <= tallest).map(|way| way.1[0]).min();
    let wanted = || problem.items.iter().filter(|item| item.demand > 0);
    // Pieces more than half the roll's height lie one after another.
    let in_line = wanted().filter(|item| item.ways().all(|way| 2 * way.1[1] > tallest));
    let in_line: i128 =
        in_line.map(|item| i128::from(narrowest(item).unwrap_or(0)) * i128::from(item.demand)).sum();
    let run = run.max(in_line).max(i128::from(wanted().filter_map(narrowest).max().unwrap_or(0)));
    // Each sheet adds its trims, less the kerf that was added to it.
    let widest = i128::from(sheets.iter().map(|sheet| sheet.size[0]).max().unwrap_or(1));
    let overhead = i128::from(sheets.iter().map(|sheet| sheet.cost - sheet.size[0]).min().unwrap_or(0));
    let lead = i128::from(sheets.iter().map(|sheet| sheet.lead).min().unwrap_or(0));
    let full = (run - 1) / widest;
    let fewest = run + full * overhead + lead;
    if overhead >= 0 {
        return fewest;
    }
    // Every further sheet saves a kerf; it needs a piece, and the sheet before it counts in full.
    let cheapest = i128::from(sheets.iter().map(|sheet| sheet.cost).min().unwrap_or(1));
    let most = i128::from(
        sheets.iter().fold(0u64, |sum, sheet| sum.saturating_add(sheet.quantity)).min(problem.copies()),
    ) - 1;
    let balance = ((run + lead) / (cheapest + i128::from(kerf))).clamp(full, most.max(full));
    let with = |full: i128| (run + full * overhead + lead).max(full * cheapest);
    with(balance).min(with((balance + 1).min(most.max(full))))
}

/// The cost of the cheapest sheets that together hold `need`, where each holds no more than its entry in
/// `holds`: if they could be split, and whole.
pub(super) fn least_cost(problem: &Problem, need: f64, holds: &[f64]) -> (f64, i128) {
    let sheets = problem.sheets.iter().zip(holds).filter(|(_, holds)| **holds > 0.0);
    let mut kinds: Vec<Kind> =
        sheets.map(|(sheet, &holds)| Kind { holds, cost: sheet.cost, quantity: sheet.quantity }).collect();
    kinds.order_by(|kind| kind.cost as f64 / kind.holds);
    let need = need * (1.0 - SLACK);
    let step = i128::from(kinds.iter().fold(0, |step, kind| gcd(kind.cost, step)).max(1));
    let Some(split) = poured(&kinds, need) else { return (0.0, 0) };
    let rounded = ((split * (1.0 - SLACK) / step as f64).ceil() as i128).saturating_mul(step);
    let (mut best, mut steps) = (i128::MAX, if kinds.len() > 64 { 0 } else { COVER_STEPS });
    let searched = cover(&kinds, need, 0, &mut best, &mut steps) && best < i128::MAX;
    (split, if searched { best.max(rounded) } else { rounded })
}

/// A bound from dual feasible functions (Fekete and Schepers; Carlier, Clautiaux and Moukrim): each maps
/// lengths so that whatever fits along a side still fits, and may leave more area than there was.
pub(super) fn by_mapped_areas(problem: &Problem, meter: &mut Meter) -> i128 {
    let room = [0, 1].map(|axis| problem.sheets.iter().map(|sheet| sheet.size[axis]).max().unwrap_or(1));
    let wanted = || problem.items.iter().filter(|item| item.demand > 0);
    let ways = |item: &Item| {
        let mut ways = item.ways().map(|way| way.1).filter(|&size| fits(size, room));
        let first = ways.next().unwrap_or(item.size);
        [first, ways.next().unwrap_or(first)]
    };
    let sizes: Vec<[Pair; 2]> = wanted().map(ways).collect();
    // For each axis and function: the share of the side that each item takes, lying either way.
    let shares = [0, 1].map(|axis| {
        let mut small: Vec<i64> =
            sizes.iter().flatten().map(|size| size[axis].min(room[axis] - size[axis] + 1)).collect();
        small.retain(|&length| 2 * length <= room[axis]);
        small.sort_unstable();
        small.dedup();
        let cuts = small.iter().step_by(small.len().div_ceil(16).max(1));
        let maps =
            (0..=6).map(Mapping::Steps).chain(cuts.flat_map(|&cut| [Mapping::Cut(cut), Mapping::Count(cut)]));
        let of = |map: Mapping| {
            sizes.iter().map(|ways| ways.map(|size| map.share(size[axis], room[axis]))).collect::<Vec<_>>()
        };
        maps.map(of).collect::<Vec<_>>()
    });
    let mut most = 0.0f64;
    for (across, up) in shares[0].iter().flat_map(|across| shares[1].iter().map(move |up| (across, up))) {
        let each = across.iter().zip(up).zip(wanted());
        most = most.max(each.map(|((x, y), item)| (x[0] * y[0]).min(x[1] * y[1]) * item.demand as f64).sum());
        if !meter.spend(3 * sizes.len() as u64) {
            break;
        }
    }
    least_cost(problem, most, &vec![1.0; problem.sheets.len()]).1
}

#[derive(Clone, Copy)]
enum Mapping {
    /// Rounds down to this many steps, where a side has one more; 0 changes nothing.
    Steps(i64),
    /// Drops lengths below this, and gives their room to those that leave less.
    Cut(i64),
    /// Counts how often this length goes into each.
    Count(i64),
}

impl Mapping {
    fn share(self, length: i64, side: i64) -> f64 {
        let ratio = |part: i64, whole: i64| part as f64 / whole as f64;
        match self {
            Self::Steps(steps) if length * (steps + 1) % side != 0 && steps > 0 => {
                ratio(length * (steps + 1) / side, steps)
            }
            Self::Cut(cut) if length > side - cut => 1.0,
            Self::Cut(cut) if length < cut => 0.0,
            Self::Count(unit) if 2 * length > side => 1.0 - ratio((side - length) / unit, side / unit),
            Self::Count(unit) if 2 * length < side => ratio(length / unit, side / unit),
            _ => ratio(length, side),
        }
    }
}

struct Kind {
    holds: f64,
    cost: i64,
    quantity: u64,
}

/// The cost if sheets could be split. None if there are too few.
fn poured(kinds: &[Kind], mut need: f64) -> Option<f64> {
    let mut cost = 0.0;
    for kind in kinds {
        let sheets = (need / kind.holds).max(0.0);
        if sheets <= kind.quantity as f64 {
            return Some(cost + sheets * kind.cost as f64);
        }
        need -= kind.quantity as f64 * kind.holds;
        cost += kind.quantity as f64 * kind.cost as f64;
    }
    (need <= 0.0).then_some(cost)
}

/// Branch and bound over how many of each kind. False if it ran out of steps.
fn cover(kinds: &[Kind], need: f64, spent: i128, best: &mut i128, steps: &mut u32) -> bool {
    if need <= 0.0 {
        *best = spent.min(*best);
        return true;
    }
    let Some((kind, others)) = kinds.split_first() else { return true };
    let most = ((need / kind.holds).ceil() as u64).min(kind.quantity);
    for count in (0..=most).rev() {
        let Some(fewer) = steps.checked_sub(1) else { return false };
        *steps = fewer;
        let (need, spent) =
            (need - count as f64 * kind.holds, spent + i128::from(count) * i128::from(kind.cost));
        // Fewer of the cheapest kind only raises this, once it no longer overshoots.
        let least = poured(others, need).map(|rest| spent as f64 + rest);
        if least.is_some_and(|least| least * (1.0 - SLACK) < *best as f64) {
            if !cover(others, need, spent, best, steps) {
                return false;
            }
        } else if need > 0.0 {
            break;
        }
    }
    true
}
