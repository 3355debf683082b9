//! Shares the time among the searches for many sheets.

use super::goal::Aim;
use super::lane::{DIVE_ROUNDS, Guide, Lane, emptiest, take_part};
use super::master::Candidate;
use super::relaxation::{COLUMNS_PER_ROW, Relaxation};
use super::sequence::{self, Sequence};
use super::tidy::{fullness, tidy};
use super::{bound, roll};
use crate::job::Objective;
use crate::solve::control::Meter;
use crate::solve::draft::{Draft, Drafting};
use crate::solve::layout::{Layout, Solution};
use crate::solve::line;
use crate::solve::problem::{Item, Problem};
use crate::solve::race::Race;
use crate::solve::sheet::fill::CROWDED;

/// Lanes compare their plans after this much work at first, and after this much at most.
const FIRST_TURN: u64 = 2_000_000;
const LONGEST_TURN: u64 = 80_000_000;
/// Of starting the lanes.
const TURN_OVERHEAD: u64 = 40_000;
/// A plan of more than two such parts is improved part by part.
const PART_PIECES: u64 = 600;

pub(super) struct Search<'a, 'r> {
    race: &'a mut Race<'r>,
    problem: &'r Problem,
    drafting: &'a Drafting<'r>,
    lanes: Vec<Lane<'a>>,
    values: Vec<f64>,
    turn: u64,
}

impl<'a, 'r> Search<'a, 'r> {
    pub fn new(race: &'a mut Race<'r>, drafting: &'a Drafting<'r>, meter: &Meter) -> Self {
        let lanes = (0..meter.lanes()).map(|index| Lane::new(drafting, index, meter)).collect();
        let (problem, values) = (race.problem, sequence::first_values(drafting));
        Self { race, problem, drafting, lanes, values, turn: FIRST_TURN }
    }

    fn goes_on(&self, meter: &mut Meter) -> bool {
        !self.race.is_settled() && meter.spend(TURN_OVERHEAD) && meter.running()
    }

    fn next_turn(&mut self) -> u64 {
        self.turn = (self.turn * 3 / 2).min(LONGEST_TURN);
        self.turn
    }

    /// On all the sheets, not only on the different ones.
    fn pieces(&self) -> u64 {
        self.race
            .best()
            .iter()
            .fold(0, |sum, (layout, count)| sum.saturating_add(layout.root.pieces().saturating_mul(*count)))
    }

    fn is_small(&self) -> bool {
        self.pieces() <= 2 * PART_PIECES
    }

    /// For `min_cost`, and for `max_value` on several sheets.
    pub fn lessen_cost(&mut self, meter: &mut Meter) {
        let problem = self.problem;
        if problem.objective == Objective::MinCost && !self.race.is_settled() {
            self.race.tighten(meter.share(0.02, |meter| bound::by_mapped_areas(problem, meter)));
        }
        let small = self.is_small();
        if small {
            meter.share(0.03, |meter| meter.at_most(40_000_000, |meter| self.improve(None, 0.0, meter)));
        }
        self.build_in_order(meter);
        let items = problem.items.len() as u64;
        // The master problem's work grows with the cube of its rows.
        let programmable = items.pow(3) < meter.left() / 300 && problem.sheets.len() as u64 <= 50 + items;
        let programmable = programmable && self.programme_bytes() < meter.memory() / 2;
        if !programmable {
            let passes = if small {
                8
            } else {
                (meter.left() / 2_000_000 / self.race.best().len().max(1) as u64).clamp(1, 4)
            };
            meter.share(if small { 0.1 } else { 0.7 }, |meter| self.resequence(passes, meter));
        }
        let guide = if programmable && self.goes_on(meter) { Some(self.programme(meter)) } else { None };
        let repeats = self.pieces() as f64 / items as f64;
        self.improve(guide.as_ref(), if repeats > 3.0 { 0.5 } else { 0.15 }, meter);
    }

    /// Gives the beam search of glass lines its share. It makes three stages at most and places one piece
    /// at a time, so it does best where the machine has no more stages, sheets hold many pieces, and few of
    /// them are alike.
    fn build_in_order(&mut self, meter: &mut Meter) {
        let (problem, pieces, items) = (self.problem, self.pieces(), self.problem.items.len() as u64);
        let sheets = self.race.best().iter().fold(0u64, |sum, entry| sum.saturating_add(entry.1));
        let is_staged = problem.machine.max_stages.is_some_and(|stages| stages <= 3);
        let is_varied = self.is_small() || (is_staged && pieces < 10 * items.min(PART_PIECES));
        // Among defects it has had its turn already.
        if !is_varied || pieces / 6 < sheets || problem.has_defects() || !self.goes_on(meter) {
            return;
        }
        let share = if is_staged || problem.objective == Objective::MinLength { 0.45 } else { 0.2 };
        meter.share(share, |meter| line::search(self.race, meter));
        self.race.amend(tidy(problem, self.race.best().clone()));
    }

