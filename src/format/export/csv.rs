//! Lists for spreadsheets: UTF-8 with a byte-order mark, commas, decimal points and CRLF.

use super::sink::Sink;
use super::source::Source;
use crate::Result;
use crate::format::cutlist::{text_cell, write_stock};
use crate::job::OrderData;
use crate::plan::PanelKind;

fn optional_text(text: Option<&str>) -> String {
    text.map(text_cell).unwrap_or_default()
}

pub(super) fn pieces(source: &Source, out: &mut Sink) -> Result<()> {
    out.put("\u{feff}pattern,sheets,stock,material,number,id,label,x,y,width,height,");
    out.put("finished_width,finished_height,unit,rotated,rack,");
    out.put("band_left,band_right,band_bottom,band_top,data\r\n");
    let unit = source.job.unit.name();
    for sheet in source.sheets() {
        let sheet = sheet?;
        let (stock, material) = (text_cell(&sheet.stock.id), optional_text(sheet.stock.material.as_deref()));
        for panel in sheet.tree.panels() {
            let PanelKind::Piece(index) = panel.kind else { continue };
            let placed = &sheet.pattern.pieces[index];
            let (number, piece) = source.piece(&placed.id);
            let finished = piece.finished_size().turned_if(placed.rotated);
            write!(out, "{},{},{stock},{material},{number},", sheet.number, sheet.pattern.count);
            write!(out, "{},{},", text_cell(&piece.id), optional_text(piece.label.as_deref()));
            write!(out, "{},{},{},{},", placed.x, placed.y, placed.width, placed.height);
            write!(out, "{},{},{unit},", finished.width, finished.height);
            out.put(if placed.rotated { "yes," } else { "no," });
            for text in [&piece.rack].into_iter().chain(piece.banding.named().map(|(_, band)| band)) {
                write!(out, "{},", optional_text(text.as_deref()));
            }
            write!(out, "{}\r\n", optional_text(piece.data.as_ref().map(OrderData::as_json)));
            out.check()?;
        }
    }
    Ok(())
}

pub(super) fn cuts(source: &Source, out: &mut Sink) -> Result<()> {
    out.put("\u{feff}pattern,sheets,stock,step,stage,direction,x,y,length,fence,");
    out.put("panel_width,panel_height,unit,near_piece,far_piece\r\n");
    let unit = source.job.unit.name();
    for sheet in source.sheets() {
        let sheet = sheet?;
        let stock = text_cell(&sheet.stock.id);
        for (step, number) in sheet.steps(source.job.rules.kerf).zip(1usize..) {
            let (cut, panel) = (step.cut, step.panel);
            let [near, far] = step.parts.map(|part| match part {
                Some(PanelKind::Piece(index)) => text_cell(&sheet.pattern.pieces[index].id),
                _ => String::new(),
            });
            write!(out, "{},{},{stock},{number},{},", sheet.number, sheet.pattern.count, cut.stage);
            write!(out, "{},{},{},{},{},", cut.direction.name(), cut.x, cut.y, cut.length, step.fence());
            write!(out, "{},{},{unit},{near},{far}\r\n", panel.width, panel.height);
            out.check()?;
        }
    }
    Ok(())
}

pub(super) fn remnants(source: &Source, out: &mut Sink) -> Result<()> {
    out.put(write_stock(&source.plan.remnant_stock(source.job)?, source.job.unit));
    Ok(())
}
