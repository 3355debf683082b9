//! Each placed piece against the piece that the job asks for.

use crate::job::{Ids, Piece, Size, Stock, field};
use crate::plan::defects::DefectIndex;
use crate::plan::{Pattern, PlacedPiece, broken};
use crate::{Error, Job, Result};

/// Returns each placed piece's index in the job.
pub(super) fn check(
    job: &Job,
    ids: &Ids,
    pattern: &Pattern,
    stock: &Stock,
    defects: &DefectIndex,
) -> Result<Vec<usize>> {
    let mut kinds: Vec<usize> = Vec::with_capacity(pattern.pieces.len());
    for placed in &pattern.pieces {
        // Copies mostly lie side by side, which saves the look-up.
        let repeated = kinds.last().filter(|&&last| job.pieces[last].id == placed.id);
        let kind = repeated.or_else(|| ids.pieces.get(placed.id.as_str()));
        let kind = *kind.ok_or_else(|| fault(placed, "is not in the job"))?;
        check_one(placed, &job.pieces[kind], stock, defects)?;
        kinds.push(kind);
    }
    Ok(kinds)
}

fn check_one(placed: &PlacedPiece, piece: &Piece, stock: &Stock, defects: &DefectIndex) -> Result<()> {
    if placed.rotated && !piece.rotate {
        return Err(fault(placed, "may not be rotated"));
    }
    let size @ Size { width, height } = piece.cut_size().turned_if(placed.rotated);
    if placed.rect().size() != size {
        return Err(fault(placed, &format!("has the wrong size: as it lies it must be {width} x {height}")));
    }
    if piece.material != stock.material {
        return Err(fault(
            placed,
            &format!("is not of the material of {}", field::entry("stock", &stock.id)),
        ));
    }
    match defects.overlapping(placed.rect()).next() {
        Some(defect) => Err(fault(placed, &format!("holds the defect {defect}"))),
        None => Ok(()),
    }
}

/// An error about one placed piece.
pub(super) fn fault(placed: &PlacedPiece, what: &str) -> Error {
    broken(format!("{}, {}, {what}", field::entry("piece", &placed.id), placed.rect()))
}
