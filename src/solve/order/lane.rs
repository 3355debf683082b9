//! One thread's turn at improving a plan: ruin and recreate, or dives, on all of its sheets or on some.

use std::sync::Arc;

use super::dive::Dive;
use super::goal::{self, Aim, Pursuit};
use super::master::Candidate;
use super::tidy::fullness;
use crate::job::Objective;
use crate::solve::control::{Meter, Random};
use crate::solve::draft::{Draft, Drafting};
use crate::solve::model::layout::{Layout, Solution};
use crate::solve::model::problem::{Problem, gcd};
use crate::solve::model::sorting::OrderBy;
use crate::solve::sheet::fill::Filler;

/// Of ruin and recreate, for each new pattern of a dive.
pub(super) const DIVE_ROUNDS: u64 = 40;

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
    /// How full that plan's emptiest sheet was.
    pub emptiest: f64,
    /// The sheets that it is to work on, or has made.
    pub sheets: Solution,
    /// Patterns that its latest dives have used.
    learnt: Vec<Arc<Candidate>>,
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
    order.order_by(|entry| -entry.0);
    let (mut taken, mut total, mut batch) = (vec![0; solution.len()], 0, 1);
    while total < pieces && solution.iter().zip(&taken).any(|(entry, &taken)| taken < entry.1) {
        for &(_, at) in &order {
            let more = (solution[at].1 - taken[at]).min(batch + random.below(2) as u64);
            if total < pieces && more > 0 {
                taken[at] += more;
                total += more * solution[at].0.root.pieces().max(1);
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

pub(super) fn emptiest(problem: &Problem, sheets: &Solution) -> f64 {
    sheets.iter().map(|(layout, _)| fullness(problem, layout)).fold(1.0, f64::min)
}

fn cost_of(problem: &Problem, sheets: &Solution) -> f64 {
    sheets.iter().map(|(layout, count)| problem.sheets[layout.sheet].cost as f64 * *count as f64).sum()
}

impl<'a> Lane<'a> {
    pub fn new(drafting: &'a Drafting<'a>, index: usize, meter: &Meter) -> Self {
        let [first, second] = [0, 1].map(|stream| meter.random(2 * index as u64 + stream));
        let (pursuit, filler) = (Pursuit::new(drafting, first), Filler::new(drafting, second));
        Self {
            drafting,
            pursuit,
            filler,
            pursuing: None,
            emptiest: 1.0,
            sheets: Vec::new(),
            learnt: Vec::new(),
        }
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
        meter
            .spend(200 * self.sheets.iter().map(|(layout, count)| layout.root.pieces() * count).sum::<u64>());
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
        (daring, rounds): (f64, u64),
        meter: &mut Meter,
    ) -> Option<Solution> {
        let (drafting, problem) = (self.drafting, self.drafting.problem);
        let made = problem.made(&kept);
        let left =
            problem.items.iter().zip(made).map(|(item, made)| item.demand.saturating_sub(made)).collect();
        let own =
            freed.iter().filter_map(|(layout, _)| Draft::from_layout(drafting, layout)).map(Candidate::new);
        let candidates = guide.candidates.iter().chain(&self.learnt).cloned().chain(own).collect();

        let mut dive = Dive {
            drafting,
            left,
            stock: problem.stock_left(&kept),
            candidates,
            prices: guide.prices.clone(),
            to_beat,
            rounds,
            daring,
        };
        let drafts = dive.run(&mut self.filler, meter)?;
        if rounds > 0 {
            self.learnt.extend(drafts.iter().map(|(draft, _)| Candidate::new(draft.clone())));
            self.learnt.drain(..self.learnt.len().saturating_sub(guide.candidates.len() / 2 + 50));
        }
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
        let (mut score, mut balance) = (problem.score(&self.sheets), 0i64);
        while meter.used() < end && score.cost > bound && meter.spend(2000 + 300 * self.sheets.len() as u64) {
            let (mut kept, random) = (self.sheets.clone(), &mut self.filler.random);
            let each = self.sheets.iter().map(|(layout, _)| layout.root.pieces()).sum::<u64>()
                / self.sheets.len().max(1) as u64;
            let sheets = (6) << random.below(4);
            let freed = take_part(&mut kept, sheets * each, random, excess);
            // An equal cost is taken too, now and then, so that the search moves on.
            let to_beat =
                cost_of(problem, &freed) - if random.chance(0.5) { step * 0.999 } else { -0.001 * step };
            // Dives that look for no new patterns are many times faster, and get a share of the work.
            let (manner, before) = ((random.unit(), if balance > 0 { 0 } else { DIVE_ROUNDS }), meter.used());
            let solution = self.dive(guide, kept, &freed, to_beat, manner, meter);
            let work = (meter.used() - before) as i64;
            balance += if manner.1 == 0 {
                -work
            } else if problem.items.len() <= 40 {
                work
            } else {
                work / 8
            };
            if let Some(solution) = solution {
                let new = problem.score(&solution);
                // With one kind of stock, the only way on is for a sheet to empty.
                let is_nearer = problem.sheets.len() > 1
                    || emptiest(problem, &solution) <= emptiest(problem, &self.sheets) + 0.01;
                if new.cost < score.cost || (new.cost == score.cost && is_nearer) {
                    (self.sheets, score) = (solution, new);
                }
            }
        }
    }
}