    /// For the master problem on every lane: its inverse, and its columns with their drafts.
    fn programme_bytes(&self) -> u64 {
        let (rows, pieces) = (2 * self.problem.items.len() as u64 + 50, self.problem.most_on_a_sheet());
        let columns = if pieces < u64::from(CROWDED) { COLUMNS_PER_ROW as u64 * rows } else { rows };
        (8 * rows * rows + 60 * pieces * columns / 4) * (1 + self.lanes.len() as u64)
    }

    /// Column generation: a bound, and a dive on each lane.
    fn programme(&mut self, meter: &mut Meter) -> Guide {
        let (drafting, problem) = (self.drafting, self.problem);
        let start = self.race.best().iter().filter_map(|(layout, _)| Draft::from_layout(drafting, layout));
        let start: Vec<_> = start.map(Candidate::new).collect();
        let mut relaxation = Relaxation::new(drafting, &start, self.race.score().cost as f64, meter);
        let share = if self.pieces() > 3 * problem.items.len() as u64 { 0.25 } else { 0.08 };
        if problem.most_on_a_sheet() < u64::from(CROWDED) {
            meter.share(share, |meter| relaxation.descend(meter));
        }
        meter.share(share, |meter| relaxation.certify(self.race, meter));
        let master = &relaxation.master;
        let prices = master.prices().iter().map(|price| price * master.unit).collect();
        let guide =
            Guide { candidates: master.best_candidates(100 + COLUMNS_PER_ROW * master.rows()), prices };
        if self.goes_on(meter) {
            let mut lanes: Vec<_> =
                self.lanes.iter_mut().zip(0..).map(|(lane, index)| (lane, index, None)).collect();
            meter.share(0.6, |meter| {
                meter.each(&mut lanes, |(lane, index, found), meter| {
                    *found = lane.dive(
                        &guide,
                        Vec::new(),
                        &Vec::new(),
                        f64::MAX,
                        (0.2 * f64::from(*index), DIVE_ROUNDS),
                        meter,
                    );
                });
            });
            for found in lanes.into_iter().filter_map(|lane| lane.2) {
                self.race.offer(tidy(problem, found));
            }
        }
        guide
    }

    /// Takes turns until the meter runs out; dives get the share `diving` of the work.
    fn improve(&mut self, guide: Option<&Guide>, diving: f64, meter: &mut Meter) {
        let (begun, mut dived, mut hopeful) = (meter.used(), 0, true);
        while self.goes_on(meter) {
            let (before, turn) = (meter.used(), self.next_turn());
            match guide.filter(|_| !hopeful || (dived as f64) < diving * (before - begun) as f64) {
                Some(guide) => {
                    self.redive(guide, turn, meter);
                    dived += meter.used() - before;
                    hopeful = true;
                }
                None if self.problem.objective == Objective::MaxValue => hopeful = self.reselect(turn, meter),
                None if self.is_small() => hopeful = self.pursue(Aim::Cost, turn, meter),
                None => self.rework(turn, meter),
            }
            if (!hopeful && guide.is_none()) || self.race.best().is_empty() {
                return;
            }
        }
    }

    fn gap(&self) -> f64 {
        (self.race.score().cost - self.race.bound().unwrap_or(0)) as f64
    }

    /// One turn of ruin and recreate on the whole plan, on every lane. False if none has a goal left.
    fn pursue(&mut self, aim: Aim, turn: u64, meter: &mut Meter) -> bool {
        let (problem, cost, gap) = (self.problem, self.race.score().cost, self.gap());
        // A plan of the same cost is a better start if it has much less to move.
        let least = emptiest(problem, self.race.best());
        let is_stale = |lane: &&mut Lane| {
            lane.pursuing != Some(cost) || (aim == Aim::Cost && least < 0.7 * lane.emptiest)
        };
        for lane in self.lanes.iter_mut().filter(is_stale) {
            lane.emptiest = least;
            lane.pursuit.start(aim, self.race.best(), problem.stock_left(self.race.best()), gap);
            lane.pursuing = Some(cost);
        }
        let mut lanes: Vec<_> = self.lanes.iter_mut().map(|lane| (lane, false)).collect();
        meter.each(&mut lanes, |(lane, hopeful), meter| {
            *hopeful = meter.at_most(turn, |meter| lane.pursuit.run(meter))
        });
        let mut any_hope = false;
        for (lane, hopeful) in lanes {
            if lane.collect() {
                let solution = tidy(problem, std::mem::take(&mut lane.sheets));
                lane.emptiest = emptiest(problem, &solution);
                lane.pursuing = hopeful.then(|| problem.score(&solution).cost);
                self.race.offer(solution);
            }
            any_hope |= hopeful;
        }
        any_hope || self.race.score().cost < cost
    }

