//! Sets a report's text, figures and tables one below the other, page after page.

use super::{Align, Document, Table};
use crate::Result;
use crate::format::export::drawing::canvas::{Anchor, Area, Canvas, Color, Measure, Pen, TextStyle};
use crate::format::export::drawing::{Figure, WIDTH};

const BODY: f64 = 9.0;
const CELL: f64 = 8.0;
const ROW: f64 = 11.0;
const PADDING: f64 = 4.0;
/// Between the two halves of a table that is narrow enough to be set side by side.
const GUTTER: f64 = 13.0;

/// Paper that is [`WIDTH`] wide.
pub(in crate::format::export) trait Pages {
    fn measure(&self) -> Measure;

    fn has_steps(&self) -> bool;

    /// Infinite for one long page.
    fn height(&self) -> f64;

    fn turn(&mut self);

    /// Draws with the origin moved `down` from the top of the page.
    fn draw(&mut self, down: f64, draw: &dyn Fn(&mut dyn Canvas));

    fn check(&self) -> Result<()>;
}

pub(in crate::format::export) struct Flow<'a> {
    pages: &'a mut dyn Pages,
    /// How much of the page is full.
    pub y: f64,
}

impl<'a> Flow<'a> {
    pub fn new(pages: &'a mut dyn Pages) -> Self {
        Self { pages, y: 0.0 }
    }

    /// Turns the page unless it has this much room, and says whether it did.
    fn make_room(&mut self, height: f64) -> bool {
        let is_full = self.y > 0.0 && self.y + height > self.pages.height();
        if is_full {
            self.pages.turn();
            self.y = 0.0;
        }
        is_full
    }

    fn place(&mut self, height: f64, draw: &dyn Fn(&mut dyn Canvas)) {
        self.make_room(height);
        self.pages.draw(self.y, draw);
        self.y += height;
    }

    fn start_table(&mut self, table: &Table, grid: &Grid, is_continued: bool) {
        self.make_room(22.0 + 3.0 * ROW);
        let title = format!("{}{}", table.title, if is_continued { ", continued" } else { "" });
        let style = TextStyle { bold: true, ..TextStyle::new(BODY, Anchor::Start) };
        self.place(20.0, &|canvas| canvas.text((0.0, 16.0), &title, style));
        if table.has_headings() {
            let headings: Vec<&str> = table.columns.iter().map(|&(_, heading, _)| heading).collect();
            self.place(ROW, &|canvas| {
                for x in grid.banks() {
                    canvas.rect(
                        Area { x, y: 0.0, width: grid.width(), height: ROW },
                        Some(Color(0xe8e8e8)),
                        None,
                    );
                    grid.draw_line(canvas, x, &headings, false);
                }
            });
        }
    }

    /// Rows run down the left half of a page, then down its right half.
    fn rows_side_by_side(&mut self, table: &Table, grid: &Grid) {
        let mut first = 0;
        while first < table.rows && self.check().is_ok() {
            self.start_table(table, grid, first > 0);
            let lines = (table.rows - first).div_ceil(2).min(((self.pages.height() - self.y) / ROW) as usize);
            for line in first..first + lines {
                self.place(ROW, &|canvas| {
                    for (x, row) in
                        grid.banks().zip([line, line + lines]).filter(|&(_, row)| row < table.rows)
                    {
                        grid.draw_line(canvas, x, &table.cells(row), true);
                    }
                });
            }
            first += 2 * lines;
        }
    }

    fn rows_wrapped(&mut self, table: &Table, grid: &Grid) {
        self.start_table(table, grid, false);
        for row in 0..table.rows {
            let cells = table.cells(row);
            let wrapped = |(cell, &(width, _))| wrap(cell, (width - 2.0 * PADDING) / CELL, self.measure());
            let cells: Vec<Vec<&str>> =
                cells.iter().map(String::as_str).zip(&grid.columns).map(wrapped).collect();
            let lines = cells.iter().map(Vec::len).max().unwrap_or(0);
            for line in 0..lines {
                if self.make_room(ROW) {
                    self.start_table(table, grid, true);
                }
                let texts: Vec<&str> =
                    cells.iter().map(|cell| cell.get(line).copied().unwrap_or("")).collect();
                self.place(ROW, &|canvas| grid.draw_line(canvas, 0.0, &texts, line + 1 == lines));
            }
            if self.check().is_err() {
                return;
            }
        }
    }
}

