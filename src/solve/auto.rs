//! Picks the searches that suit a problem.

use super::control::Meter;
use super::layout::Solution;
use super::problem::Problem;
use super::race::Race;
use super::subproblem::Subproblem;
use super::{line, order, sheet};
use crate::job::Objective;

impl Problem {
    /// Whether it asks for the best pieces for one sheet.
    pub fn is_one_sheet(&self) -> bool {
        self.objective == Objective::MaxValue && matches!(&self.sheets[..], [sheet] if sheet.quantity == 1)
    }
}

/// A first plan and a first bound, fast.
pub(super) fn begin(race: &mut Race, meter: &mut Meter) {
    let problem = race.problem;
    race.tighten(order::bound::quick(problem));
    let tried = meter.regardless(|meter| {
        if !problem.is_ordered() {
            order::first(race, meter);
        }
        if problem.is_ordered() || problem.has_defects() || race.score().missing > 0 {
            line::first(race, meter);
        }
        meter.spend(0)
    });
    if tried {
        race.mark_tried();
    }
}

/// Offers `start`, with a first plan for whatever it leaves.
pub(super) fn go_on_from(race: &mut Race, mut start: Solution, meter: &mut Meter) {
    let rest = Subproblem::after(race.problem, &start);
    if !rest.is_empty() {
        let mut inner = Race::quiet(&rest.problem);
        begin(&mut inner, meter);
        start.extend(rest.lift(inner.into_best()));
    }
    if race.problem.admits(&start) {
        race.offer(start);
    }
}

pub(super) fn search(race: &mut Race, meter: &mut Meter) {
    let problem = race.problem;
    if !race.is_settled() {
        meter.share(0.5, |meter| line::exhaustive(race, meter));
    }
    if race.is_settled() {
    } else if problem.is_ordered() {
        line::search(race, meter);
    } else if problem.is_one_sheet() && problem.has_defects() {
        line::flawed(race, meter);
    } else if problem.has_defects() {
        line::search(race, meter);
    } else if problem.is_one_sheet() {
        sheet::search(race, meter);
    }
}
