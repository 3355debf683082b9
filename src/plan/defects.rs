//! Finds the defects that a rectangle overlaps, without looking at each of them.

use super::replay::Bounds;
use crate::job::Rect;

/// A sheet's defects as a k-d tree in one list: the middle of a range is the root of that range.
pub(super) struct DefectIndex {
    defects: Vec<Bounds>,
    /// Around all the defects of the range that has this root.
    hulls: Vec<Bounds>,
}

impl DefectIndex {
    pub fn new(defects: &[Rect]) -> Self {
        let mut defects: Vec<Bounds> = defects.iter().copied().map(Bounds::of).collect();
        let mut hulls = defects.clone();
        let mut ranges = vec![(0, defects.len(), 0)];
        while let Some((start, end, depth)) = ranges.pop() {
            let Some(hull) = defects[start..end].iter().copied().reduce(hull) else { continue };
            let middle = start.midpoint(end);
            hulls[middle] = hull;
            defects[start..end].select_nth_unstable_by_key(middle - start, |defect| {
                [defect.low, defect.high][depth / 2 % 2][depth % 2]
            });
            ranges.extend([(start, middle, depth + 1), (middle + 1, end, depth + 1)]);
        }
        Self { defects, hulls }
    }

    /// The defects that reach inside `rect`. A rectangle of no width is a line, and can pass through one.
    pub fn overlapping(&self, rect: Rect) -> impl Iterator<Item = Rect> {
        let bounds = Bounds::of(rect);
        let meets = move |other: Bounds| {
            (0..2).all(|axis| bounds.low[axis] < other.high[axis] && other.low[axis] < bounds.high[axis])
        };
        let (mut start, mut end, mut later) = (0, self.defects.len(), Vec::new());
        std::iter::from_fn(move || {
            loop {
                let middle = usize::midpoint(start, end);
                if start == end || !meets(self.hulls[middle]) {
                    (start, end) = later.pop()?;
                    continue;
                }
                later.push((middle + 1, end));
                end = middle;
                if meets(self.defects[middle]) {
                    return Some(self.defects[middle].rect());
                }
            }
        })
    }
}

fn hull(a: Bounds, b: Bounds) -> Bounds {
    Bounds {
        low: [0, 1].map(|axis| a.low[axis].min(b.low[axis])),
        high: [0, 1].map(|axis| a.high[axis].max(b.high[axis])),
    }
}
