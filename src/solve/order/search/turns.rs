//! One turn of each search, on every lane at once.

use super::{PART_PIECES, Search};
use crate::job::Objective;
use crate::solve::control::Meter;
use crate::solve::model::layout::Solution;
use crate::solve::model::problem::Item;
use crate::solve::order::goal::Aim;
use crate::solve::order::lane::{Guide, Lane, emptiest, take_part};
use crate::solve::order::sequence::{self, Sequence};
use crate::solve::order::tidy::{fullness, tidy};

impl Search<'_, '_> {
    fn gap(&self) -> f64 {
        (self.race.score().cost - self.race.bound().unwrap_or(0)) as f64
    }

    /// One turn of ruin and recreate on the whole plan, on every lane. False if none has a goal left.
    pub(super) fn pursue(&mut self, aim: Aim, turn: u64, meter: &mut Meter) -> bool {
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
    pub(super) fn rework(&mut self, turn: u64, meter: &mut Meter) {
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
    pub(super) fn reselect(&mut self, turn: u64, meter: &mut Meter) -> bool {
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

    pub(super) fn redive(&mut self, guide: &Guide, turn: u64, meter: &mut Meter) {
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
    pub(super) fn resequence(&mut self, passes: u64, meter: &mut Meter) {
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
}
