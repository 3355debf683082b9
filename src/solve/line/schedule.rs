//! Which passes of the beam are run: narrow ones to find the guide that suits the job, a wide one with that
//! guide, and then wide ones over the last sheets of the best plan.

use rustc_hash::FxHashSet;

use super::beam::Pass;
use super::bulk;
use super::guide::{Taste, learn};
use super::ranked;
use super::supply::{Supply, surface};
use crate::job::Objective;
use crate::solve::control::Meter;
use crate::solve::layout::{Panel, Solution};
use crate::solve::problem::Problem;
use crate::solve::race::{Race, Score};

/// Beyond this many pieces, and this many for each item, patterns are repeated.
const BULK: [u64; 2] = [3000, 30];
/// The copies that are left to a plain pass after repeated patterns.
const AFTER_BULK: u64 = 300;
/// How many items that a plan lacks are tried on their own.
const SOLO_TRIES: usize = 200;
/// The share of the meter for comparing guides.
const TRIAL_SHARE: f64 = 0.15;

/// The guides that are tried: the waste as a multiple of the best plan's, and `large_first`.
const TASTES: [(f64, f64); 6] = [(1.0, 0.3), (2.0, 0.3), (1.0, 1.0), (0.5, 0.0), (3.0, 0.6), (1.5, 0.0)];
/// Where pieces may be passed over, the guides take turns at these losses.
const PASSING: [Option<f64>; 4] = [None, Some(0.3), Some(0.05), Some(1.0)];

/// One pass, after some sheets of the best plan that stay as they are.
struct Task {
    pass: Pass,
    /// Before the pass the sheets that stay, and after it all of them.
    plan: Solution,
    repeats: bool,
    overflowed: bool,
}

struct Search<'r, 'p> {
    race: &'r mut Race<'p>,
    /// The demands, but for items that no pass can place and that would only hold up their racks.
    wanted: Vec<u64>,
    hardness: Vec<f64>,
    depth: u64,
    is_bulk: bool,
    /// For each task.
    memory: u64,
}

/// Offers a first plan, fast.
pub(in crate::solve) fn first(race: &mut Race, meter: &mut Meter) {
    let mut search = Search::new(race, meter);
    for _ in 0..2 {
        let mut task = search.task(0, 1, 300_000);
        task.run(search.race.problem, &search.wanted, &[], meter);
        search.offer(task);
        if !search.give_up_hopeless(meter) {
            break;
        }
    }
}

/// Improves the plan until the meter runs out, the race is settled, or there is nothing left to try.
pub(in crate::solve) fn search(race: &mut Race, meter: &mut Meter) {
    let mut search = Search::new(race, meter);
    search.give_up_hopeless(meter);
    let lanes = meter.lanes();
    let window_budget = 10_000_000;
    let tastes = TASTES.len() * if search.chooses() { 2 } else { 1 };

    let (mut width, mut merits) = (2, vec![0.0; tastes]);
    loop {
        let before = meter.fraction();
        let mut scores = Vec::new();
        for turn in 0..tastes.div_ceil(lanes) {
            let trial = |taste: usize| {
                let mut task = search.task(taste, width, window_budget);
                task.pass.cutoff = None;
                task
            };
            let tasks = (turn * lanes..tastes.min((turn + 1) * lanes)).map(trial).collect();
            let Some(round) = search.round(tasks, meter) else { return };
            scores.extend(round);
        }
        if scores.iter().all(|(_, overflowed)| !overflowed) {
            return;
        }
        // A wider beam's verdict counts for more.
        for (merit, (score, _)) in merits.iter_mut().zip(&scores) {
            *merit = 0.5 * *merit + scores.iter().filter(|other| other.0 < *score).count() as f64;
        }
        width *= 4;
        if 4.0 * (meter.fraction() - before) + meter.fraction() > 1.5 * TRIAL_SHARE || width > 1024 {
            break;
        }
    }

    let order: Vec<usize> = ranked(tastes, &|taste| merits[taste]).collect();
    for turn in 0.. {
        // The first sheets are planned with the last in mind, but the last are best planned once those stand.
        let (share, tail) = [(0.7, 1.0), (0.5, 0.4), (0.6, 0.2), (1.0, 0.1)][turn % 4];
        let patterns = search.race.best().len();
        let kept = patterns.saturating_sub(((patterns as f64 * tail) as usize).max(2));
        let task = |lane: usize| {
            let favourite = (turn / 4 * lanes + lane + if kept == 0 { turn % 4 * lanes } else { 0 }) % tastes;
            let mut task = search.task(order[favourite], width, window_budget);
            task.pass.taste.waste *= 1.0 + (turn / 4 % 7) as f64 / 10.0;
            task.pass.paced = !task.repeats;
            task.plan = search.race.best()[..kept.saturating_sub(lane % 2)].to_vec();
            task
        };
        let tasks = (0..lanes).map(task).collect();
        let share = if patterns <= 2 && turn == 0 { 0.9 } else { share };
        let round = meter.share(share, |meter| search.round(tasks, meter));
        let exhausted =
            kept == 0 && round.is_some_and(|round| round.iter().all(|(_, overflowed)| !overflowed));
        if exhausted || search.race.is_settled() || !meter.running() {
            return;
        }
        width = if search.is_bulk { (2 * width).min(1 << 16) } else { width };
    }
}

