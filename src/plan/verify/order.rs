//! The order of the sheets, and of the pieces that come off them.

use std::collections::HashMap;

use super::Sheet;
use crate::job::field::{entry, quoted};
use crate::plan::broken;
use crate::{Job, Result};

/// Expects that no stock is used beyond its quantity.
pub(super) fn check_stock(job: &Job, sheets: &[Sheet]) -> Result<()> {
    if !job.rules.stock_in_order {
        return Ok(());
    }
    let mut left: Vec<u64> = job.stock.iter().map(|stock| stock.on_hand(job.objective).at_most()).collect();
    let mut due = 0;
    for (index, sheet) in sheets.iter().enumerate() {
        while due < sheet.stock && left[due] == 0 {
            due += 1;
        }
        if due != sheet.stock {
            let [used, due] = [sheet.stock, due].map(|stock| entry("stock", &job.stock[stock].id));
            return Err(broken(format!("patterns[{index}]: {used} is out of order: {due} is next")));
        }
        left[due] = left[due].saturating_sub(sheet.count);
    }
    Ok(())
}

pub(super) fn check_racks(job: &Job, sheets: &[Sheet]) -> Result<()> {
    let mut reached: HashMap<&str, usize> = HashMap::new();
    for (index, sheet) in sheets.iter().enumerate() {
        // The second sheet of a pattern shows any fault that later ones would.
        for &piece in (0..sheet.count.min(2)).flat_map(|_| &sheet.pieces) {
            let Some(rack) = &job.pieces[piece].rack else { continue };
            if let Some(last) = reached.insert(rack, piece).filter(|&last| last > piece) {
                let [late, early] = [piece, last].map(|piece| entry("piece", &job.pieces[piece].id));
                let rack = quoted(rack);
                return Err(broken(format!(
                    "patterns[{index}]: {late} reaches rack {rack} out of order, after {early}"
                )));
            }
        }
    }
    Ok(())
}
