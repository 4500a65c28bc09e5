//! What an algorithm reports while it runs. Indices count from 0.

use crate::coeff::Ring;
use crate::control::Stoppable;
use crate::poly::{Monomial, PiMonomial, Poly, PolyRing, Term};

/// Two basis elements with i < j. Pairs sort as a student takes them: (1,2), (1,3), (2,3), (1,4).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pair {
    pub j: usize,
    pub i: usize,
    pub kind: PairKind,
}

impl Pair {
    /// For the S-polynomial of two elements.
    pub fn of(a: usize, b: usize) -> Self {
        Self { i: a.min(b), j: a.max(b), kind: PairKind::S }
    }
}

impl std::fmt::Display for Pair {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.kind {
            PairKind::S => write!(f, "S(g{}, g{})", self.i + 1, self.j + 1),
            PairKind::Gcd => write!(f, "G(g{}, g{})", self.i + 1, self.j + 1),
            PairKind::Annihilator => write!(f, "A(g{})", self.i + 1),
        }
    }
}

/// Over ZZ and Z/m, S-polynomials are not enough.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PairKind {
    /// The combination that leads with the gcd of the two leading coefficients.
    Gcd,
    S,
    /// The multiple of one element, i = j, in which its leading coefficient vanishes.
    Annihilator,
}

/// Why a pair need not be reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Criterion {
    /// The leading monomials are coprime.
    Product,
    /// The leading term of this element divides the lcm, and both pairs with it are done.
    Chain { via: usize },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Basis,
    Criterion,
    Division,
    /// Division by the reduced basis.
    NormalForm,
    SPolynomial,
    Syzygies,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Minimize,
    Interreduce,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// Every pair that was taken, the skipped ones included.
    pub pairs: usize,
    pub zero_reductions: usize,
    pub skipped: usize,
    pub added: usize,
}

/// S(f, g) = left·f - right·g.
#[derive(Clone, Debug)]
pub struct SPolynomial<E> {
    pub lcm: PiMonomial,
    pub left: Term<E>,
    pub right: Term<E>,
    pub poly: Poly<E>,
}

/// Subtracting `multiplier` times divisor `by` removes `cancelled`: a term, or over a chain ring
/// one digit of a term.
#[derive(Clone, Debug)]
pub struct Reduction<E> {
    pub by: usize,
    pub multiplier: Term<E>,
    pub cancelled: Term<E>,
}

/// A polynomial on its way through a division.
#[derive(Debug)]
pub struct Dividend<'a, E> {
    pub poly: &'a Poly<E>,
    /// The monomial that the next reduction works on.
    pub target: Option<&'a Monomial>,
}

// Deriving these would ask for `E: Copy`.
impl<E> Copy for Dividend<'_, E> {}

impl<E> Clone for Dividend<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

#[derive(Debug)]
pub enum Step<'a, E> {
    /// An operation that is built on bases begins.
    Operation(&'a str),
    /// What it does next and why, with the polynomials concerned. Mathematics stands in backticks.
    Remark {
        text: &'a str,
        polys: &'a [Poly<E>],
    },
    Start {
        task: Task,
        basis: &'a [Poly<E>],
    },
    Pair {
        pair: Pair,
        formed: &'a SPolynomial<E>,
        dividend: Dividend<'a, E>,
    },
    /// A division that belongs to no pair begins.
    Divide(Dividend<'a, E>),
    Reduce {
        reduction: &'a Reduction<E>,
        divisor: &'a Poly<E>,
        result: Dividend<'a, E>,
    },
    /// That division ends. With `top` it stopped at an irreducible leading term.
    Remainder {
        quotients: &'a [Poly<E>],
        remainder: &'a Poly<E>,
        top: bool,
    },
    Zero {
        pair: Pair,
    },
    Add {
        pair: Pair,
        index: usize,
        poly: &'a Poly<E>,
    },
    Skip {
        pair: Pair,
        criterion: Criterion,
    },
    /// This pair shows that the list is no Gröbner basis.
    Fail {
        pair: Pair,
        remainder: &'a Poly<E>,
    },
    Phase(Phase),
    /// The leading term of `by` divides that of `index`.
    Drop {
        index: usize,
        by: usize,
        elements: [&'a Poly<E>; 2],
    },
    Monic {
        index: usize,
        factor: &'a E,
        poly: &'a Poly<E>,
    },
    /// The reduction of the tail of an element begins.
    Tail {
        index: usize,
        dividend: Dividend<'a, E>,
    },
    /// An element of the reduced basis is final.
    Reduced {
        index: usize,
        poly: &'a Poly<E>,
        changed: bool,
    },
    /// The new element as a combination of the polynomials given.
    Cofactors {
        index: usize,
        cofactors: &'a [Poly<E>],
    },
    Syzygy {
        origin: SyzygyOrigin,
        relation: &'a [Poly<E>],
    },
    /// The syzygies found are replaced by a reduced set that generates the same module.
    Tidy {
        found: usize,
        kept: usize,
    },
    Summary {
        task: Task,
        tally: Tally,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SyzygyOrigin {
    /// The input at this position is 0.
    ZeroInput(usize),
    Pair(Pair),
    /// π^power annihilates this element.
    Annihilator {
        index: usize,
        power: u32,
    },
}

pub trait Observer<R: Ring> {
    fn observe(&mut self, ring: &PolyRing<R>, step: Step<'_, R::Element>) -> Stoppable<()>;
}

/// An observer, or none.
pub struct Trace<'a, R>(pub Option<&'a mut dyn Observer<R>>);

impl<R: Ring> Trace<'_, R> {
    pub fn off() -> Self {
        Self(None)
    }

    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }

    pub fn begin(&mut self, ring: &PolyRing<R>, title: &str) -> Stoppable<()> {
        self.report(ring, Step::Operation(title))
    }

    pub fn say(&mut self, ring: &PolyRing<R>, text: impl FnOnce() -> String) -> Stoppable<()> {
        if self.is_on() { self.show(ring, &text(), &[]) } else { Ok(()) }
    }

    pub fn show(
        &mut self,
        ring: &PolyRing<R>,
        text: &str,
        polys: &[Poly<R::Element>],
    ) -> Stoppable<()> {
        self.report(ring, Step::Remark { text, polys })
    }

    #[inline]
    pub fn report(&mut self, ring: &PolyRing<R>, step: Step<'_, R::Element>) -> Stoppable<()> {
        self.0.as_mut().map_or(Ok(()), |observer| observer.observe(ring, step))
    }
}
