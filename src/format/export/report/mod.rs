//! What the SVG, HTML and PDF reports say. A [`Document`] decides how it looks.

pub(super) mod flow;
pub(super) mod html;
mod pattern;
pub(super) mod picture;
mod summary;

use super::drawing::canvas::Measure;
use super::drawing::{Figure, Painter};
use super::source::Source;
use crate::Result;

const TITLE: &str = "Cutting plan";

pub(super) trait Document {
    /// The width of its text.
    fn measure(&self) -> Measure;

    /// Whether it lists each pattern's cuts.
    fn has_steps(&self) -> bool;

    /// Starts a part, on a new page where there are pages. It never holds a user's text.
    fn heading(&mut self, text: &str);

    fn paragraph(&mut self, text: &str);

    fn figure(&mut self, figure: &Figure);

    /// One that has rows.
    fn table(&mut self, table: &Table);

    /// Fails once the file is too large.
    fn check(&self) -> Result<()>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Align {
    Left,
    Right,
}

/// Rows are made when they are asked for, since there may be millions.
pub(super) struct Table<'a> {
    title: &'a str,
    /// Each with its place in a row. A column without any text is not among them.
    columns: Vec<(usize, &'a str, Align)>,
    rows: usize,
    row: &'a dyn Fn(usize) -> Vec<String>,
}

impl Table<'_> {
    fn has_headings(&self) -> bool {
        self.columns.iter().any(|(_, heading, _)| !heading.is_empty())
    }

    fn cells(&self, row: usize) -> Vec<String> {
        let mut cells = (self.row)(row);
        self.columns.iter().map(|&(place, ..)| std::mem::take(&mut cells[place])).collect()
    }
}

fn add_table<T, const N: usize>(
    document: &mut dyn Document,
    title: &str,
    columns: [(&str, Align); N],
    entries: &[T],
    cells: impl Fn(usize, &T) -> [String; N],
) {
    let row = |index: usize| Vec::from(cells(index, &entries[index]));
    let mut is_used = [false; N];
    for index in 0..entries.len() {
        is_used.iter_mut().zip(row(index)).for_each(|(is_used, cell)| *is_used |= !cell.is_empty());
        if is_used == [true; N] {
            break;
        }
    }
    let used = columns.into_iter().enumerate().filter(|&(place, _)| is_used[place]);
    let columns = used.map(|(place, (heading, align))| (place, heading, align)).collect();
    if !entries.is_empty() {
        document.table(&Table { title, columns, rows: entries.len(), row: &row });
    }
}

pub(super) fn write(source: &Source, document: &mut dyn Document) -> Result<()> {
    let (totals, cycles) = source.totals()?;
    document.heading(TITLE);
    summary::write(source, &totals, &cycles, document);
    let painter = Painter::new(source, document.measure());
    for (sheet, cycles) in source.sheets().zip(cycles) {
        document.check()?;
        pattern::write(source, &painter, &sheet?, cycles, document)?;
    }
    Ok(())
}
