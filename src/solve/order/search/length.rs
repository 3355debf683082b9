//! The schedules that shorten a roll, or the used part of the last sheet.

use super::{LONGEST_TURN, PART_PIECES, Search, TURN_OVERHEAD};
use crate::job::Objective;
use crate::solve::control::Meter;
use crate::solve::model::layout::Layout;
use crate::solve::order::goal::Aim;
use crate::solve::order::lane::take_part;
use crate::solve::order::roll;
use crate::solve::order::tidy::{fullness, tidy};

impl Search<'_, '_> {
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
