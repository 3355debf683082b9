//! One pass of the exact search for limited copies: blocks are built bottom-up, in order of size.
//!
//! Each cell keeps its `width` most promising blocks. A narrow pass is a quick heuristic; whatever it drops
//! bounds the optimum; and a pass that drops nothing is a proof.

use super::joins::{Joiner, Setting};
use super::store::{Block, Blocks, Lines};
use crate::solve::build::Build;
use crate::solve::control::Meter;

/// The cells of a diagonal are dealt out to this many tasks, once they are this much work.
const TASKS: usize = 8;
const PARALLEL_WORK: u64 = 120_000;

pub(super) struct Outcome {
    /// No plan is worth more. None if the pass was cut short.
    pub bound: Option<i64>,
    /// Whether no block was dropped for lack of width.
    pub exhaustive: bool,
    /// Whether the memory narrowed it.
    pub cramped: bool,
}

struct Task {
    joiner: Joiner,
    cells: Vec<[usize; 2]>,
    /// Each cell with how many blocks it has, and those blocks.
    classes: Vec<([usize; 2], usize)>,
    blocks: Vec<Block>,
    counts: Vec<u64>,
}

/// Looks for plans worth more than `reached`. `offer` is shown each block that beats all before it, and
/// returns the value that is reached after it.
pub(super) fn run(
    setting: &Setting,
    width: usize,
    mut reached: i64,
    memory: u64,
    meter: &mut Meter,
    mut offer: impl FnMut(Build, &mut Meter) -> i64,
) -> Outcome {
    let (grid, words) = (setting.grid, setting.packing.words);
    let floor = |reached: i64| ((reached + 1) as f64 * setting.scale).ceil() as i64;
    let most = (memory / Blocks::bytes_each(words)).min(1 << 30) as usize;
    let (mut kept, mut lines) = (Blocks::new(words), Lines::new(grid));
    let task = |_| Task {
        joiner: Joiner::new(words),
        cells: Vec::new(),
        classes: Vec::new(),
        blocks: Vec::new(),
        counts: Vec::new(),
    };
    let mut tasks: Vec<Task> = (0..TASKS).map(task).collect();
    let mut pieces: Vec<([usize; 2], usize)> = grid.ways.iter().map(|way| way.cell).zip(0..).collect();
    pieces.sort_unstable();
    let mut outcome = Outcome { bound: None, exhaustive: false, cramped: false };
    let Some(diagonals) = promising_cells(setting, floor(reached), meter) else { return outcome };
    let (mut last_work, mut best_block, mut classes) = (0, 0, 0);

    for cells in diagonals.iter().filter(|cells| !cells.is_empty()) {
        let floor = floor(reached);
        // The last blocks there is room for are spread thinly, so that the pass still reaches the whole sheet.
        let room = most.saturating_sub(kept.len() + classes) / 4;
        let width = if width * TASKS.min(cells.len()) > room { room / TASKS } else { width };
        let tasks = if last_work < PARALLEL_WORK { &mut tasks[..1] } else { &mut tasks[..] };
        let (count, before) = (tasks.len(), meter.used());
        let share = room / count;
        for (at, task) in tasks.iter_mut().enumerate() {
            task.cells.clear();
            task.cells.extend(cells.iter().skip(at).step_by(count).map(|cell| cell.map(usize::from)));
        }
        if width == 0 {
            outcome.cramped = true;
            return outcome;
        }
        let search = |task: &mut Task, meter: &mut Meter| {
            let Task { joiner, cells, classes, blocks, counts } = task;
            for (at, &cell) in cells.iter().enumerate() {
                let fair = (share.saturating_sub(blocks.len()) / (cells.len() - at).min(8)).max(1);
                joiner.begin(setting, cell, width.min(fair), floor);
                let own = &pieces[pieces.partition_point(|piece| piece.0 < cell)..];
                own.iter()
                    .take_while(|piece| piece.0 == cell)
                    .for_each(|piece| joiner.add_piece(setting, &kept, piece.1));
                if !meter.spend(60) || !(0..2).all(|axis| joiner.join(setting, &kept, &lines, axis, meter)) {
                    return;
                }
                let start = blocks.len();
                for (block, its_counts) in joiner.finish() {
                    blocks.push(block);
                    counts.extend_from_slice(its_counts);
                }
                classes.extend((blocks.len() > start).then_some((cell, blocks.len() - start)));
            }
        };
        meter.each(tasks, search);
        last_work = (meter.used() - before) * count.min(2) as u64;

        let first_new = kept.len();
        let new: usize = tasks.iter().map(|task| task.blocks.len()).sum();
        outcome.cramped |= 2 * (kept.len() + classes) > most;
        if !meter.running() || !kept.reserve(new, most) {
            return outcome;
        }
        for task in tasks {
            let mut start = kept.len();
            task.blocks
                .drain(..)
                .zip(task.counts.chunks(words))
                .for_each(|(block, counts)| kept.push(block, counts));
            task.counts.clear();
            classes += task.classes.len();
            for (cell, count) in task.classes.drain(..) {
                lines.add(cell, start, start + count, kept.blocks[start].reduced);
                start += count;
            }
        }
        meter.spend(50 * new as u64);
        let mut better: Vec<usize> =
            (first_new..kept.len()).filter(|&id| kept.blocks[id].value > reached).collect();
        better.sort_by_key(|&id| -kept.blocks[id].value);
        // The best may break a rule that blocks know nothing of, so a few are tried.
        for &id in better.iter().take(4) {
            best_block = best_block.max(kept.blocks[id].value);
            if kept.blocks[id].value > reached
                && let Some(build) = kept.build(grid, id)
            {
                reached = offer(build, meter);
            }
        }
    }
    let dropped = tasks.iter().map(|task| task.joiner.dropped).max().unwrap_or(0);
    outcome.exhaustive = dropped < floor(reached.max(best_block));
    outcome.bound = Some(reached.max(best_block).max((dropped as f64 / setting.scale) as i64));
    if crate::solve::tune!("V", 0.0) > 0.0 {
        eprintln!(
            "  pass width {width} blocks {} classes {classes} cells {} reached {reached} bound {:?} used {}ms",
            kept.len(),
            diagonals.iter().map(Vec::len).sum::<usize>(),
            outcome.bound,
            meter.used() / 1000000
        );
    }
    outcome
}

/// The cells that a good enough plan could have a block in, by diagonal: no two of one depend on each other.
fn promising_cells(setting: &Setting, floor: i64, meter: &mut Meter) -> Option<Vec<Vec<[u16; 2]>>> {
    let [right, top] = setting.grid.top();
    let mut diagonals = vec![Vec::new(); right + top + 1];
    for left in (0..=right).step_by(super::grid::LANES) {
        for y in 1..=top {
            for x in left.max(1)..(left + super::grid::LANES).min(right + 1) {
                if setting.outlook.inside.get([x, y]) > 0 || setting.plain.is_some() {
                    diagonals[x + y]
                        .extend((setting.cell_bound([x, y]) >= floor).then_some([x as u16, y as u16]));
                }
            }
        }
        if !meter.spend(50 * top as u64) {
            return None;
        }
    }
    Some(diagonals)
}
