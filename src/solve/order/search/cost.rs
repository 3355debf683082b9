//! The schedules for `min_cost`, with and without set-ups, and for `max_value`.

use super::Search;
use crate::job::Objective;
use crate::solve::control::Meter;
use crate::solve::draft::Draft;
use crate::solve::order::bound;
use crate::solve::order::goal::Aim;
use crate::solve::order::lane::{DIVE_ROUNDS, Guide};
use crate::solve::order::master::Candidate;
use crate::solve::order::relaxation::{COLUMNS_PER_ROW, Relaxation};
use crate::solve::order::tidy::tidy;
use crate::solve::sheet::fill::CROWDED;

impl Search<'_, '_> {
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
}
