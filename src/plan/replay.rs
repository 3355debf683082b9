//! Makes a pattern's cuts one by one, as a machine would.

use std::collections::BTreeMap;

use super::{Cut, broken};
use crate::job::{Direction, Length, Rect, Rules, Stock};
use crate::{Error, Result};

/// The coordinate that a cut fixes: 0 is x, 1 is y.
fn axis_of(direction: Direction) -> usize {
    usize::from(direction == Direction::Horizontal)
}

/// A cut, seen along its own direction.
struct Line {
    axis: usize,
    at: Length,
    start: Length,
    end: Length,
}

impl Line {
    fn of(cut: &Cut) -> Self {
        let (axis, point) = (axis_of(cut.direction), [cut.x, cut.y]);
        Self { axis, at: point[axis], start: point[1 - axis], end: point[1 - axis] + cut.length }
    }
}

/// A rectangle by its corners, so that an axis can index it.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Bounds {
    pub low: [Length; 2],
    pub high: [Length; 2],
}

impl Bounds {
    pub fn of(rect: Rect) -> Self {
        Self { low: [rect.x, rect.y], high: [rect.right(), rect.top()] }
    }

    pub fn rect(self) -> Rect {
        let [x, y] = self.low;
        Rect { x, y, width: self.high[0] - x, height: self.high[1] - y }
    }

    fn is_crossed_by(self, line: &Line) -> bool {
        let (axis, along) = (line.axis, 1 - line.axis);
        (self.low[along], self.high[along]) == (line.start, line.end)
            && self.low[axis] < line.at
            && line.at < self.high[axis]
    }
}

/// A panel, in the order in which the cuts free them.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub bounds: Bounds,
    /// The cut that freed it.
    pub freed_by: Option<u32>,
    /// Its first part. A second one, if the blade leaves any, is the next node and has the same `freed_by`.
    pub near: Option<u32>,
}

/// Cuts the usable sheet, which is node 0, into panels.
pub(super) fn replay(cuts: &[Cut], stock: &Stock, rules: &Rules) -> Result<Vec<Node>> {
    let trims = cuts.iter().take_while(|cut| cut.stage == 0).count();
    make_trim_cuts(&cuts[..trims], stock, rules.kerf)?;

    let mut nodes = crate::memory::list_with_room(1 + 2 * cuts.len())?;
    nodes.push(Node { bounds: Bounds::of(stock.usable()), freed_by: None, near: None });
    let mut finder = Finder::default();
    for (index, cut) in cuts.iter().enumerate().skip(trims) {
        if cut.stage == 0 {
            return Err(fault(index, cut, "has stage 0, but trim cuts must come first"));
        }
        let line = Line::of(cut);
        let Some(found) = finder.find(&nodes, &line) else {
            return Err(fault(index, cut, "does not run edge to edge across one panel"));
        };
        let panel = nodes[found];
        let (direction, stage) = match panel.freed_by.map(|freed_by| &cuts[freed_by as usize]) {
            Some(earlier) => (Some(earlier.direction), earlier.stage),
            None => (rules.first_cut, u32::from(rules.first_cut.is_some())),
        };
        let stage = stage + u32::from(direction != Some(cut.direction));
        if cut.stage != stage {
            return Err(fault(index, cut, &format!("is of stage {stage}, not {}", cut.stage)));
        }
        let (mut near, mut far) = (panel.bounds, panel.bounds);
        near.high[line.axis] = line.at;
        far.low[line.axis] = line.at + rules.kerf;
        nodes[found].near = Some(nodes.len() as u32);
        for bounds in [near, far] {
            if bounds.low[line.axis] < bounds.high[line.axis] {
                nodes.push(Node { bounds, freed_by: Some(index as u32), near: None });
            }
        }
    }
    Ok(nodes)
}

/// Finds the uncut panel that a line crosses.
#[derive(Default)]
struct Finder {
    /// For each axis, the uncut panels by their bottom-left corner, row by row. Uncut panels do not
    /// overlap, so only the last corner before a line's start can be that of its panel.
    corners: [BTreeMap<(Length, Length), u32>; 2],
    /// For each axis, the nodes before this one have been entered.
    entered: [usize; 2],
}

impl Finder {
    fn find(&mut self, nodes: &[Node], line: &Line) -> Option<usize> {
        let is_it = |&index: &usize| nodes[index].near.is_none() && nodes[index].bounds.is_crossed_by(line);
        // Most cuts go on with a panel that was freed a moment ago.
        if let Some(recent) = (nodes.len().saturating_sub(4)..nodes.len()).rev().find(is_it) {
            return Some(recent);
        }
        let (axis, corners) = (line.axis, &mut self.corners[line.axis]);
        for (index, node) in nodes.iter().enumerate().skip(self.entered[axis]) {
            if node.near.is_none() {
                // This replaces any panel that it was cut from and shares the corner with.
                corners.insert((node.bounds.low[1 - axis], node.bounds.low[axis]), index as u32);
            }
        }
        self.entered[axis] = nodes.len();
        corners.range(..(line.start, line.at)).next_back().map(|(_, &index)| index as usize).filter(is_it)
    }
}

/// Any edges may be trimmed, in any order, if each cut crosses all that is left and spares the usable sheet.
fn make_trim_cuts(cuts: &[Cut], stock: &Stock, kerf: Length) -> Result<()> {
    let raw = Bounds { low: [Length::ZERO; 2], high: [stock.width, stock.height] };
    let (usable, mut left) = (Bounds::of(stock.usable()), raw);
    for (index, cut) in cuts.iter().enumerate() {
        let Line { axis, at, start, end } = Line::of(cut);
        let along = 1 - axis;
        if !(raw.low[along]..=left.low[along]).contains(&start)
            || !(left.high[along]..=raw.high[along]).contains(&end)
        {
            return Err(fault(index, cut, "is a trim cut, but does not run edge to edge"));
        }
        // A trim thinner than the blade is cut at 0, with the blade overhanging the raw edge.
        let new_edge = if at == Length::ZERO { kerf.min(usable.low[axis]) } else { at + kerf };
        if left.low[axis] < new_edge && new_edge <= usable.low[axis] {
            left.low[axis] = new_edge;
        } else if usable.high[axis] <= at && at < left.high[axis] {
            left.high[axis] = at;
        } else {
            return Err(fault(index, cut, "has stage 0, but does not lie in a trim that is still there"));
        }
    }
    Ok(())
}

/// An error about one cut.
pub(super) fn fault(index: usize, cut: &Cut, what: &str) -> Error {
    let Cut { direction, x, y, length, .. } = cut;
    broken(format!("cuts[{index}] ({}, {length} long from ({x}, {y})) {what}", direction.name()))
}
