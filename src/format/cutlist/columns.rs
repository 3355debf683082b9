//! Finds the row of headings, and settles which column holds what.

use super::headings::{Heading, key};
use super::number::{plain, unit_named};
use super::split::TITLE_ROWS;
use super::vocabulary::{Field, Kind, OTHER_UNITS, VAGUE, has};
use super::{ListOptions, Row, Warnings, quoted, unreadable};
use crate::{Error, Result};

/// Headings further right are not read.
pub(super) const MOST_COLUMNS: usize = 256;
const HOW_TO_NAME: &str = "with the option columns (--column HEADING=FIELD, or NUMBER=FIELD)";

/// A list's columns. Once settled, `Length` is the size along x and `Width` the size along y.
#[derive(Clone, Debug)]
pub(super) struct Columns {
    pub headings: Vec<Heading>,
    /// How many rows stand above the headings, or above the entries if there are no headings.
    pub titles: usize,
    /// False if the options alone name the columns.
    pub is_headed: bool,
    /// The size along x is headed "width".
    pub width_is_x: bool,
    kind: Kind,
}

impl Columns {
    /// How much like a list these rows are: whether a row names the sizes, and how many headings it has.
    pub fn merit(rows: &[Row], kind: Kind, options: &ListOptions) -> (bool, usize) {
        let with_words =
            rows.iter().take(TITLE_ROWS).filter(|row| !options.columns.is_empty() || !is_data(row));
        let candidates = with_words.map(|row| Self::read(row, kind, options));
        candidates.map(|columns| (columns.has_sizes(), columns.known())).max().unwrap_or_default()
    }

    pub fn find(rows: &[Row], kind: Kind, options: &ListOptions, warnings: &mut Warnings) -> Result<Self> {
        for (heading, name) in &options.columns {
            if named_field(name, kind).is_none() {
                let others = kind.headings().map(|(field, _)| field).filter(|&field| field != Field::Id);
                let names: Vec<_> = others.map(|field| field.name(kind)).collect();
                let (heading, name, names) = (quoted(heading), quoted(name), names.join(", "));
                return Err(Error::invalid(format!(
                    "column {heading}: {name} is no field; use id, {names} or ignore"
                )));
            }
        }
        let first = rows.first().ok_or_else(|| unreadable("the list is empty"))?;
        let candidates = rows.iter().take(TITLE_ROWS).enumerate();
        let mut best: Option<Self> = None;
        for (index, row) in candidates {
            let is_data = is_data(row);
            if is_data && best.is_some() {
                break;
            }
            let columns = Self { titles: index, ..Self::read(row, kind, options) };
            if is_data
                && columns.has_sizes()
                && options.columns.iter().any(|(column, _)| starts_with_digit(column))
            {
                best = Some(columns.without_headings(options));
                break;
            }
            if columns.has_sizes() && best.as_ref().is_none_or(|best| columns.known() >= best.known()) {
                best = Some(columns);
            }
        }
        let mut columns = best.ok_or_else(|| {
            let likeliest = rows.iter().take(TITLE_ROWS).rev().max_by_key(|row| Self::read(row, kind, options).known());
            let row = likeliest.unwrap_or(first);
            unreadable(format!(
                "no row has headings for two sizes, such as Length and Width (row {} is {}): add them, or name \
                 the columns {HOW_TO_NAME}",
                row.number,
                row.excerpt()
            ))
        })?;
        columns.check_options(options)?;
        let body = &rows[columns.titles + usize::from(columns.is_headed)..];
        columns.settle_by_content(body);
        columns.settle_sizes(body)?;
        columns.settle_repeats()?;
        columns.name_ignored(body, warnings);
        Ok(columns)
    }

    pub fn read(row: &Row, kind: Kind, options: &ListOptions) -> Self {
        let count = row.cells.len().min(MOST_COLUMNS);
        let headings = (0..count).map(|index| Heading::read(&row.text(index), kind)).collect();
        Self { headings, titles: 0, is_headed: true, width_is_x: false, kind }.with_options(options)
    }

    fn with_options(mut self, options: &ListOptions) -> Self {
        for (column, name) in &options.columns {
            if let Some(index) = self.chosen(column) {
                self.headings[index].field = named_field(name, self.kind);
                self.headings[index].is_raw = false;
                self.headings[index].is_chosen = true;
            }
        }
        self
    }

