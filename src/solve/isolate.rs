//! Isolating real roots by bisection and Descartes' rule of signs.

use crate::coeff::{Integer, Rational, integer};
use crate::control::{Stoppable, check};
use crate::factor::IntegerPoly;

/// The open interval (left, left + 1)/2^scale.
#[derive(Clone, Debug)]
pub struct Interval {
    pub left: Integer,
    pub scale: isize,
}

impl Interval {
    pub fn ends(&self) -> [Rational; 2] {
        [self.left.clone(), &self.left + 1].map(|n| match usize::try_from(self.scale) {
            Ok(scale) => Rational::new(n, Integer::ONE << scale),
            Err(_) => (n << self.scale.unsigned_abs()).into(),
        })
    }

    /// Part number `index` of 2^bits equal parts.
    pub fn part(&self, bits: usize, index: &Integer) -> Self {
        Self { left: (&self.left << bits) + index, scale: self.scale + bits as isize }
    }
}

/// One interval for each real root, ascending. `f` is square-free and has no rational root, so no
/// end point is a root.
pub fn isolate(f: &IntegerPoly) -> Stoppable<Vec<Interval>> {
    let mirrored =
        f.coefficients().iter().enumerate().map(|(k, c)| if k % 2 == 1 { -c } else { c.clone() });
    let negative = positive_roots(mirrored.collect())?.into_iter().rev();
    let negative = negative.map(|Interval { left, scale }| Interval { left: -left - 1, scale });
    Ok(negative.chain(positive_roots(f.coefficients().to_vec())?).collect())
}

fn positive_roots(mut f: Vec<Integer>) -> Stoppable<Vec<Interval>> {
    if sign_changes(&f) == 0 {
        return Ok(Vec::new());
    }
    let bound = root_bound_bits(&f);
    let whole = Interval { left: Integer::ZERO, scale: -(bound as isize) };
    if sign_changes(&f) == 1 {
        return Ok(vec![whole]);
    }
    f.iter_mut().enumerate().for_each(|(k, c)| *c <<= k * bound);

    // Each polynomial has the roots of its interval, moved to (0, 1).
    let mut pending = vec![(whole, f)];
    let mut found = Vec::new();
    while let Some((interval, f)) = pending.pop() {
        // x -> 1/(x + 1) takes the positive numbers to (0, 1).
        match sign_changes(&shift_by_one(f.iter().rev().cloned().collect())?) {
            0 => {}
            1 => found.push(interval),
            _ => {
                let degree = f.len() - 1;
                let lower: Vec<Integer> =
                    f.into_iter().enumerate().map(|(k, c)| c << (degree - k)).collect();
                pending.push((interval.part(1, &Integer::ONE), shift_by_one(lower.clone())?));
                pending.push((interval.part(1, &Integer::ZERO), lower));
            }
        }
    }
    Ok(found)
}

/// Every root is below 2 to this power, by Fujiwara's bound.
fn root_bound_bits(f: &[Integer]) -> usize {
    let leading = integer::bits(&f[f.len() - 1]);
    let ratios = f.iter().rev().enumerate().skip(1);
    ratios
        .map(|(k, c)| (integer::bits(c) + 1).saturating_sub(leading).div_ceil(k))
        .max()
        .unwrap_or(0)
        + 1
}

fn sign_changes(f: &[Integer]) -> usize {
    let signs: Vec<bool> = f.iter().filter(|c| !c.is_zero()).map(integer::is_negative).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// f(x + 1)
fn shift_by_one(mut f: Vec<Integer>) -> Stoppable<Vec<Integer>> {
    for done in 1..f.len() {
        check()?;
        for k in (done..f.len()).rev() {
            let (low, high) = f.split_at_mut(k);
            low[k - 1] += &high[0];
        }
    }
    Ok(f)
}
