//! A running sum that gives up its terms from the greatest monomial down.

use std::cmp::Ordering;
use std::mem;

use super::{Monomial, Poly, PolyOf, PolyRing, TermOf};
use crate::coeff::Ring;
use crate::control::Stoppable;

/// Yan's geobuckets: bucket k holds about 4^k terms, so adding a short polynomial to a long sum
/// does not copy the long one.
pub struct Geobucket<'a, R: Ring> {
    ring: &'a PolyRing<R>,
    /// Each ascending, so that the greatest term pops off the end.
    buckets: Vec<Vec<TermOf<R>>>,
}

impl<'a, R: Ring> Geobucket<'a, R> {
    pub fn new(ring: &'a PolyRing<R>, f: PolyOf<R>) -> Self {
        let mut sum = Self { ring, buckets: Vec::new() };
        let mut terms = f.into_terms();
        terms.reverse();
        sum.add_ascending(terms);
        sum
    }

    /// Adds the product of one term with descending `terms`.
    pub fn add_multiple(
        &mut self,
        coefficient: &R::Element,
        monomial: &Monomial,
        terms: &[TermOf<R>],
    ) -> Stoppable<()> {
        if !terms.is_empty() {
            self.add_ascending(self.ring.shifted(terms.iter().rev(), coefficient, monomial)?);
        }
        Ok(())
    }

    fn add_ascending(&mut self, mut terms: Vec<TermOf<R>>) {
        let level_for = |length: usize| (length / 4).checked_ilog(4).map_or(0, |k| k as usize + 1);
        let mut level = level_for(terms.len());
        loop {
            if self.buckets.len() <= level {
                self.buckets.resize_with(level + 1, Vec::new);
            }
            terms = self.ring.merge(mem::take(&mut self.buckets[level]), terms, Ordering::Less);
            if level_for(terms.len()) <= level {
                self.buckets[level] = terms;
                return;
            }
            level += 1;
        }
    }

    /// Removes the term with the greatest monomial.
    pub fn pop(&mut self) -> Option<TermOf<R>> {
        let ring = self.ring;
        loop {
            let tops =
                self.buckets.iter().enumerate().filter_map(|(k, terms)| Some((k, terms.last()?)));
            let (greatest, _) =
                tops.max_by(|a, b| ring.order.compare(&a.1.monomial, &b.1.monomial))?;
            let mut term = self.buckets[greatest].pop()?;
            for bucket in &mut self.buckets {
                if let Some(alike) = bucket.pop_if(|top| top.monomial == term.monomial) {
                    ring.base.add_assign(&mut term.coefficient, &alike.coefficient);
                }
            }
            if !ring.base.is_zero(&term.coefficient) {
                return Some(term);
            }
        }
    }

    pub fn finish(self) -> PolyOf<R> {
        let merge = |sum, bucket| self.ring.merge(sum, bucket, Ordering::Less);
        let mut terms = self.buckets.into_iter().fold(Vec::new(), merge);
        terms.reverse();
        Poly::from_sorted(terms)
    }
}