    fn without_headings(self, options: &ListOptions) -> Self {
        Self { headings: vec![Heading::default(); self.headings.len()], is_headed: false, ..self }
            .with_options(options)
    }

    fn chosen(&self, column: &str) -> Option<usize> {
        match column.trim().parse::<usize>() {
            Ok(number) => number.checked_sub(1).filter(|&index| index < self.headings.len()),
            Err(_) => {
                let wanted = key(column);
                let whole = self.headings.iter().position(|heading| key(&heading.text) == wanted);
                whole.or_else(|| self.headings.iter().position(|heading| heading.key == wanted))
            }
        }
    }

    fn check_options(&self, options: &ListOptions) -> Result<()> {
        match options.columns.iter().find(|(column, _)| self.chosen(column).is_none()) {
            Some((column, _)) => {
                Err(Error::invalid(format!("option columns: the list has no column {}", quoted(column))))
            }
            None => Ok(()),
        }
    }

    pub fn index(&self, field: Field) -> Option<usize> {
        self.headings.iter().position(|heading| heading.field == Some(field))
    }

    pub fn has(&self, field: Field) -> bool {
        self.index(field).is_some()
    }

    /// The column's heading, for a message.
    pub fn title(&self, index: usize) -> String {
        match self.headings.get(index).filter(|heading| !heading.text.is_empty()) {
            Some(heading) => format!("column {}", quoted(&heading.text)),
            None => format!("column {}", index + 1),
        }
    }

    fn known(&self) -> usize {
        self.headings.iter().filter(|heading| heading.field.is_some()).count()
    }

    pub fn has_sizes(&self) -> bool {
        let has_either =
            |size: &&Field| self.has(**size) || size.finished().is_some_and(|size| self.has(size));
        let sizes = [Field::Length, Field::Width, Field::Height].iter().filter(has_either).count();
        sizes >= 2 || (self.has(Field::Size) && self.known() >= 2)
    }

    fn rename(&mut self, from: Field, to: Option<Field>) {
        self.headings
            .iter_mut()
            .filter(|heading| heading.field == Some(from))
            .for_each(|heading| heading.field = to);
    }

    /// A `Unit` may be a cabinet, and `Nombre` is a name in Spanish but a number in French.
    fn settle_by_content(&mut self, body: &[Row]) {
        let has_quantity = self.has(Field::Quantity);
        for (index, heading) in self.headings.iter_mut().enumerate().filter(|(_, heading)| !heading.is_chosen)
        {
            let mut cells = body.iter().map(|row| plain(&row.text(index))).filter(|text| !text.is_empty());
            if heading.field == Some(Field::Unit)
                && !cells.any(|text| unit_named(&text).is_some() || has(OTHER_UNITS, &text))
            {
                heading.field = None;
            } else if heading.key == "nombre"
                && !has_quantity
                && cells.all(|text| text.parse::<u64>().is_ok())
            {
                heading.field = Some(Field::Quantity);
            }
        }
    }

    fn settle_sizes(&mut self, body: &[Row]) -> Result<()> {
        for size in [Field::Length, Field::Width, Field::Height, Field::Thickness] {
            if self.headings.iter().any(|heading| heading.field == Some(size) && heading.is_raw) {
                let others =
                    self.headings.iter_mut().filter(|heading| heading.field == Some(size) && !heading.is_raw);
                others.for_each(|heading| heading.field = size.finished());
            }
            if let Some(finished) = size.finished().filter(|_| !self.has(size)) {
                self.rename(finished, Some(size));
            }
        }
        let [length, width, height] = [Field::Length, Field::Width, Field::Height].map(|size| self.has(size));
        if length && width {
            self.rename(
                Field::Height,
                (!self.has(Field::Thickness) && self.kind != Kind::Defects).then_some(Field::Thickness),
            );
            self.rename(Field::FinishedHeight, None);
        } else if height && (length || width) {
            self.refuse_unknown_size(body, length)?;
            if width {
                self.width_is_x = true;
                self.rename(Field::Width, Some(Field::Length));
                self.rename(Field::FinishedWidth, Some(Field::FinishedLength));
            }
            self.rename(Field::Height, Some(Field::Width));
            self.rename(Field::FinishedHeight, Some(Field::FinishedWidth));
        } else {
            [Field::Length, Field::Width].into_iter().for_each(|size| self.rename(size, None));
            self.rename(Field::Height, None);
            return Ok(());
        }
        self.rename(Field::Size, None);
        Ok(())
    }

