//! Division, bases, normal forms and syzygies.
//!
//! There are two engines. [`textbook`] reads like the book and reports its steps; the functions
//! here pick a fast method and give the same reduced bases.

mod pairs;
mod pruned;
pub mod steps;
pub mod syzygy;
pub mod textbook;

use crate::control::Stoppable;
use crate::poly::{AnyPoly, AnyRing, PolyRing};
use pruned::{Engine, Reducers, Working, with_working_ring};

/// The reduced basis: monic, by descending leading term.
pub fn reduced_basis(ring: &AnyRing, generators: &[AnyPoly]) -> Stoppable<Vec<AnyPoly>> {
    with_working_ring!(ring, working => pruned_basis(ring, working, generators))
}

fn pruned_basis<R: Working>(
    ring: &AnyRing,
    working: &PolyRing<R>,
    generators: &[AnyPoly],
) -> Stoppable<Vec<AnyPoly>> {
    let mut engine = Engine::new(working);
    generators.iter().for_each(|f| engine.add_generator(R::load(working, ring, f).0));
    Ok(engine
        .reduced_basis()?
        .iter()
        .map(|g| R::store(ring, g, &g.terms()[0].coefficient))
        .collect())
}

/// The normal forms of `polys` modulo a Gröbner basis.
pub fn normal_forms(
    ring: &AnyRing,
    polys: &[AnyPoly],
    basis: &[AnyPoly],
) -> Stoppable<Vec<AnyPoly>> {
    with_working_ring!(ring, working => pruned_normal_forms(ring, working, polys, basis))
}

fn pruned_normal_forms<R: Working>(
    ring: &AnyRing,
    working: &PolyRing<R>,
    polys: &[AnyPoly],
    basis: &[AnyPoly],
) -> Stoppable<Vec<AnyPoly>> {
    let reducers = Reducers::of(working, basis.iter().map(|g| R::load(working, ring, g).0));
    let normal_form = |f| {
        let (f, denominator) = R::load(working, ring, f);
        let reduced = reducers.reduce(f, 0)?;
        Ok(R::store(ring, &reduced.remainder, &working.base.mul(&denominator, &reduced.scale)))
    };
    polys.iter().map(normal_form).collect()
}

pub fn normal_form(ring: &AnyRing, f: &AnyPoly, basis: &[AnyPoly]) -> Stoppable<AnyPoly> {
    Ok(normal_forms(ring, std::slice::from_ref(f), basis)?.swap_remove(0))
}

/// f/g if there is no remainder. The leading coefficient of `g` must be a unit.
pub fn exact_quotient(ring: &AnyRing, f: &AnyPoly, g: &AnyPoly) -> Stoppable<Option<AnyPoly>> {
    if ring.leading_index(g) == Some(0) {
        return ring.exact_quotient(f, g);
    }
    let mut division = textbook::divide(
        ring,
        f,
        std::slice::from_ref(g),
        textbook::Reach::Top,
        &mut steps::Trace::off(),
    )?;
    Ok(division.quotients.pop().filter(|_| division.remainder.is_zero()))
}

/// Buchberger's criterion, on the pairs that pruning leaves.
pub fn is_basis(ring: &AnyRing, polys: &[AnyPoly]) -> Stoppable<bool> {
    with_working_ring!(ring, working => {
        Engine::is_basis(working, polys.iter().map(|f| Working::load(working, ring, f).0))
    })
}
