//! Finds room for labels, sizes, grain arrows and cut numbers, so that none covers another.

use super::canvas::{Anchor, Area, Canvas, Color, Measure, Pen, TextStyle};
use super::view::{View, WIDTH};
use super::{Painter, defect_mark};
use crate::format::export::source::{Sheet, name_of};
use crate::job::Direction;
use crate::plan::{Cut, PlacedPiece};

/// The smallest text that reads well on paper.
const SMALLEST: f64 = 6.0;
/// A piece's number is better small than missing.
const SMALLEST_NUMBER: f64 = 4.5;
const LARGEST: f64 = 9.0;
const LINE_HEIGHT: f64 = 1.15;
const CUT_NUMBER: Color = Color(0xa31515);
const BADGE_HEIGHT: f64 = 7.5;

pub(super) struct Lettering {
    labels: Vec<Label>,
    grain_arrows: Vec<Area>,
    /// With the number of the cut.
    badges: Vec<(Area, usize)>,
    /// For each piece, whether its number and size are there; then for each cut, whether its number is.
    pub shown: Vec<bool>,
}

/// Lines of text in the middle of a panel.
struct Label {
    lines: Vec<String>,
    area: Area,
    size: f64,
    turned: bool,
    /// Hides the hatching under it.
    is_backed: bool,
}

impl Lettering {
    pub fn new(painter: &Painter, sheet: &Sheet, view: &View) -> Self {
        let pattern = sheet.pattern;
        let shown = vec![false; pattern.pieces.len() + pattern.cuts.len()];
        let mut lettering = Self { labels: Vec::new(), grain_arrows: Vec::new(), badges: Vec::new(), shown };
        let mut space = Space::new(view.height());
        for defect in sheet.stock.defects.iter().filter_map(|&defect| view.area(defect)) {
            space.take(defect_mark(defect));
        }
        let has_room = |area: &Area| area.width.min(area.height) > SMALLEST_NUMBER;
        let mut grained = Vec::new();
        for (index, placed) in pattern.pieces.iter().enumerate() {
            let Some(area) = view.area(placed.rect()).filter(has_room) else { continue };
            let Some((label, is_enough)) = piece_label(painter, placed, area) else { continue };
            lettering.shown[index] = is_enough;
            space.take(label.area);
            lettering.labels.push(label);
            grained.extend((!painter.source.piece(&placed.id).1.rotate).then_some(area));
        }
        for &remnant in &pattern.remnants {
            let Some(area) = view.area(remnant).filter(has_room) else { continue };
            let size = painter.lengths.size(remnant.size());
            let choices = [vec!["Remnant".to_owned(), size.clone()], vec![size]];
            let label =
                choices.into_iter().find_map(|lines| Label::fit(lines, area, SMALLEST, painter.measure));
            lettering.labels.extend(
                label.filter(|label| space.claim(label.area)).map(|label| Label { is_backed: true, ..label }),
            );
        }
        lettering.number_cuts(painter, sheet, view, &mut space);
        // Numbers on only some of the cuts would hide the sheet and help nobody. The details have them all.
        if !view.is_detail && lettering.is_crowded() {
            lettering.badges.clear();
            lettering.shown[pattern.pieces.len()..].fill(false);
        }
        lettering.grain_arrows.extend(grained.into_iter().filter_map(|area| grain_arrow(area, &mut space)));
        lettering
    }