impl<'r, 'p> Search<'r, 'p> {
    fn new(race: &'r mut Race<'p>, meter: &Meter) -> Self {
        let problem = race.problem;
        let stock: f64 = problem.sheets.iter().map(|sheet| surface(sheet.size) * sheet.quantity as f64).sum();
        let smallest = problem.items.iter().map(|item| surface(item.size)).fold(f64::MAX, f64::min);
        let depth = problem.copies().min((stock / smallest) as u64).max(1);
        let is_bulk = depth > BULK[0].max(BULK[1] * problem.items.len() as u64);
        let memory = meter.memory() / meter.lanes() as u64;
        Self {
            race,
            wanted: problem.demands(),
            hardness: vec![1.0; problem.items.len()],
            depth,
            is_bulk,
            memory,
        }
    }

    /// The wanted items that the best plan is short of.
    fn lacking(&self) -> impl Iterator<Item = (usize, u64)> {
        let problem = self.race.problem;
        let made = problem.made(self.race.best()).into_iter().enumerate();
        made.filter(|&(item, made)| made < self.wanted[item])
    }

    fn chooses(&self) -> bool {
        self.race.problem.objective == Objective::MaxValue || self.lacking().next().is_some()
    }

    /// Stops wanting the items that have no place even on their own. True if there were any.
    fn give_up_hopeless(&mut self, meter: &mut Meter) -> bool {
        let problem = self.race.problem;
        let suspects: Vec<usize> = self.lacking().filter(|lack| lack.1 == 0).map(|lack| lack.0).collect();
        let (pass, mut any) = (self.task(0, 1, 1).pass, false);
        let tries = SOLO_TRIES.min(1 + 20_000 / problem.sheets.len());
        for item in suspects.into_iter().take(tries) {
            let mut alone = vec![0; problem.items.len()];
            alone[item] = 1;
            let supply = Supply::new(problem, &alone, &problem.quantities());
            meter.spend(3 * problem.items.len() as u64 + 300 * problem.sheets.len() as u64);
            if supply.run(&pass, &[], meter).layouts.is_empty() && meter.spend(0) {
                (self.wanted[item], any) = (0, true);
            }
        }
        any
    }

    /// `choices` is how many pieces a pass of width 1 may look at in all.
    fn task(&self, taste: usize, width: usize, choices: u64) -> Task {
        let problem = self.race.problem;
        let waste =
            learn(problem, self.race.best(), &mut vec![1.0; problem.items.len()], 0.0).clamp(0.02, 0.3);
        let (times, large_first) = TASTES[taste % TASTES.len()];
        let chooses = self.chooses();
        let keeps_racks_whole = !chooses || (self.is_bulk && problem.objective != Objective::MaxValue);
        let passing = PASSING[(taste + taste / TASTES.len()) % PASSING.len()].filter(|_| !keeps_racks_whole);
        let taste =
            Taste { waste: waste * times, large_first: large_first, foresight: [0.5, 0.5, 0.5], passing };
        let pass = Pass {
            taste,
            width,
            paced: false,
            window: (choices / self.depth).clamp(24, 256) as usize,
            cutoff: i64::try_from(self.race.bare_cost())
                .ok()
                .filter(|_| !chooses && problem.pattern_cost == 0),
            memory: self.memory,
        };
        Task { pass, plan: Vec::new(), repeats: self.is_bulk, overflowed: false }
    }

    /// Runs the tasks side by side. Of each, its score and whether its beam overflowed; none if that was all.
    fn round(&mut self, mut tasks: Vec<Task>, meter: &mut Meter) -> Option<Vec<(Score, bool)>> {
        let (problem, wanted, hardness) = (self.race.problem, &self.wanted, &self.hardness);
        meter.each(&mut tasks, |task, meter| task.run(problem, wanted, hardness, meter));
        let results: Vec<_> = tasks.into_iter().map(|task| self.offer(task)).collect();
        (meter.running() && !self.race.is_settled()).then_some(results)
    }

    fn offer(&mut self, task: Task) -> (Score, bool) {
        let score = self.race.problem.score(&task.plan);
        learn(self.race.problem, &task.plan, &mut self.hardness, 0.1);
        self.race.offer(task.plan);
        (score, task.overflowed)
    }
}

impl Task {
    fn run(&mut self, problem: &Problem, wanted: &[u64], hardness: &[f64], meter: &mut Meter) {
        let (mut pass, mut plan) = (self.pass, std::mem::take(&mut self.plan));
        if self.repeats && plan.is_empty() {
            plan = bulk::patterns(problem, wanted, AFTER_BULK, &Pass { cutoff: None, ..pass }, meter);
        }
        let (mut demands, made) = (wanted.to_vec(), problem.made(&plan));
        let mut passed = FxHashSet::default();
        for (at, item) in problem.items.iter().enumerate().rev() {
            // A rack cannot go back to a piece that it has passed.
            let is_open = item.rack.is_none_or(|rack| !passed.contains(&rack));
            demands[at] = if is_open { demands[at].saturating_sub(made[at]) } else { 0 };
            passed.extend(item.rack.filter(|_| made[at] > 0));
        }
        let supply = Supply::new(problem, &demands, &problem.stock_left(&plan));
        meter.spend(400 * (problem.items.len() + problem.sheets.len()) as u64);
        let spent = plan
            .iter()
            .map(|(layout, count)| i128::from(problem.sheets[layout.sheet].cost) * i128::from(*count));
        pass.cutoff = pass.cutoff.map(|cutoff| (i128::from(cutoff) - spent.sum::<i128>()).max(-1) as i64);
        self.overflowed = self.repeats;
        if !self.repeats || supply.depth() <= 100 * AFTER_BULK {
            let outcome = supply.run(&pass, hardness, meter);
            plan.extend(outcome.layouts.into_iter().map(|layout| (layout, 1)));
            self.overflowed |= outcome.overflowed;
        }
        while plan.last().is_some_and(|(layout, _)| layout.root == Panel::Waste) {
            plan.pop();
        }
        self.plan = problem.in_turn(plan);
    }
}
