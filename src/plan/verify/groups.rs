//! Grain-matched groups: their members lie in whole rows.

use std::collections::HashMap;

use super::pieces::fault;
use crate::job::{Direction, Ids, field};
use crate::plan::Pattern;
use crate::{Job, Result};

/// A piece's place in its group.
#[derive(Clone, Copy)]
struct Member {
    group: usize,
    is_first: bool,
    next: Option<usize>,
}

/// The job's groups, by piece.
pub(super) struct Rows(Vec<Option<Member>>);

impl Rows {
    pub fn new(job: &Job, ids: &Ids) -> Self {
        let mut members = vec![None; job.pieces.len()];
        for (group, row) in job.groups.iter().enumerate() {
            let row: Vec<usize> = row.pieces.iter().map(|id| ids.pieces[id.as_str()]).collect();
            for (place, &piece) in row.iter().enumerate() {
                members[piece] =
                    Some(Member { group, is_first: place == 0, next: row.get(place + 1).copied() });
            }
        }
        Self(members)
    }

    /// `kinds` has each placed piece's index in the job.
    pub fn check(&self, job: &Job, pattern: &Pattern, kinds: &[usize]) -> Result<()> {
        let grouped = || {
            (pattern.pieces.iter().zip(kinds))
                .filter_map(|(placed, &kind)| Some((placed, kind, self.0[kind]?)))
        };
        let mut followers: HashMap<_, _> = grouped()
            .filter(|(_, _, member)| !member.is_first)
            .map(|(placed, kind, member)| ((placed.x, placed.y, kind, placed.rotated), (placed, member)))
            .collect();
        let name = |member: Member| field::entry("group", &job.groups[member.group].id);
        for (placed, _, member) in grouped() {
            let Some(next) = member.next else { continue };
            let (x, y) = if (job.groups[member.group].direction == Direction::Horizontal) != placed.rotated {
                (placed.rect().right() + job.rules.kerf, placed.y)
            } else {
                (placed.x, placed.rect().top() + job.rules.kerf)
            };
            if followers.remove(&(x, y, next, placed.rotated)).is_none() {
                let (group, next) = (name(member), field::quoted(&job.pieces[next].id));
                return Err(fault(
                    placed,
                    &format!("is in {group}, so {next} must lie at ({x}, {y}), turned alike"),
                ));
            }
        }
        match followers.into_values().min_by_key(|(placed, _)| (placed.x, placed.y)) {
            Some((placed, member)) => {
                Err(fault(placed, &format!("lies apart from the rest of {}", name(member))))
            }
            None => Ok(()),
        }
    }
}