impl Document for Flow<'_> {
    fn measure(&self) -> Measure {
        self.pages.measure()
    }

    fn has_steps(&self) -> bool {
        self.pages.has_steps()
    }

    fn heading(&mut self, text: &str) {
        if self.y > 0.0 && !self.make_room(self.pages.height()) {
            self.y += 24.0;
        }
        let style = TextStyle { bold: true, ..TextStyle::new(14.0, Anchor::Start) };
        self.place(14.0, &|canvas| canvas.text((0.0, 11.0), text, style));
    }

    fn paragraph(&mut self, text: &str) {
        self.y += 5.0;
        for line in wrap(text, WIDTH / BODY, self.measure()) {
            self.place(12.0, &|canvas| canvas.text((0.0, BODY), line, TextStyle::new(BODY, Anchor::Start)));
        }
    }

    fn figure(&mut self, figure: &Figure) {
        self.place(figure.view.height(), &|canvas| figure.draw(canvas));
    }

    fn table(&mut self, table: &Table) {
        let grid = Grid::new(table, self.measure());
        if grid.is_doubled {
            self.rows_side_by_side(table, &grid)
        } else {
            self.rows_wrapped(table, &grid)
        }
        self.y += 3.0;
    }

    fn check(&self) -> Result<()> {
        self.pages.check()
    }
}

/// Where a table's columns lie.
struct Grid {
    columns: Vec<(f64, Align)>,
    is_doubled: bool,
}

impl Grid {
    fn new(table: &Table, measure: Measure) -> Self {
        let needed = |text: &str| measure(text) * CELL + 2.0 * PADDING + 0.1;
        let mut widths: Vec<f64> = table.columns.iter().map(|&(_, heading, _)| needed(heading)).collect();
        for row in 0..table.rows {
            widths
                .iter_mut()
                .zip(table.cells(row))
                .for_each(|(width, cell)| *width = width.max(needed(&cell)));
        }
        let (total, half) = (widths.iter().sum::<f64>(), (WIDTH - GUTTER) / 2.0);
        let room = if total <= half { half } else { WIDTH };
        let (spare, widest) = ((room - total).max(0.0) / widths.len() as f64, widest_column(&widths, room));
        let aligns = table.columns.iter().map(|&(.., align)| align);
        let columns = widths.iter().map(|width| width.min(widest) + spare).zip(aligns).collect();
        Self { columns, is_doubled: total <= half && table.rows > 3 }
    }

    fn width(&self) -> f64 {
        self.columns.iter().map(|(width, _)| width).sum()
    }

    /// The left edge of the table, or of each of its halves.
    fn banks(&self) -> impl Iterator<Item = f64> {
        [0.0, self.width() + GUTTER].into_iter().take(if self.is_doubled { 2 } else { 1 })
    }

    fn draw_line(&self, canvas: &mut dyn Canvas, left: f64, texts: &[impl AsRef<str>], is_ruled: bool) {
        let mut x = left;
        for (text, &(width, align)) in texts.iter().zip(&self.columns) {
            let (at, anchor) = match align {
                Align::Left => (x + PADDING, Anchor::Start),
                Align::Right => (x + width - PADDING, Anchor::End),
            };
            if !text.as_ref().is_empty() {
                canvas.text((at, ROW - 2.8), text.as_ref(), TextStyle::new(CELL, anchor));
            }
            x += width;
        }
        if is_ruled {
            canvas.line((left, ROW), (x, ROW), Pen { color: Color::RULE, width: 0.3 });
        }
    }
}

/// The limit on each column that brings them all within `room`, so that only the widest are wrapped.
fn widest_column(widths: &[f64], room: f64) -> f64 {
    // Each pass shares among the wide columns what the narrow ones leave.
    let mut limit = 0.0;
    for _ in widths {
        let wide = widths.iter().filter(|&&width| width > limit).count();
        if wide > 0 {
            limit = (room - widths.iter().filter(|&&width| width <= limit).sum::<f64>()) / wide as f64;
        }
    }
    limit
}

/// Breaks at spaces, and within a word that is wider than the line.
fn wrap(text: &str, room: f64, measure: Measure) -> Vec<&str> {
    let (mut lines, mut start, mut width, mut last_space) = (Vec::new(), 0, 0.0, None);
    for (at, letter) in text.char_indices() {
        let next = at + letter.len_utf8();
        width += measure(&text[at..next]);
        if letter.is_whitespace() {
            last_space = Some(next);
        } else if width > room && at > start {
            let end = last_space.take().unwrap_or(at);
            lines.push(text[start..end].trim_end());
            (start, width) = (end, measure(&text[end..next]));
        }
    }
    lines.push(&text[start..]);
    lines
}
