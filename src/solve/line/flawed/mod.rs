//! One sheet with defects, for the most value.
//!
//! A table holds the best value of every panel between some lines. Any pattern can be pushed left and down
//! until each piece starts at the sheet's edge, at a defect's far edge, or at another piece's end; with all
//! those lines the table is exact. With too many of them it is filled again and again for a few: those of
//! the best pattern so far, and others near them.
//!
//! The table knows the kerf and the defects. Under further rules it is a relaxation: its value is still a
//! bound, its patterns count only if the machine allows them, and the beam does most of the work.

mod panels;
mod sound;

use panels::Panels;
use sound::{Sound, sums};

use super::search;
use crate::solve::control::{Meter, Random};
use crate::solve::model::layout::{Layout, Panel};
use crate::solve::model::problem::{Problem, area};
use crate::solve::model::race::Race;

/// The lines on each axis of a partial table.
const LINES: [usize; 2] = [20, 40];
/// The bytes of the largest partial table, to be safe.
const PARTIAL_BYTES: u64 = 8 << 20;
/// Partial tables that a lane fills before the lanes compare their patterns.
const TABLES_PER_ROUND: usize = 8;

type Lines = [Vec<i64>; 2];

/// One sheet with defects under `max_value`, in no bound order.
pub(in crate::solve) fn flawed(race: &mut Race, meter: &mut Meter) {
    let problem = race.problem;
    let machine = &problem.machine;
    let room = area(problem.sheets[0].size);
    let is_plain = machine.max_stages.is_none_or(|stages| stages > 5)
        && (machine.min_waste, machine.max_cut) == (0, i64::MAX)
        && machine.strip_limits.is_empty()
        && problem.items.iter().all(|item| i128::from(item.demand) >= room / area(item.size) / 2);
    meter.share(if is_plain { 0.85 } else { 0.25 }, |meter| {
        let Some(sound) = Sound::new(problem, meter) else { return };
        let mut best = (0, Lines::default());
        meter.share(0.05, |meter| fill_whole(race, &sound, meter));
        meter.share(0.2, |meter| fill_parts(race, &sound, &mut best, meter));
        fill_whole(race, &sound, meter);
        if is_plain {
            fill_parts(race, &sound, &mut best, meter);
        }
    });
    if !race.is_settled() {
        search(race, meter);
    }
}

/// Fills the exact table, if there is the time and the memory.
fn fill_whole(race: &mut Race, sound: &Sound, meter: &mut Meter) -> Option<()> {
    let (problem, sheet) = (race.problem, &race.problem.sheets[0]);
    let on_axis = |axis: usize| {
        let starts = sheet.defects.iter().map(|flaw| flaw.high[axis]).chain([0, sheet.size[axis]]);
        sums(problem, axis, starts.collect(), 1000)
    };
    let lines = [on_axis(0)?, on_axis(1)?];
    let (cells, work) = Panels::cost(&lines);
    if race.is_settled() || 4 * cells > meter.memory() || work > meter.left() {
        return None;
    }
    let mut panels = Panels::new(problem, sound, false);
    let value = panels.fill(lines, meter)?;
    // Members of a group may be trimmed one by one, which a table of whole groups does not see.
    if problem.items.iter().all(|item| item.row.is_none()) {
        race.tighten(-i128::from(value) * i128::from(sound.scale));
    }
    offer(race, panels.pattern().0);
    Some(())
}

struct Lane<'a> {
    panels: Panels<'a>,
    random: Random,
    /// The best value, and the lines that its pattern uses.
    best: (i32, Lines),
    found: Vec<Panel>,
}

fn fill_parts(race: &mut Race, sound: &Sound, best: &mut (i32, Lines), meter: &mut Meter) {
    let problem = race.problem;
    let lane = |lane: u64| Lane {
        panels: Panels::new(problem, sound, !problem.machine.cut_through_defects),
        random: meter.random(lane + 64 * best.0 as u64),
        best: best.clone(),
        found: Vec::new(),
    };
    let count = (meter.lanes() as u64).min(meter.memory() / PARTIAL_BYTES);
    let mut lanes: Vec<Lane> = (0..count).map(lane).collect();
    while !lanes.is_empty() && !race.is_settled() && meter.running() {
        meter.each(&mut lanes, |lane, meter| {
            for _ in 0..TABLES_PER_ROUND {
                let lines =
                    [0, 1].map(|axis| lines_near(problem, sound, axis, &lane.best.1[axis], &mut lane.random));
                let Some(value) = lane.panels.fill(lines, meter) else { break };
                if value >= lane.best.0 {
                    let (pattern, used) = lane.panels.pattern();
                    lane.best = (value, used);
                    lane.found.push(pattern);
                }
            }
        });
        for lane in &mut lanes {
            lane.found.drain(..).for_each(|pattern| offer(race, pattern));
            if lane.best.0 > best.0 {
                *best = lane.best.clone();
            }
        }
        // The first lane holds on to the best pattern; the others start afresh now and then.
        lanes[0].best = best.clone();
        for lane in &mut lanes[1..] {
            if lane.random.chance(0.25) {
                lane.best = (0, Lines::default());
            }
        }
    }
}

/// The `used` lines, and others that lie a piece or a few from them or from a defect.
fn lines_near(problem: &Problem, sound: &Sound, axis: usize, used: &[i64], random: &mut Random) -> Vec<i64> {
    let (sheet, machine) = (&problem.sheets[0], &problem.machine);
    let (size, count) = (sheet.size[axis], LINES[0] + random.below(LINES[1] - LINES[0] + 1));
    let blade = if machine.cut_through_defects { 0 } else { machine.kerf };
    let mut lines = vec![0, size];
    let add = |lines: &mut Vec<i64>, line: i64| {
        if let (Err(place), true) = (lines.binary_search(&line), (0..size).contains(&line)) {
            lines.insert(place, line);
        }
    };
    used.iter().take(LINES[1]).for_each(|&line| add(&mut lines, line));
    for _ in 0..8.min(2 * sheet.defects.len()) {
        let flaw = &sheet.defects[random.below(sheet.defects.len())];
        add(&mut lines, flaw.high[axis] + blade);
        add(&mut lines, flaw.low[axis] + machine.kerf - blade);
    }
    for _ in 0..8 * count {
        if lines.len() >= count.max(used.len().min(LINES[1]) + 8) {
            break;
        }
        let item = &problem.items[random.below(problem.items.len())];
        let step = match random.chance(0.7) {
            true => item.lying(item.rotate && random.chance(0.5))[axis],
            false => sound.points[axis][random.below(sound.points[axis].len())],
        };
        let from = lines[random.below(lines.len())];
        add(&mut lines, if random.chance(0.6) { from + step } else { from - step });
    }
    lines
}

/// Offers the pattern without the copies beyond the demand, if the machine can cut it.
fn offer(race: &mut Race, pattern: Panel) {
    fn within(panel: Panel, left: &mut [u64]) -> Panel {
        match panel {
            Panel::Piece { item, .. } if left[item] > 0 => {
                left[item] -= 1;
                panel
            }
            Panel::Split { axis, parts } => {
                Panel::split(axis, parts.into_iter().map(|(size, part)| (size, within(part, left))))
            }
            _ => Panel::Waste,
        }
    }
    let layout = Layout { sheet: 0, root: within(pattern, &mut race.problem.demands()) };
    if race.problem.allows(&layout) {
        race.offer(vec![(layout, 1)]);
    }
}
