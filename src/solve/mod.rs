//! Roots and solutions. A result is always complete: what cannot be given whole is refused.

mod isolate;
mod prime_field;
mod prime_power;
mod rational;
mod real_root;

pub use real_root::{Real, RealRoot};

use crate::coeff::Rational;
use crate::control::{Stop, limits};
use crate::ideal::Ideal;

/// Where the solutions of a system over QQ are sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Over {
    Rationals,
    Reals,
    Complexes,
}

/// Why the solutions cannot be listed.
#[derive(Debug, PartialEq, Eq)]
pub enum Refusal {
    Stop(Stop),
    /// There are infinitely many complex solutions.
    Infinite,
    /// Some solution is not real.
    NotReal,
    /// Going on would take arithmetic with irrational numbers.
    Irrational,
}

impl From<Stop> for Refusal {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

/// Coordinates in the order of the variables; in a finite ring, least non-negative representatives.
pub type Point = Vec<Real>;

/// All solutions, ascending. In a finite ring they are those of that ring, and `over` is not used.
pub fn solve(ideal: &Ideal, over: Over) -> Result<Vec<Point>, Refusal> {
    let Some(modulus) = ideal.ring.base.modulus() else { return rational::solve(ideal, over) };
    let mut points = match modulus.exponent {
        1 => prime_field::solve(&ideal.ring, &ideal.generators)?,
        _ => prime_power::solve(&ideal.ring, &modulus, &ideal.generators)?,
    };
    points.sort();
    let exact =
        |point: Vec<_>| point.into_iter().map(|n| Real::Rational(Rational::from(n))).collect();
    Ok(points.into_iter().map(exact).collect())
}

fn too_many_solutions() -> Stop {
    let limit = limits::SOLUTIONS;
    Stop::limit(format!("there are too many solutions to list: the limit is {limit}"))
}