    /// One turn of ruin and recreate, with a different part of the plan on each lane.
    fn rework(&mut self, turn: u64, meter: &mut Meter) {
        let (problem, mut rest, count) = (self.problem, self.race.best().clone(), self.lanes.len() as u64);
        let spare: Vec<u64> = problem.stock_left(&rest);
        let pieces = PART_PIECES.min(self.pieces() / count + 1);
        for lane in &mut self.lanes {
            let need = |layout: &_| {
                let waste = 1.0 - fullness(problem, layout);
                waste * waste
            };
            lane.sheets = take_part(&mut rest, pieces, &mut lane.filler.random, need);
        }
        meter.spend(150 * rest.iter().map(|entry| entry.0.root.pieces()).sum::<u64>());
        let mut lanes: Vec<_> = self.lanes.iter_mut().zip(0..).collect();
        meter.each(&mut lanes, |(lane, index), meter| {
            let own = spare.iter().map(|&spare| spare / count + u64::from(*index < spare % count)).collect();
            meter.at_most(turn, |meter| lane.rework(own, meter));
        });
        rest.extend(self.lanes.iter_mut().flat_map(|lane| lane.sheets.drain(..)));
        self.race.amend(tidy(problem, rest));
    }

    /// One turn of ruin and recreate under `max_value`: each lane frees some sheets, and may use every
    /// piece that is not on the others.
    fn reselect(&mut self, turn: u64, meter: &mut Meter) -> bool {
        let (problem, best) = (self.problem, self.race.best());
        let unmade: Vec<u64> =
            problem.items.iter().zip(problem.made(best)).map(|(item, made)| item.demand - made).collect();
        meter.each(&mut self.lanes, |lane, meter| {
            let mut rest = best.clone();
            let part = take_part(&mut rest, PART_PIECES / 2, &mut lane.filler.random, |_| 0.0);
            lane.pursuit.start(Aim::Value, &part, problem.stock_left(best), f64::MAX);
            // Capped, so that the value out is not lost in the rounding of a huge sum.
            unmade
                .iter()
                .enumerate()
                .for_each(|(item, &copies)| lane.pursuit.shuffle.put_out(item, copies.min(1 << 20)));
            meter.spend(1000 + 150 * best.iter().map(|entry| entry.0.root.pieces()).sum::<u64>());
            meter.at_most(turn, |meter| lane.pursuit.run(meter));
            lane.sheets = part;
            lane.collect();
            lane.sheets.extend(rest);
        });
        self.take_lanes_plans();
        !self.race.best().is_empty()
    }

    fn redive(&mut self, guide: &Guide, turn: u64, meter: &mut Meter) {
        let (best, bound) = (self.race.best(), self.race.bound().unwrap_or(i128::MIN));
        meter.each(&mut self.lanes, |lane, meter| {
            lane.sheets.clone_from(best);
            meter.at_most(4 * turn, |meter| lane.redive(guide, turn, bound, meter));
        });
        self.take_lanes_plans();
    }

    fn take_lanes_plans(&mut self) {
        for lane in &mut self.lanes {
            self.race.amend(tidy(self.problem, std::mem::take(&mut lane.sheets)));
        }
    }

