//! Matches the materials of a list of pieces with those of the stock.

use std::collections::HashMap;

use super::rows::Ids;
use super::{PieceList, Warnings, quoted};
use crate::job::{Unit, limits};
use crate::{Error, Length, Piece, Quantity, Result, Stock};

/// A material as a list gives it.
#[derive(Clone, Debug, Default)]
pub(super) struct Material {
    name: Option<String>,
    thickness: Option<Length>,
}

/// Names differ only if they do in more than case and spacing.
fn folded(name: &Option<String>) -> Option<String> {
    name.as_ref().map(|name| name.to_lowercase().split_whitespace().collect())
}

/// Gives each material one spelling, and a name for each thickness if it comes in several.
pub(super) fn name(
    pieces: &mut [Piece],
    thicknesses: &[Option<Length>],
    unit: Unit,
    warnings: &mut Warnings,
) -> HashMap<Option<String>, Material> {
    // The first spelling and thickness, and whether another thickness follows.
    let mut seen: HashMap<Option<String>, (Material, bool)> = HashMap::new();
    for (piece, &thickness) in pieces.iter().zip(thicknesses) {
        let new = || (Material { name: piece.material.clone(), thickness }, false);
        let (first, varies) = seen.entry(folded(&piece.material)).or_insert_with(new);
        first.thickness = first.thickness.or(thickness);
        *varies |= thickness.is_some() && thickness != first.thickness;
    }
    let mut materials = HashMap::new();
    for (piece, &thickness) in pieces.iter_mut().zip(thicknesses) {
        let (Material { name, thickness: first }, varies) = &seen[&folded(&piece.material)];
        let thickness = if *varies { thickness } else { *first };
        let own = thickness.filter(|_| *varies);
        piece.material = own.map(|thickness| with_thickness(name, thickness, unit)).or(name.clone());
        let is_new =
            materials.insert(piece.material.clone(), Material { name: name.clone(), thickness }).is_none();
        if is_new && own.is_some() {
            warnings
                .push(format!("thicknesses differ, so {} is a material of its own", shown(&piece.material)));
        }
    }
    materials
}

fn with_thickness(name: &Option<String>, thickness: Length, unit: Unit) -> String {
    format!("{} {thickness} {}", name.as_deref().unwrap_or_default(), unit.name()).trim_start().to_owned()
}

fn shown(name: &Option<String>) -> String {
    name.as_deref().map_or("the pieces without a material".to_owned(), quoted)
}

impl PieceList {
    /// Returns the stock as a job with these pieces needs it, where materials must be equal to match.
    ///
    /// Names match whatever their case and spacing, and thicknesses must agree where both sides give one. A
    /// material with no stock of its own gets a copy of the stock that names no material. If the pieces name
    /// no material and the stock names just one, they take it. Doubtful matches are added to the warnings.
    pub fn match_stock(&mut self, stock: Vec<Stock>) -> Result<Vec<Stock>> {
        self.adopt_only_material(&stock);
        let mut by_name: HashMap<Option<String>, Vec<usize>> = HashMap::new();
        stock
            .iter()
            .enumerate()
            .for_each(|(index, sheet)| by_name.entry(folded(&sheet.material)).or_default().push(index));
        let mut wanted: Vec<_> = self.pieces.iter().map(|piece| &piece.material).collect();
        wanted.sort_unstable();
        wanted.dedup();
        let (mut serves, mut copies, mut warnings) = (vec![Vec::new(); stock.len()], 0, Warnings::default());
        let mut defects = 0;
        for &name in &wanted {
            let listed =
                self.materials.get(name).cloned().unwrap_or(Material { name: name.clone(), thickness: None });
            let sheets_named = |mut names: Vec<Option<String>>| -> Vec<usize> {
                names.dedup();
                let agrees =
                    |&index: &usize| stock[index].thickness.zip(listed.thickness).is_none_or(|(a, b)| a == b);
                names.iter().filter_map(|name| by_name.get(name)).flatten().copied().filter(agrees).collect()
            };
            let full = listed.thickness.map(|thickness| with_thickness(&listed.name, thickness, self.unit));
            let names = [&listed.name, name, &full].into_iter().filter(|name| name.is_some()).map(folded);
            let own = sheets_named(names.collect());
            // A leftover or two of a material leave it in need of whole sheets.
            let plain = if own.iter().all(|&index| stock[index].use_first) {
                sheets_named([None].into())
            } else {
                Vec::new()
            };
            let sheets = [own, plain].concat();
            let mut thicknesses = sheets.iter().filter_map(|&index| stock[index].thickness);
            if thicknesses.next().is_some_and(|first| thicknesses.any(|other| other != first)) {
                return Err(Error::invalid(format!(
                    "the stock for {} comes in several thicknesses: give the pieces a thickness",
                    shown(name)
                )));
            }
            if sheets.is_empty() {
                let thickness =
                    listed.thickness.map(|t| format!(", {t} {} thick", self.unit.name())).unwrap_or_default();
                warnings.push(format!("there is no stock for {}{thickness}", shown(name)));
            }
            copies += sheets.len();
            defects += sheets.iter().map(|&index| stock[index].defects.len()).sum::<usize>();
            limits::check_count("defects for all the materials", defects, limits::MAX_JOB_DEFECTS)?;
            limits::check_count("stock entries for all the materials", copies, limits::MAX_STOCK)?;
            sheets.into_iter().for_each(|index| serves[index].push((name, listed.thickness)));
        }
        let (mut matched, mut ids) = (Vec::new(), Ids::default());
        for (sheet, materials) in stock.into_iter().zip(serves) {
            if materials.len() > 1 && matches!(sheet.quantity, Some(Quantity::Count(_))) {
                let (id, count) = (quoted(&sheet.id), materials.len());
                warnings.push(format!(
                    "stock {id} serves {count} materials, and its quantity counts for each of them"
                ));
            }
            for &(material, thickness) in &materials {
                let suffix = material.as_ref().filter(|_| materials.len() > 1);
                let id = ids.unique(suffix.map_or(sheet.id.clone(), |name| format!("{} {name}", sheet.id)));
                matched.push(Stock {
                    id,
                    material: material.clone(),
                    thickness: sheet.thickness.or(thickness),
                    ..sheet.clone()
                });
            }
            if materials.is_empty() {
                // Its name alone would match, though its thickness does not.
                let other = sheet.thickness.filter(|_| wanted.binary_search(&&sheet.material).is_ok());
                let material =
                    other.map(|t| with_thickness(&sheet.material, t, self.unit)).or(sheet.material.clone());
                matched.push(Stock { id: ids.unique(sheet.id.clone()), material, ..sheet });
            }
        }
        self.warnings.extend(warnings.finish());
        Ok(matched)
    }

    fn adopt_only_material(&mut self, stock: &[Stock]) {
        let Some(only) = stock.first().map(|sheet| &sheet.material) else { return };
        let is_unnamed = |piece: &Piece| piece.material.is_none();
        if stock.iter().any(|sheet| folded(&sheet.material) != folded(only)) {
            return;
        }
        if self.pieces.iter().all(is_unnamed) {
            self.pieces.iter_mut().for_each(|piece| piece.material.clone_from(only));
            let thickness = self.materials.get(&None).and_then(|material| material.thickness);
            self.materials.insert(only.clone(), Material { name: only.clone(), thickness });
        } else if !self.materials.is_empty()
            && self.materials.values().all(|material| material.name.is_none())
        {
            self.materials.values_mut().for_each(|material| material.name.clone_from(only));
        }
    }
}
