//! All solutions in GF(p), one variable at a time.

use super::too_many_solutions;
use crate::coeff::{Integer, Ring, Scalar, Stored};
use crate::control::{Stop, Stoppable, check, limits};
use crate::factor::finite;
use crate::groebner::reduced_basis;
use crate::poly::{AnyPoly, AnyRing, DenseRing, Monomial, Order, Term};

/// The solutions in the field, in no particular order.
pub fn solve(ring: &AnyRing, equations: &[AnyPoly]) -> Stoppable<Vec<Vec<Integer>>> {
    let ring = ring.with_order(Order::Lex);
    let p = ring.base.modulus().expect("the field is finite").prime;
    let mut equations: Vec<_> = equations.iter().map(|f| lower_exponents(&ring, f, &p)).collect();
    // In a tiny field, x^p = x keeps the degrees low and the system finite.
    if let Ok(p @ ..=3) = u32::try_from(&p) {
        let power = |k| ring.monomial(Monomial::ONE.with_exponent(k, p));
        equations.extend((0..ring.variables()).map(|k| ring.sub(power(k), &ring.variable(k))));
    }

    let mut points = Vec::new();
    // A branch has values for the last variables, of which the first is still to be put in.
    let mut branches = vec![(Vec::<Scalar>::new(), equations)];
    while let Some((values, mut equations)) = branches.pop() {
        check()?;
        let unknowns = ring.variables() - values.len();
        if let Some(value) = values.first() {
            for f in &mut equations {
                *f = ring.substitute(f, unknowns, &ring.constant(value.clone()))?;
            }
        }
        let basis = reduced_basis(&ring, &equations)?;
        if basis.first().is_some_and(AnyPoly::is_constant) {
            continue;
        }
        if basis.is_empty() && p.pow(unknowns.min(64)) + points.len() > limits::SOLUTIONS.into() {
            return Err(too_many_solutions());
        }
        if unknowns == 0 {
            points.push(values.iter().map(|value| Integer::load(value).into_owned()).collect());
            continue;
        }
        for value in candidates(&ring, &p, &basis, unknowns - 1)? {
            branches.push(([&[value], &values[..]].concat(), basis.clone()));
        }
    }
    Ok(points)
}

/// The values that the last unknown may take, by a lex basis.
fn candidates(
    ring: &AnyRing,
    p: &Integer,
    basis: &[AnyPoly],
    variable: usize,
) -> Stoppable<Vec<Scalar>> {
    if let Some(f) = basis.last().filter(|f| f.variables() == [variable]) {
        let dense = DenseRing(ring.base.clone());
        return finite::roots(&dense, &dense.densify(f)?);
    }
    match usize::try_from(p) {
        Ok(size @ ..=limits::SOLUTIONS) => {
            Ok((0..size).map(|n| ring.base.integer(&n.into())).collect())
        }
        _ => Err(Stop::limit(format!(
            "the equations leave {} free, and GF({p}) is too large to try every value: the limit is {}",
            ring.names[variable],
            limits::SOLUTIONS
        ))),
    }
}

/// The same function on the field, with exponents below p.
fn lower_exponents(ring: &AnyRing, f: &AnyPoly, p: &Integer) -> AnyPoly {
    let period = u32::try_from(p).map_or(u32::MAX, |p| p - 1);
    let lower = |term: &Term<Scalar>| {
        let exponents = term.monomial.exponents(ring.variables()).into_iter();
        let exponents: Vec<u32> =
            exponents.map(|e| if e == 0 { 0 } else { (e - 1) % period + 1 }).collect();
        Term::new(term.coefficient.clone(), Monomial::new(&exponents))
    };
    ring.collect(f.terms().iter().map(lower).collect())
}
