//! OTD, for glass cutting tables: a section for each sheet, with its strips and then its panes.

use std::collections::HashMap;

use serde_json::value::RawValue;

use super::{each_sheet, in_mm_or_inches, refuse_empty_plan, refuse_kerf};
use crate::format::export::sink::Sink;
use crate::format::export::source::{Sheet, Source, name_of};
use crate::format::export::spelling::ascii;
use crate::job::{Direction, Unit};
use crate::plan::PanelKind;
use crate::{Length, Piece, Result, VERSION};

const LEVELS: [char; 5] = ['X', 'Y', 'Z', 'W', 'V'];

pub(in crate::format::export) fn write(source: &Source, out: &mut Sink) -> Result<()> {
    refuse_empty_plan(source)?;
    refuse_kerf(source)?;
    let mut file = File { out, unit: source.job.unit };
    file.out.put("[Header]\r\nOTDCutVersion=1.01.00\r\n");
    file.text("Dimension", if file.unit == Unit::In { "inch" } else { "mm" });
    write!(file.out, "\r\n[Signature]\r\nCreator=EdgeCut {VERSION}\r\n");
    each_sheet(source, |sheet| {
        let start = file.out.len();
        file.glass(sheet);
        for (id, piece) in (1..).zip(file.strips(source, sheet)?) {
            file.info(id, source.piece(&piece.id).0, piece);
        }
        file.out.repeat_from(start, sheet.pattern.count);
        file.out.check().map_err(|error| error.within("the format lists each sheet in full"))
    })
}

struct File<'a> {
    out: &'a mut Sink,
    unit: Unit,
}

impl File<'_> {
    fn text(&mut self, key: &str, text: &str) {
        write!(self.out, "{key}={}\r\n", ascii(text));
    }

    fn number(&self, length: Length) -> String {
        let micros = in_mm_or_inches(length, self.unit).micros();
        format!("{}.{:06}", micros / Length::MICROS, micros % Length::MICROS)
    }

    fn length(&mut self, key: &str, length: Length) {
        self.text(key, &self.number(length));
    }

    fn glass(&mut self, Sheet { stock, .. }: &Sheet) {
        self.out.put("\r\n[Pattern]\r\n");
        self.text("GlassID", stock.material.as_ref().unwrap_or(&stock.id));
        self.text("GlassDescription", &stock.id);
        if let Some(thickness) = stock.thickness {
            self.length("GlassThickness", thickness);
        }
        self.length("Width", stock.width);
        self.length("Height", stock.height);
        self.length("TrimLeft", stock.trim.left);
        self.length("TrimBottom", stock.trim.bottom);
    }

    /// Returns the pieces in the order of their `Info` numbers.
    fn strips<'a>(&mut self, source: &Source<'a>, sheet: &Sheet) -> Result<Vec<&'a Piece>> {
        let (mut pieces, mut infos) = (Vec::new(), HashMap::new());
        for strip in sheet.strips(Direction::Vertical, LEVELS.len() as u32)? {
            let is_left_over = matches!(strip.kind, PanelKind::Remnant(_)) && !strip.has_own_cut;
            if strip.is_trailing_waste || is_left_over {
                continue;
            }
            let level = strip.level as usize - 1;
            let (indent, width) = (2 * level, self.number(strip.width));
            write!(self.out, "{:indent$}{}={width}", "", LEVELS[level]);
            if let PanelKind::Piece(index) = strip.kind {
                // The format has no top trim, so a strip of level 1 reaches the raw edge.
                if level == 0 && sheet.stock.trim.top > Length::ZERO {
                    let height = self.number(strip.rect.height);
                    write!(self.out, "\r\n  Y={height}");
                }
                let (number, piece) = source.piece(&sheet.pattern.pieces[index].id);
                let info = infos.entry(number).or_insert_with(|| {
                    pieces.push(piece);
                    pieces.len()
                });
                write!(self.out, " Info={info}");
            }
            self.out.put("\r\n");
        }
        Ok(pieces)
    }

    fn info(&mut self, id: usize, number: usize, piece: &Piece) {
        let data = piece.data.as_ref().and_then(|data| serde_json::from_str(data.as_json()).ok());
        let data: HashMap<String, &RawValue> = data.unwrap_or_default();
        // A number keeps its digits, however many it has.
        let field = |key: &str| {
            let json = data.get(key)?.get();
            let is_number = json.starts_with(|first: char| first.is_ascii_digit() || first == '-');
            if is_number { Some(json.to_owned()) } else { serde_json::from_str::<String>(json).ok() }
        };
        write!(self.out, "\r\n[Info]\r\nId={id}\r\n");
        self.text("OrderNo", &field("order").unwrap_or_default());
        self.text("PosNo", &field("position").unwrap_or(number.to_string()));
        self.text("Customer", &field("customer").unwrap_or_default());
        self.text("Commission", &field("project").unwrap_or_default());
        self.text("SecondGlassReference", name_of(piece));
        self.text("RackNo", piece.rack.as_deref().unwrap_or_default());
        self.length("SheetWidth", piece.cut_size().width);
        self.length("SheetHeight", piece.cut_size().height);
        self.text("SheetCode", &number.to_string());
    }
}
