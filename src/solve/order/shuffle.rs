//! Ruin and recreate on a fixed set of sheets (after Gardeyn and Wauters 2022).
//!
//! Pieces may stay out. Each round takes a few pieces or rows off the sheets, puts every loose piece where
//! it costs least, and keeps the outcome if little more is left out. A piece that stays out grows heavier,
//! so that in time the others make way for it.

use crate::job::Objective;
use crate::solve::control::{Meter, Random};
use crate::solve::draft::{Draft, Drafting, Gap};

/// A loose piece looks at no more sheets than this, besides those that were changed.
const WINDOW: usize = 48;
/// The usual loss that a round may make, in pieces.
const HEAT: f64 = 0.015;
/// What waste in one panel as large as the sheet counts for, against as much area left out.
const TIDINESS: f64 = 0.3;
/// Every so many rounds, what is out gains this share of its weight, and all gains fade by this share.
const REWEIGH_EVERY: u64 = 200;
const GAIN: f64 = 0.02;
const FADE: f64 = 0.002;
/// What waste that is shut in counts for, against waste that is used up.
const SHUT_IN: f64 = 0.2;
/// Of 256 gaps, this many are all but overlooked.
const BLINKS: u64 = 4;

#[derive(Clone)]
pub(super) struct Shuffle<'a> {
    drafting: &'a Drafting<'a>,
    pub random: Random,
    /// Each with how often it is cut.
    pub drafts: Vec<(Draft, u64)>,
    /// Copies of each item that are out, and the items that have some.
    out: Vec<u64>,
    loose: Vec<usize>,
    /// What it costs to leave a copy out, in area: at rest, and now.
    base: Vec<f64>,
    weights: Vec<f64>,
    /// Whether all must be placed, so that the weights may be bent.
    insistent: bool,
    /// This round's changes: the drafts as they were, and copies taken out or put in.
    saved: Vec<(usize, Draft)>,
    touched: usize,
    moves: Vec<(usize, i64)>,
    queue: Vec<(f32, usize, bool)>,
    spare: Draft,
    rounds: u64,
}

impl<'a> Shuffle<'a> {
    pub fn new(drafting: &'a Drafting<'a>, random: Random) -> Self {
        let items = &drafting.problem.items;
        let insistent = drafting.problem.objective != Objective::MaxValue;
        let rate = drafting.areas.iter().sum::<f64>()
            / items.iter().map(|item| item.value as f64).sum::<f64>().max(1.0);
        let base: Vec<f64> = if insistent {
            drafting.areas.clone()
        } else {
            items.iter().map(|item| item.value as f64 * rate).collect()
        };
        Self {
            drafting,
            random,
            drafts: Vec::new(),
            out: vec![0; items.len()],
            loose: Vec::new(),
            weights: base.clone(),
            base,
            insistent,
            saved: Vec::new(),
            touched: 0,
            moves: Vec::new(),
            queue: Vec::new(),
            spare: Draft::default(),
            rounds: 0,
        }
    }

    /// Starts again from these drafts, with nothing out.
    pub fn load(&mut self, drafts: &[(Draft, u64)]) {
        self.loose.drain(..).for_each(|item| self.out[item] = 0);
        drafts.clone_into(&mut self.drafts);
    }

    pub fn put_out(&mut self, item: usize, copies: u64) {
        if self.out[item] == 0 && copies > 0 {
            self.loose.push(item);
        }
        self.out[item] += copies;
    }

    /// Changes one draft; the pieces that `change` reports as taken go out.
    pub fn edit(&mut self, at: usize, change: impl FnOnce(&mut Draft, &mut Random, &mut dyn FnMut(usize))) {
        let (mut taken, (draft, count)) = (Vec::new(), &mut self.drafts[at]);
        let count = *count;
        change(draft, &mut self.random, &mut |item| taken.push(item));
        taken.into_iter().for_each(|item| self.put_out(item, count));
    }

    /// Takes a sheet away, and puts its pieces out.
    pub fn remove(&mut self, at: usize) -> (Draft, u64) {
        let (draft, count) = self.drafts.remove(at);
        draft.items().for_each(|item| self.put_out(item, count));
        (draft, count)
    }

    /// Adds a sheet, with as many of the draft's pieces as are out often enough.
    pub fn add(&mut self, mut draft: Draft, count: u64) {
        for (item, _) in draft.counts() {
            while draft.items().filter(|&other| other == item).count() as u64 * count > self.out[item] {
                draft.ruin_item(self.drafting, item, &mut self.random, &mut |_| {});
            }
        }
        draft.items().for_each(|item| self.out[item] -= count);
        self.loose.retain(|&item| self.out[item] > 0);
        draft.survey(self.drafting);
        self.drafts.push((draft, count));
    }

    pub fn is_complete(&self) -> bool {
        self.loose.is_empty()
    }

