//! The PATTERNS and CUTS records.

use super::fields::quantity;
use super::{Lists, Material, check_records};
use crate::format::export::machine::strips::Strip;
use crate::format::export::sink::Sink;
use crate::format::export::source::Sheet;
use crate::job::{Direction, Edges};
use crate::plan::PanelKind;
use crate::{Error, Length, Result};

/// Rips, crosscuts and seven levels of recuts.
const LEVELS: u32 = 9;
/// Added to the level of a strip that is no part.
const WASTE: u32 = 90;

impl<'a> Lists<'a> {
    pub(super) fn write_pattern(&mut self, sheet: &Sheet<'a>, cycles: u64, out: &mut Sink) -> Result<()> {
        let Sheet { number, stock, pattern, .. } = *sheet;
        let rips = sheet.first_direction().unwrap_or(Direction::Horizontal);
        let is_turned = rips == Direction::Vertical;
        let Edges { left, right, bottom, top } = stock.trim;
        let (rip_trims, crosscut_trims) =
            if is_turned { ([left, right], [bottom, top]) } else { ([bottom, top], [left, right]) };
        let material = Material {
            name: stock.material.as_deref(),
            thickness: stock.thickness,
            rip_trims,
            crosscut_trims,
        };
        let strips = sheet.strips(rips, LEVELS)?;
        refuse_gaps(&strips, self.source.job.rules.kerf)?;
        let rows = rows(&strips, &material, is_turned)?;

        let count = quantity("sheets", pattern.count)?;
        let book = count.div_ceil(cycles);
        let material = self.materials.add(material, 0)?;
        let tallest = &mut self.materials.entries[material - 1].1;
        *tallest = book.max(*tallest);
        let board = self.boards.add((material, &stock.id), count)?;
        self.numbers
            .length(stock.width.max(stock.height))
            .map_err(|error| error.within_entry("stock", &stock.id))?;
        write!(out, "PATTERNS,1,{number},{board},{},{count},{cycles},{book}\r\n", u8::from(is_turned));

        for ((row, sequence), index) in rows.iter().zip(sequence(&rows)).zip(1..) {
            let (function, part, made) = match row.kind {
                PanelKind::Split(_) => (row.level, "0".to_owned(), 0),
                PanelKind::Waste => (WASTE + row.level, "0".to_owned(), 0),
                PanelKind::Piece(placed) => (
                    row.level,
                    self.parts.add((material, &pattern.pieces[placed].id), count)?.to_string(),
                    count,
                ),
                PanelKind::Remnant(_) => {
                    let offcut = self.offcuts.add((material, row.rect.size()), count)?;
                    (WASTE + row.level, format!("X{offcut}"), count)
                }
            };
            let (size, repeats) = (self.numbers.length(row.width)?, u8::from(sequence > 0));
            write!(out, "CUTS,1,{number},{index},{sequence},{function},{size},{repeats},{part},{made}\r\n");
        }
        out.check()
    }
}

/// The format gives no positions: each strip starts one kerf after the one before it.
fn refuse_gaps(strips: &[Strip], kerf: Length) -> Result<()> {
    let mut row_ends: Vec<&Strip> = Vec::new();
    for strip in strips.iter().filter(|strip| !strip.is_trailing_waste) {
        let level = strip.level as usize - 1;
        if let Some(before) = row_ends.get(level) {
            let gap = (strip.rect.x - before.rect.x) + (strip.rect.y - before.rect.y) - before.width;
            if gap != kerf {
                return Err(Error::unsupported(format!(
                    "two overlapping cuts leave a gap of {gap} before the panel {}, but the format has one kerf there",
                    strip.rect
                )));
            }
        }
        row_ends.truncate(level);
        row_ends.push(strip);
    }
    Ok(())
}

/// The strips that get a record. A saw trims each strip on its own, and cuts the far trim off with the last pass.
fn rows(strips: &[Strip], material: &Material, is_turned: bool) -> Result<Vec<Strip>> {
    let far_trims = [material.rip_trims[1], material.crosscut_trims[1]];
    let mut rows = Vec::new();
    for &strip in strips.iter().filter(|strip| !strip.is_trailing_waste) {
        let is_piece = matches!(strip.kind, PanelKind::Piece(_));
        let is_trimmed = far_trims.get(strip.level as usize - 1).is_some_and(|&trim| trim > Length::ZERO);
        if is_piece && strip.level == 1 && material.crosscut_trims != [Length::ZERO; 2] {
            let width = if is_turned { strip.rect.height } else { strip.rect.width };
            rows.push(Strip { kind: PanelKind::Split(0), has_own_cut: true, ..strip });
            rows.push(Strip { level: 2, width, has_own_cut: true, ..strip });
        } else {
            rows.push(Strip { has_own_cut: strip.has_own_cut || is_trimmed || !is_piece, ..strip });
        }
        check_records("cuts in a pattern", rows.len(), 5000)?;
    }
    Ok(rows)
}

/// Each row's turn on the saw: all rips, then strip by strip its crosscuts and its recuts. 0 if it needs no pass.
fn sequence(rows: &[Strip]) -> Vec<usize> {
    // The rip, the level and the row, 16 bits each.
    let mut turns: Vec<u64> = Vec::new();
    let mut rips = 0;
    for (row, index) in rows.iter().zip(0..) {
        rips += u64::from(row.level == 1);
        let rip = if row.level == 1 { 0 } else { rips };
        turns.extend(row.has_own_cut.then_some(rip << 32 | u64::from(row.level) << 16 | index));
    }
    turns.sort_unstable();
    let mut sequence = vec![0; rows.len()];
    turns.into_iter().zip(1..).for_each(|(key, turn)| sequence[usize::from(key as u16)] = turn);
    sequence
}
