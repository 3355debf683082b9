//! From a recipe to the cuts on the roll and the places on the surface.

use super::fraction::Fraction;
use super::{Recipe, Request};
use crate::job::Direction;

/// Where the pieces of a recipe come from, and where they go. The roll runs along x.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// In the order in which they come off the roll.
    pub pieces: Vec<Strip>,
    /// In an order in which they can be made.
    pub cuts: Vec<RollCut>,
}

/// One piece. It has the same size in both places, turned if its recipe is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Strip {
    /// From the roll's free end and its near edge.
    pub on_roll: Patch,
    /// From the surface's bottom-left corner.
    pub on_surface: Patch,
}

/// A rectangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Patch {
    /// Its left edge.
    pub x: Fraction,
    /// Its bottom edge.
    pub y: Fraction,
    /// Along x.
    pub width: Fraction,
    /// Along y.
    pub height: Fraction,
}

/// A cut on the roll, with no kerf.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RollCut {
    /// Vertical takes a length off the roll; horizontal slits that length.
    pub direction: Direction,
    /// Where it starts.
    pub x: Fraction,
    /// Where it starts.
    pub y: Fraction,
    /// How far it runs.
    pub length: Fraction,
}

pub(super) fn lay_out(request: &Request, recipe: &Recipe) -> Layout {
    let (across, along) = request.sides(recipe.turned);
    let [across, along, roll] = [across, along, request.roll_width].map(Fraction::of);
    let (mut layout, mut unrolled, mut covered) = (Layout::default(), Fraction::ZERO, Fraction::ZERO);
    // The widest band comes last, since it is the one that is trimmed.
    for p in recipe.slits.iter().rev().copied().chain((0..recipe.whole_widths).map(|_| 1)) {
        let (length, width) = (along.share(1, p), roll.share(1, p).min(across.minus(covered)));
        let end = unrolled.plus(length);
        layout.cuts.push(RollCut { direction: Direction::Vertical, x: end, y: Fraction::ZERO, length: roll });
        for strip in 0..p {
            let (near, far) = (width.share(strip, 1), width.share(strip + 1, 1));
            if far < roll {
                layout.cuts.push(RollCut { direction: Direction::Horizontal, x: unrolled, y: far, length });
            }
            let start = along.share(strip, p);
            layout.pieces.push(Strip {
                on_roll: Patch { x: unrolled, y: near, width: length, height: width },
                on_surface: if recipe.turned {
                    Patch { x: covered, y: start, width, height: length }
                } else {
                    Patch { x: start, y: covered, width: length, height: width }
                },
            });
        }
        (unrolled, covered) = (end, covered.plus(width));
    }
    layout
}
