//! A cut tree as machine files have it: rows of parallel strips, each parted across into more strips.

use crate::format::export::source::Sheet;
use crate::job::{Direction, Rect};
use crate::memory::list_with_room;
use crate::plan::PanelKind;
use crate::{Error, Length, Result};

#[derive(Clone, Copy)]
pub(super) struct Strip {
    pub rect: Rect,
    /// From 1. The cuts of odd levels run one way, and those of even levels the other.
    pub level: u32,
    /// Its place among the strips. Those of level 1 have none.
    pub parent: Option<usize>,
    /// `Split` if it holds a piece or a remnant among other things. Cuts that part waste from waste are left out.
    pub kind: PanelKind,
    /// Between the cuts of its level.
    pub width: Length,
    /// Whether a cut of its level ends it, and not the edge of its parent.
    pub has_own_cut: bool,
    /// Whether it, and all that follows it in its row, is waste.
    pub is_trailing_waste: bool,
}

impl Sheet<'_> {
    /// The way that the first cut after the trims runs.
    pub(super) fn first_direction(&self) -> Option<Direction> {
        self.direction_of(self.tree.panels()[0].kind)
    }

    fn direction_of(&self, kind: PanelKind) -> Option<Direction> {
        if let PanelKind::Split(cut) = kind { Some(self.pattern.cuts[cut].direction) } else { None }
    }

    /// Each strip before its parts, left before right and bottom before top. The cuts of level 1 run in the
    /// direction `first`; if the pattern has no such cut, the whole trimmed sheet is one strip.
    pub(super) fn strips(&self, first: Direction, most_levels: u32) -> Result<Vec<Strip>> {
        let panels = self.tree.panels();
        let mut is_kept: Vec<bool> = list_with_room(panels.len())?;
        is_kept.extend(
            panels.iter().map(|panel| matches!(panel.kind, PanelKind::Piece(_) | PanelKind::Remnant(_))),
        );
        for (index, panel) in panels.iter().enumerate().rev() {
            is_kept[panel.parent.unwrap_or(0)] |= is_kept[index];
        }

        let mut strips: Vec<Strip> = list_with_room(panels.len())?;
        // Each panel with its row's parent and direction, and whether a cut of that row ends it.
        let mut waiting = vec![(0, None, first, false)];
        while let Some((index, mut parent, mut direction, mut has_own_cut)) = waiting.pop() {
            let rect = panels[index].rect;
            let kind = if is_kept[index] { panels[index].kind } else { PanelKind::Waste };
            let parted = self.direction_of(kind);
            if parted != Some(direction) {
                let level = parent.map_or(1, |parent: usize| strips[parent].level + 1);
                let width = if direction == Direction::Vertical { rect.width } else { rect.height };
                let is_trailing_waste = kind == PanelKind::Waste;
                strips.push(Strip { rect, level, parent, kind, width, has_own_cut, is_trailing_waste });
                (parent, direction, has_own_cut) =
                    (Some(strips.len() - 1), parted.unwrap_or(direction), false);
            }
            if parted.is_some() {
                waiting
                    .extend(self.tree.parts(index).nth(1).map(|far| (far, parent, direction, has_own_cut)));
                waiting.push((index + 1, parent, direction, true));
            }
        }

        let levels = strips.iter().map(|strip| strip.level).max().unwrap_or(0);
        if levels > most_levels {
            return Err(Error::unsupported(format!(
                "it needs {levels} levels of cuts, counted from {} ones, but the file can have {most_levels}; \
                 limit them with max_stages and first_cut",
                first.name()
            )));
        }
        keep_inner_waste(&mut strips, levels);
        Ok(strips)
    }
}

/// Waste that lies before something useful must be cut off first.
fn keep_inner_waste(strips: &mut [Strip], levels: u32) {
    let mut is_followed = vec![false; levels as usize + 2];
    for strip in strips.iter_mut().rev() {
        let level = strip.level as usize;
        is_followed[level] |= !strip.is_trailing_waste;
        is_followed[level + 1] = false;
        strip.is_trailing_waste = !is_followed[level];
    }
}
