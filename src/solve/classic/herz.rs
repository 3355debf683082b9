//! Herz, "Recursive computational procedure for two-dimensional stock cutting" (1972): unlimited copies,
//! top-down with a memo. It works on three axes, and keeps its own stack of calls.

use super::geometry::{Rulers, Triple, Way, volume_bound, with};
use super::work::{Index, Step, Work, hash};
use crate::solve::model::problem::{Axis, Defect, Pair};

/// The defects of a sheet.
#[derive(Clone, Copy, Default)]
pub(super) struct Flaws<'a> {
    pub defects: &'a [Defect],
    pub kerf: i64,
}

/// A rectangle or block, and what is known of it.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub size: Triple,
    /// Its position matters only if it holds a defect; if not, this is [`SOUND`].
    at: Pair,
    /// Of the best pattern so far, which `choice` begins.
    pub value: i64,
    /// No pattern is worth more, once the accepted loss is taken off it.
    bound: i64,
    pub choice: Choice,
}

const SOUND: Pair = [-1, -1];

#[derive(Clone, Copy)]
pub(super) enum Choice {
    Nothing,
    /// As many as fit, all lying this way.
    Grid(u32),
    Cut(Cut),
}

#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub axis: u8,
    pub offset: i64,
    pub halves: [u32; 2],
}

/// One call of the recursion.
#[derive(Clone, Copy)]
struct Call {
    part: u32,
    /// The part is of no use to the caller unless it is worth this much.
    need: i64,
    cut: Cut,
    /// The greatest bound among the cuts that are done.
    bound: i64,
}

pub(super) struct Herz<'a> {
    pub ways: &'a [Way],
    flaws: Flaws<'a>,
    rulers: Rulers,
    /// One less the accepted loss.
    kept_share: f64,
    /// The memo. The first is the whole sheet or block.
    pub parts: Vec<Part>,
    index: Index,
}

impl Part {
    pub fn is_sound(&self) -> bool {
        self.at == SOUND
    }

    /// Whether a search could show it to be worth `need`, and more than it is now.
    fn is_open(&self, need: i64) -> bool {
        self.bound >= need.max(self.value + 1)
    }
}

impl<'a> Herz<'a> {
    /// `accepted_loss` is in percent.
    pub fn new(
        ways: &'a [Way],
        flaws: Flaws<'a>,
        size: Triple,
        accepted_loss: f64,
        work: &mut Work,
    ) -> Step<Self> {
        let (rulers, kept_share) = (Rulers::new(ways, size, work)?, 1.0 - accepted_loss / 100.0);
        let mut herz = Self { ways, flaws, rulers, kept_share, parts: Vec::new(), index: Index::new() };
        herz.part([0, 0], size, work)?;
        Ok(herz)
    }

    /// No pattern for the whole is worth more.
    pub fn bound(&self) -> i64 {
        let whole = &self.parts[0];
        if self.kept_share == 1.0 {
            return whole.bound;
        }
        let unscaled = (whole.bound as f64 + 1e-3) / self.kept_share * (1.0 + 1e-12);
        volume_bound(self.ways, whole.size).min(unscaled as i64)
    }

    /// When it is stopped, the memo still holds the best pattern so far.
    pub fn search(&mut self, work: &mut Work) -> Step {
        let mut calls = Vec::new();
        let outcome = self.call(0, 0, &mut calls, work).and_then(|()| self.recurse(&mut calls, work));
        calls.iter().rev().for_each(|call| self.keep_if_better(call));
        outcome
    }

    fn recurse(&mut self, calls: &mut Vec<Call>, work: &mut Work) -> Step {
        let step_work = 35 + 3 * self.rulers.0[0].floor_work();
        while let Some(call) = calls.last_mut() {
            // A memo that outgrows the processor's caches is several times slower.
            work.spend(step_work + (self.parts.len() / 512).min(250))?;
            self.keep_if_better(call);
            let part = &self.parts[call.part as usize];
            let need = call.need.max(part.value + 1);
            if part.bound < need {
                calls.pop();
                continue;
            }
            let [a, b] = call.cut.halves;
            let [first, second] = [&self.parts[a as usize], &self.parts[b as usize]];
            if first.is_open(need - second.bound) {
                self.call(a, need - second.bound, calls, work)?;
            } else if second.is_open(need - first.bound) {
                self.call(b, need - first.bound, calls, work)?;
            } else {
                call.bound = call.bound.max(first.bound + second.bound);
                match self.next_cut(call.part, call.cut.axis.into(), call.cut.offset, work)? {
                    Some(cut) => call.cut = cut,
                    None => {
                        let part = &mut self.parts[call.part as usize];
                        part.bound = part.bound.min(call.bound).max(part.value);
                        calls.pop();
                    }
                }
            }
        }
        Ok(())
    }