    /// The area, or under `max_value` the value, that is out.
    pub fn shortfall(&self) -> f64 {
        self.loose.iter().map(|&item| self.base[item] * self.out[item] as f64).sum()
    }

    /// Searches until nothing is out or the meter runs out. `record` is shown each state with a new least
    /// shortfall, which is returned.
    pub fn run(&mut self, meter: &mut Meter, mut record: impl FnMut(&Self)) -> f64 {
        if self.drafts.is_empty() {
            return self.shortfall();
        }
        let mean = |of: &dyn Fn(&Draft) -> f64| {
            self.drafts.iter().map(|draft| of(&draft.0)).sum::<f64>() / self.drafts.len() as f64
        };
        let sheet = mean(&|draft| draft.room()[0] as f64 * draft.room()[1] as f64);
        let piece = sheet / mean(&|draft| f64::from(draft.pieces())).max(1.0);
        let (heat, tidiness) = (HEAT * piece, TIDINESS / sheet.sqrt().sqrt());
        // Whatever is out gets one look at every sheet.
        self.queue.clear();
        self.queue.extend(self.loose.iter().map(|&item| (0.0, item, true)));
        (self.touched, self.rounds) = (0, self.rounds + 1);
        self.recreate(f64::MAX, true, meter);
        self.moves.clear();
        self.loose.retain(|&item| self.out[item] > 0);
        let mut least = f64::MAX;
        loop {
            let shortfall = self.shortfall();
            if shortfall < least {
                least = shortfall;
                record(self);
            }
            if self.is_complete() {
                return 0.0;
            }
            loop {
                if !meter.spend(60 + 10 * self.loose.len() as u64) {
                    return least;
                }
                // Like an exponential draw, without a logarithm that platforms might round differently.
                let luck = self.random.unit();
                if self.round(heat * luck / (1.1 - luck).sqrt(), tidiness, meter) {
                    break;
                }
            }
        }
    }

    /// True if the change was kept.
    fn round(&mut self, allowance: f64, tidiness: f64, meter: &mut Meter) -> bool {
        self.rounds += 1;
        if self.insistent && self.rounds.is_multiple_of(REWEIGH_EVERY) {
            self.reweigh(meter);
        }
        let weight = |this: &Self, items: &mut dyn Iterator<Item = usize>| {
            items.map(|item| this.weights[item] * this.out[item] as f64).sum::<f64>()
        };
        let before = weight(self, &mut self.loose.iter().copied());
        self.touched = 0;
        self.queue.clear();
        self.queue.extend(self.loose.iter().map(|&item| (0.0, item, false)));
        self.ruin(meter);
        let worth_before = |this: &Self| {
            this.saved[..this.touched]
                .iter()
                .map(|(at, old)| old.worth() * this.drafts[*at].1 as f64)
                .sum::<f64>()
        };
        // Tidier waste seldom makes up for more than this.
        let hope = before + allowance + 0.3 * (before + tidiness * worth_before(self));
        let kept = self.recreate(hope, false, meter).is_some_and(|after| {
            let worth: f64 = self.saved[..self.touched]
                .iter()
                .map(|&(at, _)| self.drafts[at].0.worth() * self.drafts[at].1 as f64)
                .sum();
            after - tidiness * worth <= before - tidiness * worth_before(self) + allowance
        });
        if kept {
            self.loose.clear();
            self.loose.extend(self.queue.iter().map(|entry| entry.1).filter(|&item| self.out[item] > 0));
            self.moves.clear();
        } else {
            self.saved[..self.touched]
                .iter_mut()
                .for_each(|(at, old)| std::mem::swap(&mut self.drafts[*at].0, old));
            self.moves
                .drain(..)
                .rev()
                .for_each(|(item, copies)| self.out[item] = self.out[item].wrapping_add_signed(-copies));
        }
        kept
    }

    fn reweigh(&mut self, meter: &mut Meter) {
        for &item in &self.loose {
            self.weights[item] += GAIN * self.base[item];
        }
        // Fading touches every item, so with many it is done seldom.
        let every = 1 + self.base.len() as u64 / 256;
        if (self.rounds / REWEIGH_EVERY).is_multiple_of(every) {
            let fade = FADE * every as f64;
            self.weights
                .iter_mut()
                .zip(&self.base)
                .for_each(|(weight, base)| *weight -= fade * (*weight - base));
            meter.spend(self.base.len() as u64);
        }
    }

    fn save(&mut self, at: usize) {
        if !self.saved[..self.touched].iter().any(|saved| saved.0 == at) {
            if self.touched == self.saved.len() {
                self.saved.push((at, Draft::default()));
            }
            self.saved[self.touched].0 = at;
            self.saved[self.touched].1.clone_from(&self.drafts[at].0);
            self.touched += 1;
        }
    }

