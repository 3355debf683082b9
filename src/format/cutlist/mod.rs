//! Lists of pieces, stock and defects, as people and other programs save them.
//!
//! The encoding, the separator, the row of headings, units and the decimal mark are found from the list
//! itself. What could be read in two ways is refused; what is left out is named in a warning.
//!
//! ```
//! use edgecut::format::cutlist::{ListOptions, read_pieces};
//!
//! let list = read_pieces("Name;Länge (cm);Breite (cm);Anzahl\nSeite;72;56,35;4\n".as_bytes(), &ListOptions::default())?;
//! assert_eq!(list.pieces[0].height.to_f64(), 563.5);
//! # Ok::<(), edgecut::Error>(())
//! ```

mod cells;
mod code_page;
mod columns;
mod headings;
mod materials;
mod number;
mod pieces;
mod roadef;
mod rows;
mod split;
mod stock;
mod vocabulary;

pub use number::parse_length;
pub use pieces::PieceList;
pub(crate) use stock::text_cell;
pub use stock::{StockList, write_stock};

use crate::format::text::unreadable;
use crate::job::Unit;
use crate::job::field::quoted;
use crate::{Result, Stock};
use vocabulary::Kind;

/// What a spreadsheet takes for the start of a formula.
const FORMULA_SIGNS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// What a list cannot say for itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListOptions {
    /// The job's unit. Bare numbers are in it, and lengths that name another unit are converted to it.
    pub unit: Unit,
    /// Settles a cell such as `1,200` where the rest of the list does not.
    pub decimal_mark: Option<DecimalMark>,
    /// The code page of a list that is not Unicode, such as `windows-1250`.
    pub encoding: Option<String>,
    /// Pairs of a heading, or a column's number from 1, and the field that it holds, such as
    /// `("Maß A", "length")`. The field `ignore` leaves a column out.
    pub columns: Vec<(String, String)>,
}

/// What stands between a number's whole part and its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1,200.5`
    Point,
    /// `1.200,5`
    Comma,
}

/// Reads a list of pieces from CSV or TSV.
pub fn read_pieces(bytes: &[u8], options: &ListOptions) -> Result<PieceList> {
    split::table(bytes, Kind::Pieces, options)?.pieces(options)
}

/// Reads a list of stock from CSV or TSV.
pub fn read_stock(bytes: &[u8], options: &ListOptions) -> Result<StockList> {
    split::table(bytes, Kind::Stock, options)?.stock(options)
}

/// Reads a list of defects from CSV or TSV, adds them to the stock that it names, and returns the warnings.
///
/// Defects are found sheet by sheet, so stock without a quantity becomes one sheet: all of it if the list
/// counts sheets by position, and else the entries that it names. On an error the stock is unchanged.
pub fn read_defects(bytes: &[u8], stock: &mut [Stock], options: &ListOptions) -> Result<Vec<String>> {
    split::table(bytes, Kind::Defects, options)?.defects(stock, options)
}

/// A list that is already in cells, as a spreadsheet or a grid holds it.
#[derive(Clone, Debug, Default)]
pub struct Table {
    rows: Vec<Row>,
    /// Set if the cells were split from text.
    separator: Option<char>,
    warnings: Vec<String>,
}

/// One cell of a [`Table`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cell {
    /// As typed; empty for an empty cell.
    Text(String),
    /// A stored number, which needs no decimal mark.
    Number(f64),
}

#[derive(Clone, Debug)]
struct Row {
    /// From 1, as the user's editor shows it.
    number: usize,
    cells: Vec<Cell>,
}

impl Table {
    /// A table with no rows.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a row. Messages call it by `number`.
    pub fn push_row(&mut self, number: usize, cells: Vec<Cell>) {
        if cells.iter().any(|cell| !cell.text().is_empty()) {
            self.rows.push(Row { number, cells });
        }
    }

    /// Whether a row near the top has the headings of two sizes, as a cover sheet has not.
    pub fn has_headings(&self) -> bool {
        columns::Columns::merit(&self.rows, Kind::Pieces, &ListOptions::default()).0
    }
}

impl Cell {
    /// Without the blanks around it, visible or not.
    fn text(&self) -> std::borrow::Cow<'_, str> {
        match self {
            Self::Text(text) => trim(text).into(),
            Self::Number(number) => number.to_string().into(),
        }
    }
}

impl Row {
    fn text(&self, column: usize) -> std::borrow::Cow<'_, str> {
        self.cells.get(column).map(Cell::text).unwrap_or_default()
    }

    /// The cells that hold something, for a message.
    fn excerpt(&self) -> String {
        let filled: Vec<_> = self.cells.iter().map(Cell::text).filter(|t| !t.is_empty()).take(12).collect();
        quoted(&filled.join(" | "))
    }
}

fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || is_invisible(c))
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}' | '\u{ad}' | '\u{1a}')
}

/// Warnings, of which a long list could have more than anyone reads.
#[derive(Debug, Default)]
struct Warnings {
    kept: Vec<String>,
    dropped: usize,
}

impl Warnings {
    const MOST: usize = 200;

    fn push(&mut self, warning: String) {
        if self.kept.len() < Self::MOST {
            self.kept.push(warning);
        } else {
            self.dropped += 1;
        }
    }

    fn finish(mut self) -> Vec<String> {
        if self.dropped > 0 {
            self.kept.push(format!("and {} more warnings", self.dropped));
        }
        self.kept
    }
}
