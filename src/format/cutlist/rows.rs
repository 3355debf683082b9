//! The rows of a list that hold an entry, and the decimal mark and units that they show.

use super::columns::{Columns, MOST_COLUMNS, starts_with_digit};
use super::headings::{Heading, key, words};
use super::number::{self, Fault, Measure, plain, unit_named};
use super::split::{SEPARATORS, is_row};
use super::vocabulary::{self as known, Field, Kind, has};
use super::{Cell, DecimalMark, ListOptions, Row, Table, Warnings, quoted, trim, unreadable};
use crate::Result;
use crate::job::Unit;

/// A table, with what its headings and its cells together say about how to read each cell.
pub(super) struct Reader<'a> {
    pub columns: Columns,
    pub entries: Vec<&'a Row>,
    pub warnings: Warnings,
    pub options: &'a ListOptions,
    /// The decimal marks that the list shows: point, comma.
    shown: (bool, bool),
    separator: Option<char>,
    /// What a title says that all sizes are in.
    title_unit: Option<Unit>,
}

impl<'a> Reader<'a> {
    pub fn new(table: &'a Table, kind: Kind, options: &'a ListOptions) -> Result<Self> {
        let mut warnings = Warnings::default();
        table.warnings.iter().for_each(|warning| warnings.push(warning.clone()));
        let columns = Columns::find(&table.rows, kind, options, &mut warnings)?;
        let (titles, rest) = table.rows.split_at(columns.titles);
        let (headings, body) = rest.split_at(usize::from(columns.is_headed));
        let (shown, separator) = (Default::default(), table.separator);
        let mut reader =
            Self { columns, entries: Vec::new(), warnings, options, shown, separator, title_unit: None };
        titles.iter().for_each(|row| reader.read_title(row));
        let headings = headings.first();
        for row in body {
            if !headings.is_some_and(|headings| is_repeat(row, headings)) && reader.is_entry(row, kind)? {
                reader.entries.push(row);
            }
        }
        reader.refuse_shifted_cells(headings)?;
        reader.gather_marks()?;
        reader.check_units()?;
        Ok(reader)
    }

    fn read_title(&mut self, row: &Row) {
        let words: Vec<String> = row.cells.iter().take(12).flat_map(|cell| words(&cell.text())).collect();
        let introduces = |word: &str| has("in en w unit units einheit unite sizes dimensions masse", word);
        let stated = words
            .windows(2)
            .find_map(|pair| unit_named(&pair[1]).filter(|_| introduces(&pair[0]) && pair[1] != "in"));
        self.title_unit = stated.or(self.title_unit);
        let fate = if stated.is_some() {
            "gives the unit of the sizes"
        } else {
            "is above the headings and is skipped"
        };
        self.warnings.push(format!("row {} ({}) {fate}", row.number, row.excerpt()));
    }

    fn size_columns(&self) -> Vec<usize> {
        [Field::Length, Field::Width, Field::Size]
            .into_iter()
            .filter_map(|field| self.columns.index(field))
            .collect()
    }