    /// Each number sits on its cut, as near the start as there is room. Short cuts have less choice and go first.
    fn number_cuts(&mut self, painter: &Painter, sheet: &Sheet, view: &View, space: &mut Space) {
        let cuts = &sheet.pattern.cuts;
        let by_length = |(cut, index): (&Cut, u64)| u64::from(view.points(cut.length) as u32) << 32 | index;
        let mut order: Vec<u64> = cuts.iter().zip(0..).map(by_length).collect();
        order.sort_unstable();
        for index in order.into_iter().map(|key| key as u32 as usize) {
            let Some(line) = view.cut_line(&cuts[index], painter.source.job) else { continue };
            let width = 3.0 + 0.556 * SMALLEST * f64::from((index + 1).ilog10() + 1);
            let is_vertical = cuts[index].direction == Direction::Vertical;
            let length = line.width + line.height;
            let first = (if is_vertical { BADGE_HEIGHT } else { width } / 2.0 + 5.0).min(length / 2.0);
            let stride = ((length - 2.0 * first) / 40.0).max(3.0);
            let places =
                (0..).map(|step| first + f64::from(step) * stride).take_while(|&at| at <= length - first);
            let badge = places
                .map(|at| if is_vertical { (line.x, line.bottom() - at) } else { (line.x + at, line.y) })
                .map(|centre| Area::around(centre, width, BADGE_HEIGHT))
                .find(|&badge| space.claim(badge));
            self.shown[sheet.pattern.pieces.len() + index] = badge.is_some();
            self.badges.extend(badge.map(|badge| (badge, index + 1)));
        }
    }

    fn is_crowded(&self) -> bool {
        let missed = self.shown.iter().filter(|&&is_shown| !is_shown).count();
        missed > 5 && missed > self.shown.len() / 4
    }

    pub fn draw(&self, canvas: &mut dyn Canvas) {
        self.labels.iter().for_each(|label| label.draw(canvas));
        let pen = Pen { color: Color::FAINT_INK, width: 0.6 };
        for arrow in &self.grain_arrows {
            let y = arrow.centre().1;
            canvas.line((arrow.x, y), (arrow.right(), y), pen);
            for (tip, barb) in [(arrow.x, arrow.x + 3.0), (arrow.right(), arrow.right() - 3.0)] {
                canvas.line((barb, arrow.y), (tip, y), pen);
                canvas.line((barb, arrow.bottom()), (tip, y), pen);
            }
        }
        let style = TextStyle { color: CUT_NUMBER, ..TextStyle::new(SMALLEST, Anchor::Middle) };
        for &(badge, number) in &self.badges {
            canvas.rect(badge, Some(Color::PAPER), Some(Pen { color: CUT_NUMBER, width: 0.4 }));
            canvas.text((badge.centre().0, badge.bottom() - 1.6), &number.to_string(), style);
        }
    }
}

/// The fullest label that fits, and whether it has the size as well as the number.
fn piece_label(painter: &Painter, placed: &PlacedPiece, area: Area) -> Option<(Label, bool)> {
    let (number, piece) = painter.source.piece(&placed.id);
    let (number, size) = (format!("#{number}"), painter.lengths.size(placed.rect().size()));
    let title = format!("{number} {}", name_of(piece));
    let finished = piece.finished_size().turned_if(placed.rotated);
    let mut facts = vec![size.clone()];
    facts.extend(
        (finished != placed.rect().size()).then(|| format!("finished {}", painter.lengths.size(finished))),
    );
    facts.extend(piece.rack.as_ref().map(|rack| format!("rack {rack}")));

    let fit = |lines: Vec<String>| Label::fit(lines, area, SMALLEST, painter.measure);
    let with = |heads: &[&str], facts: &[String]| {
        fit(heads.iter().map(|&head| head.to_owned()).chain(facts.iter().cloned()).collect())
    };
    let in_full = |facts: &[String]| {
        with(&[&title], facts)
            .or_else(|| with(&halves(&title)?, facts))
            .or_else(|| fit(vec![format!("{title} · {}", facts.join(" · "))]))
    };
    let shortened = || {
        let room = (area.width.max(area.height) - 4.0) / SMALLEST;
        let ends = title.char_indices().map(|(end, _)| end).take(200).skip(number.len() + 5);
        let end = ends.take_while(|&end| (painter.measure)(&title[..end]) + 1.0 <= room);
        with(&[&format!("{}…", title[..end.last()?].trim_end())], &facts[..1])
    };
    let enough = in_full(&facts)
        .or_else(|| in_full(&facts[..1]))
        .or_else(shortened)
        .or_else(|| with(&[&number], &facts[..1]))
        .or_else(|| fit(vec![format!("{number} · {size}")]));
    match enough {
        Some(label) => Some((label, true)),
        None => Some((Label::fit(vec![number], area, SMALLEST_NUMBER, painter.measure)?, false)),
    }
}

