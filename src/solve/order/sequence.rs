//! Sheet after sheet: fills the best one that it can, and repeats it while the demand lasts.

use crate::job::Objective;
use crate::solve::control::Meter;
use crate::solve::draft::{Draft, Drafting};
use crate::solve::layout::Solution;
use crate::solve::problem::area;
use crate::solve::sheet::fill::Filler;

/// One sheet chooses among this many items, and among this many kinds of stock.
const CHOICE: usize = 100;
const STOCK_CHOICE: usize = 8;

/// What to strive for. Where all must be made, large pieces count for more than their area, so that they
/// are not left for last.
pub(super) fn first_values(drafting: &Drafting) -> Vec<f64> {
    let problem = drafting.problem;
    if problem.objective == Objective::MaxValue {
        return problem.items.iter().map(|item| item.value as f64).collect();
    }
    drafting.areas.iter().map(|&area| area * area.sqrt().sqrt().sqrt()).collect()
}

/// One pass, with `rounds` of ruin and recreate on each sheet.
pub(super) fn run(
    drafting: &Drafting,
    values: &[f64],
    rounds: u64,
    stream: u64,
    meter: &mut Meter,
) -> Solution {
    let problem = drafting.problem;
    let mut filler = Filler::new(drafting, meter.random(stream));
    let (mut left, mut stock) = (problem.demands(), problem.quantities());
    let mut items: Vec<usize> = (0..left.len()).filter(|&item| left[item] > 0).collect();
    let mut sheets: Vec<usize> = (0..stock.len()).collect();
    let rate = |&sheet: &usize| problem.sheets[sheet].cost as f64 / area(problem.sheets[sheet].size) as f64;
    sheets.sort_by(|a, b| rate(a).total_cmp(&rate(b)));
    let mut solution = Vec::new();
    while !items.is_empty() && meter.spend(0) {
        let chosen = items.len().min(CHOICE);
        for at in (0..chosen).filter(|_| chosen < items.len()).collect::<Vec<_>>() {
            let other = at + filler.random.below(items.len() - at);
            items.swap(at, other);
        }
        filler.offer(items[..chosen].iter().map(|&item| (item, values[item], left[item])), meter);
        let mut best: Option<(f64, Draft)> = None;
        let mut found = 0;
        for &sheet in &sheets {
            for axis in problem.machine.first_axes() {
                let mut draft = Draft::new(drafting, sheet, axis);
                let value = filler.improve(&mut draft, rounds, f64::MAX, meter);
                let merit = value / (problem.sheets[sheet].cost as f64 + 1e-3);
                found += usize::from(draft.pieces() > 0);
                if draft.pieces() > 0 && best.as_ref().is_none_or(|best| merit > best.0) {
                    best = Some((merit, draft));
                }
            }
            if found >= 2 * STOCK_CHOICE {
                break;
            }
        }
        let Some((_, draft)) = best else {
            items.drain(..chosen);
            continue;
        };
        let layout = draft.layout(drafting);
        let counts = layout.counts();
        let count =
            counts.iter().map(|&(item, copies)| left[item] / copies).fold(stock[draft.sheet], u64::min);
        counts.iter().for_each(|&(item, copies)| left[item] -= copies * count);
        for at in (0..chosen).rev() {
            if left[items[at]] == 0 {
                items.swap_remove(at);
            }
        }
        stock[draft.sheet] -= count;
        if stock[draft.sheet] == 0 {
            sheets.retain(|&sheet| sheet != draft.sheet);
        }
        solution.push((layout, count));
    }
    solution
}
