//! The report as a page without scripts, which needs no other file.

use super::{Align, Document, TITLE, Table};
use crate::Result;
use crate::format::export::drawing::canvas::{Area, Measure};
use crate::format::export::drawing::svg::{END_TAG, Escaped, Svg, start_tag};
use crate::format::export::drawing::{Figure, WIDTH, font};
use crate::format::export::sink::Sink;
use crate::format::export::source::Source;

const STYLE: &str = "\
body{font:15px/1.4 Helvetica,Arial,'Liberation Sans',sans-serif;color:#1a1a1a;background:#fff;\
max-width:1046px;margin:2em auto;padding:0 1em}
h2{margin:2em 0 0}
p,td{overflow-wrap:break-word}
svg{display:block;width:100%;height:auto;break-inside:avoid}
table{border-collapse:collapse;margin:1em 0;min-width:50%}
caption{font-weight:bold;text-align:left;padding-bottom:.3em;break-after:avoid}
th{background:#e8e8e8;font-weight:normal}
th,td{text-align:left;vertical-align:top;padding:.1em .7em;border-bottom:1px solid #c4c4c4}
.n{text-align:right;white-space:nowrap}
.long{overflow-wrap:anywhere}
tr{break-inside:avoid}
@page{margin:12mm}
@media print{body{font-size:8.5pt;margin:0;padding:0}h2{margin:0;break-before:page}}
";

pub(in crate::format::export) fn write(source: &Source, out: &mut Sink) -> Result<()> {
    out.put("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n");
    out.put("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n");
    write!(out, "<title>{TITLE}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n");
    super::write(source, &mut Html { out, heading: String::new() })?;
    out.put("</body>\n</html>\n");
    Ok(())
}

struct Html<'a> {
    out: &'a mut Sink,
    /// The latest, which also names the figures under it.
    heading: String,
}

impl Html<'_> {
    fn row(&mut self, table: &Table, tag: &str, cells: &[impl AsRef<str>]) {
        self.out.put("<tr>");
        for (cell, &(.., align)) in cells.iter().map(AsRef::as_ref).zip(&table.columns) {
            let class = match align {
                Align::Right => " class=\"n\"",
                Align::Left if cell.len() > 30 => " class=\"long\"",
                Align::Left => "",
            };
            write!(self.out, "<{tag}{class}>{}</{tag}>", Escaped(cell));
        }
        self.out.put("</tr>\n");
    }
}

impl Document for Html<'_> {
    fn measure(&self) -> Measure {
        font::width
    }

    fn has_steps(&self) -> bool {
        true
    }

    fn heading(&mut self, text: &str) {
        let level = if self.heading.is_empty() { 1 } else { 2 };
        writeln!(self.out, "<h{level}>{}</h{level}>", Escaped(text));
        self.heading = text.to_owned();
    }

    fn paragraph(&mut self, text: &str) {
        writeln!(self.out, "<p>{}</p>", Escaped(text));
    }

    fn figure(&mut self, figure: &Figure) {
        self.out.put(start_tag(
            Area { x: 0.0, y: 0.0, width: WIDTH, height: figure.view.height() },
            &self.heading,
        ));
        figure.draw(&mut Svg(self.out));
        self.out.put(END_TAG);
    }

    fn table(&mut self, table: &Table) {
        writeln!(self.out, "<table>\n<caption>{}</caption>", Escaped(table.title));
        if table.has_headings() {
            let headings: Vec<&str> = table.columns.iter().map(|&(_, heading, _)| heading).collect();
            self.out.put("<thead>");
            self.row(table, "th", &headings);
            self.out.put("</thead>\n");
        }
        for row in 0..table.rows {
            if self.check().is_err() {
                return;
            }
            self.row(table, "td", &table.cells(row));
        }
        self.out.put("</table>\n");
    }

    fn check(&self) -> Result<()> {
        self.out.check()
    }
}
