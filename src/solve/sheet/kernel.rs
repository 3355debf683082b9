//! The max-plus loops that the tables spend their time in.

use super::grid::{BEYOND, LANES, Ruler};

/// Neighbouring cells across the direction of a join.
#[derive(Clone, Copy, Default, PartialEq, Debug)]
#[repr(align(64))]
pub(super) struct Lanes(pub [i32; LANES]);

impl Lanes {
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self(std::array::from_fn(|lane| self.0[lane].max(other.0[lane])))
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self(std::array::from_fn(|lane| self.0[lane].wrapping_add(other.0[lane])))
    }

    #[inline(always)]
    pub fn exceeds(self, other: Self) -> bool {
        (0..LANES).fold(false, |any, lane| any | (self.0[lane] > other.0[lane]))
    }
}

/// A point at which some lane is better than any join along this axis, and than the point before. Every
/// best row can be made of such parts, so only they are tried.
#[derive(Clone, Copy)]
pub(super) struct Atom {
    pub length: u32,
    pub index: u32,
}

/// A band of a table: one vector wide, and as long as the sheet.
#[derive(Default)]
pub(super) struct Band {
    pub cells: Vec<Lanes>,
    /// Ascending.
    pub atoms: Vec<Atom>,
}

impl Band {
    /// The best of an atom beside the rest of point `at`. The rest's index is below `known`; for each atom
    /// where it is not, `later` is told both indexes.
    #[inline(always)]
    pub fn best_join(
        &self,
        ruler: &Ruler,
        at: usize,
        known: usize,
        mut later: impl FnMut(usize, usize),
    ) -> (Lanes, u64) {
        let (length, mut best, mut tried) = (ruler.points[at], Lanes::default(), 0);
        for atom in self.atoms.iter().take_while(|atom| 2 * atom.length <= length) {
            let rest = usize::from(ruler.down[(length - atom.length) as usize]);
            if rest < known {
                best = best.max(self.cells[atom.index as usize].plus(self.cells[rest]));
            } else {
                later(atom.index as usize, rest);
            }
            tried += 1;
        }
        (best, tried)
    }

    /// The best of an atom and what `around` has for point `at` grown by it. The grown index is `known` or
    /// more; for each atom where it is not, `later` is told both indexes.
    #[inline(always)]
    pub fn best_growth(
        &self,
        around: &[Lanes],
        ruler: &Ruler,
        at: usize,
        known: usize,
        mut later: impl FnMut(usize, usize),
    ) -> (Lanes, u64) {
        let (length, mut best, mut tried) = (ruler.points[at], Lanes::default(), 0);
        for atom in &self.atoms {
            let grown = ruler.up[(length + atom.length) as usize];
            if grown == BEYOND {
                break;
            }
            if usize::from(grown) >= known {
                best = best.max(self.cells[atom.index as usize].plus(around[usize::from(grown)]));
            } else {
                later(atom.index as usize, usize::from(grown));
            }
            tried += 1;
        }
        (best, tried)
    }
}

/// The instructions that a table is filled with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Vectors {
    avx2: bool,
}

impl Vectors {
    #[cfg(test)]
    pub const PORTABLE: Self = Self { avx2: false };

    pub fn best() -> Self {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        return Self { avx2: std::arch::is_x86_feature_detected!("avx2") };
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        return Self { avx2: false };
    }

    /// Runs `work`, which must be inlined so that it is compiled for these instructions.
    #[allow(unsafe_code)]
    #[inline(always)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if self.avx2 {
            #[target_feature(enable = "avx2")]
            fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // SAFETY: `avx2` is set only by `best`, when the processor has it.
            return unsafe { with_avx2(work) };
        }
        work()
    }
}
