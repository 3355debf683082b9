//! Christofides and Whitlock's transportation problem: the most valuable pieces for the closed rectangles,
//! one in each.
//!
//! A piece is worth the same wherever it goes, so one more rectangle takes one augmenting path: the one
//! that ends at the most valuable piece with a copy to spare.

use super::geometry::{Triple, Way, fits};
use super::work::{Step, Work};
use crate::solve::model::problem::Item;

#[derive(Clone)]
pub(super) struct Assignment {
    /// Each rectangle, with its item.
    places: Vec<(Triple, Option<usize>)>,
    /// Copies of each item.
    pub used: Vec<u64>,
    pub value: i64,
}

impl Assignment {
    pub fn new(items: usize) -> Self {
        Self { places: Vec::new(), used: vec![0; items], value: 0 }
    }

    pub fn item(&self, place: usize) -> Option<usize> {
        self.places[place].1
    }

    /// Adds a rectangle, and returns its place.
    pub fn add(&mut self, size: Triple, ways: &[Way], items: &[Item], work: &mut Work) -> Step<usize> {
        let new = self.places.len();
        self.places.push((size, None));
        // For each item, a place that can take it and pass its own item on towards the new one.
        let mut taker = vec![None; items.len()];
        let mut open = vec![new];
        while let Some(place) = open.pop() {
            work.spend(50 + 3 * ways.len())?;
            for way in ways.iter().filter(|way| fits(way.size, self.places[place].0)) {
                if taker[way.item].is_none() {
                    taker[way.item] = Some(place);
                    open.extend((0..new).filter(|&other| self.item(other) == Some(way.item)));
                    work.spend(new)?;
                }
            }
        }
        let spare =
            (0..items.len()).filter(|&item| taker[item].is_some() && self.used[item] < items[item].demand);
        let mut moving = spare.max_by_key(|&item| items[item].value);
        if let Some(item) = moving {
            self.used[item] += 1;
            self.value += items[item].value;
        }
        while let Some(place) = moving.and_then(|item| taker[item]) {
            moving = std::mem::replace(&mut self.places[place].1, moving);
        }
        Ok(new)
    }
}
