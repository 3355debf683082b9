//! What solvers return: cut trees.

use super::problem::{Axis, Pair, Problem};
use crate::job::FinishCut;

/// A panel and all that is cut from it. Its size comes from the panel above.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Panel {
    Waste,
    /// The item fills the panel exactly.
    Piece {
        item: usize,
        turned: bool,
    },
    /// Two or more parts with their sizes on the axis, which add up to the panel's. No part is split on the
    /// same axis, so each level is one stage. Make it with [`Panel::split`].
    Split {
        axis: Axis,
        parts: Vec<(i64, Panel)>,
    },
}

/// How one sheet is cut.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Layout {
    pub sheet: usize,
    pub root: Panel,
}

/// Layouts in cutting order, each with how often it is cut.
pub(crate) type Solution = Vec<(Layout, u64)>;

impl Panel {
    /// Joins parts along an axis, without empty parts or needless cuts.
    pub fn split(axis: Axis, parts: impl IntoIterator<Item = (i64, Panel)>) -> Self {
        let mut flat: Vec<(i64, Panel)> = Vec::new();
        let mut push = |size: i64, panel: Panel| match (flat.last_mut(), &panel) {
            (Some((before, Panel::Waste)), Panel::Waste) => *before += size,
            _ => flat.push((size, panel)),
        };
        for (size, panel) in parts.into_iter().filter(|&(size, _)| size != 0) {
            match panel {
                Panel::Split { axis: inner, parts } if inner == axis => {
                    parts.into_iter().for_each(|(size, panel)| push(size, panel));
                }
                _ => push(size, panel),
            }
        }
        if flat.len() < 2 {
            return flat.pop().map_or(Panel::Waste, |(_, panel)| panel);
        }
        Panel::Split { axis, parts: flat }
    }

    /// Calls `each` with every item and whether it is turned, in the order in which they come off.
    pub fn each_piece(&self, each: &mut impl FnMut(usize, bool)) {
        match self {
            Panel::Waste => {}
            Panel::Piece { item, turned } => each(*item, *turned),
            Panel::Split { parts, .. } => parts.iter().for_each(|(_, part)| part.each_piece(each)),
        }
    }

    pub fn pieces(&self) -> u64 {
        let mut pieces = 0;
        self.each_piece(&mut |_, _| pieces += 1);
        pieces
    }

    /// Calls `each` with the size of every waste panel.
    pub fn each_waste(&self, size: Pair, each: &mut impl FnMut(Pair)) {
        match self {
            Panel::Waste => each(size),
            Panel::Piece { .. } => {}
            Panel::Split { axis, parts } => {
                for (length, part) in parts {
                    part.each_waste(resized(size, *axis, *length), each);
                }
            }
        }
    }

    /// With each grain group split into its members, which all keep the group's item.
    pub fn parted(&self, problem: &Problem) -> Self {
        match self {
            Panel::Waste => Panel::Waste,
            Panel::Piece { item, turned } => match &problem.items[*item].row {
                Some(row) => Panel::split(
                    row.axis ^ usize::from(*turned),
                    row.lengths.iter().map(|&length| (length, self.clone())),
                ),
                None => self.clone(),
            },
            Panel::Split { axis, parts } => {
                Panel::split(*axis, parts.iter().map(|(size, part)| (*size, part.parted(problem))))
            }
        }
    }
}

/// `pair` with one of its two numbers replaced.
#[inline]
pub(crate) fn resized<T>(mut pair: [T; 2], axis: Axis, value: T) -> [T; 2] {
    pair[axis] = value;
    pair
}

/// Each item with how often it occurs, by item.
pub(crate) fn tally(mut items: Vec<usize>) -> Vec<(usize, u64)> {
    items.sort_unstable();
    items.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u64)).collect()
}

impl Layout {
    /// Each item on it with its copies, by item.
    pub fn counts(&self) -> Vec<(usize, u64)> {
        let mut items = Vec::new();
        self.root.each_piece(&mut |item, _| items.push(item));
        tally(items)
    }

