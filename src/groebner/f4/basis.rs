//! The monomials of the polynomials that F4 holds.

use super::layout::Key;

pub struct Source<const W: usize> {
    /// `None` for an input, which is all tail.
    pub lead: Option<Key<W>>,
    pub support: u32,
}

/// The monomials of one or more tails, descending.
pub struct Support<const W: usize> {
    pub keys: Vec<Key<W>>,
    pub is_shared: bool,
}

/// Numbered as the solver numbers their coefficients.
#[derive(Default)]
pub struct Basis<const W: usize> {
    pub sources: Vec<Source<W>>,
    pub supports: Vec<Support<W>>,
}

impl<const W: usize> Basis<W> {
    pub fn lead(&self, source: u32) -> Key<W> {
        self.sources[source as usize].lead.unwrap_or(Key::ONE)
    }

    pub fn tail(&self, source: u32) -> &[Key<W>] {
        &self.supports[self.sources[source as usize].support as usize].keys
    }
}
