//! The report as one tall SVG picture.

use super::TITLE;
use super::flow::{Flow, Pages};
use crate::Result;
use crate::format::export::drawing::canvas::{Area, Canvas, Measure, rounded};
use crate::format::export::drawing::svg::{END_TAG, Svg, start_tag};
use crate::format::export::drawing::{WIDTH, font};
use crate::format::export::sink::Sink;
use crate::format::export::source::Source;

pub(in crate::format::export) fn write(source: &Source, out: &mut Sink) -> Result<()> {
    let mut svg = Svg(out);
    let mut flow = Flow::new(&mut svg);
    super::write(source, &mut flow)?;
    let view = Area { x: 0.0, y: 0.0, width: WIDTH, height: flow.y }.grown(16.0);
    out.put(END_TAG);
    out.put_first(&format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}", start_tag(view, TITLE)));
    Ok(())
}

impl Pages for Svg<'_> {
    fn measure(&self) -> Measure {
        font::width
    }

    fn has_steps(&self) -> bool {
        false
    }

    fn height(&self) -> f64 {
        f64::INFINITY
    }

    fn turn(&mut self) {}

    fn draw(&mut self, down: f64, draw: &dyn Fn(&mut dyn Canvas)) {
        writeln!(self.0, "<g transform=\"translate(0 {})\">", rounded(down));
        draw(self);
        self.0.put("</g>\n");
    }

    fn check(&self) -> Result<()> {
        self.0.check()
    }
}
