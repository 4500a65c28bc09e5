//! The primes of one computation.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use crate::coeff::prime::is_word_prime;

/// Distinct primes between 2^30 and 2^31, of which there are fifty million, drawn by a hash of
/// the input: a run repeats, yet no coefficient can be chosen to meet them.
pub struct Primes {
    rng: Rng,
    used: FxHashSet<u32>,
    /// To be drawn first, from the end. Tests put unlucky primes here.
    pub(super) planted: Vec<u32>,
}

impl Primes {
    pub fn new(seed: u64) -> Self {
        Self { rng: Rng::with_seed(seed), used: FxHashSet::default(), planted: Vec::new() }
    }

    pub fn draw(&mut self) -> u32 {
        loop {
            let candidate =
                self.planted.pop().unwrap_or_else(|| self.rng.u32(1 << 30..1 << 31) | 1);
            if is_word_prime(candidate.into()) && self.used.insert(candidate) {
                return candidate;
            }
        }
    }
}
