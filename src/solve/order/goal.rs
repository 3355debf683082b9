//! Sets ruin and recreate its goals: stock that costs less than the best complete plan's.

use super::shuffle::Shuffle;
use crate::job::Objective;
use crate::solve::control::{Meter, Random};
use crate::solve::draft::{Draft, Drafting};
use crate::solve::model::build::Build;
use crate::solve::model::layout::Solution;
use crate::solve::model::problem::{Axis, area};

/// Drafts, each with how often it is cut.
pub(super) type Drafts = Vec<(Draft, u64)>;

/// The work that a goal gets at first. Each that fails makes the next a little longer.
const FIRST_PATIENCE: u64 = 2_000_000;

/// What to lessen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    /// The cost of the sheets.
    Cost,
    /// That and the cost of set-ups. Equal sheets are changed together.
    Setups,
    /// The length that is used of the last sheet, on this axis.
    Length(Axis),
    /// The value that is left out.
    Value,
}

/// One lane's search on some or all of a plan's sheets.
pub(super) struct Pursuit<'a> {
    drafting: &'a Drafting<'a>,
    aim: Aim,
    pub shuffle: Shuffle<'a>,
    /// What it may use of each sheet, those it has included.
    stock: Vec<u64>,
    /// The best that it has found and not handed over.
    pub found: Option<Drafts>,
    /// The cost, length or shortfall to beat, and the least that is possible.
    to_beat: f64,
    floor: f64,
    /// The state that came nearest under an earlier goal, with its shortfall.
    nearest: Option<(f64, Shuffle<'a>)>,
    patience: u64,
    waited: u64,
    least: f64,
    failures: u32,
    /// How much shorter the next goal is.
    stride: f64,
    aiming: bool,
}

pub(super) fn solution(drafting: &Drafting, drafts: &Drafts) -> Solution {
    drafts
        .iter()
        .filter(|draft| draft.0.pieces() > 0)
        .map(|(draft, count)| (draft.layout(drafting), *count))
        .collect()
}

impl<'a> Pursuit<'a> {
    pub fn new(drafting: &'a Drafting<'a>, random: Random) -> Self {
        Self {
            drafting,
            aim: Aim::Cost,
            shuffle: Shuffle::new(drafting, random),
            stock: Vec::new(),
            found: None,
            to_beat: 0.0,
            floor: 0.0,
            nearest: None,
            patience: FIRST_PATIENCE,
            waited: 0,
            least: f64::MAX,
            failures: 0,
            stride: 0.0,
            aiming: false,
        }
    }

    /// Starts on these sheets. `spare` is the stock besides them, and no more than `gap` can be gained.
    pub fn start(&mut self, aim: Aim, sheets: &Solution, spare: Vec<u64>, gap: f64) {
        let (drafting, problem) = (self.drafting, self.drafting.problem);
        self.shuffle.load(&[]);
        (self.aim, self.stock) = (aim, spare);
        for (at, (layout, count)) in sheets.iter().enumerate() {
            self.stock[layout.sheet] = self.stock[layout.sheet].saturating_add(*count);
            let (copies, each) = if aim == Aim::Setups { (1, *count) } else { (*count, 1) };
            let draft = Draft::from_layout(drafting, layout);
            for copy in 0..copies {
                let (draft, axis) = match aim {
                    Aim::Length(axis) if at + 1 == sheets.len() && copy + 1 == copies => (
                        Build::of(&layout.root)
                            .and_then(|build| Draft::along(drafting, layout.sheet, &build, axis)),
                        axis,
                    ),
                    _ => (draft.clone(), 0),
                };
                if draft.is_none() {
                    layout.root.each_piece(&mut |item, _| self.shuffle.put_out(item, each));
                }
                self.shuffle
                    .drafts
                    .push((draft.unwrap_or_else(|| Draft::new(drafting, layout.sheet, axis)), each));
            }
        }
        self.to_beat = match (aim, sheets.last()) {
            (Aim::Value, _) => f64::MAX,
            (Aim::Length(_), Some((last, _))) if problem.objective == Objective::MinLength => {
                (last.used_length(problem) - problem.sheets[last.sheet].lead)
                    .min(problem.sheets[last.sheet].size[0]) as f64
            }
            (Aim::Length(axis), Some((last, _))) if !self.shuffle.is_complete() => {
                problem.sheets[last.sheet].size[axis] as f64
            }
            _ => self.measure(&self.shuffle.drafts),
        };
        (self.floor, self.stride) = ((self.to_beat - gap).max(0.0), gap.min(self.to_beat) / 4.0);
        (self.found, self.nearest, self.aiming, self.failures) = (None, None, false, 0);
        self.patience = FIRST_PATIENCE;
    }

