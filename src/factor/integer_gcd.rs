//! The gcd in ZZ[x], from its images modulo primes.

use super::{IntegerPoly, ZZ};
use crate::coeff::{Integer, Ring, WordResidues, integer, prime};
use crate::control::Stoppable;
use crate::poly::DenseRing;

/// The primitive gcd with a positive leading coefficient.
pub fn integer_gcd(f: &IntegerPoly, g: &IntegerPoly) -> Stoppable<IntegerPoly> {
    let (f, g) = (ZZ.primitive(f), ZZ.primitive(g));
    if f.is_zero() || g.is_zero() {
        return Ok(if f.is_zero() { g } else { f });
    }
    // The gcd has a multiple with this leading coefficient, which fixes the scale of each image.
    let leading = integer::gcd(f.leading(), g.leading());
    let (mut lifted, mut modulus) = (Vec::<Integer>::new(), Integer::ONE);
    let mut primes = prime::primes_above(1 << 31).map(WordResidues::field);
    loop {
        let Some(field) = primes.next().filter(|field| field.integer(&leading) != 0) else {
            continue;
        };
        let ring = DenseRing(field);
        let image =
            ring.gcd(&ring.map(&f, |c| field.integer(c)), &ring.map(&g, |c| field.integer(c)))?;
        // An unlucky prime gives too large a degree.
        if lifted.is_empty() || image.degree() + 1 < lifted.len() {
            (lifted, modulus) = (vec![Integer::ZERO; image.degree() + 1], Integer::ONE);
        } else if image.degree() + 1 > lifted.len() {
            continue;
        }
        let scale = field.integer(&leading);
        let inverse = field.inverse(&field.integer(&modulus)).expect("the primes differ");
        let mut stable = true;
        for (known, c) in lifted.iter_mut().zip(image.coefficients()) {
            let digit =
                field.mul(&field.sub(&field.mul(c, &scale), &field.integer(known)), &inverse);
            stable &= digit == 0;
            *known += integer::least_magnitude(digit.into(), &field.modulus().into()) * &modulus;
        }
        modulus *= field.modulus();
        if stable || image.degree() == 0 {
            let candidate = if stable {
                ZZ.primitive(&ZZ.poly(lifted.clone()))
            } else {
                ZZ.poly(vec![Integer::ONE])
            };
            if ZZ.exact_quotient(&f, &candidate)?.is_some()
                && ZZ.exact_quotient(&g, &candidate)?.is_some()
            {
                return Ok(candidate);
            }
        }
    }
}

/// The primitive polynomial with the same roots as the nonzero `f`, each once.
pub fn square_free_part(f: &IntegerPoly) -> Stoppable<IntegerPoly> {
    let repeated = integer_gcd(f, &ZZ.derivative(f))?;
    Ok(ZZ.exact_quotient(&ZZ.primitive(f), &repeated)?.expect("a gcd divides"))
}