    fn is_entry(&mut self, row: &Row, kind: Kind) -> Result<bool> {
        let sizes: Vec<_> = self.size_columns().into_iter().map(|index| row.text(index)).collect();
        let mut filled = row.cells.iter().map(Cell::text).filter(|text| !text.is_empty());
        let (first, is_alone) = (filled.next().unwrap_or_default(), filled.next().is_none());
        // Such as #REF!, which is a size gone wrong and not a comment.
        let is_error =
            |text: &str| text.starts_with('#') && (text.ends_with(['!', '?', '#']) || text == "#N/A");
        let is_size = |text: &str| text.contains(|c: char| c.is_numeric() && c != '0') || is_error(text);
        let is_comment =
            first.starts_with(['#', '/']) && !is_error(&first) && (is_alone || sizes.contains(&first));
        let is_other_split = |separator| is_row(&first, separator) && first.split(separator).count() > 2;
        if is_alone && !is_comment && SEPARATORS.into_iter().any(is_other_split) {
            let (number, text) = (row.number, quoted(&first));
            return Err(unreadable(format!(
                "row {number}: {text} is not split into cells as the headings are"
            )));
        }
        let why = if is_comment {
            "is a comment"
        } else if has(known::TOTALS, &key(&first)) {
            "is a total"
        } else if sizes.iter().any(|size| is_size(size)) && (!is_alone || starts_with_digit(&first)) {
            if self.answer(row, Field::Enabled)? != Some(false) {
                return Ok(true);
            }
            "is not enabled"
        } else if self.entries.is_empty() && sizes.iter().all(|size| bare_unit(size).is_some()) {
            for (index, heading) in self.columns.headings.iter_mut().enumerate() {
                heading.unit = bare_unit(&row.text(index)).or(heading.unit);
            }
            return Ok(false);
        } else if Columns::read(row, kind, &ListOptions::default()).has_sizes() {
            let (number, excerpt) = (row.number, row.excerpt());
            return Err(unreadable(format!(
                "row {number} ({excerpt}) starts a second table: keep one table in a list"
            )));
        } else {
            "has no size"
        };
        self.skip(row, why);
        Ok(false)
    }

    pub fn skip(&mut self, row: &Row, why: &str) {
        self.warnings.push(format!("row {} ({}) {why} and is skipped", row.number, row.excerpt()));
    }

    /// The quantity may be in a column whose heading is not known.
    pub fn note_missing_quantity(&mut self, outcome: &str) {
        let is_unknown = |heading: &Heading| heading.field.is_none() && !heading.text.is_empty();
        if !self.columns.has(Field::Quantity) && self.columns.headings.iter().any(is_unknown) {
            self.warnings.push(format!("no column is known to be the quantity, so {outcome}"));
        }
    }

    /// An unquoted `563,5` or `Side, left` between commas moves every later cell to the next column.
    fn refuse_shifted_cells(&self, headings: Option<&Row>) -> Result<()> {
        let Some(separator) = self.separator else { return Ok(()) };
        let fewest = self.entries.iter().map(|row| row.cells.len()).min().unwrap_or(0);
        let headed = headings.map_or(fewest, |row| row.cells.len());
        let is_shifted = |row: &&&Row| {
            let spills = (headed..row.cells.len()).any(|index| !row.text(index).is_empty());
            spills || (separator == ',' && row.cells.len() > headed.max(fewest))
        };
        self.entries.iter().find(is_shifted).map_or(Ok(()), |row| {
            Err(unreadable(format!(
                "row {} ({}) has {} cells under {headed} headings: put quotes around a cell that holds a {separator:?}",
                row.number,
                row.excerpt(),
                row.cells.len()
            )))
        })
    }

    fn gather_marks(&mut self) -> Result<()> {
        for (index, heading) in self.columns.headings.iter().enumerate() {
            if !heading.field.is_some_and(|field| is_length(field) || is_amount(field)) {
                continue;
            }
            for row in &self.entries {
                let Some(Cell::Text(text)) = row.cells.get(index) else { continue };
                let Some(mark) = number::mark_shown(text) else { continue };
                if self.options.decimal_mark.is_some_and(|chosen| chosen != mark) {
                    return Err(self.error_at(row, index, &Fault::OtherMark.explain("")));
                }
                *(if mark == DecimalMark::Point { &mut self.shown.0 } else { &mut self.shown.1 }) = true;
            }
        }
        Ok(())
    }

    /// The decimal mark for a cell that does not show its own.
    pub fn mark(&self, text: &str, unit: Option<Unit>) -> Option<DecimalMark> {
        self.options.decimal_mark.or(match self.shown {
            (true, false) => Some(DecimalMark::Point),
            (false, true) => Some(DecimalMark::Comma),
            (true, true) => None,
            // No piece is 11125 inches long, and those who separate with commas mean 412.125 as it stands.
            (false, false) => {
                let is_large = trim(text).find('.').is_some_and(|digits| digits > 1);
                let is_point = match unit {
                    Some(Unit::In) => true,
                    Some(Unit::Mm) => self.separator == Some(',') && is_large,
                    Some(_) => self.separator == Some(','),
                    None => false,
                };
                (is_point && !text.contains(',')).then_some(DecimalMark::Point)
            }
        })
    }

