//! One thread's turn at improving a plan: ruin and recreate, or dives, on all of its sheets or on some.

use std::sync::Arc;

use super::dive::Dive;
use super::goal::{self, Aim, Pursuit};
use super::master::Candidate;
use crate::job::Objective;
use crate::solve::control::{Meter, Random};
use crate::solve::draft::{Draft, Drafting};
use crate::solve::layout::{Layout, Solution};
use crate::solve::problem::{Problem, gcd};
use crate::solve::sheet::fill::Filler;
use crate::solve::tune;

/// What dives take from the master problem.
pub(super) struct Guide {
    pub candidates: Vec<Arc<Candidate>>,
    /// Of each item, in the unit of cost.
    pub prices: Vec<f64>,
}

pub(super) struct Lane<'a> {
    drafting: &'a Drafting<'a>,
    pub pursuit: Pursuit<'a>,
    pub filler: Filler<'a>,
    /// The cost of the plan that the pursuit is trying to beat, while it is on the whole plan.
    pub pursuing: Option<i128>,
    /// The sheets that it is to work on, or has made.
    pub sheets: Solution,
}

pub(super) fn pieces_on(layout: &Layout) -> u64 {
    let mut pieces = 0;
    layout.root.each_piece(&mut |_, _| pieces += 1);
    pieces
}

/// Takes sheets with about this many pieces out of a solution. Those with a greater `need` are likelier.
pub(super) fn take_part(
    solution: &mut Solution,
    pieces: u64,
    random: &mut Random,
    need: impl Fn(&Layout) -> f64,
) -> Solution {
    let needs: Vec<f64> = solution.iter().map(|(layout, _)| need(layout).max(0.0)).collect();
    let usual = needs.iter().sum::<f64>() / needs.len() as f64 + 1e-12;
    let mut order: Vec<(f64, usize)> =
        needs.iter().map(|need| (need + usual) * random.unit()).zip(0..).collect();
    order.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (mut taken, mut total, mut batch) = (vec![0; solution.len()], 0, 1);
    while total < pieces && solution.iter().zip(&taken).any(|(entry, &taken)| taken < entry.1) {
        for &(_, at) in &order {
            let more = (solution[at].1 - taken[at]).min(batch + random.below(2) as u64);
            if total < pieces && more > 0 {
                taken[at] += more;
                total += more * pieces_on(&solution[at].0).max(1);
            }
        }
        batch += batch / 4 + 1;
    }
    let mut part = Vec::new();
    for ((layout, count), taken) in solution.iter_mut().zip(taken).filter(|entry| entry.1 > 0) {
        part.push((layout.clone(), taken));
        *count -= taken;
    }
    solution.retain(|entry| entry.1 > 0);
    part
}

fn cost_of(problem: &Problem, sheets: &Solution) -> f64 {
    sheets.iter().map(|(layout, count)| problem.sheets[layout.sheet].cost as f64 * *count as f64).sum()
}

impl<'a> Lane<'a> {
    pub fn new(drafting: &'a Drafting<'a>, index: usize, meter: &Meter) -> Self {
        let [first, second] = [0, 1].map(|stream| meter.random(2 * index as u64 + stream));
        let (pursuit, filler) = (Pursuit::new(drafting, first), Filler::new(drafting, second));
        Self { drafting, pursuit, filler, pursuing: None, sheets: Vec::new() }
    }

    /// Takes what the pursuit has found as its sheets. False if there is nothing.
    pub fn collect(&mut self) -> bool {
        let found = self.pursuit.found.take().map(|drafts| goal::solution(self.drafting, &drafts));
        found.map(|found| self.sheets = found).is_some()
    }

    /// Ruin and recreate on its sheets, which are a part of a plan. They end up costing no more.
    pub fn rework(&mut self, spare: Vec<u64>, meter: &mut Meter) {
        self.pursuing = None;
        self.pursuit.start(Aim::Cost, &self.sheets, spare, f64::MAX);
        meter.spend(200 * self.sheets.iter().map(|(layout, count)| pieces_on(layout) * count).sum::<u64>());
        meter.share(0.95, |meter| self.pursuit.run(meter));
        self.pursuit.settle(meter);
        self.collect();
    }

    /// A dive for `left`, from the stock that `kept` leaves. Returns `kept` with the new sheets.
    pub fn dive(
        &mut self,
        guide: &Guide,
        mut kept: Solution,
        freed: &Solution,
        to_beat: f64,
        daring: f64,
        meter: &mut Meter,
    ) -> Option<Solution> {
        let (drafting, problem) = (self.drafting, self.drafting.problem);
        let made = problem.made(&kept);
        let left =
            problem.items.iter().zip(made).map(|(item, made)| item.demand.saturating_sub(made)).collect();
        let own =
            freed.iter().filter_map(|(layout, _)| Draft::from_layout(drafting, layout)).map(Candidate::new);
        let candidates = guide.candidates.iter().cloned().chain(own).collect();
        let rounds = tune!("DR", 40.0) as u64;
        let mut dive =
            Dive { drafting, left, stock: problem.stock_left(&kept), candidates, to_beat, rounds, daring };
        let drafts = dive.run(&mut self.filler, meter)?;
        kept.extend(goal::solution(drafting, &drafts));
        (problem.objective == Objective::MaxValue || dive.left.iter().all(|&left| left == 0)).then_some(kept)
    }

    /// Frees some of its sheets, which are a whole plan, and dives for their pieces, again and again.
    pub fn redive(&mut self, guide: &Guide, work: u64, bound: i128, meter: &mut Meter) {
        let (problem, end) = (self.drafting.problem, meter.used() + work);
        let step = problem.sheets.iter().fold(0, |step, sheet| gcd(sheet.cost, step)) as f64;
        let excess = |layout: &Layout| {
            let mut excess = problem.sheets[layout.sheet].cost as f64;
            layout.root.each_piece(&mut |item, _| excess -= guide.prices[item]);
            excess
        };
        let mut score = problem.score(&self.sheets);
        while meter.used() < end && score.cost > bound && meter.spend(300 * self.sheets.len() as u64) {
            let (mut kept, random) = (self.sheets.clone(), &mut self.filler.random);
            let each = self.sheets.iter().map(|(layout, _)| pieces_on(layout)).sum::<u64>()
                / self.sheets.len().max(1) as u64;
            let sheets = (tune!("DS", 6.0) as u64) << random.below(tune!("DT", 4.0) as usize);
            let freed = take_part(&mut kept, sheets * each, random, excess);
            // An equal cost is taken too, now and then, so that the search moves on.
            let to_beat = cost_of(problem, &freed)
                - if random.chance(tune!("DE", 0.5)) { step * 0.999 } else { -0.001 * step };
            let daring = random.unit();
            if let Some(solution) = self.dive(guide, kept, &freed, to_beat, daring, meter) {
                let new = problem.score(&solution);
                if new.cost <= score.cost {
                    (self.sheets, score) = (solution, new);
                }
            }
        }
    }
}