    /// What it adds to a `min_length` score as the last sheet.
    pub fn used_length(&self, problem: &Problem) -> i64 {
        let sheet = &problem.sheets[self.sheet];
        match &self.root {
            Panel::Split { axis: 0, parts } => match parts.last() {
                Some((end, Panel::Waste)) => sheet.lead + sheet.size[0] - end,
                _ => sheet.cost,
            },
            _ => sheet.cost,
        }
    }
}

impl Problem {
    /// Whether the machine can cut this layout: every rule that concerns one sheet.
    pub fn allows(&self, layout: &Layout) -> bool {
        let sheet = &self.sheets[layout.sheet];
        let mut grouped = false;
        if !self.is_whole(&layout.root, sheet.size, sheet.material, &mut grouped) {
            return false;
        }
        let parted = grouped.then(|| layout.root.parted(self));
        let root = parted.as_ref().unwrap_or(&layout.root);
        let mut stage = 1;
        if let (Panel::Split { axis, .. }, Some(first)) = (root, self.machine.first_cut)
            && *axis != first
        {
            // The sheet itself is then the one strip of stage 1.
            let (least, most) = self.machine.strip_limit(1);
            if !(least..=most).contains(&sheet.size[first]) {
                return false;
            }
            stage = 2;
        }
        self.can_cut(layout.sheet, root, [0, 0], sheet.size, stage)
    }

    /// Whether the sizes add up.
    fn is_whole(&self, panel: &Panel, size: Pair, material: u32, grouped: &mut bool) -> bool {
        match panel {
            Panel::Waste => true,
            Panel::Piece { item, turned } => {
                let item = &self.items[*item];
                *grouped |= item.row.is_some();
                item.lying(*turned) == size && (item.rotate || !turned) && item.material == material
            }
            Panel::Split { axis, parts } => {
                parts.iter().map(|part| part.0).sum::<i64>() == size[*axis]
                    && parts.iter().all(|(length, part)| {
                        *length > 0 && self.is_whole(part, resized(size, *axis, *length), material, grouped)
                    })
            }
        }
    }

    fn can_cut(&self, sheet: usize, panel: &Panel, mut at: Pair, size: Pair, stage: u32) -> bool {
        let (machine, defects) = (&self.machine, &self.sheets[sheet].defects);
        let kerf = machine.kerf;
        let (axis, parts) = match panel {
            Panel::Waste => return size[0].min(size[1]) >= machine.min_waste,
            Panel::Piece { .. } => return !defects.iter().any(|defect| defect.meets_panel(at, size, kerf)),
            Panel::Split { axis, parts } => (*axis, parts),
        };
        if machine.max_stages.is_some_and(|last| stage > last) {
            let allowed = match (&parts[..], machine.finish_cut) {
                (_, FinishCut::None) => false,
                ([(_, Panel::Piece { .. }), (_, Panel::Waste)], _) => true,
                ([(_, Panel::Waste), (_, Panel::Piece { .. })], _) => true,
                ([(_, Panel::Piece { .. }), (_, Panel::Piece { .. })], finish) => finish == FinishCut::Split,
                _ => false,
            };
            if !allowed {
                return false;
            }
        }
        let (across, (least, most)) = (1 - axis, machine.strip_limit(stage));
        if size[across] > machine.max_cut {
            return false;
        }
        for (index, (length, part)) in parts.iter().enumerate() {
            let last = index + 1 == parts.len();
            if *length <= kerf {
                return last;
            }
            let within_limits = matches!(part, Panel::Waste) || (least..=most).contains(length);
            if !within_limits || !self.can_cut(sheet, part, at, resized(size, axis, *length), stage + 1) {
                return false;
            }
            at[axis] += length;
            let crossed = |defect: &super::problem::Defect| {
                defect.meets_blade(axis, at[axis], kerf)
                    && defect.meets_span(across, at[across], size[across], kerf)
            };
            if !last && !machine.cut_through_defects && defects.iter().any(crossed) {
                return false;
            }
        }
        true
    }
}
