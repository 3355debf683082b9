//! The report as a PDF: A4, or Letter for a job in inches.

mod text;

use super::drawing::WIDTH;
use super::drawing::canvas::{Anchor, Area, Canvas, Color, Measure, Pen, Point, TextStyle, rounded};
use super::drawing::font::visible;
use super::report::flow::{Flow, Pages};
use super::sink::Sink;
use super::source::Source;
use crate::Result;
use crate::job::Unit;
use text::{ENCODING, Line};

const TOP_MARGIN: f64 = 36.0;
const BOTTOM_MARGIN: f64 = 48.0;
/// The objects before the first page's: the catalogue, the page list, the encoding, two fonts and the title.
const FIXED_OBJECTS: usize = 6;
const RESPELT: &str = "Characters that this font lacks are in Latin letters, or as [U+code]. The HTML report shows them as they are.";

pub(super) fn write(source: &Source, out: &mut Sink) -> Result<()> {
    let paper = if source.job.unit == Unit::In { (612.0, 792.0) } else { (595.28, 841.89) };
    let mut pdf = Pdf::start(out, paper);
    super::report::write(source, &mut Flow::new(&mut pdf))?;
    pdf.finish();
    Ok(())
}

struct Pdf<'a> {
    out: &'a mut Sink,
    paper: (f64, f64),
    /// Where each object starts, from object 1 on.
    offsets: Vec<usize>,
    pages: usize,
    /// Where the open page's content starts.
    content: usize,
    is_respelt: bool,
}

impl<'a> Pdf<'a> {
    fn start(out: &'a mut Sink, paper: (f64, f64)) -> Self {
        out.put(b"%PDF-1.5\n%\xe2\xe3\xcf\xd3\n");
        let mut pdf =
            Self { out, paper, offsets: vec![0; FIXED_OBJECTS], pages: 0, content: 0, is_respelt: false };
        pdf.object(1, "<< /Type /Catalog /Pages 2 0 R >>");
        pdf.object(3, ENCODING);
        for (number, name) in [(4, "Helvetica"), (5, "Helvetica-Bold")] {
            pdf.object(
                number,
                &format!("<< /Type /Font /Subtype /Type1 /BaseFont /{name} /Encoding 3 0 R >>"),
            );
        }
        pdf.object(6, "<< /Title (Cutting plan) /Producer (EdgeCut) >>");
        pdf.open_page();
        pdf
    }

    fn open_object(&mut self, number: usize) {
        self.offsets.resize(self.offsets.len().max(number), 0);
        self.offsets[number - 1] = self.out.len();
        writeln!(self.out, "{number} 0 obj");
    }

    fn object(&mut self, number: usize, body: &str) {
        self.open_object(number);
        writeln!(self.out, "{body}\nendobj");
    }

    /// A page is three objects: itself, its content, and the content's length.
    fn page_object(page: usize) -> usize {
        FIXED_OBJECTS + 1 + 3 * page
    }

    fn open_page(&mut self) {
        let number = Self::page_object(self.pages);
        self.object(number, &format!("<< /Type /Page /Parent 2 0 R /Contents {} 0 R >>", number + 1));
        self.open_object(number + 1);
        write!(self.out, "<< /Length {} 0 R >>\nstream\n", number + 2);
        self.content = self.out.len();
        // From here on y runs down from the top margin, as on every canvas.
        let (left, top) = (rounded((self.paper.0 - WIDTH) / 2.0), rounded(self.paper.1 - TOP_MARGIN));
        writeln!(self.out, "1 0 0 -1 {left} {top} cm");
    }

    fn close_page(&mut self) {
        let (y, style) =
            (self.height() + 18.0, TextStyle { color: Color::FAINT_INK, ..TextStyle::new(7.5, Anchor::End) });
        self.text((WIDTH, y), &format!("Page {}", self.pages + 1), style);
        if std::mem::take(&mut self.is_respelt) {
            self.text((0.0, y), RESPELT, TextStyle { anchor: Anchor::Start, ..style });
        }
        let length = self.out.len() - self.content;
        self.out.put("\nendstream\nendobj\n");
        self.object(Self::page_object(self.pages) + 2, &length.to_string());
        self.pages += 1;
    }

