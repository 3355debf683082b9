//! The best value of a panel without defects, for every size.

use crate::solve::control::Meter;
use crate::solve::line::supply::surface;
use crate::solve::model::layout::{Panel, resized};
use crate::solve::model::problem::{Axis, Pair, Problem, fits};

/// The most sizes on one axis.
const MOST_POINTS: usize = 1200;

pub(super) struct Sound {
    /// The sums of the pieces' sides.
    pub points: [Vec<i64>; 2],
    /// The value of one unit in the table. Values are rounded up to it.
    pub scale: i64,
    /// By the point on x, then the one on y.
    values: Vec<i32>,
    /// Each way that an item may lie: the item, whether it is turned, its size and its value.
    ways: Vec<(usize, bool, Pair, i32)>,
}

/// Each start plus any number of the pieces' sides, within the sheet, ascending. None if that is too many.
pub(super) fn sums(problem: &Problem, axis: Axis, starts: Vec<i64>, most: usize) -> Option<Vec<i64>> {
    let size = problem.sheets[0].size[axis];
    let sides = || problem.items.iter().flat_map(|item| item.ways()).map(|way| way.1[axis]);
    let (mut sums, mut waiting) = (Vec::new(), starts);
    while let Some(sum) = waiting.pop() {
        if let (Err(place), true) = (sums.binary_search(&sum), (0..=size).contains(&sum)) {
            if sums.len() == most {
                return None;
            }
            sums.insert(place, sum);
            waiting.extend(
                sides()
                    .map(|side| sum + side)
                    .filter(|next| *next <= size && sums.binary_search(next).is_err()),
            );
        }
    }
    Some(sums)
}

impl Sound {
    pub fn new(problem: &Problem, meter: &mut Meter) -> Option<Self> {
        let size = problem.sheets[0].size;
        if problem.items.len() > MOST_POINTS / 4 {
            return None;
        }
        let points = [sums(problem, 0, vec![0], MOST_POINTS)?, sums(problem, 1, vec![0], MOST_POINTS)?];
        let (columns, rows) = (points[0].len(), points[1].len());
        let cells = (columns * rows) as u64;
        if cells * (columns + rows) as u64 / 2 > meter.left() || 8 * cells > meter.memory() {
            return None;
        }
        let densest =
            problem.items.iter().map(|item| item.value as f64 / surface(item.size)).fold(0.0, f64::max);
        let scale = (densest * surface(size) / f64::from(1 << 29)) as i64 + 1;
        let mut sound = Self { points, scale, values: vec![0; columns * rows], ways: Vec::new() };
        for (at, item) in problem.items.iter().enumerate().filter(|(_, item)| item.demand > 0) {
            for (turned, lying) in item.ways().filter(|way| fits(way.1, size)) {
                let (value, cell) = (((item.value + scale - 1) / scale) as i32, sound.cell(lying));
                let known = &mut sound.values[cell[0] * rows + cell[1]];
                *known = value.max(*known);
                sound.ways.push((at, turned, lying, value));
            }
        }
        let halves: Vec<Vec<usize>> =
            (0..rows).map(|y| sound.halves(1, y).map(|half| half[1]).collect()).collect();
        for x in 1..columns {
            let joins: Vec<[usize; 2]> = sound.halves(0, x).chain([[0, x - 1]]).collect();
            let (before, column) = sound.values.split_at_mut(x * rows);
            let column = &mut column[..rows];
            for [left, right] in joins {
                super::panels::join(column, &before[left * rows..], &before[right * rows..]);
            }
            for y in 1..rows {
                let joined = halves[y].iter().enumerate().map(|(low, &high)| column[low + 1] + column[high]);
                column[y] = joined.fold(column[y].max(column[y - 1]), i32::max);
            }
            if !meter.spend((rows * (x + 2 * rows) / 6) as u64) {
                return None;
            }
        }
        Some(sound)
    }

    /// The last point that is no more than `length`.
    pub fn point(&self, axis: Axis, length: i64) -> usize {
        self.points[axis].partition_point(|&point| point <= length) - 1
    }

    fn cell(&self, size: Pair) -> [usize; 2] {
        [0, 1].map(|axis| self.point(axis, size[axis]))
    }

    /// The ways to part a point in two, the smaller first.
    fn halves(&self, axis: Axis, whole: usize) -> impl Iterator<Item = [usize; 2]> {
        let points = &self.points[axis];
        let smaller = (1..whole).take_while(move |&part| 2 * points[part] <= points[whole]);
        smaller.map(move |part| [part, self.point(axis, points[whole] - points[part])])
    }

    #[inline]
    pub fn value(&self, cell: [usize; 2]) -> i32 {
        self.values[cell[0] * self.points[1].len() + cell[1]]
    }

    /// The best pieces for a panel, in its corner.
    pub fn panel(&self, room: Pair) -> Panel {
        let (size, panel) = self.tight(self.cell(room));
        padded(0, padded(1, panel, size, room), size, room)
    }

    /// The best pieces for a cell, and the least size that holds them.
    fn tight(&self, mut cell: [usize; 2]) -> (Pair, Panel) {
        let value = self.value(cell);
        for axis in 0..2 {
            while cell[axis] > 0 && self.value(resized(cell, axis, cell[axis] - 1)) == value {
                cell[axis] -= 1;
            }
        }
        let size = [0, 1].map(|axis| self.points[axis][cell[axis]]);
        if let Some(&(item, turned, ..)) = self.ways.iter().find(|way| (way.2, way.3) == (size, value)) {
            return (size, Panel::Piece { item, turned });
        }
        for axis in 0..2 {
            let mut halves =
                self.halves(axis, cell[axis]).map(|halves| halves.map(|at| resized(cell, axis, at)));
            if let Some(halves) = halves.find(|halves| self.value(halves[0]) + self.value(halves[1]) == value)
            {
                let parts = halves.map(|half| self.tight(half));
                let parts = parts.map(|(own, panel)| (own[axis], padded(1 - axis, panel, own, size)));
                return (size, Panel::split(axis, parts));
            }
        }
        (size, Panel::Waste)
    }
}

/// With waste after it on one axis.
fn padded(axis: Axis, panel: Panel, size: Pair, room: Pair) -> Panel {
    Panel::split(axis, [(size[axis], panel), (room[axis] - size[axis], Panel::Waste)])
}
