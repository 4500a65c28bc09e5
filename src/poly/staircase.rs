//! The monomials outside a monomial ideal.

use super::Monomial;
use crate::control::{Stoppable, spend};

/// Whether only finitely many monomials in so many variables lie outside the ideal.
pub fn is_cofinite(generators: &[Monomial], variables: usize) -> bool {
    let mut is_bounded = vec![false; variables];
    for monomial in generators {
        match monomial.factors().collect::<Vec<_>>()[..] {
            [] => return true,
            [(variable, _)] => is_bounded[variable] = true,
            _ => {}
        }
    }
    !is_bounded.contains(&false)
}

/// The monomials that no generator divides, 1 first; `None` if there are more than `limit`.
pub fn staircase(
    generators: &[Monomial],
    variables: usize,
    limit: usize,
) -> Stoppable<Option<Vec<Monomial>>> {
    let is_outside = |monomial: &Monomial| !generators.iter().any(|g| g.divides(monomial));
    let units: Vec<Monomial> = (0..variables).map(Monomial::variable).collect();
    let mut found: Vec<Monomial> = Some(Monomial::ONE).filter(is_outside).into_iter().collect();
    let mut next = 0;
    while let Some(monomial) = found.get(next).cloned() {
        // Each monomial is reached once, through its last variable.
        for unit in &units[monomial.width().saturating_sub(1)..] {
            spend(generators.len() as u64 + 20)?;
            found.extend(Some(monomial.mul(unit)?).filter(is_outside));
        }
        if found.len() > limit {
            return Ok(None);
        }
        next += 1;
    }
    Ok(Some(found))
}
