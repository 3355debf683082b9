//! Lists of pieces.

use std::collections::HashMap;

use super::cells::as_answer;
use super::materials::{self, Material};
use super::rows::{Ids, Reader};
use super::vocabulary::{self as known, Edge, Field, Kind, has};
use super::{ListOptions, Row, Table, roadef, unreadable};
use crate::job::{Edges, OrderData, Unit, limits};
use crate::{Length, Piece, Quantity, Result};

/// The pieces of a list.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PieceList {
    /// In the order listed, with unique ids.
    pub pieces: Vec<Piece>,
    /// The columns and rows that were left out, and what was assumed.
    pub warnings: Vec<String>,
    /// What the list says of each material, by the name that its pieces have.
    pub(super) materials: HashMap<Option<String>, Material>,
    pub(super) unit: Unit,
    pub(super) is_roadef_batch: bool,
}

impl From<Vec<Piece>> for PieceList {
    fn from(pieces: Vec<Piece>) -> Self {
        Self { pieces, ..Self::default() }
    }
}

impl Table {
    /// Reads the table as [`read_pieces`](super::read_pieces) reads text.
    pub fn pieces(&self, options: &ListOptions) -> Result<PieceList> {
        let mut reader = Reader::new(self, Kind::Pieces, options)?;
        limits::check_count("pieces", reader.entries.len(), limits::MAX_PIECES)?;
        check_quantity_column(&mut reader)?;
        let has_values = reader.is_given(Field::Value);
        let is_tick =
            |row: &&Row| reader.word(row, Field::Rotate).is_some_and(|word| has(known::TICKS, &word));
        let rotate_by_default = !reader.entries.iter().any(is_tick);
        let (mut pieces, mut thicknesses, mut places, mut ids) =
            (Vec::new(), Vec::new(), Vec::new(), Ids::default());
        for row in reader.entries.clone() {
            let (quantity, extra) = (reader.quantity(row)?, reader.count(row, Field::Extra)?.unwrap_or(0));
            if quantity == Some(Quantity::Count(0)) && extra == 0 {
                reader.skip(row, "has the quantity 0");
                continue;
            }
            if quantity.is_none() && reader.columns.has(Field::Quantity) {
                reader.warnings.push(format!(
                    "row {} ({}) has no quantity and counts as 1",
                    row.number,
                    row.excerpt()
                ));
            }
            let (size, thickness) = reader.size(row)?;
            let label = reader.text(row, Field::Label);
            let id = reader
                .text(row, Field::Id)
                .or(label.clone())
                .unwrap_or_else(|| (pieces.len() + 1).to_string());
            let mut piece = Piece {
                quantity: quantity.unwrap_or(Quantity::Count(1)),
                extra,
                label,
                value: reader.money(row, Field::Value, has_values)?,
                rotate: reader.answer(row, Field::Rotate)?.unwrap_or(rotate_by_default),
                material: reader.text(row, Field::Material),
                allowance: reader.edges(row, Field::Allowance)?,
                rack: reader.text(row, Field::Rack),
                data: order_data(&reader, row)?,
                banding: banding(&reader, row),
                ..Piece::new(ids.unique(id), size.width, size.height, 1)
            };
            apply_finished_size(&reader, row, &mut piece)?;
            apply_grain(&reader, row, &mut piece)?;
            piece.validate().map_err(|error| error.within(format_args!("row {}", row.number)))?;
            places.push(place_in_rack(&reader, row, &piece)?);
            pieces.push(piece);
            thicknesses.push(thickness);
        }
        if pieces.is_empty() {
            let why = reader.warnings.finish().pop().map(|last| format!("; {last}")).unwrap_or_default();
            return Err(unreadable(format!("the list has no pieces{why}")));
        }
        let materials = materials::name(&mut pieces, &thicknesses, options.unit, &mut reader.warnings);
        let is_roadef_batch = roadef::is_batch(&reader.columns);
        let (pieces, warnings) = (in_rack_order(pieces, &places), reader.warnings.finish());
        Ok(PieceList { pieces, warnings, materials, unit: options.unit, is_roadef_batch })
    }
}

/// `No.` heads the position in some lists and the quantity in others.
fn check_quantity_column(reader: &mut Reader) -> Result<()> {
    if reader.columns.has(Field::Quantity) {
        return Ok(());
    }
    let is_number = |key: &str| has("no nr # number numero numer", key);
    for (index, heading) in reader.columns.headings.iter().enumerate() {
        let numbers: Option<Vec<u64>> =
            reader.entries.iter().map(|row| row.text(index).parse().ok()).collect();
        let counts_up = |numbers: &[u64]| {
            let starts_well = numbers.len() > 3 || numbers.first().is_none_or(|&first| first <= 1);
            starts_well && numbers.is_sorted_by(|earlier, later| earlier < later)
        };
        if is_number(&heading.key) && !heading.is_chosen && numbers.is_some_and(|n| !counts_up(&n)) {
            return Err(unreadable(format!(
                "{} may be the quantity or the id: say which with the option columns (--column {}=quantity)",
                reader.columns.title(index),
                index + 1
            )));
        }
    }
    reader.note_missing_quantity("each row is one piece");
    Ok(())
}

