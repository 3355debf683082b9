//! The part of a report for one pattern: its drawing, its pieces and its cuts.

use super::Align::{Left, Right};
use super::{Document, add_table};
use crate::format::export::drawing::Painter;
use crate::format::export::source::{Sheet, Source, name_of};
use crate::format::export::steps::Step;
use crate::format::export::words::{Lengths, counted};
use crate::job::Size;
use crate::memory::list_with_room;
use crate::plan::PanelKind;
use crate::{Piece, Result};

pub(super) fn write(
    source: &Source,
    painter: &Painter,
    sheet: &Sheet,
    cycles: u64,
    document: &mut dyn Document,
) -> Result<()> {
    let (number, count) = (sheet.number, sheet.pattern.count);
    let mut heading =
        format!("Pattern {number} of {}: {}", source.plan.patterns.len(), counted(count, "sheet"));
    if source.job.rules.book_height.is_some() {
        heading += &format!(" in {}", counted(cycles, "saw cycle"));
    }
    document.heading(&heading);
    document.paragraph(&description(sheet, Lengths(source.job.unit)));
    painter.figures(sheet).iter().for_each(|figure| document.figure(figure));
    document.check()?;
    list_pieces(source, sheet, document);
    if document.has_steps() { list_cuts(source, sheet, document) } else { Ok(()) }
}

fn description(sheet: &Sheet, lengths: Lengths) -> String {
    let Sheet { stock, pattern, .. } = sheet;
    let mut size = lengths.size(Size { width: stock.width, height: stock.height });
    size.extend(stock.thickness.map(|thickness| format!(" × {}", lengths.of(thickness))));
    let piece_area: f64 = pattern.pieces.iter().map(|piece| piece.rect().size().area()).sum();
    let used_area = Size { width: sheet.used_length, height: stock.height }.area();
    let facts = [
        Some(stock.id.clone()),
        stock.material.clone(),
        Some(format!("{size} {}", lengths.0.name())),
        Some(counted(pattern.pieces.len() as u64, "piece")),
        (!stock.defects.is_empty()).then(|| counted(stock.defects.len() as u64, "defect")),
        Some(format!("yield {:.1}%", 100.0 * piece_area.abs() / used_area)),
    ];
    facts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

fn list_pieces(source: &Source, sheet: &Sheet, document: &mut dyn Document) {
    let lengths = Lengths(source.job.unit);
    let mut numbers: Vec<u64> =
        sheet.pattern.pieces.iter().map(|placed| source.piece(&placed.id).0 as u64).collect();
    numbers.sort_unstable();
    let kinds: Vec<&[u64]> = numbers.chunk_by(|one, next| one == next).collect();
    let sheets = sheet.pattern.count;
    let columns = [
        ("No.", Right),
        ("Piece", Left),
        ("Id", Left),
        ("Cut size", Right),
        ("Finished", Right),
        (if sheets > 1 { "A sheet" } else { "Qty" }, Right),
        ("In all", Right),
        ("Grain", Left),
        ("Rack", Left),
        ("Banding", Left),
    ];
    let title = format!("Pieces of pattern {}", sheet.number);
    add_table(document, &title, columns, &kinds, |_, copies| {
        let (number, each) = (copies[0], copies.len() as u64);
        let piece = &source.job.pieces[number as usize - 1];
        let only_if = |applies: bool, text: String| if applies { text } else { String::new() };
        [
            format!("#{number}"),
            name_of(piece).to_owned(),
            only_if(name_of(piece) != piece.id, piece.id.clone()),
            lengths.size(piece.cut_size()),
            only_if(piece.finished_size() != piece.cut_size(), lengths.size(piece.finished_size())),
            each.to_string(),
            only_if(sheets > 1, each.saturating_mul(sheets).to_string()),
            only_if(!piece.rotate, "yes".to_owned()),
            piece.rack.clone().unwrap_or_default(),
            banding(piece),
        ]
    });
}

/// Each band with its edges, as in `Oak: left, top`.
fn banding(piece: &Piece) -> String {
    let mut bands: Vec<(&str, Vec<&str>)> = Vec::new();
    for (edge, band) in piece.banding.named() {
        let Some(band) = band.as_deref() else { continue };
        match bands.iter_mut().find(|(known, _)| *known == band) {
            Some((_, edges)) => edges.push(edge),
            None => bands.push((band, vec![edge])),
        }
    }
    let describe = |(band, edges): (&str, Vec<&str>)| match edges.len() {
        4 => format!("{band}: all round"),
        _ => format!("{band}: {}", edges.join(", ")),
    };
    bands.into_iter().map(describe).collect::<Vec<_>>().join("; ")
}

fn list_cuts(source: &Source, sheet: &Sheet, document: &mut dyn Document) -> Result<()> {
    let (lengths, count) = (Lengths(source.job.unit), sheet.pattern.cuts.len());
    let mut steps: Vec<Step> = list_with_room(count)?;
    steps.extend(sheet.steps(source.job.rules.kerf));
    let columns = [
        ("Cut", Right),
        ("Stage", Right),
        ("Panel", Right),
        ("Runs", Left),
        ("Fence", Right),
        ("Frees", Left),
    ];
    add_table(document, &format!("Cuts of pattern {}", sheet.number), columns, &steps, |index, step| {
        let freed = step.parts.iter().filter_map(|part| match (*part)? {
            PanelKind::Piece(placed) => {
                Some(format!("#{}", source.piece(&sheet.pattern.pieces[placed].id).0))
            }
            PanelKind::Remnant(_) => Some("remnant".to_owned()),
            PanelKind::Split(_) | PanelKind::Waste => None,
        });
        [
            (index + 1).to_string(),
            if step.cut.stage == 0 { "trim".to_owned() } else { step.cut.stage.to_string() },
            lengths.size(step.panel.size()),
            step.cut.direction.name().to_owned(),
            lengths.on_rule(step.fence()),
            freed.collect::<Vec<_>>().join(", "),
        ]
    });
    Ok(())
}