    fn ruin(&mut self, meter: &mut Meter) {
        let (drafting, count) = (self.drafting, self.drafts.len());
        let mut at = 0;
        for cut in 0..2 + self.random.below(4) {
            if cut == 0 || !self.random.chance(0.4) {
                // Of two sheets, the one with more to gain.
                let [one, other] = [0; 2].map(|_| self.random.below(count));
                let emptier = self.drafts[other].0.worth() > self.drafts[one].0.worth();
                at = if emptier && self.random.chance(0.7) { other } else { one };
            }
            self.save(at);
            let Self { drafts, random, out, queue, moves, .. } = self;
            let (draft, copies) = &mut drafts[at];
            draft.ruin(drafting, random, &mut |item| {
                if out[item] == 0 {
                    queue.push((0.0, item, true));
                }
                out[item] += *copies;
                moves.push((item, *copies as i64));
            });
            meter.spend(80);
        }
        for &(at, _) in &self.saved[..self.touched] {
            let draft = &mut self.drafts[at].0;
            draft.face(drafting, self.random.below(2));
            draft.survey(drafting);
            meter.spend(draft.work() * 3 / 2);
        }
    }

    /// Places the queue's items, the heaviest first with some luck. Returns the weight that stays out,
    /// unless that is more than `hope`.
    fn recreate(&mut self, hope: f64, strict: bool, meter: &mut Meter) -> Option<f64> {
        let (noise, style) = (if strict { 0.0 } else { 0.4 * self.random.unit() }, self.random.below(4));
        for (key, item, _) in &mut self.queue {
            let (size, area) = (self.drafting.problem.items[*item].size, self.drafting.areas[*item]);
            let bulk = match style {
                0 if !strict => size[0].max(size[1]) as f64,
                _ => area.sqrt(),
            };
            let urgency = self.weights[*item] / area;
            *key = (bulk
                * urgency
                * if self.insistent { 1.0 } else { urgency * urgency }
                * (1.0 + noise * self.random.unit())) as f32;
        }
        self.queue.sort_unstable_by_key(|&(key, item, _)| (std::cmp::Reverse(key.to_bits()), item));
        let mut left_out = 0.0;
        for index in 0..self.queue.len() {
            let (_, item, anywhere) = self.queue[index];
            while self.out[item] > 0 && self.place(item, anywhere, strict, meter) {}
            left_out += self.weights[item] * self.out[item] as f64;
            if left_out > hope {
                return None;
            }
        }
        Some(left_out)
    }

    /// Puts one copy where it costs least. An item that was out already fits no sheet that is unchanged,
    /// so it is not tried `anywhere`.
    fn place(&mut self, item: usize, anywhere: bool, strict: bool, meter: &mut Meter) -> bool {
        let (mut floor, count) = (f32::MIN, self.drafts.len());
        let ways = &self.drafting.problem.items[item];
        let (shut, blink) =
            ((SHUT_IN * self.drafting.areas[item].sqrt().sqrt()) as f32, if strict { 0 } else { BLINKS });
        // A gap that a rule forbids gives way to the next best, a few times.
        for _ in 0..3 {
            let (mut best, mut work, mut bits) = (None::<(usize, &Gap, bool)>, 20, self.random.bits());
            let mut least = f32::MAX;
            let window = if !anywhere {
                0
            } else if strict {
                count
            } else {
                count.min(WINDOW)
            };
            let first = if window < count { self.random.below(count) } else { 0 };
            let changed =
                self.saved[..if window < count { self.touched } else { 0 }].iter().map(|saved| saved.0);
            for at in changed.chain((first..count).chain(0..first).take(window)) {
                let (draft, copies) = &self.drafts[at];
                work += 3;
                for (turned, size) in ways.ways() {
                    if size[0] > draft.reach()[0] || size[1] > draft.reach()[1] || *copies > self.out[item] {
                        continue;
                    }
                    work += 4 + 2 * draft.gaps().len() as u64;
                    for gap in
                        draft.gaps().iter().filter(|gap| size[0] <= gap.room[0] && size[1] <= gap.room[1])
                    {
                        bits = bits.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
                        let real = [size[0] as f32, size[1] as f32];
                        let (length, breadth) =
                            if gap.axis == 0 { (real[0], real[1]) } else { (real[1], real[0]) };
                        let mut cost = gap.loss(real) + shut * gap.shut_in(length, breadth);
                        if bits >> 56 < blink {
                            cost *= 16.0;
                        }
                        work += 14;
                        if cost < least && cost > floor {
                            (least, best) = (cost, Some((at, gap, turned)));
                        }
                    }
                }
            }
            let Some((at, &gap, turned)) = best else {
                meter.spend(work);
                return false;
            };
            if !strict {
                self.save(at);
            }
            let (draft, copies) = &mut self.drafts[at];
            if !meter.spend(work + draft.work()) {
                return false;
            }
            if draft.insert(self.drafting, gap, item, turned, &mut self.spare) {
                self.out[item] -= *copies;
                self.moves.push((item, -(*copies as i64)));
                return true;
            }
            floor = least;
        }
        false
    }
}
