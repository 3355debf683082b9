//! Extra copies never open a sheet.
//!
//! A plan does not say which copies are the extra ones. So the rule holds if the demanded copies can be
//! shared out so that every sheet with pieces on it gets one: a matching of sheets to pieces.

use std::collections::{BTreeMap, HashMap, VecDeque};

use super::Sheet;
use crate::plan::broken;
use crate::{Job, Objective, Result};

/// Steps for each placed piece, after which a plan is taken to keep the rule. This keeps the time linear;
/// plans that were not built to be hard take about one.
const STEPS_PER_PIECE: usize = 64;

pub(super) fn check(job: &Job, sheets: &[Sheet], made: &[u64]) -> Result<()> {
    if job.objective == Objective::MaxValue {
        return Ok(());
    }
    let demand: Vec<u64> = job.pieces.iter().map(|piece| piece.quantity.at_most()).collect();
    // With stock in order, every sheet before the last that is needed has to be taken anyway.
    let first = match job.rules.stock_in_order {
        true => sheets.iter().rposition(|sheet| !sheet.pieces.is_empty()).unwrap_or(0),
        false => 0,
    };
    let in_doubt: Vec<usize> = (first..sheets.len())
        .filter(|&index| {
            let pieces = &sheets[index].pieces;
            !pieces.is_empty() && pieces.iter().all(|&piece| made[piece] > demand[piece])
        })
        .collect();
    if in_doubt.is_empty() {
        return Ok(());
    }
    let placed: usize = sheets.iter().map(|sheet| sheet.pieces.len()).sum();
    let steps = STEPS_PER_PIECE * (placed + 10_000);
    let mut matching = Matching { sheets, given: vec![BTreeMap::new(); demand.len()], spare: demand, steps };
    for index in in_doubt {
        let mut wanted = if job.rules.stock_in_order { 1 } else { sheets[index].count };
        while wanted > 0 && matching.steps > 0 {
            wanted -= matching.give(index, wanted).ok_or_else(|| {
                broken(format!("patterns[{index}]: a sheet holds only extra copies, which may not open one"))
            })?;
        }
    }
    Ok(())
}

struct Matching<'a> {
    sheets: &'a [Sheet],
    /// For each piece, the demanded copies that no sheet has been given.
    spare: Vec<u64>,
    /// For each piece, how many copies each pattern has been given.
    given: Vec<BTreeMap<usize, u64>>,
    steps: usize,
}

impl Matching<'_> {
    /// Gives a pattern up to `wanted` copies, if need be by giving other patterns other pieces.
    fn give(&mut self, pattern: usize, wanted: u64) -> Option<u64> {
        // The pattern that would take each piece, and the piece that each pattern would give up for it.
        let (mut taker, mut gives_up) = (HashMap::new(), HashMap::from([(pattern, None)]));
        let mut queue = VecDeque::from([pattern]);
        let free = 'search: loop {
            let current = queue.pop_front()?;
            let pieces = &self.sheets[current].pieces;
            self.steps = self.steps.saturating_sub(pieces.len());
            if let Some(&piece) = pieces.iter().find(|&&piece| self.spare[piece] > 0) {
                taker.insert(piece, current);
                break 'search piece;
            }
            for &piece in pieces {
                if taker.contains_key(&piece) {
                    continue;
                }
                taker.insert(piece, current);
                self.steps = self.steps.saturating_sub(self.given[piece].len());
                for &holder in self.given[piece].keys() {
                    gives_up.entry(holder).or_insert_with(|| {
                        queue.push_back(holder);
                        Some(piece)
                    });
                }
            }
        };
        let path = || std::iter::successors(Some(free), |piece| gives_up[&taker[piece]]);
        let swaps = || path().filter_map(|piece| Some((taker[&piece], gives_up[&taker[&piece]]?)));
        let held = swaps().map(|(holder, piece)| self.given[piece][&holder]);
        let amount = held.fold(wanted.min(self.spare[free]), u64::min);
        self.spare[free] -= amount;
        for piece in path() {
            *self.given[piece].entry(taker[&piece]).or_default() += amount;
        }
        for (holder, piece) in swaps() {
            match self.given[piece][&holder] - amount {
                0 => self.given[piece].remove(&holder),
                rest => self.given[piece].insert(holder, rest),
            };
        }
        Some(amount)
    }
}
