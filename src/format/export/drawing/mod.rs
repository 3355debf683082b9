//! The drawing of a pattern, which SVG, HTML and PDF share.

pub(crate) mod canvas;
mod details;
pub(crate) mod font;
mod lettering;
pub(crate) mod svg;
mod view;

use std::collections::HashMap;

use super::source::{Sheet, Source};
use super::words::Lengths;
use crate::job::{Edges, Rect};
use canvas::{Anchor, Area, Canvas, Color, Measure, Pen, TextStyle};
use lettering::Lettering;
pub(super) use view::{View, WIDTH};

const OUTLINE: Pen = Pen { color: Color::INK, width: 0.8 };
const HATCH: Pen = Pen { color: Color(0x5f9468), width: 0.4 };
const BAND: Color = Color(0x2a7de1);
const DEFECT: Color = Color(0xe00000);
/// A scratch of a few millimetres must still catch the eye.
const SMALLEST_DEFECT: f64 = 3.0;

/// What is the same for all the drawings of a plan.
pub(super) struct Painter<'a> {
    source: &'a Source<'a>,
    lengths: Lengths,
    measure: Measure,
    /// Each rack's number, in the order of the job.
    racks: HashMap<&'a str, usize>,
}

/// One view of a sheet, ready to be drawn.
pub(super) struct Figure<'a> {
    painter: &'a Painter<'a>,
    sheet: &'a Sheet<'a>,
    pub view: View,
    lettering: Lettering,
}

impl<'a> Painter<'a> {
    pub fn new(source: &'a Source<'a>, measure: Measure) -> Self {
        let mut racks = HashMap::new();
        for rack in source.job.pieces.iter().filter_map(|piece| piece.rack.as_deref()) {
            let next = racks.len();
            racks.entry(rack).or_insert(next);
        }
        Self { source, lengths: Lengths(source.job.unit), measure, racks }
    }

    /// The whole sheet, then enlarged parts wherever that leaves no room for a number or a size.
    pub fn figures(&'a self, sheet: &'a Sheet<'a>) -> Vec<Figure<'a>> {
        let whole = self.figure(sheet, View::whole(sheet));
        let details = details::choose(&whole);
        std::iter::once(whole).chain(details).collect()
    }

    fn figure(&'a self, sheet: &'a Sheet<'a>, view: View) -> Figure<'a> {
        Figure { painter: self, sheet, view, lettering: Lettering::new(self, sheet, &view) }
    }
}

impl Figure<'_> {
    /// Draws it [`WIDTH`] wide and [`View::height`] high, from the canvas's origin.
    pub fn draw(&self, canvas: &mut dyn Canvas) {
        let Self { sheet, view, .. } = self;
        canvas.rect(view.frame(), Some(Color::WASTE), None);
        for area in sheet.pattern.remnants.iter().filter_map(|&remnant| view.area(remnant)) {
            canvas.rect(area, Some(Color::PAPER), None);
            canvas.hatch(area, HATCH);
        }
        self.draw_pieces(canvas);
        let cut = Pen { width: view.points(self.painter.source.job.rules.kerf).clamp(0.5, 1.5), ..OUTLINE };
        for line in sheet.pattern.cuts.iter().filter_map(|cut| view.cut_line(cut, self.painter.source.job)) {
            canvas.line((line.x, line.y), (line.right(), line.bottom()), cut);
        }
        let raw = Rect { width: sheet.stock.width, height: sheet.stock.height, ..Rect::default() };
        for edge in view.edges(raw).into_iter().flatten() {
            canvas.line((edge.x, edge.y), (edge.right(), edge.bottom()), OUTLINE);
        }
        self.lettering.draw(canvas);
        for defect in sheet.stock.defects.iter().filter_map(|&defect| view.area(defect)) {
            canvas.rect(defect_mark(defect), Some(DEFECT), None);
        }
        self.draw_dimensions(canvas);
    }

    fn draw_pieces(&self, canvas: &mut dyn Canvas) {
        for placed in &self.sheet.pattern.pieces {
            let Some(area) = self.view.area(placed.rect()) else { continue };
            let (number, piece) = self.painter.source.piece(&placed.id);
            let fill = match &piece.rack {
                Some(rack) => Color::tint(self.painter.racks[rack.as_str()]),
                None if self.painter.racks.is_empty() => Color::tint(number - 1),
                None => Color::PAPER,
            };
            canvas.rect(area, Some(fill), None);

            let Edges { left, right, bottom, top } = &piece.banding;
            // A rotated piece is drawn a quarter turn anticlockwise.
            let bands = if placed.rotated { [top, bottom, left, right] } else { [left, right, bottom, top] };
            let thickness = (area.width.min(area.height) / 5.0).min(2.4);
            for (edge, _) in
                self.view.edges(placed.rect()).into_iter().zip(bands).filter(|(_, band)| band.is_some())
            {
                if let Some(stripe) = edge.and_then(|edge| edge.grown(thickness).within(area)) {
                    canvas.rect(stripe, Some(BAND), None);
                }
            }
        }
    }

    fn draw_dimensions(&self, canvas: &mut dyn Canvas) {
        let (frame, lengths) = (self.view.frame(), self.painter.lengths);
        let style = TextStyle { color: Color::FAINT_INK, ..TextStyle::new(7.5, Anchor::Middle) };
        let (x, y) = frame.centre();
        if self.view.is_detail {
            let caption = format!("Enlarged: {}", self.view.extent(lengths));
            canvas.text((frame.x, frame.y - 7.0), &caption, TextStyle { anchor: Anchor::Start, ..style });
            return;
        }
        let (stock, used) = (self.sheet.stock, self.sheet.used_length);
        let mut width = lengths.of(used);
        if used < stock.width {
            width += &format!(" used of {}", lengths.of(stock.width));
        }
        let half = (self.painter.measure)(&width) * style.size / 2.0;
        canvas.text((x.max(half), frame.y - 7.0), &width, style);
        canvas.text((frame.x - 8.0, y), &lengths.of(stock.height), TextStyle { turned: true, ..style });
    }
}

fn defect_mark(defect: Area) -> Area {
    Area::around(defect.centre(), defect.width.max(SMALLEST_DEFECT), defect.height.max(SMALLEST_DEFECT))
}