/// Parts a text at the space nearest to its middle.
fn halves(text: &str) -> Option<[&str; 2]> {
    let (space, _) = text.match_indices(' ').min_by_key(|(at, _)| at.abs_diff(text.len() / 2))?;
    Some([&text[..space], &text[space + 1..]])
}

/// In a free corner of the piece.
fn grain_arrow(piece: Area, space: &mut Space) -> Option<Area> {
    let (width, height) = (12.0, 3.6);
    let inside = piece.grown(-3.0);
    let (left, right) = (inside.x, inside.right() - width);
    let places = [(right, inside.y), (left, inside.y), (right, inside.bottom() - height)];
    let arrows = places.into_iter().map(|(x, y)| Area { x, y, width, height });
    arrows.filter(|_| inside.width >= width && inside.height >= height).find(|&arrow| space.claim(arrow))
}

impl Label {
    /// Level if that is not much smaller than upright.
    fn fit(lines: Vec<String>, panel: Area, smallest: f64, measure: Measure) -> Option<Self> {
        let along = lines.iter().map(|line| measure(line)).fold(0.0, f64::max);
        let across = lines.len() as f64 * LINE_HEIGHT;
        let size_in = |length: f64, breadth: f64| ((length - 3.0) / along).min((breadth - 1.0) / across);
        let (level, upright) = (size_in(panel.width, panel.height), size_in(panel.height, panel.width));
        let turned = level < upright && (level < smallest || 1.3 * level < upright.min(LARGEST));
        let most = if turned { upright } else { level };
        // Text that fills its piece would leave no room for the numbers of the cuts around it.
        let size = (0.75 * most).max(SMALLEST).min(most).min(LARGEST);
        let (width, height) = if turned { (across, along) } else { (along, across) };
        let area = Area::around(panel.centre(), width * size, height * size);
        (size >= smallest).then_some(Self { lines, area, size, turned, is_backed: false })
    }

    fn draw(&self, canvas: &mut dyn Canvas) {
        if self.is_backed {
            canvas.rect(self.area, Some(Color::PAPER), None);
        }
        let style = TextStyle { turned: self.turned, ..TextStyle::new(self.size, Anchor::Middle) };
        let (x, y) = self.area.centre();
        for (line, index) in self.lines.iter().zip(0..) {
            let baseline = (f64::from(index) * LINE_HEIGHT + 0.9) * self.size;
            let at = if self.turned { (self.area.x + baseline, y) } else { (x, self.area.y + baseline) };
            canvas.text(at, line, style);
        }
    }
}

/// Which square points of a figure are written on.
struct Space {
    rows: Vec<[bool; WIDTH as usize]>,
}

impl Space {
    fn new(height: f64) -> Self {
        Self { rows: vec![[false; WIDTH as usize]; height as usize + 1] }
    }

    fn cells(&mut self, area: Area) -> impl Iterator<Item = &mut [bool]> {
        let range =
            |from: f64, to: f64, most: usize| (from as usize).min(most)..(to.ceil() as usize).min(most);
        let rows = range(area.y, area.bottom(), self.rows.len());
        self.rows[rows].iter_mut().map(move |row| &mut row[range(area.x, area.right(), WIDTH as usize)])
    }

    fn take(&mut self, area: Area) {
        self.cells(area).for_each(|cells| cells.fill(true));
    }

    /// Takes the area if all of it is free.
    fn claim(&mut self, area: Area) -> bool {
        let is_free = self.cells(area).all(|cells| !cells.contains(&true));
        if is_free {
            self.take(area);
        }
        is_free
    }
}
