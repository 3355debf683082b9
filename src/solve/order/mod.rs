//! Many sheets.
//!
//! Filling sheet after sheet gives the first plans. Column generation gives a bound and, by diving, plans
//! for large quantities, and the beam search of `line` for varied pieces in few stages. Ruin and recreate then
//! takes sheets away, from the whole plan or part by part, and at last gathers the waste on the last sheet.

pub(super) mod bound;
mod dive;
mod goal;
mod lane;
mod master;
mod relaxation;
mod roll;
mod search;
mod sequence;
mod setups;
mod shelves;
mod shuffle;
mod simplex;
mod tidy;

pub(super) use tidy::tidy;

use search::Search;
use sequence::Sequence;

use super::control::Meter;
use super::draft::Drafting;
use super::model::problem::Problem;
use super::model::race::Race;
use super::sheet::fill::{CROWDED, Filler};
use crate::job::Objective;

/// Offers a first plan, fast.
pub(super) fn first(race: &mut Race, meter: &mut Meter) {
    let (problem, drafting) = (race.problem, Drafting::new(race.problem));
    let crowded = problem.most_on_a_sheet() >= u64::from(CROWDED) / 3;
    if crowded || problem.objective == Objective::MinLength {
        let axes =
            if problem.objective == Objective::MinLength { 0..1 } else { problem.machine.first_axes() };
        for (axis, lengthwise) in axes.flat_map(|axis| [(axis, true), (axis, false)]) {
            race.offer(tidy(problem, shelves::run(&drafting, axis, lengthwise, meter)));
        }
    }
    if !crowded || race.best().is_empty() || race.score().missing > 0 {
        let (values, mut filler) =
            (sequence::first_values(&drafting), Filler::new(&drafting, meter.random(0)));
        let (left, stock) = (problem.demands(), problem.quantities());
        let mut sequence =
            Sequence { drafting: &drafting, values: &values, left, stock, work: 0, patterns: 0 };
        race.offer(tidy(problem, sequence.run(&mut filler, meter)));
    }
}

/// Improves a plan that leaves nothing out.
pub(super) fn search(race: &mut Race, meter: &mut Meter) {
    let problem = race.problem;
    let sheets = race.best().iter().fold(0u64, |sum, entry| sum.saturating_add(entry.1));
    if problem.objective == Objective::MinLength && (sheets > 2 || problem.sheets.len() > 1) {
        // All sheets but the last cost their width.
        let whole = Problem { objective: Objective::MinCost, ..problem.clone() };
        let widest = problem.sheets.iter().map(|sheet| sheet.cost).max().unwrap_or(0);
        let bound = meter.share(0.6, |meter| search_as(&whole, race, meter));
        race.tighten(bound - i128::from(widest));
    }
    if problem.pattern_cost > 0 {
        let bound = meter
            .share(0.25, |meter| search_as(&Problem { pattern_cost: 0, ..problem.clone() }, race, meter));
        race.tighten(bound);
    }
    if let Some(crosswise) = crosswise(problem) {
        let mut inner = Race::quiet(&crosswise);
        inner.tighten(bound::quick(&crosswise));
        first(&mut inner, meter);
        if inner.score().missing == 0 {
            search(&mut inner, meter);
        }
        if problem.admits(inner.best()) {
            race.offer(inner.into_best());
        }
        return;
    }
    let drafting = Drafting::new(problem);
    let mut search = Search::new(race, &drafting, meter);
    match problem.objective {
        Objective::MinLength => search.shorten(meter),
        _ if problem.pattern_cost > 0 => search.lessen_setups(meter),
        _ => search.lessen_cost(meter),
    }
}

/// Only a cut across a roll frees its end. If stage 1 must run along it, that stage is left without cuts and
/// this problem is what remains.
fn crosswise(problem: &Problem) -> Option<Problem> {
    let machine = &problem.machine;
    if problem.objective != Objective::MinLength
        || machine.first_cut != Some(1)
        || machine.max_stages == Some(1)
    {
        return None;
    }
    let mut crosswise = problem.clone();
    crosswise.machine.first_cut = Some(0);
    crosswise.machine.max_stages = machine.max_stages.map(|stages| stages - 1);
    crosswise.machine.strip_limits = machine.strip_limits.iter().skip(1).copied().collect();
    Some(crosswise)
}

/// Searches a problem that differs from the race's in its costs alone, and returns that problem's bound.
fn search_as(other: &Problem, race: &mut Race, meter: &mut Meter) -> i128 {
    let (mut inner, drafting) = (Race::quiet(other), Drafting::new(other));
    inner.offer(race.best().clone());
    inner.tighten(bound::quick(other));
    Search::new(&mut inner, &drafting, meter).lessen_cost(meter);
    let bound = inner.bound().unwrap_or(0);
    race.offer(tidy(race.problem, inner.into_best()));
    bound
}

/// Gathers the waste on the emptiest sheet.
pub(super) fn polish(race: &mut Race, meter: &mut Meter) {
    let (problem, mut panels) = (race.problem, 0u64);
    for (layout, count) in race.best() {
        layout
            .root
            .each_waste(problem.sheets[layout.sheet].size, &mut |_| panels = panels.saturating_add(*count));
    }
    if panels > 1 {
        Search::new(race, &Drafting::new(problem), meter).gather_waste(meter);
    }
}
