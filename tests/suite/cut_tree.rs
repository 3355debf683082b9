//! The cut tree's shape.

use edgecut::job::{Direction, Rect};
use edgecut::plan::PanelKind::{Piece, Remnant, Split, Waste};
use edgecut::plan::{Cut, PlacedPiece};
use edgecut::{Length, verify};
use serde_json::json;

use crate::sample::Sample;

#[test]
fn panels_are_in_the_order_in_which_they_come_off() {
    let (job, plan) = (Sample::new().job(), Sample::new().plan());
    let tree = plan.patterns[0].tree(&job.stock[0], &job.rules).unwrap();
    let panels: Vec<_> =
        tree.panels().iter().map(|panel| (panel.parent, panel.cut, panel.stage, panel.kind)).collect();
    let expected = [
        (None, None, 0, Split(4)),
        (Some(0), Some(4), 1, Split(5)),
        (Some(1), Some(5), 2, Piece(0)),
        (Some(1), Some(5), 2, Split(6)),
        (Some(3), Some(6), 2, Piece(1)),
        (Some(3), Some(6), 2, Waste),
        (Some(0), Some(4), 1, Split(7)),
        (Some(6), Some(7), 1, Split(8)),
        (Some(7), Some(8), 2, Piece(2)),
        (Some(7), Some(8), 2, Split(9)),
        (Some(9), Some(9), 3, Piece(3)),
        (Some(9), Some(9), 3, Waste),
        (Some(6), Some(7), 1, Remnant(0)),
    ];
    assert_eq!(panels, expected);
    assert_eq!(tree.panels()[0].rect, job.stock[0].usable());
    assert_eq!(tree.panels()[11].rect.to_string(), "8 x 18 at (59, 37)");
    assert_eq!(tree.parts(6).collect::<Vec<_>>(), [7, 12]);
    assert_eq!((tree.subtree(7), tree.parts(2).count(), tree.parts(usize::MAX).count()), (7..12, 0, 0));
}

#[test]
fn a_very_deep_tree_needs_no_stack() {
    const PIECES: i32 = 50_000;
    let sample =
        Sample::rows(json!([{"id": "a", "quantity": PIECES}]), &[(1, "a")]).with("job.stock.0.width", 1e6);
    let (job, mut plan) = (sample.job(), sample.plan());
    let pattern = &mut plan.patterns[0];
    for place in 1..PIECES {
        let rect = Rect { x: Length::from(10 * place), ..pattern.pieces[0].rect() };
        pattern.cuts.push(Cut::new(Direction::Vertical, rect.right(), rect.y, rect.height, 1));
        pattern.pieces.push(PlacedPiece::new("a", rect, false));
    }
    let check = move || {
        verify(&job, &plan)?;
        plan.patterns[0].cuts.reverse();
        plan.patterns[0].pieces.reverse();
        verify(&job, &plan)
    };
    assert_eq!(
        std::thread::Builder::new().stack_size(64 << 10).spawn(check).unwrap().join().unwrap(),
        Ok(())
    );
}
