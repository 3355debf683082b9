//! Fills one sheet from a large choice of items: greedily, then by ruin and recreate.

use crate::solve::control::{Meter, Random};
use crate::solve::draft::{Draft, Drafting, Gap};
use crate::solve::model::problem::Pair;
use crate::solve::model::sorting::OrderBy;

/// Each change to a draft takes time in proportion to its pieces; with this many it is not worth it.
pub(crate) const CROWDED: u32 = 1500;

/// An item on offer, lying one way.
#[derive(Clone, Copy)]
struct Ware {
    size: Pair,
    /// The least height of this ware and all narrower ones.
    lowest: i64,
    item: u32,
    turned: bool,
    /// Its value, and its value per area relative to the best.
    value: f32,
    density: f32,
}

/// How one round chooses. No one manner suits every job, so each round draws its own.
#[derive(Clone, Copy)]
struct Manner {
    /// How often a ware's fit is squared: how much a close fit counts against size.
    squarings: usize,
    /// How much waste that is shut in counts, and how much luck can add to a score.
    shut_in: f32,
    luck: f32,
    roomiest_first: bool,
    /// Wares to try in one gap.
    tries: u32,
}

impl Manner {
    const GREEDY: Self = Self { squarings: 2, shut_in: 1.0, luck: 0.0, roomiest_first: false, tries: 8 };

    fn random(random: &mut Random) -> Self {
        let (squarings, shut_in) = (random.below(5), 0.7 * random.unit() as f32);
        Self { squarings, shut_in, luck: 2.0, roomiest_first: random.chance(0.5), tries: 2 }
    }
}

/// The search, with its scratch space.
pub(crate) struct Filler<'a> {
    drafting: &'a Drafting<'a>,
    pub random: Random,
    /// By width.
    wares: Vec<Ware>,
    /// Of each item; both are zero unless it is on offer.
    values: Vec<f64>,
    left: Vec<u64>,
    offered: Vec<usize>,
    least: Pair,
    trial: Draft,
    spare: Draft,
    passed: Vec<bool>,
}

impl<'a> Filler<'a> {
    pub fn new(drafting: &'a Drafting<'a>, random: Random) -> Self {
        let items = drafting.problem.items.len();
        Self {
            drafting,
            random,
            wares: Vec::new(),
            values: vec![0.0; items],
            left: vec![0; items],
            offered: Vec::new(),
            least: [0, 0],
            trial: Draft::default(),
            spare: Draft::default(),
            passed: Vec::new(),
        }
    }

    /// Sets the choice: each item with its value and the most copies that a sheet may have.
    pub fn offer(&mut self, choice: impl Iterator<Item = (usize, f64, u64)>, meter: &mut Meter) {
        for item in self.offered.drain(..) {
            (self.values[item], self.left[item]) = (0.0, 0);
        }
        for (item, value, copies) in choice.filter(|choice| choice.2 > 0) {
            (self.values[item], self.left[item]) = (value, copies);
            self.offered.push(item);
        }
        let (values, areas) = (&self.values, &self.drafting.areas);
        let most = |of: &dyn Fn(usize) -> f64| {
            self.offered.iter().map(|&item| of(item)).fold(f64::MIN_POSITIVE, f64::max)
        };
        let (dearest, densest) = (most(&|item| values[item]), most(&|item| values[item] / areas[item]));
        self.wares.clear();
        for &item in &self.offered {
            // Even a worthless piece is taken if nothing else fits.
            let value = (values[item] / dearest).max(1e-9) as f32;
            let density = (values[item] / areas[item] / densest).max(1e-3) as f32;
            self.wares.extend(self.drafting.problem.items[item].ways().map(|(turned, size)| Ware {
                size,
                lowest: 0,
                item: item as u32,
                turned,
                value,
                density,
            }));
        }
        self.wares.order_by(|ware| (ware.size[0], ware.size[1]));
        let mut lowest = i64::MAX;
        for ware in &mut self.wares {
            lowest = lowest.min(ware.size[1]);
            ware.lowest = lowest;
        }
        self.least = [self.wares.first().map_or(0, |ware| ware.size[0]), lowest];
        meter.spend(40 * self.wares.len() as u64);
    }

    pub fn value(&self, draft: &Draft) -> f64 {
        draft.items().map(|item| self.values[item]).sum()
    }

