//! Full reduction by a list of polynomials, in whatever order is quickest.

use std::cell::Cell;

use super::working::{Cancellation, Working};
use crate::control::{Stoppable, spend};
use crate::poly::{Geobucket, PiMonomial, Poly, PolyOf, PolyRing, Term};

pub struct Reducer<E> {
    pub poly: Poly<E>,
    pub lead: PiMonomial,
    /// The position of the leading term. The terms before it have a larger norm.
    lead_index: usize,
    pub sugar: u64,
    /// The size of all coefficients together.
    weight: usize,
}

impl<E: Clone> Reducer<E> {
    pub fn leading_term(&self) -> &Term<E> {
        &self.poly.terms()[self.lead_index]
    }
}

/// remainder = scale·f modulo the reducers.
pub struct Reduced<E> {
    pub remainder: Poly<E>,
    pub scale: E,
    pub sugar: u64,
}

pub struct Reducers<'a, R: Working> {
    pub ring: &'a PolyRing<R>,
    pub list: Vec<Reducer<R::Element>>,
    /// Leads with their positions in `list`, the best to reduce by first.
    preference: Vec<(PiMonomial, usize)>,
    /// Word operations so far, roughly: a measure of effort that repeats exactly.
    work: Cell<u64>,
}

impl<'a, R: Working> Reducers<'a, R> {
    pub fn of(ring: &'a PolyRing<R>, polys: impl IntoIterator<Item = PolyOf<R>>) -> Self {
        let mut reducers =
            Self { ring, list: Vec::new(), preference: Vec::new(), work: Cell::new(0) };
        for f in polys {
            reducers.push(&f, 0);
        }
        reducers
    }

    pub fn work(&self) -> u64 {
        self.work.get()
    }

    /// Appends the normalised `f`, unless it is 0.
    pub fn push(&mut self, f: &PolyOf<R>, sugar: u64) -> Option<&Reducer<R::Element>> {
        let poly = R::normalize(self.ring, f);
        let (lead_index, lead) = R::lead(self.ring, &poly)?;
        let weight = poly.coefficients().map(R::weight).sum();
        // The least norm comes first, so that one reduction clears every digit that can go.
        let place = self.preference.partition_point(|(other, k)| {
            (other.norm, self.list[*k].weight) <= (lead.norm, weight)
        });
        self.preference.insert(place, (lead.clone(), self.list.len()));
        self.list.push(Reducer { poly, lead, lead_index, sugar, weight });
        self.list.last()
    }

    pub fn reduce(&self, f: PolyOf<R>, sugar: u64) -> Stoppable<Reduced<R::Element>> {
        let mut reduced = Reduced { remainder: f, scale: self.ring.base.one(), sugar };
        // Over a chain ring a reduction can add terms with greater monomials. Their norms are
        // larger, so there are at most as many passes as the ring has levels.
        loop {
            let deferred;
            (reduced, deferred) = self.pass(reduced)?;
            if deferred.is_zero() {
                return Ok(reduced);
            }
            reduced.remainder = self.ring.add(reduced.remainder, deferred);
        }
    }

    /// Goes through the monomials once, downwards. Also returns what was added behind its back.
    fn pass(&self, state: Reduced<R::Element>) -> Stoppable<(Reduced<R::Element>, PolyOf<R>)> {
        let Reduced { remainder, mut scale, mut sugar } = state;
        let base = &self.ring.base;
        let mut pending = Geobucket::new(self.ring, remainder);
        let mut deferred = Geobucket::new(self.ring, Poly::zero());
        let mut settled: Vec<Term<R::Element>> = Vec::new();
        while let Some(term) = pending.pop() {
            spend(40 + self.preference.len() as u64)?;
            let fitting =
                self.preference.iter().find(|(lead, _)| lead.monomial.divides(&term.monomial));
            let Some(reducer) = fitting.map(|(_, k)| &self.list[*k]) else {
                settled.push(term);
                continue;
            };
            let Cancellation { scale: factor, multiplier, rest } = base.cancel(
                &term.coefficient,
                &reducer.leading_term().coefficient,
                reducer.lead.norm,
            );
            let mut work =
                (reducer.weight + 4 * R::weight(&term.coefficient)) * R::weight(&multiplier);
            if let Some(factor) = factor {
                let settled = settled.iter_mut().map(|term| &mut term.coefficient);
                for c in settled.chain(pending.coefficients_mut()).chain([&mut scale]) {
                    work += R::weight(c) * R::weight(&factor) + 10;
                    *c = base.mul(c, &factor);
                }
            }
            if !base.is_zero(&multiplier) {
                let (multiplier, shift) =
                    (base.neg(&multiplier), term.monomial.quotient(&reducer.lead.monomial));
                deferred.add_multiple(
                    &multiplier,
                    &shift,
                    &reducer.poly.terms()[..reducer.lead_index],
                )?;
                pending.add_multiple(
                    &multiplier,
                    &shift,
                    &reducer.poly.terms()[reducer.lead_index + 1..],
                )?;
                sugar = sugar.max(reducer.sugar + shift.degree());
                self.work.set(self.work.get() + work as u64);
                spend(2 * work as u64 + 60 * reducer.poly.len() as u64)?;
            }
            if !base.is_zero(&rest) {
                settled.push(Term::new(rest, term.monomial));
            }
        }
        Ok((Reduced { remainder: Poly::from_sorted(settled), scale, sugar }, deferred.finish()))
    }
}