    /// Plans sheet after sheet again, with more care and with corrected values.
    fn resequence(&mut self, passes: u64, meter: &mut Meter) {
        let (drafting, problem, count) = (self.drafting, self.problem, self.lanes.len());
        // With enough items and stock, the lanes share one pass between them.
        let shared = problem.items.len() >= 200 * count
            && problem.objective != Objective::MaxValue
            && problem.sheets.iter().all(|sheet| sheet.quantity == u64::MAX);
        for pass in (1..=passes).rev() {
            if !self.goes_on(meter) {
                return;
            }
            let (work, patterns) = (meter.left() / pass / 10 * 9, self.race.best().len());
            let (values, mut lanes) = (&self.values, self.lanes.iter_mut().zip(0..).collect::<Vec<_>>());
            meter.each(&mut lanes, |(lane, index), meter| {
                let own = |(at, item): (usize, &Item)| {
                    if shared && at % count != *index { 0 } else { item.demand }
                };
                let (left, stock) =
                    (problem.items.iter().enumerate().map(own).collect(), problem.quantities());
                let patterns = if shared { patterns / count } else { patterns };
                lane.sheets =
                    Sequence { drafting, values, left, stock, work, patterns }.run(&mut lane.filler, meter);
            });
            let mut found: Vec<Solution> =
                self.lanes.iter_mut().map(|lane| std::mem::take(&mut lane.sheets)).collect();
            if shared {
                found = vec![found.into_iter().flatten().collect()];
            }
            for solution in found {
                if problem.objective != Objective::MaxValue {
                    sequence::correct(drafting, &mut self.values, &solution);
                }
                self.race.offer(tidy(problem, solution));
            }
        }
    }

    /// For `min_cost` with a cost for each pattern.
    pub fn lessen_setups(&mut self, meter: &mut Meter) {
        let passes = (meter.left() / 4 / 3_000_000 / self.race.best().len().max(1) as u64).clamp(1, 200);
        meter.share(if self.is_small() { 0.2 } else { 0.7 }, |meter| self.resequence(passes, meter));
        // Ruin and recreate keeps to the demand exactly.
        let exact = self.problem.made(self.race.best()) == self.problem.demands()
            && self.problem.most_on_a_sheet() < u64::from(CROWDED);
        while exact && self.goes_on(meter) {
            let turn = self.next_turn();
            if !self.pursue(Aim::Setups, turn, meter) {
                break;
            }
        }
        self.resequence(passes, meter);
    }

    /// For `min_length`.
    pub fn shorten(&mut self, meter: &mut Meter) {
        let is_long = |last: &&(Layout, u64)| last.0.root.pieces() > 3 * roll::STRETCH && last.1 == 1;
        while let Some((last, _)) = self.race.best().last().filter(is_long).filter(|_| self.goes_on(meter)) {
            let work = (meter.left() / 6).min(8 * LONGEST_TURN);
            let Some(shorter) = roll::shorten(self.problem, last, &mut self.lanes, work, meter) else {
                break;
            };
            let mut solution = self.race.best().clone();
            solution.pop();
            solution.push((shorter, 1));
            self.race.amend(solution);
        }
        if !self.is_small() {
            return self.gather_waste(meter);
        }
        let pursue = |this: &mut Self, meter: &mut Meter| {
            while this.goes_on(meter) {
                let turn = this.next_turn();
                if !this.pursue(Aim::Length(0), turn, meter) {
                    break;
                }
            }
        };
        meter.share(0.05, |meter| pursue(self, meter));
        self.build_in_order(meter);
        pursue(self, meter);
    }

    /// Shortens what is used of the last sheet, with the help of some others; lanes try either axis.
    pub fn gather_waste(&mut self, meter: &mut Meter) {
        let problem = self.problem;
        let turn = (meter.left() / 3).min(LONGEST_TURN);
        let mut hopeful = true;
        while hopeful && meter.spend(TURN_OVERHEAD) && meter.running() {
            let mut rest = tidy(problem, self.race.best().clone());
            let Some((last, count)) = rest.pop() else { return };
            rest.extend((count > 1).then(|| (last.clone(), count - 1)));
            let mut lanes: Vec<_> =
                self.lanes.iter_mut().zip(0..).map(|(lane, index)| (lane, index, false)).collect();
            meter.each(&mut lanes, |(lane, index, hopeful), meter| {
                let mut rest = rest.clone();
                let mut part = take_part(&mut rest, PART_PIECES / 2, &mut lane.filler.random, |layout| {
                    1.0 - fullness(problem, layout)
                });
                part.push((last.clone(), 1));
                let axis = if problem.objective == Objective::MinLength {
                    0
                } else {
                    problem.machine.first_cut.unwrap_or(*index % 2)
                };
                lane.pursuit.start(Aim::Length(axis), &part, problem.quantities(), f64::MAX);
                meter.spend(
                    1000 + 150 * rest.iter().chain(&part).map(|entry| entry.0.root.pieces()).sum::<u64>(),
                );
                *hopeful = lane.pursuit.run_briefly(turn, meter);
                lane.sheets = part;
                lane.collect();
                lane.sheets.extend(rest);
            });
            hopeful = lanes.iter().any(|lane| lane.2);
            for lane in &mut self.lanes {
                self.race.offer(tidy(problem, std::mem::take(&mut lane.sheets)));
            }
        }
    }
}
