//! Fewer different patterns: changes how often each is cut, for ruin and recreate to fit the pieces to.

use super::shuffle::Shuffle;
use crate::solve::control::Meter;
use crate::solve::draft::{Draft, Drafting};
use crate::solve::model::problem::area;
use crate::solve::model::sorting::OrderBy;

const TRIES: u64 = 400;

/// Finds counts that cost less than `budget` more and have room for every piece, and applies them.
pub(super) fn regroup(
    drafting: &Drafting,
    shuffle: &mut Shuffle,
    stock: &[u64],
    budget: f64,
    meter: &mut Meter,
) -> bool {
    let problem = drafting.problem;
    let now: Vec<(usize, u64)> = shuffle.drafts.iter().map(|(draft, count)| (draft.sheet, *count)).collect();
    let total = |runs: &[(usize, u64)], each: &dyn Fn(usize, f64) -> f64| -> f64 {
        runs.iter().filter(|run| run.1 > 0).map(|&(sheet, count)| each(sheet, count as f64)).sum()
    };
    let cost = |runs: &[(usize, u64)]| {
        total(runs, &|sheet, count| problem.sheets[sheet].cost as f64 * count + problem.pattern_cost as f64)
    };
    let room =
        |runs: &[(usize, u64)]| total(runs, &|sheet, count| area(problem.sheets[sheet].size) as f64 * count);
    let need = shuffle.shortfall()
        + shuffle.drafts.iter().map(|(draft, count)| draft.area() * *count as f64).sum::<f64>();
    let (most, random) = (cost(&now) + budget, &mut shuffle.random);
    let in_stock = |runs: &[(usize, u64)]| {
        runs.iter().all(|&(sheet, _)| {
            runs.iter().filter(|run| run.0 == sheet).map(|run| run.1).sum::<u64>() <= stock[sheet]
        })
    };
    let mut trial = |_| {
        let mut runs = now.clone();
        runs.push((random.below(problem.sheets.len()), 0));
        for _ in 0..1 + random.below(3) {
            let [from, to] = [0; 2].map(|_| random.below(runs.len()));
            let (all, some) =
                (runs[from].1, 1 + random.below(runs[from].1.clamp(1, 1 << 30) as usize) as u64);
            let (taken, given) =
                [(all, all), (all, some), (all, all + 1), (some, some), (1, 1), (0, 1), (1, 0)]
                    [random.below(7)];
            runs[from].1 = all.saturating_sub(taken);
            runs[to].1 += given;
        }
        meter.spend(100 + 20 * runs.len() as u64);
        let changed = runs[..now.len()] != now || runs[now.len()].1 > 0;
        (changed && cost(&runs) < most && room(&runs) >= need && in_stock(&runs)).then_some(runs)
    };
    let Some(runs) = (0..TRIES).find_map(&mut trial) else { return false };
    let mut changed = vec![(Draft::new(drafting, runs[now.len()].0, 0), runs[now.len()].1)];
    for at in (0..now.len()).rev().filter(|&at| runs[at] != now[at]) {
        changed.push((shuffle.remove(at).0, runs[at].1));
    }
    // Patterns that are cut often are the hardest to fill, so they choose first.
    changed.order_by(|changed| -i128::from(changed.1));
    changed.into_iter().filter(|changed| changed.1 > 0).for_each(|(draft, count)| shuffle.add(draft, count));
    true
}
