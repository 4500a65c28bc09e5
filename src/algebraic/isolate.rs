//! Isolating real roots by bisection and Descartes' rule of signs, in the Bernstein basis.
//!
//! The coefficients are cut short, with a bound on the error. Wherever that leaves a sign in
//! doubt they are computed anew, exactly.

use super::ball::{Ball, bits, shifted};
use crate::coeff::{Integer, integer};
use crate::control::{Stoppable, check};
use crate::factor::IntegerPoly;

/// The open interval (left, left + 1)·2^exp.
#[derive(Clone, Debug)]
pub struct Interval {
    pub left: Integer,
    pub exp: i64,
}

impl Interval {
    /// Part number `index` of 2^bits equal parts.
    pub fn part(&self, bits: usize, index: &Integer) -> Self {
        Self { left: (&self.left << bits) + index, exp: self.exp - bits as i64 }
    }

    pub fn end(&self, which: u8) -> Ball {
        Ball::exact(&self.left + which, Integer::ZERO, self.exp)
    }

    pub fn ball(&self) -> Ball {
        Ball { re: &self.left * 2 + 1, im: Integer::ZERO, exp: self.exp - 1, error: Integer::ONE }
    }
}

/// One interval for each real root, ascending. `f` is square-free and has no rational root, so no
/// end point is a root.
pub fn isolate(f: &IntegerPoly) -> Stoppable<Vec<Interval>> {
    let mirrored =
        f.coefficients().iter().enumerate().map(|(k, c)| if k % 2 == 1 { -c } else { c.clone() });
    let negative = positive_roots(&Vec::from_iter(mirrored))?.into_iter().rev();
    let negative = negative.map(|Interval { left, exp }| Interval { left: -left - 1, exp });
    Ok(negative.chain(positive_roots(f.coefficients())?).collect())
}

/// A positive multiple of the coefficients on an interval.
struct Bernstein {
    interval: Interval,
    values: Vec<Integer>,
    error: u64,
}

impl Bernstein {
    /// With the number of sign changes, which is exact even where a coefficient is 0.
    fn of(f: &[Integer], interval: Interval, guard: i64) -> Stoppable<(Self, usize)> {
        let n = f.len() as i64 - 1;
        let scaled =
            f.iter().zip(0..).map(|(c, k)| shifted(c, k * interval.exp - n * interval.exp.min(0)));
        let mut moved = translated(scaled.collect(), &interval.left)?;
        moved.reverse();
        // x -> 1/(x + 1) takes the positive numbers to (0, 1), and leaves binomial factors.
        let weighted = translated(moved, &Integer::ONE)?;
        let (changes, mut binomial, mut values) =
            (sign_changes(&weighted), Integer::ONE, Vec::new());
        let shift =
            guard + n - weighted.iter().filter(|c| !c.is_zero()).map(bits).min().unwrap_or(0);
        for (c, k) in weighted.iter().rev().zip(0..) {
            check()?;
            values.push(shifted(c, shift) / &binomial);
            binomial = binomial * (n - k) / (k + 1);
        }
        Ok((Self { interval, values, error: 2 }, changes))
    }

    fn sign_changes(&self) -> Option<usize> {
        let doubt = self.error.ilog2() as i64 + 1;
        self.values.iter().all(|c| bits(c) > doubt).then(|| sign_changes(&self.values))
    }

    /// De Casteljau's algorithm. The least coefficient keeps at most `guard` bits.
    fn halves(mut self, guard: i64) -> Stoppable<[Self; 2]> {
        let (n, surplus) =
            (self.values.len(), self.values.iter().map(bits).min().unwrap_or(0) - guard);
        if surplus > 0 {
            self.values.iter_mut().for_each(|c| *c >>= surplus as usize);
        }
        let mut lower = Vec::with_capacity(n);
        for round in 0..n {
            check()?;
            lower.push(&self.values[0] >> round);
            for k in 1..n - round {
                let (before, after) = self.values.split_at_mut(k);
                before[k - 1] += &after[0];
            }
        }
        let upper = self.values.iter().enumerate().map(|(k, c)| c >> (n - 1 - k)).collect();
        let half = |index: u8, values| Self {
            interval: self.interval.part(1, &index.into()),
            values,
            error: self.error + 2,
        };
        Ok([half(0, lower), half(1, upper)])
    }
}

fn positive_roots(f: &[Integer]) -> Stoppable<Vec<Interval>> {
    let whole = Interval { left: Integer::ZERO, exp: root_bound(f) };
    if sign_changes(f) < 2 {
        return Ok(vec![whole; sign_changes(f)]);
    }
    let mut guard = f.len() as i64 / 2 + 64;
    let (mut pending, mut found) = (vec![Bernstein::of(f, whole, guard)?.0], Vec::new());
    while let Some(node) = pending.pop() {
        let (node, changes) = match node.sign_changes() {
            Some(changes) => (node, changes),
            None => {
                guard += guard / 4;
                Bernstein::of(f, node.interval, guard)?
            }
        };
        match changes {
            0 => {}
            1 => found.push(node.interval),
            _ => pending.extend(node.halves(guard)?.into_iter().rev()),
        }
    }
    Ok(found)
}

/// Every positive root is below 2 to this power, by Kioustelidis's bound.
fn root_bound(f: &[Integer]) -> i64 {
    let leading = &f[f.len() - 1];
    let opposed =
        f.iter().rev().zip(0..).filter(|(c, _)| {
            !c.is_zero() && integer::is_negative(c) != integer::is_negative(leading)
        });
    opposed.map(|(c, k)| (bits(c) - bits(leading) + k).div_euclid(k)).max().unwrap_or(0) + 1
}

fn sign_changes(f: &[Integer]) -> usize {
    let signs: Vec<bool> = f.iter().filter(|c| !c.is_zero()).map(integer::is_negative).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// f(x + by)
fn translated(mut f: Vec<Integer>, by: &Integer) -> Stoppable<Vec<Integer>> {
    for done in (1..f.len()).filter(|_| !by.is_zero()) {
        check()?;
        for k in (done..f.len()).rev() {
            let (low, high) = f.split_at_mut(k);
            if by.is_one() { low[k - 1] += &high[0] } else { low[k - 1] += &high[0] * by }
        }
    }
    Ok(f)
}
