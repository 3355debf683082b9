//! Pieces, groups and sheets as plain sizes, with the kerf added.

use rustc_hash::FxHashMap;

use crate::job::{Direction, Group, Job, Stock};
use crate::solve::model::problem::{Axis, Pair, fits};
use crate::solve::model::sorting::OrderBy;

/// A piece, or a group as one piece. Its size is in millionths, with the kerf.
pub(crate) struct Unit {
    pub pieces: Vec<usize>,
    pub size: Pair,
    pub rotate: bool,
    pub axis: Option<Axis>,
}

pub(crate) fn axis_of_cut(direction: Direction) -> Axis {
    usize::from(direction == Direction::Horizontal)
}

pub(super) fn piece_size(job: &Job, piece: usize) -> Pair {
    let size = job.pieces[piece].cut_size();
    [size.width, size.height].map(|length| (length + job.rules.kerf).micros())
}

pub(crate) fn sheet_size(job: &Job, stock: &Stock) -> Pair {
    let usable = stock.usable();
    [usable.width, usable.height].map(|length| (length + job.rules.kerf).micros())
}

/// In the job's order.
pub(crate) fn units(job: &Job) -> Vec<Unit> {
    let mut index = FxHashMap::default();
    if !job.groups.is_empty() {
        index.extend(job.pieces.iter().enumerate().map(|(at, piece)| (piece.id.as_str(), at)));
    }
    let mut grouped = vec![false; job.pieces.len()];
    let mut of_group = |group: &Group| {
        let pieces: Vec<usize> = group.pieces.iter().map(|id| index[id.as_str()]).collect();
        let axis = 1 - axis_of_cut(group.direction);
        let mut size = piece_size(job, pieces[0]);
        size[axis] =
            pieces.iter().fold(0, |sum: i64, &piece| sum.saturating_add(piece_size(job, piece)[axis]));
        pieces.iter().for_each(|&piece| grouped[piece] = true);
        Unit { rotate: pieces.iter().all(|&piece| job.pieces[piece].rotate), pieces, size, axis: Some(axis) }
    };
    let mut units: Vec<Unit> = job.groups.iter().map(&mut of_group).collect();
    units.extend((0..job.pieces.len()).filter(|&piece| !grouped[piece]).map(|piece| {
        let size = piece_size(job, piece);
        Unit { pieces: vec![piece], size, rotate: job.pieces[piece].rotate && size[0] != size[1], axis: None }
    }));
    units.order_by(|unit| unit.pieces[0]);
    units
}

impl Unit {
    pub fn fits(&self, room: Pair) -> bool {
        fits(self.size, room) || (self.rotate && fits([self.size[1], self.size[0]], room))
    }
}

/// The sizes that no other is as large as both ways: a piece that fits any fits one of these.
pub(crate) fn largest(sizes: impl Iterator<Item = Pair>) -> Vec<Pair> {
    let mut sizes: Vec<Pair> = sizes.collect();
    sizes.order_by(|size| (-size[0], -size[1]));
    let mut tallest = 0;
    sizes.retain(|size| {
        let taller = size[1] > tallest;
        tallest = tallest.max(size[1]);
        taller
    });
    sizes
}
