//! Chooses the parts of a crowded sheet that are drawn again, larger.

use std::collections::BTreeMap;

use super::Figure;
use super::canvas::{Area, Point};
use super::view::{FRAME_WIDTH, View, in_units};
use crate::plan::Cut;

/// Of a detail's frame, so that it fits a page.
const TALLEST: f64 = 660.0;
/// Details overlap by this much, so that what lies on a border still has room for its text.
const OVERLAP: f64 = 24.0;
/// What is shown around the things that a detail is for.
const SURROUNDINGS: f64 = 50.0;
/// With more pieces and cuts than this, the tables serve better than dozens of pages of details.
const MOST_MARKS: usize = 4000;
const MOST_PAGES: f64 = 16.0;
/// The paper, in points of height, that it is worth to show one more number or size.
const WORTH_OF_A_MARK: f64 = 200.0;

/// A piece or a cut, by its place in [`Lettering::shown`](super::Lettering), with its middle.
type Mark = (usize, Point);

pub(super) fn choose<'a>(whole: &Figure<'a>) -> Vec<Figure<'a>> {
    let pattern = whole.sheet.pattern;
    if pattern.pieces.len() + pattern.cuts.len() > MOST_MARKS {
        return Vec::new();
    }
    let marks = pattern.pieces.iter().map(|piece| piece.rect()).chain(pattern.cuts.iter().map(Cut::line));
    let mut missed: Vec<Mark> = marks
        .enumerate()
        .filter(|&(mark, _)| !whole.lettering.shown[mark])
        .filter_map(|(mark, rect)| Some((mark, in_units(rect).within(whole.view.window)?.centre())))
        .collect();
    // A second round gives a few slivers their own details, so that they do not set the scale for all.
    let mut details = Vec::new();
    for _ in 0..2 {
        details.extend(best_scale(whole, &missed));
        missed.retain(|&mark| !is_shown(&details, mark));
    }
    details
}

fn is_shown(figures: &[Figure], (mark, _): Mark) -> bool {
    figures.iter().any(|figure| figure.lettering.shown[mark])
}

/// The details, all at one scale, that best weigh paper against what is still missed.
fn best_scale<'a>(whole: &Figure<'a>, missed: &[Mark]) -> Vec<Figure<'a>> {
    let (mut best, mut least) = (Vec::new(), missed.len() as f64 * TALLEST);
    let mut scale = whole.view.scale;
    for _ in 0..30 {
        scale *= 1.3;
        let views = views_of(missed.iter().map(|&(_, centre)| centre), whole.view.window, scale);
        let paper: f64 = views.iter().map(View::height).sum();
        if paper >= least.min(MOST_PAGES * TALLEST) {
            break;
        }
        let figures: Vec<Figure> =
            views.into_iter().map(|view| whole.painter.figure(whole.sheet, view)).collect();
        let left = missed.iter().filter(|&&mark| !is_shown(&figures, mark)).count();
        let cost = paper + left as f64 * WORTH_OF_A_MARK;
        if 2 * left <= missed.len() && cost < least {
            (best, least) = (figures, cost);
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
