//! The best pieces for one sheet.
//!
//! The table for unlimited copies gives a bound, which prices on the copy limits sharpen. Ever wider passes
//! of the block search then find better plans and lower bounds, until one is a proof. Ruin and recreate
//! gives the first plans, and goes on where the rules or the memory stop the others.

mod band;
mod cells;
mod counts;
pub(super) mod fill;
mod grid;
mod joins;
mod kernel;
mod pass;
mod prices;
mod recut;
mod staged;
mod store;
mod table;
#[cfg(test)]
mod tests;
mod unlimited;

pub(super) use grid::Rounding;
pub(super) use unlimited::Unlimited;

use fill::Filler;
use joins::Setting;
use prices::{Outlook, Prices};

use super::build::Build;
use super::control::Meter;
use super::draft::{Draft, Drafting};
use super::problem::{Problem, area, fits};
use super::race::Race;
use super::tune;

/// A table with more cells than this is first tried coarser, for a good plan soon.
const QUICK_CELLS: u64 = 200_000;
/// What filling one cell costs on a hard job; it sizes the table for the time there is.
const WORK_PER_CELL: u64 = 60;

/// More blocks than this never fit one cell's share of the memory.
const FULL_WIDTH: usize = 1 << 19;
const STARTS: usize = 24;

struct Search<'a, 'r> {
    race: &'a mut Race<'r>,
    problem: &'r Problem,
    drafting: &'a Drafting<'r>,
    fillers: Vec<(Filler<'a>, Draft)>,
    /// Of each item, unless the sheet cannot hold that many.
    limits: Vec<Option<u64>>,
    to_beat: Option<i64>,
    /// What the latest prices led to: plans of many shapes, all promising.
    starts: Vec<Draft>,
}

pub(super) fn search(race: &mut Race, meter: &mut Meter) {
    run(race, None, meter);
}

/// With a value `to_beat`, the sheet is a panel of another and gets only the exact search.
fn run(race: &mut Race, to_beat: Option<i64>, meter: &mut Meter) {
    let is_whole = to_beat.is_none();
    let problem = race.problem;
    let (drafting, room) = (Drafting::new(problem), problem.sheets[0].size);
    let mut fillers = Vec::new();
    for lane in 0..if is_whole { meter.lanes() } else { 1 } {
        let mut filler = Filler::new(&drafting, meter.random(lane as u64));
        filler.offer(
            problem.items.iter().enumerate().map(|(at, item)| (at, item.value as f64, item.demand)),
            meter,
        );
        fillers.push((filler, Draft::default()));
    }
    let limit = |item: &super::problem::Item| {
        let ways: Vec<_> = item.ways().filter(|way| fits(way.1, room)).collect();
        let most = match ways[..] {
            [(_, size)] => i128::from(room[0] / size[0]) * i128::from(room[1] / size[1]),
            _ => area(room) / area(item.size),
        };
        (i128::from(item.demand) < most).then_some(item.demand)
    };
    let limits = problem.items.iter().map(limit).collect();
    let mut search =
        Search { race, problem, drafting: &drafting, fillers, limits, to_beat, starts: Vec::new() };
    if tune!("X", 0.0) == 0.0 {
        search.exactly(meter);
    }
    let mut work = 1_000_000;
    while is_whole && !search.race.is_settled() && meter.running() {
        search.refill(work, meter);
        search.recut(work, meter);
        work = (work * 2).min(200_000_000);
    }
}

impl Search<'_, '_> {
    fn reached(&self) -> i64 {
        (-self.race.score().cost as i64).max(self.to_beat.unwrap_or(0))
    }

    /// Offers a build, without the copies that are too many. `rounds` of ruin and recreate follow.
    fn offer(&mut self, build: Option<Build>, rounds: Option<u64>, meter: &mut Meter) {
        let Some(build) = build.and_then(|build| build.within(&mut self.problem.demands())) else { return };
        let (filler, _) = &mut self.fillers[0];
        let Some(mut draft) = Draft::salvage(self.drafting, 0, &build, &mut filler.random) else { return };
        let enough = self.race.bound().map_or(f64::MAX, |bound| -bound as f64);
        meter.spend(10 * draft.work());
        if let Some(rounds) = rounds.filter(|_| draft.pieces() < fill::CROWDED) {
            filler.improve(&mut draft, rounds, enough, meter);
        }
        if rounds.is_some_and(|rounds| rounds > 0) {
            self.starts.drain(..self.starts.len().saturating_sub(STARTS));
            self.starts.push(draft.clone());
        }
        if filler.value(&draft) > -self.race.score().cost as f64 * (1.0 - 1e-12) && draft.pieces() > 0 {
            self.race.offer(vec![(draft.layout(self.drafting), 1)]);
        }
    }

