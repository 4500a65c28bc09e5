//! All solutions in Z/p^n, one digit at a time.
//!
//! With a digit r chosen, x = r + p·y turns the equations into new ones for y. Dividing each by its
//! power of p gives conditions on the next digit, singular roots included. When no equation is
//! left, the remaining digits are free.

use super::{prime_field, too_many_solutions};
use crate::coeff::{ChainRing, Domain, Integer, PrimePower, Ring, Stored};
use crate::control::{Stoppable, check, limits};
use crate::poly::{AnyPoly, AnyRing};

/// The points that agree with `start` in the first `digits` digits of each coordinate.
struct Class {
    start: Vec<Integer>,
    digits: Vec<u32>,
}

/// The solutions in the ring, in no particular order.
pub fn solve(
    ring: &AnyRing,
    modulus: &PrimePower,
    equations: &[AnyPoly],
) -> Stoppable<Vec<Vec<Integer>>> {
    let p = &modulus.prime;
    let residue_ring = ring.with_base(Domain::residues(PrimePower::new(p.clone(), 1)));
    let everything =
        Class { start: vec![Integer::ZERO; ring.variables()], digits: vec![0; ring.variables()] };
    let mut points = Vec::new();
    // The equations of a branch still need the substitution for its last digits.
    let mut branches = vec![(everything, equations.to_vec(), Vec::new())];
    while let Some((class, mut equations, images)) = branches.pop() {
        check()?;
        if !images.is_empty() {
            equations =
                equations.iter().map(|f| ring.compose(f, &images)).collect::<Stoppable<_>>()?;
        }
        let equations = echelon(ring, equations);
        let conditions: Vec<_> =
            equations.iter().map(|f| residue(ring, &residue_ring, f)).collect();
        if conditions.is_empty() {
            list(&class, modulus, &mut points)?;
            continue;
        }
        // Variables that no condition mentions keep their next digit open.
        let mut bound: Vec<usize> = conditions.iter().flat_map(AnyPoly::variables).collect();
        bound.sort_unstable();
        bound.dedup();
        let open = (0..ring.variables()).filter(|k| !bound.contains(k));
        let system: Vec<_> =
            conditions.into_iter().chain(open.map(|k| residue_ring.variable(k))).collect();
        for digits in prime_field::solve(&residue_ring, &system)? {
            let mut child = Class { start: class.start.clone(), digits: class.digits.clone() };
            let mut images: Vec<_> = (0..ring.variables()).map(|k| ring.variable(k)).collect();
            for &k in &bound {
                child.start[k] += &digits[k] * p.pow(child.digits[k] as usize);
                child.digits[k] += 1;
                let shifted = ring.scale(&images[k], &ring.base.pi_power(1));
                images[k] = ring.add(shifted, ring.constant(ring.base.integer(&digits[k])));
            }
            branches.push((child, equations.clone(), images));
        }
    }
    Ok(points)
}

/// Equivalent nonzero equations with distinct leading monomials. Without this, f and f + p^k would
/// look like one condition for k digits.
fn echelon(ring: &AnyRing, mut equations: Vec<AnyPoly>) -> Vec<AnyPoly> {
    let mut pivots = Vec::new();
    loop {
        equations.sort_by(|f, g| ring.compare_leads(f, g));
        let pivot = equations.pop().map(|f| ring.monic(&f));
        let Some((lead, pivot)) = pivot.and_then(|f| Some((ring.lead(&f)?, f))) else {
            return pivots;
        };
        for f in &mut equations {
            let (_, multiple) = ring.base.split(&ring.coefficient(f, &lead.monomial), lead.norm);
            *f = ring.sub(f.clone(), &ring.scale(&pivot, &multiple));
        }
        pivots.push(pivot);
    }
}

/// f divided by its power of p, modulo p.
fn residue(ring: &AnyRing, residue_ring: &AnyRing, f: &AnyPoly) -> AnyPoly {
    let norm = ring.lead(f).map_or(0, |lead| lead.norm);
    residue_ring.map(f, |c| residue_ring.base.integer(&Integer::load(&ring.base.digit(c, norm))))
}

fn list(class: &Class, modulus: &PrimePower, points: &mut Vec<Vec<Integer>>) -> Stoppable<()> {
    let p = &modulus.prime;
    let free_digits: usize =
        class.digits.iter().map(|&fixed| (modulus.exponent - fixed) as usize).sum();
    if p.pow(free_digits.min(64)) + points.len() > limits::SOLUTIONS.into() {
        return Err(too_many_solutions());
    }
    let steps: Vec<Integer> = class.digits.iter().map(|&fixed| p.pow(fixed as usize)).collect();
    let mut point = class.start.clone();
    loop {
        check()?;
        points.push(point.clone());
        let Some(k) = (0..point.len()).find(|&k| &point[k] + &steps[k] < modulus.value) else {
            return Ok(());
        };
        point[k] += &steps[k];
        point[..k].clone_from_slice(&class.start[..k]);
    }
}