    /// Searches for a short while, in which it gives up on goals soon enough to try several.
    pub fn run_briefly(&mut self, work: u64, meter: &mut Meter) -> bool {
        self.patience = (work / 8).clamp(1000, FIRST_PATIENCE);
        meter.at_most(work, |meter| self.run(meter))
    }

    fn measure(&self, drafts: &Drafts) -> f64 {
        let problem = self.drafting.problem;
        let cost = |(draft, count): &(Draft, u64)| {
            problem.sheets[draft.sheet].cost as f64 * *count as f64 + problem.pattern_cost as f64
        };
        match self.aim {
            Aim::Length(axis) => drafts.last().map_or(0.0, |(last, _)| last.extent()[axis] as f64),
            _ => drafts.iter().map(cost).sum(),
        }
    }

    /// Gives up the goal, and takes on one more sheet for what is out. The plan costs what it did, but its
    /// slack has gathered on that sheet.
    pub fn settle(&mut self, meter: &mut Meter) {
        let (sheets, budget) =
            (&self.drafting.problem.sheets, self.to_beat - self.measure(&self.shuffle.drafts));
        let held =
            |sheet: usize| self.shuffle.drafts.iter().filter(|draft| draft.0.sheet == sheet).count() as u64;
        let affordable = (0..sheets.len())
            .filter(|&sheet| sheets[sheet].cost as f64 <= budget && held(sheet) < self.stock[sheet]);
        if let Some(sheet) = affordable.max_by_key(|&sheet| area(sheets[sheet].size)).filter(|_| self.aiming)
        {
            self.shuffle.add(Draft::new(self.drafting, sheet, 0), 1);
            if self.shuffle.run(meter, |_| {}) == 0.0 {
                self.found = Some(self.shuffle.drafts.clone());
            }
        }
    }

    /// Searches until the meter runs out. False if there is no goal left to set.
    pub fn run(&mut self, meter: &mut Meter) -> bool {
        if self.aim == Aim::Value {
            let Self { shuffle, to_beat, found, .. } = self;
            let least = shuffle.run(meter, |state| {
                if state.shortfall() < *to_beat {
                    *to_beat = state.shortfall();
                    state.drafts.clone_into(found.get_or_insert_default());
                }
            });
            return least > 0.0 && !shuffle.drafts.is_empty();
        }
        while meter.spend(1000 + 300 * self.shuffle.drafts.len() as u64) {
            if !self.aiming {
                self.aiming = self.to_beat > self.floor
                    && match self.aim {
                        Aim::Length(axis) => self.shorten(axis),
                        _ => self.cheapen(meter),
                    };
                if !self.aiming {
                    return false;
                }
                (self.waited, self.least) = (0, f64::MAX);
            }
            let before = meter.used();
            let least = meter.at_most(self.patience - self.waited, |meter| self.shuffle.run(meter, |_| {}));
            (self.waited, self.least) = (self.waited + meter.used() - before, self.least.min(least));
            if self.shuffle.is_complete() {
                let last_is_free = self.shuffle.drafts.last().is_none_or(|last| last.0.pieces() == 0);
                self.shuffle.drafts.retain(|draft| draft.0.pieces() > 0);
                self.to_beat = match self.aim {
                    Aim::Length(_) if last_is_free => self.floor,
                    _ => self.measure(&self.shuffle.drafts),
                };
                self.found = Some(self.shuffle.drafts.clone());
                (self.nearest, self.aiming, self.failures) = (None, false, 0);
            } else if self.waited >= self.patience || self.shuffle.drafts.is_empty() {
                self.patience += self.patience / 8;
                (self.aiming, self.failures, self.stride) = (false, self.failures + 1, self.stride / 2.0);
            }
        }
        true
    }

    /// Confines the last sheet to less than its best length.
    fn shorten(&mut self, axis: Axis) -> bool {
        let drafting = self.drafting;
        let Some(last) = self.shuffle.drafts.len().checked_sub(1) else { return false };
        if self.shuffle.drafts[last].0.axis() != axis {
            return false;
        }
        let length = (self.to_beat - self.stride.max(1.0)).max(self.floor).max(0.0) as i64;
        self.shuffle
            .edit(last, |draft, random, mut taken| draft.confine(drafting, length, random, &mut taken));
        true
    }

