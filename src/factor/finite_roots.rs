//! Roots in GF(p), without a search over the field.

use crate::coeff::{Integer, Ring};
use crate::control::Stoppable;
use crate::poly::{Dense, DenseRing};

/// The distinct roots of a nonzero polynomial, in no particular order.
pub fn roots_in_prime_field<R: Ring>(
    ring: &DenseRing<R>,
    p: &Integer,
    f: &Dense<R::Element>,
) -> Stoppable<Vec<R::Element>> {
    let field = &ring.0;
    if *p == Integer::from(2) {
        let elements = [field.zero(), field.one()].into_iter();
        return Ok(elements.filter(|a| field.is_zero(&ring.evaluate(f, a))).collect());
    }
    let one = ring.poly(vec![field.one()]);
    let x = ring.poly(vec![field.zero(), field.one()]);
    let linear_factors = match f.degree() {
        0 | 1 => ring.gcd(f, f)?,
        _ => ring.gcd(f, &ring.sub(&ring.power_modulo(&x, p, f)?, &x))?,
    };

    // For any two roots r and s some shift makes just one of r + shift and s + shift a square.
    let mut roots = Vec::new();
    let mut pending = vec![linear_factors];
    let mut shift = field.zero();
    while let Some(g) = pending.pop() {
        match g.coefficients() {
            [_] => {}
            [constant, _] => roots.push(field.neg(constant)),
            _ => {
                shift = field.add(&shift, &field.one());
                let shifted = ring.poly(vec![shift.clone(), field.one()]);
                let character = ring.power_modulo(&shifted, &(p >> 1), &g)?;
                let squares = ring.gcd(&g, &ring.sub(&character, &one))?;
                let [others, _] = ring.divide(&g, &squares)?;
                pending.extend([squares, others]);
            }
        }
    }
    Ok(roots)
}
