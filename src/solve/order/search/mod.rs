//! Shares the time among the searches for many sheets.

mod cost;
mod length;
mod turns;

use super::lane::Lane;
use super::sequence;
use super::tidy::tidy;
use crate::job::Objective;
use crate::solve::control::Meter;
use crate::solve::draft::Drafting;
use crate::solve::line;
use crate::solve::model::problem::Problem;
use crate::solve::model::race::Race;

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
}
