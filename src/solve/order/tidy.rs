//! Puts a plan's sheets in the order that an operator would want.

use rustc_hash::FxHashMap;

use crate::job::Objective;
use crate::solve::model::layout::{Layout, Solution};
use crate::solve::model::problem::{Problem, area};
use crate::solve::model::sorting::OrderBy;

/// The share of its sheet that a layout's pieces cover.
pub(super) fn fullness(problem: &Problem, layout: &Layout) -> f64 {
    let mut covered = 0.0;
    layout.root.each_piece(&mut |item, _| covered += area(problem.items[item].size) as f64);
    covered / area(problem.sheets[layout.sheet].size) as f64
}

/// Sheets with the same pieces become one pattern, and the fullest go first. Under `min_length` the one
/// with the longest unused end goes last.
pub(crate) fn tidy(problem: &Problem, solution: Solution) -> Solution {
    let saving = |layout: &Layout| match problem.objective {
        Objective::MinLength => problem.sheets[layout.sheet].cost - layout.used_length(problem),
        _ => 0,
    };
    let leftover = |layout: &Layout| {
        let mut largest = 0;
        layout
            .root
            .each_waste(problem.sheets[layout.sheet].size, &mut |size| largest = area(size).max(largest));
        (saving(layout), largest)
    };
    let (mut merged, mut places) = (Solution::new(), FxHashMap::default());
    for (layout, count) in solution {
        let place = *places.entry((layout.sheet, layout.counts())).or_insert(merged.len());
        match merged.get_mut(place) {
            Some(twin) if leftover(&layout) > leftover(&twin.0) => *twin = (layout, twin.1 + count),
            Some(twin) => twin.1 += count,
            None => merged.push((layout, count)),
        }
    }
    merged.order_by(|(layout, _)| (saving(layout), -fullness(problem, layout)));
    merged
}
