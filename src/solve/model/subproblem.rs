//! Some of a problem's items and sheets, as a problem of their own.

use super::layout::{Layout, Panel, Solution};
use super::problem::{Item, Problem, Sheet};

pub(crate) struct Subproblem {
    pub problem: Problem,
    /// The whole problem's index of each item and sheet, ascending.
    items: Vec<usize>,
    sheets: Vec<usize>,
}

impl Subproblem {
    /// With these demands and quantities, and no extra copies. Items that fit none of its sheets are left out.
    pub fn new(whole: &Problem, demands: &[u64], quantities: &[u64]) -> Self {
        let sheets: Vec<usize> = (0..quantities.len()).filter(|&sheet| quantities[sheet] > 0).collect();
        let fits = |item: &Item| sheets.iter().any(|&sheet| item.fits(&whole.sheets[sheet]));
        let items: Vec<usize> =
            (0..demands.len()).filter(|&item| demands[item] > 0 && fits(&whole.items[item])).collect();
        let problem = Problem {
            items: items
                .iter()
                .map(|&at| Item { demand: demands[at], extra: 0, ..whole.items[at].clone() })
                .collect(),
            sheets: sheets
                .iter()
                .map(|&at| Sheet { quantity: quantities[at], ..whole.sheets[at].clone() })
                .collect(),
            machine: whole.machine.clone(),
            ..*whole
        };
        Self { problem, items, sheets }
    }

    /// What is left to do once `done` is cut.
    pub fn after(whole: &Problem, done: &Solution) -> Self {
        let made = whole.made(done);
        let demands: Vec<u64> =
            whole.items.iter().zip(made).map(|(item, made)| item.demand.saturating_sub(made)).collect();
        Self::new(whole, &demands, &whole.stock_left(done))
    }

    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// One of its solutions, in the whole problem's terms.
    pub fn lift(&self, mut solution: Solution) -> Solution {
        for (layout, _) in &mut solution {
            layout.renumber(self.sheets[layout.sheet], &|item| self.items[item]);
        }
        solution
    }

    /// Layouts of the whole problem that use only its items and sheets, in its terms.
    pub fn lower(&self, mut solution: Solution) -> Solution {
        let find = |all: &[usize], one: usize| all.partition_point(|&other| other < one);
        for (layout, _) in &mut solution {
            layout.renumber(find(&self.sheets, layout.sheet), &|item| find(&self.items, item));
        }
        solution
    }
}

impl Problem {
    /// Of each sheet, once `done` is cut. Unlimited stock stays so.
    pub fn stock_left(&self, done: &[(Layout, u64)]) -> Vec<u64> {
        let mut left = self.quantities();
        for (layout, count) in
            done.iter().filter(|(layout, _)| self.sheets[layout.sheet].quantity != u64::MAX)
        {
            left[layout.sheet] -= count;
        }
        left
    }
}

impl Layout {
    pub fn renumber(&mut self, sheet: usize, item_for: &impl Fn(usize) -> usize) {
        self.sheet = sheet;
        let mut waiting = vec![&mut self.root];
        while let Some(panel) = waiting.pop() {
            match panel {
                Panel::Waste => {}
                Panel::Piece { item, .. } => *item = item_for(*item),
                Panel::Split { parts, .. } => waiting.extend(parts.iter_mut().map(|part| &mut part.1)),
            }
        }
    }
}