    /// Ruin and recreate on every lane: half from the best plan, half afresh.
    fn refill(&mut self, work: u64, meter: &mut Meter) {
        let drafting = self.drafting;
        let best = self.race.best().first().and_then(|(layout, _)| Draft::from_layout(drafting, layout));
        let enough = self.race.bound().map_or(f64::MAX, |bound| -bound as f64);
        let rounds = 1 + work / (3000 + 40 * self.problem.items.len() as u64);
        meter.each(&mut self.fillers, |(filler, draft), meter| {
            match best.as_ref().filter(|_| filler.random.chance(0.5)) {
                Some(best) => draft.clone_from(best),
                None => draft.reset(drafting, 0, filler.random.below(2)),
            }
            meter.at_most(2 * work, |meter| filler.improve(draft, rounds, enough, meter));
        });
        for (_, draft) in self.fillers.iter().filter(|(_, draft)| draft.pieces() > 0) {
            self.race.offer(vec![(draft.layout(drafting), 1)]);
        }
    }

    /// Every lane solves parts of its own plan again, exactly.
    fn recut(&mut self, work: u64, meter: &mut Meter) {
        let (drafting, best) = (self.drafting, self.race.best().first().map(|best| &best.0));
        let mut lanes: Vec<_> =
            self.fillers.iter_mut().zip(0..).map(|(lane, index)| (lane, index, None)).collect();
        meter.each(&mut lanes, |((filler, draft), index, found), meter| {
            let start =
                if *index == 0 || draft.pieces() == 0 { best.cloned() } else { Some(draft.layout(drafting)) };
            *found = start.map(|start| {
                meter.at_most(work, |meter| recut::run(drafting, start, &self.starts, filler, meter))
            });
        });
        for layout in lanes.into_iter().filter_map(|lane| lane.2) {
            self.race.offer(vec![(layout, 1)]);
        }
        if tune!("V", 0.0) > 0.0 {
            eprintln!("recut reached {} used {}ms", self.reached(), meter.used() / 1000000);
        }
    }

    /// A plan from a table whose sizes are rounded up.
    fn coarsely(&mut self, cells: u64, meter: &mut Meter) -> Option<()> {
        let mut table = Unlimited::new(self.problem, 0, Rounding::Up, cells, meter)?;
        let (values, _) = self.scaled_values(&table);
        table.solve(&values, meter)?;
        self.offer(table.build(), Some(20), meter);
        Some(())
    }

    fn scaled_values(&self, table: &Unlimited) -> (Vec<i32>, f64) {
        let items = &self.problem.items;
        let scale = table.grid.scale_for(|item| items[item].value as f64);
        (items.iter().map(|item| (item.value as f64 * scale).ceil() as i32).collect(), scale)
    }