    /// Beside a third size under an unknown heading, the height would be the thickness.
    fn refuse_unknown_size(&self, body: &[Row], has_length: bool) -> Result<()> {
        let suspect = self.headings.iter().enumerate().position(|(index, heading)| {
            let is_slip = || matches!(heading.nearest(self.kind), Some((Field::Length | Field::Width, _)));
            let is_depth = || matches!(&*heading.key, "depth" | "d" | "tiefe" | "profondeur" | "glebokosc");
            let is_numeric = || body.first().is_some_and(|row| starts_with_digit(&row.text(index)));
            heading.field.is_none() && is_numeric() && (has_length || is_slip() || is_depth())
        });
        suspect.map_or(Ok(()), |index| {
            Err(unreadable(format!(
                "{} may be one of the two sizes: say what it holds, or ignore it, {HOW_TO_NAME}",
                self.title(index)
            )))
        })
    }

    fn settle_repeats(&mut self) -> Result<()> {
        let gives_way = |heading: &Heading| !heading.is_chosen && has(VAGUE, &heading.key);
        for index in 0..self.headings.len() {
            let own = &self.headings[index];
            let outranks = |other: &Heading| {
                (other.is_chosen && !own.is_chosen) || (gives_way(own) && !gives_way(other))
            };
            if own.field != Some(Field::Data)
                && self.headings.iter().any(|other| other.field == own.field && outranks(other))
            {
                let may_be_id =
                    own.field == Some(Field::Label) && has("item part", &own.key) && !self.has(Field::Id);
                self.headings[index].field = may_be_id.then_some(Field::Id);
            }
        }
        for index in 0..self.headings.len() {
            let Some(field) = self.headings[index].field else { continue };
            match (field, self.index(field).filter(|&first| first < index)) {
                (_, None) | (Field::Data | Field::Ignore, _) => {}
                (Field::Id | Field::Label | Field::Order(_), _) => self.headings[index].field = None,
                (_, Some(first)) => {
                    let (one, other) = (&self.headings[first].text, &self.headings[index].text);
                    return Err(unreadable(format!(
                        "columns {} ({}) and {} ({}) hold the same thing: ignore one {HOW_TO_NAME}",
                        first + 1,
                        quoted(one),
                        index + 1,
                        quoted(other)
                    )));
                }
            }
        }
        Ok(())
    }

    fn name_ignored(&self, body: &[Row], warnings: &mut Warnings) {
        let mut filled = vec![false; self.headings.len()];
        for row in body {
            filled.resize(filled.len().max(row.cells.len()), false);
            row.cells
                .iter()
                .zip(&mut filled)
                .for_each(|(cell, filled)| *filled = *filled || !cell.text().is_empty());
        }
        for (index, filled) in filled.into_iter().enumerate() {
            match self.headings.get(index) {
                Some(heading) if heading.field.is_some() => {}
                Some(heading) if !heading.text.is_empty() => {
                    let slip = heading.nearest(self.kind).filter(|&(field, _)| !self.has(field));
                    let hint =
                        slip.map(|(_, name)| format!("; is it meant to be {name:?}?")).unwrap_or_default();
                    warnings.push(format!("{} is ignored{hint}", self.title(index)));
                }
                _ if filled => warnings.push(format!("{} has no heading and is ignored", self.title(index))),
                _ => {}
            }
        }
    }
}

/// Whether the row has two numbers, as entries do and headings do not.
fn is_data(row: &Row) -> bool {
    let is_number =
        |text: &str| starts_with_digit(text) && text.chars().filter(|c| c.is_alphabetic()).count() <= 3;
    row.cells.iter().filter(|cell| is_number(&cell.text())).count() >= 2
}

fn named_field(name: &str, kind: Kind) -> Option<Field> {
    let name = key(name);
    if name == "ignore" { Some(Field::Ignore) } else { kind.field(&name) }
}

pub(super) fn starts_with_digit(text: &str) -> bool {
    text.trim_start_matches(['~', ' ']).starts_with(char::is_numeric)
}
