//! The open pairs of a fast computation, pruned as by Gebauer and Möller (1988).

use crate::control::{Stoppable, check};
use crate::poly::PiMonomial;

/// What pruning needs to know of a leading term.
pub trait Lead: Clone + PartialEq {
    fn divides(&self, other: &Self) -> bool;
    /// `None` for vectors in different components, which form no pair.
    fn lcm(&self, other: &Self) -> Option<Self>;
    /// Whether the product criterion disposes of the pair.
    fn is_coprime_to(&self, other: &Self) -> bool;
    /// The degree of the monomial, to which sugar is relative.
    fn degree(&self) -> u64;
    /// Smaller for a proper divisor.
    fn rank(&self) -> u64 {
        self.degree()
    }
}

impl Lead for PiMonomial {
    fn divides(&self, other: &Self) -> bool {
        self.divides(other)
    }

    fn lcm(&self, other: &Self) -> Option<Self> {
        (self.monomial.component() == other.monomial.component()).then(|| self.lcm(other))
    }

    fn is_coprime_to(&self, other: &Self) -> bool {
        self.monomial.component() == 0 && self.monomial.is_coprime_to(&other.monomial)
    }

    fn degree(&self) -> u64 {
        self.monomial.degree()
    }

    fn rank(&self) -> u64 {
        self.monomial.degree() + u64::from(self.norm)
    }
}

#[derive(Clone, Debug)]
pub struct CriticalPair<L> {
    pub elements: [u32; 2],
    pub lcm: L,
    pub sugar: u64,
}

pub struct PairSet<L> {
    leads: Vec<L>,
    /// By how much each element's sugar exceeds the degree of its lead.
    excess: Vec<u64>,
    /// The elements whose lead no later one divides.
    active: Vec<u32>,
    pub open: Vec<CriticalPair<L>>,
}

impl<L: Lead> PairSet<L> {
    pub fn new() -> Self {
        Self { leads: Vec::new(), excess: Vec::new(), active: Vec::new(), open: Vec::new() }
    }

    pub fn active(&self) -> &[u32] {
        &self.active
    }

    /// Adds the next element, with those of its pairs that are needed.
    pub fn insert(&mut self, lead: L, sugar: u64) -> Stoppable<()> {
        check()?;
        let new = self.leads.len() as u32;
        let excess = sugar.saturating_sub(lead.degree());
        let leads = &self.leads;

        // An old pair goes if the new lead splits it into two pairs with smaller lcms.
        self.open.retain(|pair| {
            let same_lcm = |&k: &u32| leads[k as usize].lcm(&lead).as_ref() == Some(&pair.lcm);
            !lead.divides(&pair.lcm) || pair.elements.iter().any(same_lcm)
        });

        // Of the new pairs only those with minimal lcms are needed, one for each. A coprime pair
        // comes first among equals, as it settles them all.
        let mut candidates: Vec<(u64, bool, CriticalPair<L>)> =
            Vec::with_capacity(self.active.len());
        for &old in &self.active {
            if let Some(lcm) = leads[old as usize].lcm(&lead) {
                let sugar = lcm.degree() + excess.max(self.excess[old as usize]);
                let needed = !leads[old as usize].is_coprime_to(&lead);
                candidates.push((
                    lcm.rank(),
                    needed,
                    CriticalPair { elements: [old, new], lcm, sugar },
                ));
            }
        }
        candidates.sort_by_key(|(rank, needed, pair)| (*rank, *needed, pair.sugar));
        let mut minimal: Vec<L> = Vec::new();
        for (_, needed, pair) in candidates {
            if !minimal.iter().any(|lcm| lcm.divides(&pair.lcm)) {
                minimal.push(pair.lcm.clone());
                self.open.extend(needed.then_some(pair));
            }
        }

        self.active.retain(|&old| !lead.divides(&leads[old as usize]));
        self.active.push(new);
        self.leads.push(lead);
        self.excess.push(excess);
        Ok(())
    }
}
