//! One sheet against what the machine can do.

use crate::Result;
use crate::job::{Direction, FinishCut, Rect, Rules, Size};
use crate::plan::defects::DefectIndex;
use crate::plan::replay::fault;
use crate::plan::{CutTree, PanelKind, Pattern, broken};

pub(super) fn check(rules: &Rules, pattern: &Pattern, tree: &CutTree, defects: &DefectIndex) -> Result<()> {
    check_cuts(rules, pattern, defects)?;
    check_leftovers(rules, tree)?;
    check_stages(rules, pattern, tree)?;
    check_strips(rules, pattern, tree)
}

fn check_cuts(rules: &Rules, pattern: &Pattern, defects: &DefectIndex) -> Result<()> {
    for (index, cut) in pattern.cuts.iter().enumerate() {
        if let Some(longest) = rules.max_cut_length.filter(|&longest| cut.length > longest) {
            return Err(fault(index, cut, &format!("is longer than the max_cut_length of {longest}")));
        }
        if rules.cut_through_defects || cut.stage == 0 {
            continue;
        }
        let upright = Size { width: rules.kerf, height: cut.length };
        let Size { width, height } = upright.turned_if(cut.direction == Direction::Horizontal);
        if let Some(defect) = defects.overlapping(Rect { x: cut.x, y: cut.y, width, height }).next() {
            return Err(fault(index, cut, &format!("crosses the defect {defect}")));
        }
    }
    Ok(())
}

fn check_leftovers(rules: &Rules, tree: &CutTree) -> Result<()> {
    for panel in tree.panels() {
        let rect = panel.rect;
        let is_remnant = match panel.kind {
            PanelKind::Split(_) | PanelKind::Piece(_) => continue,
            PanelKind::Remnant(_) => true,
            PanelKind::Waste => false,
        };
        if rect.width.min(rect.height) < rules.min_waste {
            return Err(broken(format!(
                "waste {rect} is narrower than the min_waste of {}",
                rules.min_waste
            )));
        }
        let covers = |least: Size| rect.width >= least.width && rect.height >= least.height;
        let too_large = |least: &Size| is_remnant && !covers(*least) && !covers(least.turned_if(true));
        if let Some(Size { width, height }) = rules.min_remnant.filter(too_large) {
            return Err(broken(format!(
                "remnant {rect} is smaller than the min_remnant of {width} x {height}"
            )));
        }
    }
    Ok(())
}

/// A cut past the last stage must be a finishing cut.
fn check_stages(rules: &Rules, pattern: &Pattern, tree: &CutTree) -> Result<()> {
    let Some(last) = rules.max_stages else { return Ok(()) };
    for (index, panel) in tree.panels().iter().enumerate() {
        let PanelKind::Split(number) = panel.kind else { continue };
        let cut = &pattern.cuts[number];
        if cut.stage <= last {
            continue;
        }
        let parts = || tree.parts(index).map(|part| tree.panels()[part].kind);
        let why = if rules.finish_cut == FinishCut::None {
            "finish_cut is \"none\""
        } else if parts().any(|kind| matches!(kind, PanelKind::Split(_))) {
            "a finishing cut is the only cut on its panel"
        } else if rules.finish_cut == FinishCut::Trim
            && parts().filter(|kind| matches!(kind, PanelKind::Piece(_))).count() > 1
        {
            "it parts two pieces, which finish_cut \"trim\" does not allow"
        } else {
            continue;
        };
        return Err(fault(
            number,
            cut,
            &format!("is of stage {}, but max_stages is {last} and {why}", cut.stage),
        ));
    }
    Ok(())
}

/// A strip of a stage is a panel that this stage frees and cuts no further.
fn check_strips(rules: &Rules, pattern: &Pattern, tree: &CutTree) -> Result<()> {
    if rules.strip_limits.is_empty() {
        return Ok(());
    }
    for (panel, holds_piece) in tree.panels().iter().zip(tree.holds_piece()) {
        let next_stage = match panel.kind {
            PanelKind::Split(cut) => Some(pattern.cuts[cut].stage),
            _ => None,
        };
        let (stage, direction) = match (panel.cut, rules.first_cut) {
            (Some(cut), _) => (panel.stage, pattern.cuts[cut].direction),
            // Where cutting starts with stage 2, the whole sheet is the one strip of stage 1.
            (None, Some(first)) if next_stage.is_some() => (1, first),
            (None, _) => continue,
        };
        if !holds_piece || next_stage == Some(stage) {
            continue;
        }
        let Some(limit) = rules.strip_limits.iter().find(|limit| limit.stage == stage) else { continue };
        let width = if direction == Direction::Vertical { panel.rect.width } else { panel.rect.height };
        let (side, value) = match limit.max {
            _ if width < limit.min => ("min", limit.min),
            Some(max) if width > max => ("max", max),
            _ => continue,
        };
        let rect = panel.rect;
        return Err(broken(format!(
            "strip {rect} is {width} wide, but strip_limits has {side} {value} for stage {stage}"
        )));
    }
    Ok(())
}
