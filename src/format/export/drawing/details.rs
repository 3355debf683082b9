//! Chooses the parts of a crowded sheet that are drawn again, larger.

use super::Figure;
use super::canvas::{Area, Point};
use super::view::{FRAME_WIDTH, View, in_units};
use crate::job::Rect;

/// Of a detail's frame, so that it fits a page.
const TALLEST: f64 = 680.0;
/// Details overlap by this much, so that what lies on a border still has room for its text.
const OVERLAP: f64 = 24.0;
/// What is shown around the things that a detail is for.
const SURROUNDINGS: f64 = 50.0;
/// With more pieces and cuts than this, the tables serve better than dozens of pages of details.
const MOST_MARKS: usize = 4000;
const MOST_PAGES: f64 = 16.0;
/// The paper, in points of height, that it is worth to show one more number or size.
const WORTH_OF_A_MARK: f64 = 120.0;

/// A piece or a cut, by its place in [`Lettering::shown`](super::Lettering), with its middle.
type Mark = (usize, Point);

pub(super) fn choose<'a>(whole: &Figure<'a>) -> Vec<Figure<'a>> {
    let pattern = whole.sheet.pattern;
    if pattern.pieces.len() + pattern.cuts.len() > MOST_MARKS {
        return Vec::new();
    }
    // A cut's number belongs near its start.
    let starts = pattern.cuts.iter().map(|cut| Rect { x: cut.x, y: cut.y, ..Rect::default() });
    let marks = pattern.pieces.iter().map(|piece| piece.rect()).chain(starts);
    let mut missed: Vec<Mark> = marks
        .enumerate()
        .filter(|&(mark, _)| !whole.lettering.shown[mark])
        .filter_map(|(mark, rect)| Some((mark, in_units(rect).within(whole.view.window)?.centre())))
        .collect();
    // A second round gives a few slivers their own details, so that they do not set the scale for all.
    let mut details: Vec<Figure> = Vec::new();
    for _ in 0..2 {
        let so_far = details.last().unwrap_or(whole).view.scale;
        details.extend(best_scale(whole, &missed, so_far));
        missed.retain(|&mark| !is_shown(&details, mark));
    }
    details
}

fn is_shown(figures: &[Figure], (mark, _): Mark) -> bool {
    figures.iter().any(|figure| figure.lettering.shown[mark])
}

/// The details, all at one scale above `scale`, that best weigh paper against what is still missed.
fn best_scale<'a>(whole: &Figure<'a>, missed: &[Mark], mut scale: f64) -> Vec<Figure<'a>> {
    let (mut best, mut least) = (Vec::new(), missed.len() as f64 * TALLEST);
    let sheet = whole.view.window;
    for _ in 0..30 {
        scale *= 1.25;
        // A little more may fill the page's width with the same number of tiles.
        let columns = tiles(sheet.width * scale, FRAME_WIDTH);
        let filling = (columns * (FRAME_WIDTH - 2.0 * OVERLAP) + 2.0 * OVERLAP - 0.01) / sheet.width;
        scale = if filling < 1.6 * scale { filling } else { scale };
        let views = views_of(missed.iter().map(|&(_, centre)| centre), sheet, scale);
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

/// How many overlapping tiles of at most `most` points cover `length` points.
fn tiles(length: f64, most: f64) -> f64 {
    ((length - 2.0 * OVERLAP) / (most - 2.0 * OVERLAP)).ceil().max(1.0)
}

/// Parts the sheet into equal tiles of at most a page, and crops each to the points that lie in it.
fn views_of(points: impl Iterator<Item = Point>, sheet: Area, scale: f64) -> Vec<View> {
    let (columns, rows) = (tiles(sheet.width * scale, FRAME_WIDTH), tiles(sheet.height * scale, TALLEST));
    let overlap = OVERLAP / scale;
    let inner = sheet.grown(-overlap);
    let (width, height) = (inner.width / columns, inner.height / rows);
    let place = |at: f64, size: f64, count: f64| ((at - overlap) / size).clamp(0.0, count - 1.0) as u64;

    // In the order of the tiles, each with its lowest and its highest point.
    let mut hulls: Vec<((u64, u64), (f64, f64))> = Vec::new();
    for (x, y) in points {
        let tile = (place(x, width, columns), place(y, height, rows));
        let at = hulls.partition_point(|hull| hull.0 < tile);
        if hulls.get(at).is_none_or(|hull| hull.0 != tile) {
            hulls.insert(at, (tile, (y, y)));
        }
        let (low, high) = &mut hulls[at].1;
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