    /// Trades a few sheets for others, so that all cost less than the best and have as much room as can be.
    fn cheapen(&mut self, meter: &mut Meter) -> bool {
        let (drafting, problem) = (self.drafting, self.drafting.problem);
        if self.failures > 0 {
            if problem.sheets.len() == 1 && self.aim == Aim::Cost {
                return !self.shuffle.drafts.is_empty();
            }
            match &mut self.nearest {
                Some((least, state)) if *least * (1.0 + self.shuffle.random.unit()) < self.least => {
                    let random = self.shuffle.random.clone();
                    self.shuffle.clone_from(state);
                    self.shuffle.random = random;
                    *least *= 1.1;
                }
                _ => self.nearest = Some((self.least, self.shuffle.clone())),
            }
        }
        let budget = self.to_beat - self.measure(&self.shuffle.drafts);
        if self.aim == Aim::Setups {
            return super::setups::regroup(drafting, &mut self.shuffle, &self.stock, budget, meter)
                || budget > 0.0;
        }
        let Some(Trade { out, into }) = self.best_trade(budget, meter) else { return budget > 0.0 };
        for sheet in out {
            let of_kind = self.shuffle.drafts.iter().zip(0..).filter(|(draft, _)| draft.0.sheet == sheet);
            if let Some((_, emptiest)) = of_kind.min_by(|a, b| a.0.0.area().total_cmp(&b.0.0.area())) {
                self.shuffle.remove(emptiest);
            }
        }
        for sheet in into {
            let axis = self.shuffle.random.below(2);
            self.shuffle.add(Draft::new(drafting, sheet, axis), 1);
        }
        true
    }

    /// Of some random trades that cost less than `budget` more, about the roomiest.
    fn best_trade(&mut self, budget: f64, meter: &mut Meter) -> Option<Trade> {
        let sheets = &self.drafting.problem.sheets;
        let (shortfall, drafts, random) =
            (self.shuffle.shortfall(), &self.shuffle.drafts, &mut self.shuffle.random);
        let mut held = vec![0u64; sheets.len()];
        drafts.iter().for_each(|(draft, count)| held[draft.sheet] += count);
        let kinds: Vec<usize> = (0..sheets.len()).filter(|&sheet| held[sheet] > 0).collect();
        let room = |sheet: usize| area(sheets[sheet].size) as f64;
        let slack = drafts
            .iter()
            .map(|(draft, count)| (room(draft.sheet) - draft.area()) * *count as f64)
            .sum::<f64>()
            - shortfall;
        // After failures the choice is more and more a matter of luck.
        let luck = f64::from(self.failures.min(8))
            * 0.03
            * kinds.iter().map(|&sheet| room(sheet)).fold(0.0, f64::max);
        let mut best: Option<(f64, Trade)> = None;
        let tries = if kinds.is_empty() {
            0
        } else if sheets.len() == 1 {
            40
        } else {
            300
        };
        meter.spend(100 * tries + 10 * sheets.len() as u64);
        for _ in 0..tries {
            let (mut trade, mut cost, mut gain) = (Trade::default(), 0.0, 0.0);
            let times =
                |list: &[usize], sheet: usize| list.iter().filter(|&&other| other == sheet).count() as u64;
            for _ in 0..usize::from(budget <= 0.0) + random.below(4) {
                let sheet = kinds[random.below(kinds.len())];
                if times(&trade.out, sheet) < held[sheet] {
                    trade.out.push(sheet);
                    (cost, gain) = (cost - sheets[sheet].cost as f64, gain - room(sheet));
                }
            }
            for _ in 0..random.below(10) {
                let sheet = random.below(sheets.len());
                let price = sheets[sheet].cost as f64;
                if cost + price < budget
                    && held[sheet] + times(&trade.into, sheet) < self.stock[sheet]
                    && !trade.out.contains(&sheet)
                {
                    trade.into.push(sheet);
                    (cost, gain) = (cost + price, gain + room(sheet));
                }
            }
            let merit = gain + luck * random.unit();
            let changes = !trade.out.is_empty() || !trade.into.is_empty();
            if changes
                && cost < budget
                && slack + gain >= -1e-9 * gain.abs()
                && best.as_ref().is_none_or(|best| merit > best.0)
            {
                best = Some((merit, trade));
            }
        }
        best.map(|best| best.1)
    }
}

/// Sheets to give up, and sheets to take on.
#[derive(Default)]
struct Trade {
    out: Vec<usize>,
    into: Vec<usize>,
}
