//! Chooses the parts of a crowded sheet that are drawn again, larger.

use std::collections::BTreeMap;

use super::Figure;
use super::canvas::{Area, Point};
use super::view::{FRAME_WIDTH, View, in_units, line_of};

/// Of a detail's frame, so that it fits a page.
const TALLEST: f64 = 660.0;
/// Details overlap by this much, so that what lies on a border still has room for its text.
const OVERLAP: f64 = 24.0;
/// What is shown around the things that a detail is for.
const SURROUNDINGS: f64 = 50.0;
/// With more pieces and cuts than this, the tables serve better than dozens of pages of details.
const MOST_MARKS: usize = 4000;

pub(super) fn choose<'a>(whole: &Figure<'a>) -> Vec<Figure<'a>> {
    let Figure { painter, sheet, view, lettering } = whole;
    let pattern = sheet.pattern;
    if pattern.pieces.len() + pattern.cuts.len() > MOST_MARKS {
        return Vec::new();
    }
    let marks = pattern.pieces.iter().map(|piece| piece.rect()).chain(pattern.cuts.iter().map(line_of));
    let missed: Vec<(usize, Point)> = marks
        .enumerate()
        .filter(|&(mark, _)| !lettering.shown[mark])
        .filter_map(|(mark, rect)| Some((mark, in_units(rect).within(view.window)?.centre())))
        .collect();

    let most_height = TALLEST * (2.0 + missed.len() as f64 / 40.0).min(24.0);
    let (mut best, mut fewest) = (Vec::new(), missed.len());
    let mut scale = view.scale;
    for _ in 0..24 {
        scale *= 1.35;
        let views = views_of(missed.iter().map(|&(_, centre)| centre), view.window, scale);
        if fewest == 0 || views.iter().map(View::height).sum::<f64>() > most_height {
            break;
        }
        let figures: Vec<Figure> = views.into_iter().map(|view| painter.figure(sheet, view)).collect();
        let is_shown = |mark: usize| figures.iter().any(|figure| figure.lettering.shown[mark]);
        let left = missed.iter().filter(|&&(mark, _)| !is_shown(mark)).count();
        if left < fewest {
            (best, fewest) = (figures, left);
        }
    }
    best
}

/// Parts the sheet into equal tiles of at most a page, and crops each to the points that lie in it.
fn views_of(points: impl Iterator<Item = Point>, sheet: Area, scale: f64) -> Vec<View> {
    let tiles =
        |length: f64, most: f64| ((length * scale - 2.0 * OVERLAP) / (most - 2.0 * OVERLAP)).ceil().max(1.0);
    let (columns, rows) = (tiles(sheet.width, FRAME_WIDTH), tiles(sheet.height, TALLEST));
    let overlap = OVERLAP / scale;
    let inner = sheet.grown(-overlap);
    let (width, height) = (inner.width / columns, inner.height / rows);
    let place = |at: f64, size: f64, count: f64| ((at - overlap) / size).clamp(0.0, count - 1.0) as u64;

    let mut hulls: BTreeMap<(u64, u64), (f64, f64)> = BTreeMap::new();
    for (x, y) in points {
        let (low, high) = hulls.entry((place(x, width, columns), place(y, height, rows))).or_insert((y, y));
        (*low, *high) = (low.min(y), high.max(y));
    }
    let view = |((column, row), (low, high)): ((u64, u64), (f64, f64))| {
        let tile =
            Area { x: inner.x + column as f64 * width, y: inner.y + row as f64 * height, width, height };
        // Cropping the width would save no paper.
        let wanted = Area { y: low, height: high - low, ..tile }.grown(SURROUNDINGS / scale);
        Some(View { window: tile.grown(overlap).within(wanted)?.within(sheet)?, scale, is_detail: true })
    };
    hulls.into_iter().filter_map(view).collect()
}