    /// Improves a draft that has no more of any item than is on offer, for `rounds` rounds or until its
    /// value is `enough`. Returns its value.
    pub fn improve(&mut self, best: &mut Draft, rounds: u64, enough: f64, meter: &mut Meter) -> f64 {
        let drafting = self.drafting;
        best.items().for_each(|item| self.left[item] -= 1);
        self.trial.clone_from(best);
        let mut best_value = self.value(best) + self.recreate(Manner::GREEDY, meter);
        best.clone_from(&self.trial);
        let (mut current, mut value) = (best.clone(), best_value);
        // A piece's worth of loss is accepted now and then at first, and hardly ever at the end.
        let heat = 0.07 * best_value / f64::from(best.pieces().max(1));
        let sheet = best.room()[0] as f64 * best.room()[1] as f64;
        // Waste that lies together is on its way to holding another piece.
        let tidiness = 0.15 * best_value / best.area().max(1.0) / sheet.sqrt().sqrt();
        for round in 0..rounds {
            if best_value >= enough || !meter.spend(3 * current.work()) {
                break;
            }
            let (mut trial_value, Self { trial, left, values, random, .. }) = (value, &mut *self);
            for _ in 0..1 + random.below(6) {
                trial.ruin(drafting, random, &mut |item| {
                    left[item] += 1;
                    trial_value -= values[item];
                });
            }
            trial.face(drafting, random.below(2));
            trial.survey(drafting);
            let manner = Manner::random(random);
            trial_value += self.recreate(manner, meter);
            let allowance = heat * (1.0 - round as f64 / rounds as f64) * self.random.unit();
            if trial_value > best_value * (1.0 + 1e-12) {
                best_value = trial_value;
                best.clone_from(&self.trial);
            }
            if trial_value + tidiness * self.trial.worth() >= value + tidiness * current.worth() - allowance {
                value = trial_value;
                current.clone_from(&self.trial);
            } else {
                self.trial.items().for_each(|item| self.left[item] += 1);
                current.items().for_each(|item| self.left[item] -= 1);
                self.trial.clone_from(&current);
            }
        }
        current.items().for_each(|item| self.left[item] += 1);
        best_value
    }

    /// Fills the trial draft's gaps. Returns the value added.
    fn recreate(&mut self, manner: Manner, meter: &mut Meter) -> f64 {
        let mut added = 0.0;
        'placing: loop {
            self.passed.clear();
            self.passed.resize(self.trial.gaps().len(), false);
            loop {
                let gaps = self.trial.gaps().iter().enumerate().filter(|(at, _)| !self.passed[*at]);
                let order = if manner.roomiest_first { -1 } else { 1 };
                let room = |gap: &Gap| order * (gap.room[0] as f32 * gap.room[1] as f32).to_bits() as i32;
                let Some((at, &gap)) = gaps.min_by_key(|(_, gap)| room(gap)) else { return added };
                self.passed[at] = true;
                // A ware that a rule forbids here gives way to the next best, a few times.
                let mut ceiling = f32::MAX;
                for _ in 0..manner.tries {
                    let Some((score, ware)) = self.choose(&gap, manner, ceiling, meter) else {
                        break;
                    };
                    if !meter.spend(self.trial.work()) {
                        return added;
                    }
                    let item = ware.item as usize;
                    if self.trial.insert(self.drafting, gap, item, ware.turned, &mut self.spare) {
                        self.left[item] -= 1;
                        added += self.values[item];
                        continue 'placing;
                    }
                    ceiling = score;
                }
            }
        }
    }

    /// The ware with the best score below `ceiling`: its value, less the more room it takes or spoils.
    fn choose(&mut self, gap: &Gap, manner: Manner, ceiling: f32, meter: &mut Meter) -> Option<(f32, Ware)> {
        let narrow = &self.wares[..self.wares.partition_point(|ware| ware.size[0] <= gap.room[0])];
        let (axis, mut best, mut work) = (gap.axis & 1, None, 20);
        let (mut best_score, mut bits) = (0.0, self.random.bits());

        for ware in narrow.iter().rev().take_while(|ware| ware.lowest <= gap.room[1]) {
            work += 2;
            if ware.size[1] > gap.room[1] || self.left[ware.item as usize] == 0 {
                continue;
            }
            work += 4;
            let (length, breadth) = (ware.size[axis], ware.size[axis ^ 1] as f32);
            let rest = gap.room[axis] - length;
            let dead = if rest < self.least[axis] { rest as f32 * breadth } else { 0.0 };
            let area = length as f32 * breadth;
            let mut fit =
                ware.density * area / (area + dead + manner.shut_in * gap.shut_in(length as f32, breadth));
            for _ in 0..manner.squarings {
                fit *= fit;
            }
            bits = bits.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
            let luck = (bits >> 40) as f32 / (1 << 24) as f32;
            let score = ware.value * (fit + 1e-20) * (1.0 + manner.luck * luck * luck);
            if score > best_score && score < ceiling {
                (best_score, best) = (score, Some(ware));
            }
        }
        meter.spend(work);
        best.map(|ware| (best_score, *ware))
    }
}
