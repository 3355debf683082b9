//! Picks the searches that suit a problem.

mod fillers;
mod shortage;

use super::control::Meter;
use super::model::layout::Solution;
use super::model::problem::Problem;
use super::model::race::Race;
use super::model::subproblem::Subproblem;
use super::{line, order, sheet};
use crate::job::Objective;

/// The work of gathering the waste when the search has ended early: for each pair of pieces, and at most.
const POLISH_PER_PAIR: u64 = 20_000;
const POLISH_AT_MOST: u64 = 20_000_000;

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

/// The whole search, after [`begin`]. True if it ended with time or effort to spare.
pub(super) fn search(race: &mut Race, meter: &mut Meter) -> bool {
    let problem = race.problem;
    let polishes =
        problem.objective == Objective::MinCost && problem.pattern_cost == 0 && !problem.is_ordered();
    let finished = meter.share(if polishes { 0.96 } else { 1.0 }, |meter| {
        improve(race, meter);
        meter.running()
    });
    if polishes {
        // A proof ends the search at once, but for a moment spent on the remnant.
        let work = if finished || race.is_settled() {
            (POLISH_PER_PAIR * problem.copies().min(1000).pow(2)).min(POLISH_AT_MOST)
        } else {
            u64::MAX
        };
        meter.at_most(work, |meter| order::polish(race, meter));
    }
    if !problem.is_ordered() {
        race.amend(order::tidy(problem, race.best().clone()));
    }
    if let Some(filled) = meter.regardless(|meter| fillers::add(problem, race.best(), meter)) {
        race.amend(filled);
    }
    finished && meter.running()
}

fn improve(race: &mut Race, meter: &mut Meter) {
    let problem = race.problem;
    if !race.is_settled() {
        meter.share(0.5, |meter| line::exhaustive(race, meter));
    }
    if race.is_settled() {
        return;
    }
    if problem.is_ordered() {
        line::search(race, meter);
    } else if problem.is_one_sheet() && problem.has_defects() {
        // The search for sound sheets can only steer round defects, but it knows the copy limits and the stages.
        let is_bounded =
            problem.machine.max_stages.is_some() || sheet::limits(problem).iter().any(Option::is_some);
        meter.share(if is_bounded { 0.6 } else { 1.0 }, |meter| line::flawed(race, meter));
        if is_bounded && !race.is_settled() {
            sheet::search(race, meter);
        }
    } else if problem.is_one_sheet() {
        sheet::search(race, meter);
    } else {
        if problem.has_defects() {
            meter.share(0.5, |meter| line::search(race, meter));
        }
        if race.score().missing == 0 || meter.share(0.8, |meter| shortage::place_more(race, meter)) {
            order::search(race, meter);
        } else {
            shortage::cheapen(race, meter);
        }
    }
}
