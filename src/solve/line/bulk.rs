//! Large quantities: the beam plans one sheet, and that pattern is repeated as often as it can be.

use super::beam::Pass;
use super::ranked;
use super::supply::{Supply, lanes_of, surface};
use crate::job::Objective;
use crate::solve::control::Meter;
use crate::solve::model::layout::{Layout, Solution};
use crate::solve::model::problem::{Item, Problem, Sheet};

/// The lanes, the items of a lane, and the kinds of sheet that one pattern is chosen from.
const LANES: usize = 24;
const ITEMS_PER_LANE: usize = 16;
const KINDS: usize = 6;

/// What is still to be cut.
struct Rest<'a> {
    problem: &'a Problem,
    /// The last lane is the first, and so is each lane's last item.
    lanes: Vec<Vec<usize>>,
    demands: Vec<u64>,
    stock: Vec<u64>,
}

/// Patterns for these demands until no more than `spare` copies are left. The rest can follow them.
pub(super) fn patterns(
    problem: &Problem,
    demands: &[u64],
    spare: u64,
    pass: &Pass,
    meter: &mut Meter,
) -> Solution {
    let mut lanes = lanes_of(problem, demands);
    let worth = |item: &Item| match problem.objective {
        Objective::MaxValue => item.value as f64 / surface(item.size),
        _ => 0.0,
    };
    let order = ranked(lanes.len(), &|lane| worth(&problem.items[lanes[lane][0]]));
    lanes = order.map(|lane| lanes[lane].iter().rev().copied().collect()).collect();
    let mut copies: u128 = lanes.iter().flatten().map(|&item| u128::from(demands[item])).sum();
    let mut rest = Rest { problem, lanes, demands: demands.to_vec(), stock: problem.quantities() };
    let rate = |at: usize| problem.sheets[at].rate();
    let mut kinds: Vec<usize> =
        ranked(problem.sheets.len(), &|at| if problem.stock_in_order { 0.0 } else { rate(at) }).collect();
    let mut layouts = Vec::new();
    while copies > spare.into() && !rest.lanes.is_empty() && !kinds.is_empty() && meter.spend(1000) {
        let Some(layout) = rest.next_pattern(&kinds, pass, meter) else {
            // Nothing that is next has a place on any sheet, so it is given up.
            let from = rest.lanes.len().saturating_sub(LANES);
            for lane in &mut rest.lanes[from..] {
                lane.pop();
            }
            rest.drop_finished();
            continue;
        };
        let (counts, sheet) = (layout.counts(), layout.sheet);
        let rack = |item: usize| problem.items[item].rack;
        // A second copy of a pattern would take a rack back to its first item.
        let mixes_a_rack = counts.iter().any(|&(item, _)| {
            rack(item).is_some()
                && counts.iter().any(|&(other, _)| other != item && rack(other) == rack(item))
        });
        let most = if mixes_a_rack { 1 } else { rest.stock[sheet] };
        let repeats = counts.iter().fold(most, |most, &(item, count)| most.min(rest.demands[item] / count));
        for (item, count) in counts {
            rest.demands[item] -= count * repeats;
            copies -= u128::from(count * repeats);
            let from = rest.lanes.len().saturating_sub(LANES);
            for lane in &mut rest.lanes[from..] {
                if let Some(place) = lane.iter().rev().take(ITEMS_PER_LANE).position(|&other| other == item) {
                    lane.truncate(lane.len() - place - usize::from(rest.demands[item] == 0));
                }
            }
        }
        rest.drop_finished();
        rest.stock[sheet] -= if rest.stock[sheet] == u64::MAX { 0 } else { repeats };
        kinds.retain(|&kind| rest.stock[kind] > 0 && (!problem.stock_in_order || kind >= sheet));
        layouts.push((layout, repeats));
    }
    problem.in_turn(layouts)
}

impl Rest<'_> {
    fn drop_finished(&mut self) {
        let window = self.lanes.split_off(self.lanes.len().saturating_sub(LANES));
        self.lanes.extend(window.into_iter().filter(|lane| !lane.is_empty()));
    }

    /// The best pattern on one of the first few kinds of sheet that take anything.
    fn next_pattern(&self, kinds: &[usize], pass: &Pass, meter: &mut Meter) -> Option<Layout> {
        let problem = self.problem;
        let lanes = self.lanes.iter().rev().take(LANES);
        let items: Vec<usize> =
            lanes.flat_map(|lane| lane.iter().rev().take(ITEMS_PER_LANE)).copied().collect();
        let (mut best, mut tried) = (None::<(f64, Layout)>, 0);
        for &kind in kinds {
            let sheet = &problem.sheets[kind];
            let item = |&at: &usize| {
                let item = &problem.items[at];
                let share = surface(item.size) / surface(sheet.size);
                let value = if problem.objective == Objective::MaxValue {
                    item.value
                } else {
                    (share.min(1.0) * 1e12) as i64 + 1
                };
                Item { demand: self.demands[at].min((1.0 / share) as u64 + 2), value, ..item.clone() }
            };
            let one = Problem {
                objective: Objective::MaxValue,
                items: items.iter().map(item).collect(),
                sheets: vec![Sheet { quantity: 1, ..sheet.clone() }],
                machine: problem.machine.clone(),
                ..*problem
            };
            let mut supply = Supply::new(&one, &one.demands(), &[1]);
            supply.keeps_racks_whole = problem.objective != Objective::MaxValue;
            meter.spend(200 * items.len() as u64);
            if let Some(mut layout) = supply.run(pass, &[], meter).layouts.pop() {
                layout.renumber(kind, &|at| items[at]);
                let mut worth = 0.0;
                layout.root.each_piece(&mut |item, _| worth += surface(problem.items[item].size));
                let cost = sheet.cost as f64 / worth;
                if best.as_ref().is_none_or(|best| cost < best.0) {
                    best = Some((cost, layout));
                }
                tried += 1;
            }
            let must_stay = tried > 0
                || sheet.quantity == u64::MAX
                || sheet.size[0].min(sheet.size[1]) < problem.machine.min_waste;
            if tried == KINDS || (problem.stock_in_order && must_stay) || !meter.spend(0) {
                break;
            }
        }
        best.map(|best| best.1)
    }
}
