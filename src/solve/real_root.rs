//! Exact real numbers: rationals, and roots known by a polynomial and an interval.

use std::cmp::Ordering;
use std::sync::Arc;

use super::isolate::{Interval, isolate};
use crate::coeff::{Integer, Rational, integer, round_significant};
use crate::control::{Stoppable, check};
use crate::factor::{IntegerPoly, integer_gcd};

#[derive(Clone, Debug)]
pub enum Real {
    Rational(Rational),
    Root(Arc<RealRoot>),
}

/// An irrational real root.
#[derive(Clone, Debug)]
pub struct RealRoot {
    /// Square-free and without rational roots.
    pub poly: Arc<IntegerPoly>,
    /// The position among the real roots of `poly`, ascending.
    pub index: usize,
    interval: Interval,
    /// How many bits the next refinement tries to gain.
    stride: usize,
}

impl RealRoot {
    /// The real roots of a square-free polynomial without rational roots, ascending.
    pub fn all(poly: IntegerPoly) -> Stoppable<Vec<Self>> {
        let intervals = isolate(&poly)?.into_iter().enumerate();
        let poly = Arc::new(poly);
        Ok(intervals
            .map(|(index, interval)| Self { poly: poly.clone(), index, interval, stride: 1 })
            .collect())
    }

    /// Abbott's quadratic interval refinement: the secant predicts a small part of the interval,
    /// the signs at its ends confirm it, and each success doubles the stride.
    fn refine(&mut self, max_stride: usize) -> Stoppable<()> {
        let [low, high] = values_at_ends(&self.poly, &self.interval)?;
        let stride = self.stride.min(max_stride);
        let guess = self.interval.part(stride, &((&low << stride) / (&low - high)));
        if changes_sign(&self.poly, &guess)? {
            (self.interval, self.stride) = (guess, stride * 2);
        } else {
            let lower = self.interval.part(1, &Integer::ZERO);
            let in_lower = changes_sign(&self.poly, &lower)?;
            self.interval = if in_lower { lower } else { self.interval.part(1, &Integer::ONE) };
            self.stride = stride.div_ceil(2);
        }
        Ok(())
    }

    /// Correctly rounded. The root is irrational, so it is never a tie.
    pub fn round(&self, digits: usize) -> Stoppable<Rational> {
        let wanted = digits * 10 / 3 + 8;
        let mut root = self.clone();
        loop {
            let known = integer::bits(&root.interval.left);
            if known >= wanted {
                let [low, high] = root.interval.ends().map(|end| round_significant(&end, digits));
                if low == high {
                    return Ok(low);
                }
            }
            root.refine(wanted.saturating_sub(known).max(64))?;
        }
    }

    fn compare_to_rational(&self, number: &Rational) -> Stoppable<Ordering> {
        let mut root = self.clone();
        loop {
            match root.interval.ends() {
                [_, high] if high <= *number => return Ok(Ordering::Less),
                [low, _] if low >= *number => return Ok(Ordering::Greater),
                _ => root.refine(usize::MAX)?,
            }
        }
    }

    fn compare(&self, other: &Self) -> Stoppable<Ordering> {
        if self.poly == other.poly {
            return Ok(self.index.cmp(&other.index));
        }
        let common = integer_gcd(&self.poly, &other.poly)?;
        let (mut a, mut b) = (self.clone(), other.clone());
        loop {
            let ([a_low, a_high], [b_low, b_high]) = (a.interval.ends(), b.interval.ends());
            if a_high <= b_low || b_high <= a_low {
                return Ok(a_low.cmp(&b_low));
            }
            // Dyadic intervals that overlap are nested. A common root in the inner one is both.
            let inner = if a.interval.scale > b.interval.scale { &a.interval } else { &b.interval };
            if changes_sign(&common, inner)? {
                return Ok(Ordering::Equal);
            }
            a.refine(usize::MAX)?;
            b.refine(usize::MAX)?;
        }
    }
}

/// The values of `f` at both ends, times one positive number.
fn values_at_ends(f: &IntegerPoly, interval: &Interval) -> Stoppable<[Integer; 2]> {
    let (up, down) = (interval.scale.min(0).unsigned_abs(), interval.scale.max(0) as usize);
    let points = [&interval.left << up, (&interval.left + Integer::ONE) << up];
    let mut values = [Integer::ZERO, Integer::ZERO];
    for (k, c) in f.coefficients().iter().rev().enumerate() {
        check()?;
        values
            .iter_mut()
            .zip(&points)
            .for_each(|(value, x)| *value = &*value * x + (c << (k * down)));
    }
    Ok(values)
}

fn changes_sign(f: &IntegerPoly, interval: &Interval) -> Stoppable<bool> {
    let [low, high] = values_at_ends(f, interval)?;
    Ok(integer::is_negative(&low) != integer::is_negative(&high))
}

impl Real {
    pub fn compare(&self, other: &Self) -> Stoppable<Ordering> {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => Ok(a.cmp(b)),
            (Self::Root(a), Self::Rational(b)) => a.compare_to_rational(b),
            (Self::Rational(a), Self::Root(b)) => b.compare_to_rational(a).map(Ordering::reverse),
            (Self::Root(a), Self::Root(b)) => a.compare(b),
        }
    }
}
