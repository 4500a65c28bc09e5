//! Polynomials whose roots are the sums or products of the roots of two others, through power sums.

use crate::coeff::{Integer, Rational};
use crate::control::{Stoppable, check};
use crate::factor::{IntegerPoly, ZZ};
use crate::poly::check_dense_degree;

pub fn value_at(f: &IntegerPoly, x: &Rational) -> Stoppable<Rational> {
    let (mut value, mut power) = (Integer::ZERO, Integer::ONE);
    for c in f.coefficients().iter().rev() {
        check()?;
        value = value * x.numerator() + c * &power;
        power *= x.denominator();
    }
    Ok(Rational::new(value * x.denominator(), power))
}

/// The polynomial with the roots slope·r + constant.
pub fn affine_image(
    f: &IntegerPoly,
    slope: &Rational,
    constant: &Rational,
) -> Stoppable<IntegerPoly> {
    let (numbers, denominator) = Rational::clear_denominators(&[slope.clone(), constant.clone()]);
    let (inverse, mut image, mut power) =
        (ZZ.poly(vec![-&numbers[1], denominator]), IntegerPoly::ZERO, Integer::ONE);
    for c in f.coefficients().iter().rev() {
        image = ZZ.add_scaled(ZZ.mul(&image, &inverse)?, &(c * &power), &ZZ.one());
        power *= &numbers[0];
    }
    Ok(ZZ.primitive(&image))
}

/// The first power sums of the roots, each times the leading coefficient and `more`.
fn power_sums(f: &IntegerPoly, more: &Integer, count: usize) -> Stoppable<Vec<Integer>> {
    let (n, scale) = (f.degree(), f.leading() * more);
    let monic: Vec<Integer> =
        (1..=n).map(|k| &f.coefficients()[n - k] * scale.pow(k - 1) * more).collect();
    let mut sums = vec![Integer::from(n)];
    for k in 1..=count {
        check()?;
        let own = monic.get(k - 1).map_or(Integer::ZERO, |c| c * k);
        sums.push(
            -(own
                + monic
                    .iter()
                    .zip(sums[1..].iter().rev())
                    .map(|(c, sum)| c * sum)
                    .sum::<Integer>()),
        );
    }
    Ok(sums)
}

/// The primitive polynomial whose roots, times `scale`, have these power sums.
fn from_power_sums(sums: &[Integer], scale: &Integer) -> Stoppable<IntegerPoly> {
    let mut monic = vec![Integer::ONE];
    for k in 1..sums.len() {
        check()?;
        monic
            .push(-monic.iter().rev().zip(&sums[1..]).map(|(c, sum)| c * sum).sum::<Integer>() / k);
    }
    Ok(ZZ.primitive(
        &ZZ.poly(monic.iter().rev().enumerate().map(|(k, c)| c * scale.pow(k)).collect()),
    ))
}

pub fn sums(f: &IntegerPoly, g: &IntegerPoly) -> Stoppable<IntegerPoly> {
    let count = f.degree() * g.degree();
    check_dense_degree(count as u64)?;
    let (left, right) = (power_sums(f, g.leading(), count)?, power_sums(g, f.leading(), count)?);
    let sum = |k: usize| {
        let (mut sum, mut binomial) = (Integer::ZERO, Integer::ONE);
        for j in 0..=k {
            check()?;
            sum += &binomial * &left[j] * &right[k - j];
            binomial = binomial * (k - j) / (j + 1);
        }
        Ok(sum)
    };
    from_power_sums(
        &(0..=count).map(sum).collect::<Stoppable<Vec<_>>>()?,
        &(f.leading() * g.leading()),
    )
}

pub fn products(f: &IntegerPoly, g: &IntegerPoly) -> Stoppable<IntegerPoly> {
    let count = f.degree() * g.degree();
    check_dense_degree(count as u64)?;
    let (left, right) =
        (power_sums(f, &Integer::ONE, count)?, power_sums(g, &Integer::ONE, count)?);
    from_power_sums(
        &Vec::from_iter(left.iter().zip(&right).map(|(a, b)| a * b)),
        &(f.leading() * g.leading()),
    )
}
