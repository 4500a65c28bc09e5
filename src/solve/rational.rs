//! Finite systems over QQ, by substituting rational roots back into a lex basis.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{Over, Point, Real, RealRoot, Refusal};
use crate::coeff::{Rational, Stored};
use crate::control::{Stoppable, check, try_sort};
use crate::factor::{ZZ, integer_gcd, rational_roots, square_free_part};
use crate::ideal::Ideal;
use crate::poly::{AnyPoly, AnyRing, Order};

pub fn solve(ideal: &Ideal, over: Over) -> Result<Vec<Point>, Refusal> {
    let cheapest = ideal.cheapest();
    let leads: Vec<_> = cheapest.basis()?.iter().filter_map(|f| f.monomials().next()).collect();
    if leads.iter().any(|lead| lead.is_one()) {
        return Ok(Vec::new());
    }
    let has_pure_power = |k| leads.iter().any(|lead| lead.degree() == u64::from(lead.exponent(k)));
    if !(0..ideal.ring.variables()).all(has_pure_power) {
        return Err(Refusal::Infinite);
    }
    let lex = ideal.with_order(Order::Lex);
    let ring = &*lex.ring;

    let mut points = Vec::new();
    let mut branches = vec![(Vec::<Rational>::new(), lex.basis()?.to_vec())];
    while let Some((values, equations)) = branches.pop() {
        check()?;
        let variable = ring.variables() - values.len() - 1;
        for root in roots(ring, &equations, variable, over)? {
            match root {
                root if variable == 0 => {
                    points.push(
                        [root]
                            .into_iter()
                            .chain(values.iter().cloned().map(Real::Rational))
                            .collect::<Point>(),
                    );
                }
                Real::Rational(value) => {
                    let image = ring.constant(value.clone().store());
                    let rest = equations.iter().map(|f| ring.substitute(f, variable, &image));
                    branches
                        .push(([&[value], &values[..]].concat(), rest.collect::<Result<_, _>>()?));
                }
                Real::Root(_) => return Err(Refusal::Irrational),
            }
        }
    }
    Ok(try_sort(points, &mut compare_points)?)
}

/// The common roots of those equations that mention no other variable. As the equations come from
/// a lex basis of a finite system, each root extends to a complex solution.
fn roots(
    ring: &AnyRing,
    equations: &[AnyPoly],
    variable: usize,
    over: Over,
) -> Result<Vec<Real>, Refusal> {
    let mut common = ZZ.poly(Vec::new());
    for f in equations.iter().filter(|f| f.variables().iter().all(|&k| k == variable)) {
        common = integer_gcd(&common, &ZZ.densify(&ring.clear_denominators(f).0)?)?;
    }
    let (rational, rest) = rational_roots(&square_free_part(&common)?)?;
    let mut roots: Vec<Real> = rational.into_iter().map(Real::Rational).collect();
    if over != Over::Rationals {
        let degree = rest.degree();
        let irrational = RealRoot::all(rest)?;
        if over == Over::Complexes && irrational.len() < degree {
            return Err(Refusal::NotReal);
        }
        roots.extend(irrational.into_iter().map(|root| Real::Root(Arc::new(root))));
    }
    Ok(roots)
}

fn compare_points(a: &Point, b: &Point) -> Stoppable<Ordering> {
    let mut orderings = a.iter().zip(b).map(|(a, b)| a.compare(b));
    orderings.find(|ordering| *ordering != Ok(Ordering::Equal)).unwrap_or(Ok(Ordering::Equal))
}