    fn call(&mut self, part: u32, need: i64, calls: &mut Vec<Call>, work: &mut Work) -> Step {
        work.counters.calls += 1;
        match self.next_cut(part, 0, 0, work)? {
            Some(cut) => drop(work.push(calls, Call { part, need, cut, bound: 0 })?),
            None => self.parts[part as usize].bound = self.parts[part as usize].value,
        }
        Ok(())
    }

    fn keep_if_better(&mut self, call: &Call) {
        let [a, b] = call.cut.halves;
        let value = self.parts[a as usize].value + self.parts[b as usize].value;
        let part = &mut self.parts[call.part as usize];
        if value > part.value {
            (part.value, part.bound, part.choice) = (value, part.bound.max(value), Choice::Cut(call.cut));
        }
    }

    /// The cut that follows the one at `after` on axis `from`.
    fn next_cut(&mut self, part: u32, from: Axis, mut after: i64, work: &mut Work) -> Step<Option<Cut>> {
        let Part { size, at, .. } = self.parts[part as usize];
        for axis in from..3 {
            let offset = match at {
                SOUND => self.rulers.0[axis].next_cut(after, size[axis] / 2, size, work)?,
                _ if axis == 2 => None,
                _ => self.next_flawed_cut(at, size, axis, after, work)?,
            };
            if let Some(offset) = offset {
                work.counters.nodes_generated += 1;
                let mut beyond = at;
                if at != SOUND {
                    beyond[axis] += offset;
                }
                let first = self.part(at, with(size, axis, offset), work)?;
                let second = self.part(beyond, with(size, axis, size[axis] - offset), work)?;
                return Ok(Some(Cut { axis: axis as u8, offset, halves: [first, second] }));
            }
            after = 0;
        }
        Ok(None)
    }

    /// A defect ends the symmetry, and sums of pieces also start from its far edge.
    fn next_flawed_cut(
        &self,
        at: Pair,
        size: Triple,
        axis: Axis,
        after: i64,
        work: &mut Work,
    ) -> Step<Option<i64>> {
        let mut next = size[axis];
        let edges = self.defects_in(at, size).map(|defect| defect.high[axis] - at[axis]);
        for start in edges.chain([0]) {
            let sum = match after - start {
                ..0 => Some(0),
                after => self.rulers.0[axis].next_cut(after, next - start, size, work)?,
            };
            next = sum.map_or(next, |sum| next.min(start + sum));
        }
        work.spend(100 + 20 * self.flaws.defects.len())?;
        Ok((next < size[axis]).then_some(next))
    }

    fn defects_in(&self, at: Pair, size: Triple) -> impl Iterator<Item = &Defect> {
        self.flaws
            .defects
            .iter()
            .filter(move |defect| defect.meets_panel(at, [size[0], size[1]], self.flaws.kerf))
    }

    /// Finds a part in the memo, or enters it with its best one-piece grid.
    fn part(&mut self, at: Pair, size: Triple, work: &mut Work) -> Step<u32> {
        let usable = self.rulers.usable(size);
        let sound = at == SOUND || self.defects_in(at, size).next().is_none();
        let (at, size) = if sound { (SOUND, usable) } else { (at, size) };
        let is_it = |part: usize| self.parts[part].size == size && self.parts[part].at == at;
        let key = match self.index.find(hash([at[0], at[1], size[0], size[1], size[2]]), is_it) {
            Ok(part) => return Ok(part),
            Err(key) => key,
        };
        let mut part =
            Part { size, at, value: 0, bound: volume_bound(self.ways, usable), choice: Choice::Nothing };
        if self.kept_share < 1.0 {
            part.bound = (part.bound as f64 * self.kept_share).ceil() as i64;
        }
        for (number, way) in self.ways.iter().enumerate().filter(|_| sound) {
            let value = way.value * way.copies(size);
            if value > part.value {
                (part.value, part.bound, part.choice) =
                    (value, part.bound.max(value), Choice::Grid(number as u32));
            }
        }
        work.counters.nodes_stored += 1;
        let entry = work.push(&mut self.parts, part)?;
        self.index.insert(key, entry, work)?;
        work.spend(30 * self.ways.len())?;
        Ok(entry)
    }
}