    /// Ends when the race is settled or nothing more can be proven.
    fn exactly(&mut self, meter: &mut Meter) -> Option<()> {
        let (problem, table_bytes) = (self.problem, Unlimited::bytes_per_cell(self.problem));
        self.refill(100_000, meter);
        // Panels are solved on every lane at once, beside the whole sheet's tables.
        let budget = meter.memory() / if self.to_beat.is_some() { 4 * meter.lanes() as u64 } else { 1 };
        let unlimited = self.limits.iter().all(Option::is_none);
        let all_bytes = table_bytes + 2 * Outlook::BYTES_PER_CELL + 4;
        let (few_cells, time_cells) = (
            budget / 2 / all_bytes,
            if self.to_beat.is_some() { 20 * QUICK_CELLS } else { meter.left() / WORK_PER_CELL },
        );
        let mut cells =
            if unlimited { time_cells.min(budget / table_bytes) } else { few_cells.min(time_cells / 20) };
        let grid = grid::Grid::new(problem, 0, Rounding::Down, cells);
        if grid.as_ref().is_none_or(|grid| grid.cells() > 16 * QUICK_CELLS) {
            self.coarsely(QUICK_CELLS, meter);
        }
        if grid.is_none_or(|grid| !grid.exact) {
            cells = cells.min(few_cells);
            self.coarsely(cells, meter);
        }
        let mut table = Unlimited::new(problem, 0, Rounding::Down, cells, meter)?;
        let (values, scale) = self.scaled_values(&table);
        let mut prices = Prices::new(values, self.limits.clone());
        let before = meter.used();
        self.price(&mut prices, &mut table, scale, 0, meter)?;
        let table_work = meter.used() - before;
        if table.grid.cells() > few_cells {
            drop(table);
            table = Unlimited::new(problem, 0, Rounding::Down, few_cells, meter)?;
            prices = Prices::new(self.scaled_values(&table).0, self.limits.clone());
        }
        let scale = self.scaled_values(&table).1;
        let memory = budget.saturating_sub(table.grid.cells() * all_bytes);
        // Most easy jobs are proven by the first pass or two, before prices would pay.
        let plain = Outlook::new(&prices, &vec![0; problem.items.len()], &mut table, meter)?;
        let (mut priced, mut width, limits) = (None::<Outlook>, 1, self.limits.clone());
        let mut narrow_effort = 0;
        let (mut work, mut stride, mut is_cramped) = (4 * table_work, 0.25, false);
        loop {
            // Where a proof is far off, the time is better spent on the plan.
            let is_far = self.to_beat.is_none()
                && (prices.is_converged() || meter.fraction() > 0.2)
                && stride < tune!("SD", 0.1);
            self.refill(if is_far { work } else { work / 8 }, meter);
            if is_far {
                self.recut((work as f64 * tune!("SL", 2.0)) as u64, meter);
            }
            self.price(&mut prices, &mut table, scale, (work as f64 * tune!("SP", 1.0)) as u64, meter)?;
            if prices.best != priced.as_ref().unwrap_or(&plain).prices {
                drop(priced);
                priced = Some(Outlook::new(&prices, &prices.best, &mut table, meter)?);
            }
            let outlook = priced.as_ref().unwrap_or(&plain);
            let setting =
                Setting::new(problem, &table.grid, &limits, scale, outlook, priced.as_ref().map(|_| &plain));
            let effort = if prices.is_converged() && !is_far { 2 * work } else { work / 2 };

            // Full passes, each aiming a little lower than the last: they are small while they aim high.
            let (end, mut last) = (meter.used() + effort, u64::MAX);
            while !is_cramped && meter.used() < end {
                let (before, gap) = (meter.used(), self.gap()?);
                let target = self.reached() + (gap as f64 * (1.0f64 - stride).max(0.0)) as i64;
                let is_last = target == self.reached();
                let outcome = meter.at_most(2 * effort, |meter| {
                    self.pass(&setting, FULL_WIDTH, target.min(self.reached() + gap - 1), memory, meter)
                });
                if outcome.exhaustive && is_last {
                    return None;
                }
                let used = meter.used() - before;
                is_cramped = outcome.cramped;
                if outcome.bound.is_none() {
                    stride /= 2.0;
                    break;
                }
                // The same step again, or a longer one while the work grows slowly.
                let growth = if used < last.saturating_mul(2) {
                    1.6
                } else if used < last * 4 {
                    1.0
                } else {
                    0.6
                };
                stride = (growth * stride * gap as f64 / self.gap()? as f64).min(1.0);
                last = used;
            }

            // A narrow pass, for a better plan. One that did not finish is tried again only with much more time.
            if effort >= narrow_effort {
                let (target, limit) = (self.gap().map(|_| self.reached())?, 2 * effort);
                let outcome = meter.at_most(limit, |meter| self.pass(&setting, width, target, memory, meter));
                match outcome.bound {
                    _ if outcome.exhaustive => return None,
                    Some(_) => width = (width * 3).min(FULL_WIDTH),
                    None => narrow_effort = 4 * effort,
                }
            }
            meter.running().then_some(())?;
            work = (work * 2).min(meter.left() / 4 + 1000);
        }
    }

    /// What could yet be gained; none if the search is over.
    fn gap(&self) -> Option<i64> {
        self.race
            .bound()
            .filter(|_| !self.race.is_settled())
            .map(|bound| -bound as i64 - self.reached())
            .filter(|&gap| gap > 0)
    }

    fn pass(
        &mut self,
        setting: &Setting,
        width: usize,
        target: i64,
        memory: u64,
        meter: &mut Meter,
    ) -> pass::Outcome {
        let outcome = pass::run(setting, width, target, memory, meter, |build, meter| {
            self.offer(Some(build), Some(0), meter);
            self.reached()
        });
        if let Some(bound) = outcome.bound {
            self.race.tighten(-i128::from(bound));
        }
        outcome
    }

    /// Improves the prices for about this much work. None if the search should end.
    fn price(
        &mut self,
        prices: &mut Prices,
        table: &mut Unlimited,
        scale: f64,
        work: u64,
        meter: &mut Meter,
    ) -> Option<()> {
        let end = meter.used() + work;
        let mut steps = 0;
        while !prices.is_converged() && self.gap().is_some() {
            let build = prices.step(table, self.reached() as f64 * scale, meter)?;
            self.race.tighten(-((prices.bound as f64 / scale) as i128));
            self.offer(build, Some(if steps % 4 == 0 { 20 } else { 0 }), meter);
            steps += 1;
            if meter.used() >= end {
                break;
            }
        }
        if tune!("V", 0.0) > 1.0 {
            eprintln!(
                "price steps {steps} cells {} bound {} reached {} used {}ms",
                table.grid.cells(),
                prices.bound as f64 / scale,
                self.reached(),
                meter.used() / 1000000
            );
        }
        self.gap().map(drop)
    }
}
