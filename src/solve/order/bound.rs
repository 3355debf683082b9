//! Bounds that need no search.

use crate::job::Objective;
use crate::solve::problem::{Item, Problem, area, gcd};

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
            least_cost(problem, need() as f64, &holds)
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
    items.sort_by(|a, b| density(b).total_cmp(&density(a)));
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

/// The cheapest whole sheets that together hold `need`, where each holds no more than its entry in `holds`.
pub(super) fn least_cost(problem: &Problem, need: f64, holds: &[f64]) -> i128 {
    let sheets = problem.sheets.iter().zip(holds).filter(|(_, holds)| **holds > 0.0);
    let mut kinds: Vec<Kind> =
        sheets.map(|(sheet, &holds)| Kind { holds, cost: sheet.cost, quantity: sheet.quantity }).collect();
    kinds.sort_by(|a, b| (a.cost as f64 / a.holds).total_cmp(&(b.cost as f64 / b.holds)));
    let need = need * (1.0 - SLACK);
    let step = i128::from(kinds.iter().fold(0, |step, kind| gcd(kind.cost, step)).max(1));
    let Some(poured) = poured(&kinds, need) else { return 0 };
    let poured = ((poured * (1.0 - SLACK) / step as f64).ceil() as i128).saturating_mul(step);
    let (mut best, mut steps) = (i128::MAX, if kinds.len() > 64 { 0 } else { COVER_STEPS });
    if cover(&kinds, need, 0, &mut best, &mut steps) && best < i128::MAX { best.max(poured) } else { poured }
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
        match poured(others, need).map(|rest| spent as f64 + rest) {
            Some(least) if least * (1.0 - SLACK) < *best as f64 => {
                if !cover(others, need, spent, best, steps) {
                    return false;
                }
            }
            _ if need > 0.0 => break,
            _ => {}
        }
    }
    true
}
