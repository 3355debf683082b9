//! The rows of a list that hold an entry, and their cells as lengths, counts and answers.

use super::columns::{Columns, starts_with_digit};
use super::headings::{Heading, key, words};
use super::number::{self, Fault, Measure, plain, unit_named};
use super::split::SEPARATORS;
use super::vocabulary::{self as known, Edge, Field, Kind, has};
use super::{Cell, DecimalMark, FORMULA_SIGNS, ListOptions, Row, Table, Warnings, quoted, trim, unreadable};
use crate::job::{Edges, Size, Unit};
use crate::{Error, Length, Quantity, Result};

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
        let (titles, body) =
            columns.row.map_or((&[][..], &table.rows[..]), |at| (&table.rows[..at], &table.rows[at + 1..]));
        let (shown, separator) = (Default::default(), table.separator);
        let mut reader =
            Self { columns, entries: Vec::new(), warnings, options, shown, separator, title_unit: None };
        titles.iter().for_each(|row| reader.read_title(row));
        let headings = reader.columns.row.map(|at| &table.rows[at]);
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
        let is_size = |text: &str| {
            text.contains(|c: char| c.is_numeric() && c != '0') || (text.starts_with('#') && !is_alone)
        };
        let splits =
            |separator: char| first.split(separator).filter(|part| starts_with_digit(part)).count() >= 2;
        if SEPARATORS.into_iter().any(splits)
            && !sizes.iter().all(|size| is_size(size))
            && first.contains([';', '\t', '|', ','])
            && is_alone
            && !first.starts_with('#')
        {
            return Err(unreadable(format!(
                "row {}: {} is not split into cells as the headings are",
                row.number,
                quoted(&first)
            )));
        }
        let why = if first.starts_with("//")
            || (first.starts_with('#')
                && sizes.iter().any(|size| *size == first)
                && !first.ends_with(['!', '?', 'A']))
        {
            "is a comment"
        } else if has(known::TOTALS, &key(&first)) {
            "is a total"
        } else if sizes.iter().any(|size| is_size(size)) && !(is_alone && !starts_with_digit(&first)) {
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
    fn mark(&self, text: &str, unit: Option<Unit>) -> Option<DecimalMark> {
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

    fn column_unit(&self, row: &Row, index: usize) -> Result<Option<Unit>> {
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
    fn parts(&self, row: &Row, index: usize) -> Vec<Cell> {
        if self.columns.headings[index].field == Some(Field::Size) {
            return plain(&row.text(index))
                .split(['x', '*', 'х'])
                .map(|part| Cell::Text(part.to_owned()))
                .collect();
        }
        row.cells.get(index).cloned().into_iter().collect()
    }

    pub fn error_at(&self, row: &Row, index: usize, complaint: &str) -> Error {
        let cell = row.text(index);
        let cell = if cell.is_empty() { "the empty cell".to_owned() } else { quoted(&cell) };
        unreadable(format!("row {}, {}: {cell} {complaint}", row.number, self.columns.title(index)))
    }

    pub fn error(&self, row: &Row, field: Field, complaint: &str) -> Error {
        self.error_at(row, self.columns.index(field).unwrap_or(0), complaint)
    }

    /// The field's column and cell, unless the cell is empty or says that it is.
    fn cell<'r>(&self, row: &'r Row, field: Field) -> Option<(usize, &'r Cell)> {
        let index = self.columns.index(field)?;
        let cell = row.cells.get(index)?;
        let text = plain(&cell.text());
        // PackingSolver writes -1 for its defaults.
        let is_default = text == "-1" && has("profit cost stackid", &self.columns.headings[index].key);
        let is_word =
            !matches!(field, Field::Id | Field::Label | Field::Material) && has(known::NOTHING, &text);
        (!text.chars().all(|c| c == '-') && !is_word && !is_default).then_some((index, cell))
    }

    pub fn text(&self, row: &Row, field: Field) -> Option<String> {
        let text = self.cell(row, field)?.1.text().replace("\r\n", "\n");
        let is_guarded = text.starts_with('\'') && text.trim_start_matches('\'').starts_with(FORMULA_SIGNS);
        Some(if is_guarded { text[1..].to_owned() } else { text })
    }

    fn convert(&self, row: &Row, index: usize, cell: &Cell, shared_unit: Option<Unit>) -> Result<Length> {
        let unit = shared_unit.or(self.column_unit(row, index)?);
        let own = Measure::of(cell, Some(DecimalMark::Point)).ok().and_then(|measure| measure.unit);
        let mark = self.mark(&cell.text(), Some(own.or(unit).unwrap_or(self.options.unit)));
        let length = Measure::of(cell, mark).and_then(|measure| measure.convert(unit, self.options.unit));
        length.map_err(|fault| self.error_at(row, index, &fault.explain("a length")))
    }

    pub fn length(&self, row: &Row, field: Field) -> Result<Option<Length>> {
        self.cell(row, field).map(|(index, cell)| self.convert(row, index, cell, None)).transpose()
    }

    /// A length that must be there, and be at least `least`.
    pub fn required(&self, row: &Row, field: Field, least: Length) -> Result<Length> {
        match self.length(row, field)? {
            Some(length) if length >= least => Ok(length),
            Some(_) if least > Length::ZERO => Err(self.error(row, field, "must be more than 0")),
            Some(_) => Err(self.error(row, field, "must not be negative")),
            None => Err(self.error(row, field, "must hold a length")),
        }
    }

    /// The row's size and thickness.
    pub fn size(&self, row: &Row) -> Result<(Size, Option<Length>)> {
        let (least, mut thickness) = (Length::from_micros(1), self.length(row, Field::Thickness)?);
        let size = if let Some(index) = self.columns.index(Field::Size) {
            let parts = self.parts(row, index);
            let last = parts.last().and_then(|cell| Measure::of(cell, Some(DecimalMark::Point)).ok());
            let unit = last.and_then(|measure| measure.unit);
            let lengths: Result<Vec<_>> =
                parts.iter().map(|cell| self.convert(row, index, cell, unit)).collect();
            match lengths?[..] {
                [width, height, ref third @ ..]
                    if width.min(height) >= least
                        && third.len() <= 1
                        && third.iter().all(|&t| t <= width.min(height)) =>
                {
                    thickness = thickness.or(third.first().copied());
                    Size { width, height }
                }
                _ => {
                    return Err(self.error_at(
                        row,
                        index,
                        "is not a size such as 720 x 560 or 720 x 560 x 18",
                    ));
                }
            }
        } else {
            Size {
                width: self.required(row, Field::Length, least)?,
                height: self.required(row, Field::Width, least)?,
            }
        };
        if thickness.is_some_and(|thickness| thickness < Length::ZERO) {
            return Err(self.error(row, Field::Thickness, "must not be negative"));
        }
        Ok((size, thickness.filter(|&thickness| thickness > Length::ZERO)))
    }

    /// A length for each edge, from its own column or the one for all edges.
    pub fn edges(&self, row: &Row, field: fn(Option<Edge>) -> Field) -> Result<Edges> {
        let all = self.length(row, field(None))?.unwrap_or_default();
        let edge = |edge| Ok::<_, Error>(self.length(row, field(Some(edge)))?.unwrap_or(all));
        Ok(Edges {
            left: edge(Edge::Left)?,
            right: edge(Edge::Right)?,
            bottom: edge(Edge::Bottom)?,
            top: edge(Edge::Top)?,
        })
    }

    fn amount(&self, row: &Row, field: Field, words: &str) -> Result<Option<f64>> {
        let Some((index, cell)) = self.cell(row, field) else { return Ok(None) };
        match number::amount(cell, self.mark(&cell.text(), None), words) {
            Ok(amount) if amount >= 0.0 => Ok(Some(amount)),
            Ok(_) => Err(self.error_at(row, index, "must not be negative")),
            Err(fault) => Err(self.error_at(row, index, &fault.explain("a number"))),
        }
    }

    /// A cost or a value. Left out, it is the area, which is not to be weighed against prices.
    pub fn money(&self, row: &Row, field: Field, is_given_elsewhere: bool) -> Result<Option<f64>> {
        match self.amount(row, field, known::MONEY_WORDS)? {
            None if is_given_elsewhere => {
                Err(self.error(row, field, "must hold a number, as it does in other rows"))
            }
            amount => Ok(amount),
        }
    }

    pub fn is_given(&self, field: Field) -> bool {
        self.entries.iter().any(|row| self.cell(row, field).is_some())
    }

    pub fn count(&self, row: &Row, field: Field) -> Result<Option<u64>> {
        match self.amount(row, field, known::COUNT_WORDS)? {
            Some(count) if count > 1e15 => Err(self.error(row, field, "is too large")),
            // A spreadsheet's 0.3 / 0.1 is not quite 3.
            Some(count) if (count - count.round()).abs() > 1e-9 => {
                Err(self.error(row, field, "is not a whole number"))
            }
            count => Ok(count.map(|count| count.round() as u64)),
        }
    }

    pub fn quantity(&self, row: &Row) -> Result<Option<Quantity>> {
        let Some((index, cell)) = self.cell(row, Field::Quantity) else { return Ok(None) };
        let word = plain(&cell.text());
        if has(known::UNLIMITED, &word) || (word == "-1" && self.columns.headings[index].key == "copies") {
            return Ok(Some(Quantity::Unlimited));
        }
        Ok(self.count(row, Field::Quantity)?.map(Quantity::Count))
    }

    /// The cell as a word of the vocabulary, looked up in a legend such as `(0 = No, 1 = Yes)`.
    pub fn word(&self, row: &Row, field: Field) -> Option<String> {
        let (index, cell) = self.cell(row, field)?;
        let word = number::amount(cell, Some(DecimalMark::Point), "")
            .map_or_else(|_| key(&cell.text()), |n| n.to_string());
        let mut legend = self.columns.headings[index]
            .remark
            .split(['/', ',', ';', '|'])
            .filter_map(|entry| entry.split_once(['=', ':']));
        Some(legend.find(|(code, _)| key(code) == word).map_or(word, |(_, meaning)| key(meaning)))
    }

    pub fn answer(&self, row: &Row, field: Field) -> Result<Option<bool>> {
        let answer =
            |word: String| as_answer(&word).ok_or_else(|| self.error(row, field, "is neither yes nor no"));
        self.word(row, field).map(answer).transpose()
    }
}

pub(super) fn as_answer(word: &str) -> Option<bool> {
    let is_yes = has(known::YES, word) || has(known::TICKS, word);
    (is_yes || has(known::NO, word)).then_some(is_yes)
}

fn bare_unit(text: &str) -> Option<Unit> {
    unit_named(plain(text).trim_matches(['(', ')', '[', ']']))
}

fn is_repeat(row: &Row, headings: &Row) -> bool {
    let count = row.cells.len().max(headings.cells.len());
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