    /// Bare sizes among sizes in another unit than the job's may be in either.
    fn check_units(&mut self) -> Result<()> {
        let is_length = |heading: &Heading| heading.field.is_some_and(is_length);
        if let Some(index) =
            self.columns.headings.iter().position(|heading| heading.has_other_unit && is_length(heading))
        {
            return Err(unreadable(format!(
                "{}: a column's unit must be mm, cm, m or in",
                self.columns.title(index)
            )));
        }
        let (mut bare, mut foreign, mut all) = (None, 0, 0);
        for index in self.size_columns() {
            for &row in &self.entries {
                let last = self.parts(row, index).pop();
                let Some(Ok(measure)) = last.map(|cell| Measure::of(&cell, Some(DecimalMark::Point))) else {
                    continue;
                };
                match measure.unit.or(self.column_unit(row, index)?) {
                    None => bare = bare.or(Some((row, index))),
                    Some(unit) => foreign += usize::from(unit != self.options.unit),
                }
                all += 1;
            }
        }
        let Some((row, index)) = bare.filter(|_| foreign > 0) else { return Ok(()) };
        let doubt = "has no unit, while other sizes are in another unit than the job";
        if 2 * foreign >= all {
            return Err(self.error_at(
                row,
                index,
                &format!("{doubt}: write its unit, or set the option unit (--unit)"),
            ));
        }
        let warning = self.error_at(row, index, &format!("{doubt}; bare sizes are read in the job's unit"));
        self.warnings.push(warning.to_string());
        Ok(())
    }

    pub fn column_unit(&self, row: &Row, index: usize) -> Result<Option<Unit>> {
        let mut of_row = None;
        if let Some((at, cell)) = self.cell(row, Field::Unit) {
            let word = plain(&cell.text());
            of_row = unit_named(&word);
            if of_row.is_none() && !has(known::COUNT_WORDS, word.trim_end_matches('.')) {
                return Err(self.error_at(row, at, "is not mm, cm, m or in"));
            }
        }
        Ok(self.columns.headings[index].unit.or(of_row).or(self.title_unit))
    }

    /// The cell itself, or the sizes in a cell such as `720 x 560`.
    pub fn parts(&self, row: &Row, index: usize) -> Vec<Cell> {
        if self.columns.headings[index].field == Some(Field::Size) {
            return plain(&row.text(index))
                .split(['x', '*', 'х'])
                .map(|part| Cell::Text(part.to_owned()))
                .collect();
        }
        row.cells.get(index).cloned().into_iter().collect()
    }
}

fn bare_unit(text: &str) -> Option<Unit> {
    unit_named(plain(text).trim_matches(['(', ')', '[', ']']))
}

fn is_repeat(row: &Row, headings: &Row) -> bool {
    let count = row.cells.len().max(headings.cells.len()).min(MOST_COLUMNS);
    (0..count).all(|index| row.text(index).to_lowercase() == headings.text(index).to_lowercase())
}

fn is_length(field: Field) -> bool {
    use Field::*;
    matches!(
        field,
        Length | Width | Size | FinishedLength | FinishedWidth | Thickness | Allowance(_) | Trim(_) | X | Y
    )
}

fn is_amount(field: Field) -> bool {
    matches!(field, Field::Quantity | Field::Extra | Field::Value | Field::Cost)
}

/// Hands out ids, numbering those that repeat.
#[derive(Default)]
pub(super) struct Ids(rustc_hash::FxHashMap<String, usize>);

impl Ids {
    pub fn unique(&mut self, wanted: String) -> String {
        let mut id = wanted.clone();
        while self.0.contains_key(&id) {
            let copies = self.0.entry(wanted.clone()).or_default();
            *copies += 1;
            id = format!("{wanted} ({copies})");
        }
        self.0.insert(id.clone(), 1);
        id
    }
}
