//! The best plan and the best bound so far.

use std::cmp::Reverse;

use super::layout::Solution;
use super::problem::{Problem, area};
use crate::job::Objective;

/// How good a solution is. Less is better, field by field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score {
    /// Of the demanded copies that are left out; 0 under `max_value`.
    pub missing_value: i128,
    pub missing: u64,
    /// The cost with set-ups, the length, or the value negated.
    pub cost: i128,
    /// The area of the largest waste panel.
    pub leftover: Reverse<i128>,
    pub patterns: u64,
}

/// Holds the incumbent for one problem. Searches offer it solutions and bounds.
pub(crate) struct Race<'a> {
    pub problem: &'a Problem,
    best: Solution,
    score: Score,
    bound: Option<i128>,
    accepted_gap: f64,
    tried: bool,
    report: &'a (dyn Fn(&Race) + Sync),
}

impl<'a> Race<'a> {
    /// Starts from the empty solution. `accepted_gap` is in percent.
    pub fn new(problem: &'a Problem, accepted_gap: f64, report: &'a (dyn Fn(&Race) + Sync)) -> Self {
        Self {
            problem,
            best: Vec::new(),
            score: problem.score(&Vec::new()),
            bound: None,
            accepted_gap,
            tried: false,
            report,
        }
    }

    /// A race that nobody watches, for a part of a problem.
    pub fn quiet(problem: &'a Problem) -> Self {
        Self::new(problem, 0.0, &|_| {})
    }

    pub fn best(&self) -> &Solution {
        &self.best
    }

    pub fn into_best(self) -> Solution {
        self.best
    }

    pub fn score(&self) -> Score {
        self.score
    }

    /// The best cost without set-ups: what the bound is compared with.
    pub fn bare_cost(&self) -> i128 {
        self.score.cost - i128::from(self.problem.pattern_cost) * i128::from(self.score.patterns)
    }

    pub fn bound(&self) -> Option<i128> {
        self.bound
    }

    /// Keeps the solution if it is better. True if so.
    pub fn offer(&mut self, solution: Solution) -> bool {
        let score = self.problem.score(&solution);
        score < self.score && self.take(solution, score)
    }

    /// Takes the solution unless it costs more or makes less.
    pub fn amend(&mut self, solution: Solution) -> bool {
        let score = self.problem.score(&solution);
        let essence = |score: Score| (score.missing_value, score.missing, score.cost);
        essence(score) <= essence(self.score) && self.take(solution, score)
    }

    fn take(&mut self, solution: Solution, score: Score) -> bool {
        let admitted = self.problem.admits(&solution);
        debug_assert!(admitted, "a search offered {solution:?} for {:?}", self.problem);
        if admitted {
            (self.best, self.score) = (solution, score);
            (self.report)(self);
        }
        admitted
    }

    /// Records a proof that no solution with nothing missing has a lower cost, set-ups aside. Under
    /// `max_value` that is the greatest value, negated.
    pub fn tighten(&mut self, bound: i128) {
        if Some(bound) > self.bound {
            self.bound = Some(bound);
            (self.report)(self);
        }
    }

    /// Records that a search has tried to place every piece.
    pub fn mark_tried(&mut self) {
        self.tried = true;
        (self.report)(self);
    }

    pub fn is_tried(&self) -> bool {
        self.tried
    }

    /// Whether no solution has a better cost.
    pub fn is_proven(&self) -> bool {
        let one_setup = i128::from(self.problem.pattern_cost);
        self.score.missing == 0 && self.bound.is_some_and(|bound| self.score.cost <= bound + one_setup)
    }

    /// Whether the search may end: proven, or within the accepted gap.
    pub fn is_settled(&self) -> bool {
        let near = |bound: i128| {
            (self.score.cost - bound) as f64 * 100.0 <= self.accepted_gap * self.score.cost.abs() as f64
        };
        self.is_proven() || (self.score.missing == 0 && self.bound.is_some_and(near))
    }
}

impl Problem {
    /// Copies made of each item.
    pub fn made(&self, solution: &Solution) -> Vec<u64> {
        let mut made = vec![0u64; self.items.len()];
        for (layout, count) in solution {
            layout.root.each_piece(&mut |item, _| made[item] = made[item].saturating_add(*count));
        }
        made
    }

    pub fn score(&self, solution: &Solution) -> Score {
        let patterns = solution.len() as u64;
        let (mut missing_value, mut missing, mut cost, mut leftover) = (0, 0, 0, 0);
        for (item, made) in self.items.iter().zip(self.made(solution)) {
            if self.objective == Objective::MaxValue {
                cost -= i128::from(item.value) * i128::from(made);
            } else {
                let short = item.demand.saturating_sub(made);
                missing += short;
                missing_value += i128::from(item.value) * i128::from(short);
            }
        }
        for (layout, count) in solution {
            let sheet = &self.sheets[layout.sheet];
            cost += i128::from(sheet.cost) * i128::from(*count) + i128::from(self.pattern_cost);
            layout.root.each_waste(sheet.size, &mut |size| leftover = leftover.max(area(size)));
        }
        if let (Objective::MinLength, Some((last, _))) = (self.objective, solution.last()) {
            cost -= i128::from(self.sheets[last.sheet].cost - last.used_length(self));
        }
        Score { missing_value, missing, cost, leftover: Reverse(leftover), patterns }
    }

    /// Whether a solution obeys every rule. It may leave pieces out.
    pub fn admits(&self, solution: &Solution) -> bool {
        let mut left = self.quantities();
        let mut reached = rustc_hash::FxHashMap::<u32, usize>::default();
        let mut next_sheet = 0;
        for (layout, count) in solution {
            let mut in_order = !self.stock_in_order || layout.sheet == next_sheet;
            for _ in 0..(*count).min(2) {
                layout.root.each_piece(&mut |item, _| {
                    if let Some(rack) = self.items[item].rack {
                        in_order &= reached.insert(rack, item) <= Some(item);
                    }
                });
            }
            if !in_order || !(1..=left[layout.sheet]).contains(count) || !self.allows(layout) {
                return false;
            }
            left[layout.sheet] -= count;
            next_sheet += usize::from(left[layout.sheet] == 0);
        }
        self.items.iter().zip(self.made(solution)).all(|(item, made)| made <= item.demand + item.extra)
    }
}
