//! When not everything can be made: first the most value, then the least cost for it.

use crate::job::Objective;
use crate::solve::auto;
use crate::solve::control::Meter;
use crate::solve::model::problem::{Item, Problem, Sheet};
use crate::solve::model::race::Race;
use crate::solve::model::subproblem::Subproblem;

/// Tries to place more. True if the plan now leaves nothing out.
pub(super) fn place_more(race: &mut Race, meter: &mut Meter) -> bool {
    let problem = race.problem;
    let (made, stock) = (problem.made(race.best()), problem.stock_left(race.best()));
    let used_up: Vec<&Sheet> =
        problem.sheets.iter().zip(stock).filter(|entry| entry.1 == 0).map(|entry| entry.0).collect();
    let endless: Vec<&Sheet> = problem.sheets.iter().filter(|sheet| sheet.quantity == u64::MAX).collect();
    let waits =
        |(item, &made): (&Item, &u64)| made < item.demand && used_up.iter().any(|sheet| item.fits(sheet));
    if !problem.items.iter().zip(&made).any(waits) {
        return false;
    }
    // Every piece counts for something; one that endless stock takes anyway counts for least.
    let fine = problem.items.iter().all(|item| item.value < 1 << 32);
    let value = |item: &Item| match fine {
        _ if endless.iter().any(|sheet| item.fits(sheet)) => 1,
        true => item.value * 1024 + 1,
        false => item.value.max(1),
    };
    let mut selection = Problem { objective: Objective::MaxValue, pattern_cost: 0, ..problem.clone() };
    selection.items.iter_mut().for_each(|item| (item.value, item.extra) = (value(item), 0));
    selection
        .sheets
        .iter_mut()
        .for_each(|sheet| (sheet.cost, sheet.quantity) = (0, sheet.quantity.min(problem.copies())));
    let mut inner = Race::quiet(&selection);
    if selection.admits(race.best()) {
        inner.offer(race.best().clone());
    }
    auto::begin(&mut inner, meter);
    auto::improve(&mut inner, meter);
    auto::go_on_from(race, inner.into_best(), meter);
    race.score().missing == 0
}

/// Looks for a cheaper way to make just what the plan makes.
pub(super) fn cheapen(race: &mut Race, meter: &mut Meter) {
    let problem = race.problem;
    let made = Subproblem::new(problem, &problem.made(race.best()), &problem.quantities());
    if !made.is_empty() {
        let mut inner = Race::quiet(&made.problem);
        inner.offer(made.lower(race.best().clone()));
        inner.tighten(crate::solve::order::bound::quick(&made.problem));
        auto::improve(&mut inner, meter);
        race.offer(made.lift(inner.into_best()));
    }
}