    fn finish(mut self) {
        self.close_page();
        self.open_object(2);
        let (width, height) = self.paper;
        writeln!(self.out, "<< /Type /Pages /Count {} /MediaBox [0 0 {width} {height}]", self.pages);
        self.out.put("/Resources << /Font << /Plain 4 0 R /Bold 5 0 R >> >> /Kids [\n");
        (0..self.pages).for_each(|page| writeln!(self.out, "{} 0 R", Self::page_object(page)));
        self.out.put("] >>\nendobj\n");
        let (table, size) = (self.out.len(), self.offsets.len() + 1);
        write!(self.out, "xref\n0 {size}\n0000000000 65535 f \n");
        self.offsets.iter().for_each(|offset| writeln!(self.out, "{offset:010} 00000 n "));
        write!(self.out, "trailer\n<< /Size {size} /Root 1 0 R /Info 6 0 R >>\nstartxref\n{table}\n%%EOF\n");
    }

    fn set_color(&mut self, color: Color, operator: &str) {
        let [_, red, green, blue] = color.0.to_be_bytes().map(|part| rounded(f64::from(part) / 255.0));
        write!(self.out, "{red} {green} {blue} {operator} ");
    }

    fn set_pen(&mut self, pen: Pen) {
        self.set_color(pen.color, "RG");
        write!(self.out, "{} w ", rounded(pen.width));
    }
}

impl Pages for Pdf<'_> {
    fn measure(&self) -> Measure {
        |text| Line::new(text).width()
    }

    fn has_steps(&self) -> bool {
        true
    }

    fn height(&self) -> f64 {
        self.paper.1 - TOP_MARGIN - BOTTOM_MARGIN
    }

    fn turn(&mut self) {
        self.close_page();
        self.open_page();
    }

    fn draw(&mut self, down: f64, draw: &dyn Fn(&mut dyn Canvas)) {
        writeln!(self.out, "q 1 0 0 1 0 {} cm", rounded(down));
        draw(self);
        self.out.put("Q\n");
    }

    fn check(&self) -> Result<()> {
        self.out.check()
    }
}

impl Canvas for Pdf<'_> {
    fn rect(&mut self, area: Area, fill: Option<Color>, outline: Option<Pen>) {
        fill.inspect(|&color| self.set_color(color, "rg"));
        outline.inspect(|&pen| self.set_pen(pen));
        let paint = match (fill, outline) {
            (Some(_), Some(_)) => 'B',
            (Some(_), None) => 'f',
            (None, Some(_)) => 'S',
            (None, None) => 'n',
        };
        let [x, y, width, height] = [area.x, area.y, area.width, area.height].map(rounded);
        writeln!(self.out, "{x} {y} {width} {height} re {paint}");
    }

    fn line(&mut self, from: Point, to: Point, pen: Pen) {
        self.set_pen(pen);
        let [x1, y1, x2, y2] = [from.0, from.1, to.0, to.1].map(rounded);
        writeln!(self.out, "{x1} {y1} m {x2} {y2} l S");
    }

    fn text(&mut self, (x, y): Point, text: &str, style: TextStyle) {
        let line = Line::new(text);
        self.is_respelt |= line.is_respelt;
        let lead = match style.anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => line.width() * style.size / 2.0,
            Anchor::End => line.width() * style.size,
        };
        self.set_color(style.color, "rg");
        let (size, font) = (rounded(style.size), if style.bold { "Bold" } else { "Plain" });
        if style.turned {
            write!(self.out, "BT/{font} 1 Tf 0 -{size} -{size} 0 {} {} Tm", rounded(x), rounded(y + lead));
        } else {
            write!(self.out, "BT/{font} 1 Tf {size} 0 0 -{size} {} {} Tm", rounded(x - lead), rounded(y));
        }
        // Searching and copying get the characters themselves, however they are drawn.
        let needs_original = text.chars().any(|letter| letter > '\u{ff}') || line.is_respelt;
        if needs_original {
            self.out.put("/Span<</ActualText<FEFF");
            let shown: String = text.chars().map(visible).collect();
            shown.encode_utf16().for_each(|unit| write!(self.out, "{unit:04X}"));
            self.out.put(">>>BDC");
        }
        line.show(self.out);
        self.out.put(if needs_original { " EMC ET\n" } else { " ET\n" });
    }
}
