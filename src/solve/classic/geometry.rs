//! Pieces, and the places where a cut is worth making. A sheet is a block that is 1 deep.

use super::work::{Step, Work};
use crate::solve::model::problem::{Axis, Pair, Problem};

/// Along x, y and z.
pub(super) type Triple = [i64; 3];

/// Above the value of any pattern, and low enough to add to another.
pub(super) const MOST_VALUE: i64 = (1 << 62) - 1;
/// More than the rounding in a product of a few floats.
pub(super) const ROUNDING: f64 = 1e-14;

pub(super) fn solid([width, height]: Pair) -> Triple {
    [width, height, 1]
}

pub(super) fn volume(size: Triple) -> f64 {
    size.iter().map(|&length| length as f64).product()
}

#[inline]
pub(super) fn fits(size: Triple, room: Triple) -> bool {
    size[0] <= room[0] && size[1] <= room[1] && size[2] <= room[2]
}

#[inline]
pub(super) fn with(mut size: Triple, axis: Axis, length: i64) -> Triple {
    size[axis] = length;
    size
}

/// One way for an item to lie.
#[derive(Clone, Copy, Debug)]
pub(super) struct Way {
    pub item: usize,
    pub turned: bool,
    pub size: Triple,
    pub value: i64,
}

impl Way {
    /// Those that fit the problem's sheet.
    pub fn all_of(problem: &Problem) -> Vec<Self> {
        let ways = problem.items.iter().enumerate().flat_map(|(at, item)| {
            item.ways().map(move |(turned, size)| Self {
                item: at,
                turned,
                size: solid(size),
                value: item.value,
            })
        });
        ways.filter(|way| fits(way.size, solid(problem.sheets[0].size))).collect()
    }

    /// Copies along each axis when they all lie this way.
    pub fn grid(&self, room: Triple) -> Triple {
        [0, 1, 2].map(|axis| room[axis] / self.size[axis])
    }

    pub fn copies(&self, room: Triple) -> i64 {
        self.grid(room).into_iter().fold(1, i64::saturating_mul)
    }
}

/// The most value for its volume among the pieces that fit.
pub(super) fn density(ways: &[Way], room: Triple) -> f64 {
    let fitting = ways.iter().filter(|way| fits(way.size, room));
    fitting.map(|way| way.value as f64 / volume(way.size)).fold(0.0, f64::max)
}

/// The value of the room, were it full of the densest piece that fits.
pub(super) fn volume_bound(ways: &[Way], room: Triple) -> i64 {
    ((density(ways, room) * volume(room) * (1.0 + ROUNDING)) as i64).min(MOST_VALUE)
}

/// A sum of piece sizes.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub at: i64,
    /// A panel that is smaller on any axis holds no set of pieces with this sum.
    needs: Triple,
}

/// The normal points of one axis, from 0. Any pattern can be pushed together until it is cut only there.
pub(super) struct Ruler {
    pub points: Vec<Point>,
    /// [`Ruler::floor`] of every length, where the axis is short.
    floors: Vec<u32>,
}

impl Ruler {
    const SHORT: i64 = 1 << 16;

    pub fn new(ways: &[Way], axis: Axis, length: i64, work: &mut Work) -> Step<Self> {
        let (mut points, mut merged) = (vec![Point { at: 0, needs: [0; 3] }], Vec::<Point>::new());
        for way in ways {
            // Merges the points so far with the merged ones moved on by this piece.
            let (mut old, mut moved) = (1, 0);
            merged.clear();
            work.push(&mut merged, points[0])?;
            loop {
                work.spend(12)?;
                let further = merged.get(moved).map(|from| Point {
                    at: from.at + way.size[axis],
                    needs: [0, 1, 2].map(|axis| from.needs[axis].max(way.size[axis])),
                });
                let next = match (points.get(old), further.filter(|point| point.at <= length)) {
                    (Some(&a), Some(b)) if a.at == b.at => {
                        (old, moved) = (old + 1, moved + 1);
                        Point { at: a.at, needs: [0, 1, 2].map(|axis| a.needs[axis].min(b.needs[axis])) }
                    }
                    (Some(&a), b) if b.is_none_or(|b| a.at < b.at) => {
                        old += 1;
                        a
                    }
                    (_, Some(b)) => {
                        moved += 1;
                        b
                    }
                    _ => break,
                };
                work.push(&mut merged, next)?;
            }
            std::mem::swap(&mut points, &mut merged);
        }
        let mut floors = Vec::new();
        if length < Self::SHORT {
            for at in 0..points.len() {
                floors.resize(points.get(at + 1).map_or(length + 1, |next| next.at) as usize, at as u32);
            }
        }
        Ok(Self { points, floors })
    }

    /// The index of the last point up to this length.
    #[inline]
    pub fn floor(&self, length: i64) -> usize {
        match usize::try_from(length).ok().and_then(|length| self.floors.get(length)) {
            Some(&index) => index as usize,
            None => self.points.partition_point(|point| point.at <= length) - 1,
        }
    }

    /// The work of one [`Ruler::floor`].
    pub fn floor_work(&self) -> usize {
        if self.floors.is_empty() { 2 + 2 * self.points.len().ilog2() as usize } else { 2 }
    }

    /// As much of a length as pieces can use.
    #[inline]
    pub fn usable(&self, length: i64) -> i64 {
        self.points[self.floor(length)].at
    }

    /// The first point past `after` and up to `last` that is a sum of pieces which fit the panel.
    #[inline]
    pub fn next_cut(&self, after: i64, last: i64, panel: Triple, work: &mut Work) -> Step<Option<i64>> {
        for point in self.points[self.floor(after) + 1..].iter().take_while(|point| point.at <= last) {
            if fits(point.needs, panel) {
                return Ok(Some(point.at));
            }
            work.spend(2)?;
        }
        Ok(None)
    }
}

/// The rulers of all three axes.
pub(super) struct Rulers(pub [Ruler; 3]);

impl Rulers {
    pub fn new(ways: &[Way], room: Triple, work: &mut Work) -> Step<Self> {
        let mut ruler = |axis: Axis| Ruler::new(ways, axis, room[axis], work);
        Ok(Self([ruler(0)?, ruler(1)?, ruler(2)?]))
    }

    #[inline]
    pub fn usable(&self, size: Triple) -> Triple {
        [self.0[0].usable(size[0]), self.0[1].usable(size[1]), self.0[2].usable(size[2])]
    }

    /// Where a size is kept in a table of sheets: column by column.
    #[inline]
    pub fn cell(&self, size: Triple) -> usize {
        self.0[0].floor(size[0]) * self.0[1].points.len() + self.0[1].floor(size[1])
    }

    /// A table with one entry for each size of sheet.
    pub fn table<T: Copy>(&self, entry: T, work: &mut Work) -> Step<Vec<T>> {
        work.filled(self.0[0].points.len().saturating_mul(self.0[1].points.len()), entry)
    }
}
