//! Where a draft has room.

use super::{Draft, Drafting, NONE, ROOT};
use crate::solve::layout::resized;
use crate::solve::problem::{Axis, Pair};

/// Comparing all children of a row with each other is skipped beyond this many.
const REGROUP_AT_MOST: usize = 40;

/// The room at the end of a row or beside a piece.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gap {
    /// The largest piece that can go here, with everything else pushed aside.
    pub room: Pair,
    /// The waste that is here now.
    pub waste: Pair,
    /// How long the row is so far, and the row that it is a part of.
    pub run: i64,
    pub outer_run: i64,
    pub axis: Axis,
    /// The stage of the cuts that would free a piece here.
    pub stage: u32,
    pub(super) node: u32,
}

/// What a waste panel is worth. It grows faster than the area, so that one large panel beats two small.
#[inline]
pub(crate) fn worth(area: f32) -> f32 {
    area * area.sqrt().sqrt()
}

impl Gap {
    /// How much of the waste's worth a piece of this size takes.
    #[inline]
    pub fn loss(&self, size: Pair) -> f32 {
        let [room_x, room_y, x, y] =
            [self.room[0], self.room[1], size[0], size[1]].map(|length| length as f32);
        let (beside, above) = (room_x - x, room_y - y);
        let kept = if beside * room_y > above * room_x {
            worth(beside * room_y) + worth(above * x)
        } else {
            worth(above * room_x) + worth(beside * y)
        };
        worth(room_x * room_y) - kept
    }

    /// The waste that a piece of this size would shut in: over itself, or over its neighbours.
    #[inline]
    pub fn shut_in(&self, size: Pair) -> f32 {
        let (axis, across) = (self.axis & 1, (self.axis & 1) ^ 1);
        let rise = size[across] - self.waste[across];
        let own = if rise > 0 { rise as f32 * self.run as f32 } else { -rise as f32 * size[axis] as f32 };
        own + (size[axis] - self.waste[axis]).max(0) as f32 * self.outer_run as f32
    }
}

impl Draft {
    /// Lists the gaps anew.
    pub fn survey(&mut self, drafting: &Drafting) {
        self.gaps.clear();
        (self.reach, self.worth) = ([0, 0], 0.0);
        self.visit(drafting, ROOT, self.room, self.room, 0, 1);
    }

    /// `panel` is what the node has now and `room` what it could have.
    fn visit(&mut self, drafting: &Drafting, id: u32, panel: Pair, room: Pair, outer_run: i64, stage: u32) {
        let (node, axis) = (*self.node(id), self.axis_of(id));
        let (across, run) = (1 - axis, node.size[axis]);
        let slack = room[axis] - run;
        let mut waste = resized(panel, axis, panel[axis] - run);
        if waste[axis] > 0 {
            self.worth += f64::from(worth(waste[0] as f32 * waste[1] as f32));
        }
        if stage > drafting.stages {
            return;
        }
        let (machine, mut free) = (&drafting.problem.machine, resized(room, axis, slack));
        let widest = if drafting.fussy { machine.strip_limit(stage).1 } else { i64::MAX };
        if slack >= drafting.least[axis] {
            if drafting.regroups && id != ROOT {
                // A piece can also bridge the siblings that are no longer than this one.
                let siblings =
                    self.children(node.parent).take(REGROUP_AT_MOST).filter(|&sibling| sibling != id);
                let sizes = siblings.map(|sibling| self.node(sibling).size);
                let bridged: i64 = sizes.filter(|size| size[axis] <= run).map(|size| size[across]).sum();
                free[across] += bridged;
            }
            free[axis] = slack.min(widest);
            if free[across] >= drafting.least[across]
                && free[0] as f64 * free[1] as f64 >= drafting.least_area
            {
                waste[across] = panel[across];
                self.reach = [self.reach[0].max(free[0]), self.reach[1].max(free[1])];
                self.gaps.push(Gap { room: free, waste, run, outer_run, axis, stage, node: id });
            }
        }
        let mut child = node.child;
        while child != NONE {
            let Self { nodes, .. } = &*self;
            let (length, next) = (nodes[child as usize].size[axis], nodes[child as usize].next);
            let grown = resized(room, axis, (length + slack).min(widest));
            let others = if id == ROOT { 0 } else { run - length };
            self.visit(drafting, child, resized(panel, axis, length), grown, others, stage + 1);
            child = next;
        }
    }
}