fn banding(reader: &Reader, row: &Row) -> Edges<Option<String>> {
    let band = |edge| match as_answer(&reader.word(row, Field::Banding(edge))?) {
        Some(is_banded) => is_banded.then(|| "band".to_owned()),
        None => reader.text(row, Field::Banding(edge)),
    };
    Edges {
        left: band(Edge::Left),
        right: band(Edge::Right),
        bottom: band(Edge::Bottom),
        top: band(Edge::Top),
    }
}

fn order_data(reader: &Reader, row: &Row) -> Result<Option<OrderData>> {
    let mut object = serde_json::Map::new();
    for (index, heading) in reader.columns.headings.iter().enumerate() {
        let name = match heading.field {
            Some(Field::Order(name)) => name.to_owned(),
            Some(Field::Data) if heading.text.is_empty() => (index + 1).to_string(),
            Some(Field::Data) => heading.text.clone(),
            _ => continue,
        };
        let text = row.text(index);
        if !text.is_empty() {
            object.insert(name, text.replace("\r\n", "\n").into());
        }
    }
    (!object.is_empty()).then(|| OrderData::new(serde_json::Value::Object(object).to_string())).transpose()
}

/// Beside a raw size, the finished size leaves the difference as the allowance.
fn apply_finished_size(reader: &Reader, row: &Row, piece: &mut Piece) -> Result<()> {
    let Edges { left, right, bottom, top } = &mut piece.allowance;
    let sides = [
        (Field::FinishedLength, &mut piece.width, left, right),
        (Field::FinishedWidth, &mut piece.height, bottom, top),
    ];
    for (field, size, near, far) in sides {
        if let Some(finished) = reader.length(row, field)?.filter(|&finished| finished > Length::ZERO) {
            let difference = *size - finished;
            *near = Length::from_micros(difference.micros() / 2);
            (*far, *size) = (difference - *near, finished);
        }
    }
    Ok(())
}

/// The sheet's grain runs along x, so a piece with the grain across it is turned here, once.
fn apply_grain(reader: &Reader, row: &Row, piece: &mut Piece) -> Result<()> {
    let Some(word) = reader.word(row, Field::Grain) else { return Ok(()) };
    let is_across = match as_answer(&word) {
        Some(false) => return Ok(()),
        Some(true) => false,
        None if has(known::ALONG_WIDTH, &word) => !reader.columns.width_is_x,
        None if has(known::ACROSS, &word) => true,
        None if has(known::ALONG_LENGTH, &word) && (!reader.columns.width_is_x || word == "horizontal") => {
            false
        }
        None => {
            let sizes = if reader.columns.width_is_x { "width or height" } else { "length or width" };
            return Err(reader.error(row, Field::Grain, &format!("is not yes, no, {sizes}")));
        }
    };
    piece.rotate = false;
    if is_across {
        (piece.width, piece.height) = (piece.height, piece.width);
        piece.allowance = turned(piece.allowance);
        piece.banding = turned(piece.banding.clone());
    }
    Ok(())
}

fn turned<T>(Edges { left, right, bottom, top }: Edges<T>) -> Edges<T> {
    Edges { bottom: left, right: bottom, top: right, left: top }
}

fn place_in_rack(reader: &Reader, row: &Row, piece: &Piece) -> Result<u64> {
    if piece.rack.is_none() || !reader.columns.has(Field::Sequence) {
        return Ok(0);
    }
    reader
        .count(row, Field::Sequence)?
        .ok_or_else(|| reader.error(row, Field::Sequence, "must hold the place in the rack"))
}

/// Sorts the pieces of each rack by their places, among the rows that the rack has.
fn in_rack_order(pieces: Vec<Piece>, places: &[u64]) -> Vec<Piece> {
    let by_rack_and = |place: &dyn Fn(usize) -> u64| -> Vec<usize> {
        let mut keys: Vec<_> =
            pieces.iter().enumerate().map(|(at, piece)| (&piece.rack, place(at), at)).collect();
        keys.sort_unstable();
        keys.into_iter().map(|(.., at)| at).collect()
    };
    let mut sources = vec![0; pieces.len()];
    for (slot, source) in by_rack_and(&|_| 0).into_iter().zip(by_rack_and(&|at| places[at])) {
        sources[slot] = source;
    }
    let mut pieces: Vec<_> = pieces.into_iter().map(Some).collect();
    sources.into_iter().filter_map(|source| pieces[source].take()).collect()
}
