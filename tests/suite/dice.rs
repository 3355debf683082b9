//! Random numbers for tests and benchmarks.

/// A linear congruential generator, so that a seed always means the same job.
pub struct Dice(pub u64);

impl Dice {
    pub fn between(&mut self, least: u64, most: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        least + (self.0 >> 33) % (most.max(least) - least + 1)
    }
}
