//! What a basis assumes of parameters.
//!
//! Take a basis for an order that compares the parameters last, and of it one element for each
//! minimal leading monomial in the other variables. Wherever their leading coefficients are not 0,
//! they specialise to a basis (Kapur, Sun and Wang 2010).

use super::Ideal;
use super::elimination::Eliminating;
use crate::coeff::{Domain, Integer};
use crate::control::Stoppable;
use crate::poly::{AnyPoly, AnyRing, Flat, Monomial, Numerator};
use crate::{factor, groebner};

/// Those leading monomials, in the first `count` variables, and their coefficients.
fn minimal_leads(ring: &AnyRing, basis: &[AnyPoly], count: usize) -> (Vec<Monomial>, Vec<AnyPoly>) {
    let (mut leads, mut coefficients) = (Vec::<Monomial>::new(), Vec::new());
    for (lead, coefficient) in basis.iter().rev().map(|g| ring.leading_in_block(g, count)) {
        if !leads.iter().any(|smaller| smaller.divides(&lead)) {
            leads.push(lead);
            coefficients.push(coefficient);
        }
    }
    (leads, coefficients)
}

fn distinct_factors(ring: &AnyRing, polys: &[AnyPoly]) -> Stoppable<Vec<AnyPoly>> {
    let mut all = indexmap::IndexSet::new();
    for f in polys {
        all.extend(factor::irreducibles(ring, f)?.iter().map(|p| ring.primitive(p)));
    }
    Ok(all.into_iter().collect())
}

impl Ideal {
    /// The dimension of the quotient over the field of the `free` variables, and the irreducible
    /// polynomials in those that a basis over it divides by.
    pub fn generic_fibre(&self, free: &[usize]) -> Stoppable<(Integer, Vec<AnyPoly>)> {
        let bound: Vec<usize> = (0..self.ring.variables()).filter(|k| !free.contains(k)).collect();
        let blocks = Eliminating::new(&self.ring, &[], &bound);
        let basis = match free.is_empty() {
            true => self.graded().basis()?.to_vec(),
            false => {
                groebner::reduced_basis(&blocks.ring, &blocks.lift_all(self.best_generators()))?
            }
        };
        let (leads, coefficients) = minimal_leads(&blocks.ring, &basis, bound.len());
        Ok((
            Numerator::of(leads)?.multiplicity(bound.len()),
            distinct_factors(&self.ring, &blocks.lower(&self.ring, &coefficients))?,
        ))
    }

    /// Irreducible polynomials in the parameters of the coefficients. Wherever none is 0, the reduced
    /// basis specialises to that of the specialised generators.
    pub fn assumptions(&self) -> Stoppable<Vec<AnyPoly>> {
        let (Domain::Functions(_), Some(flat)) = (&self.ring.base, Flat::of(&self.ring)) else {
            return Ok(Vec::new());
        };
        let basis = groebner::reduced_basis(&flat.ring, &flat.system(&self.generators)?)?;
        let (_, mut nonzero) = minimal_leads(&flat.ring, &basis, self.ring.variables());
        for f in &self.generators {
            nonzero.push(flat.fraction(f)?[1].clone());
        }
        distinct_factors(&flat.ring, &nonzero)?.iter().map(|p| flat.fold(p)).collect()
    }
}
