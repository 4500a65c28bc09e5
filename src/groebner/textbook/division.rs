//! The division algorithm, one reduction at a time.
//!
//! Each reduction clears the greatest digit that some leading term divides, with the first divisor
//! that fits (Gorbatov 2004, formula 1.31). Over a field a digit is a whole coefficient. Over ZZ
//! and Z/m a divisor fits when it takes a coefficient to its least non-negative remainder.

use crate::coeff::{ChainRing, Integer};
use crate::control::{Stoppable, check};
use crate::groebner::steps::{Dividend, Reduction, Step, Trace};
use crate::poly::{PiMonomial, Poly, PolyOf, PolyRing, Term, TermOf};

/// A nonzero polynomial, ready to divide by.
#[derive(Clone, Debug)]
pub struct Divisor<E> {
    /// The position by which steps and quotients refer to it.
    pub index: usize,
    pub poly: Poly<E>,
    pub lead: PiMonomial,
    /// Over ZZ and Z/m the normalised leading coefficient, which the lead does not tell; else 1.
    pub size: Integer,
    /// The unit that makes it monic.
    unit: E,
}

impl<E: Clone> Divisor<E> {
    pub fn new<R: ChainRing<Element = E>>(
        ring: &PolyRing<R>,
        index: usize,
        poly: &Poly<E>,
    ) -> Option<Self> {
        Some(Self {
            index,
            lead: ring.lead(poly)?,
            size: if ring.base.is_chain() {
                Integer::ONE
            } else {
                ring.base.index(&poly.terms()[0].coefficient)
            },
            unit: ring.monic_factor(poly),
            poly: poly.clone(),
        })
    }

    /// The nonzero ones among `polys`.
    pub fn list<R: ChainRing<Element = E>>(ring: &PolyRing<R>, polys: &[Poly<E>]) -> Vec<Self> {
        polys.iter().enumerate().filter_map(|(index, poly)| Self::new(ring, index, poly)).collect()
    }

    /// Whether its leading term divides that of the other.
    pub fn divides(&self, other: &Self) -> bool {
        self.lead.divides(&other.lead) && (&other.size % &self.size).is_zero()
    }

    /// The term that takes the leading term to `target`.
    pub fn multiplier_for<R: ChainRing<Element = E>>(
        &self,
        base: &R,
        target: &PiMonomial,
    ) -> Term<E> {
        let coefficient = base.mul(&self.unit, &base.pi_power(target.norm - self.lead.norm));
        Term::new(coefficient, target.monomial.quotient(&self.lead.monomial))
    }
}

/// Which terms a division works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    All,
    /// Stops once the leading term is irreducible.
    Top,
    /// Leaves the leading digit alone.
    Tail,
}

pub struct Quotients<E> {
    pub quotients: Vec<Poly<E>>,
    pub remainder: Poly<E>,
}

type Planned<'a, E> = (&'a Divisor<E>, Reduction<E>);

/// A division under way.
pub struct Division<'a, R: ChainRing> {
    ring: &'a PolyRing<R>,
    divisors: &'a [Divisor<R::Element>],
    reach: Reach,
    current: PolyOf<R>,
    next: Option<Planned<'a, R::Element>>,
}

impl<'a, R: ChainRing> Division<'a, R> {
    pub fn new(
        ring: &'a PolyRing<R>,
        f: PolyOf<R>,
        divisors: &'a [Divisor<R::Element>],
        reach: Reach,
    ) -> Stoppable<Self> {
        let settled = if reach == Reach::Tail { ring.lead(&f) } else { None };
        let mut division = Self { ring, divisors, reach, current: f, next: None };
        division.find_next(settled)?;
        Ok(division)
    }

    /// The reduction that comes next.
    pub fn planned(&self) -> Option<&Reduction<R::Element>> {
        self.next.as_ref().map(|(_, reduction)| reduction)
    }

    pub fn dividend(&self) -> Dividend<'_, R::Element> {
        let target = self.next.as_ref().map(|(_, reduction)| &reduction.cancelled.monomial);
        Dividend { poly: &self.current, target }
    }

    /// Looks for the greatest reducible digit below `settled`, above which nothing changes any
    /// more.
    fn find_next(&mut self, settled: Option<PiMonomial>) -> Stoppable<()> {
        let (base, terms) = (&self.ring.base, self.current.terms());
        // What is left of a coefficient may have a smaller remainder yet, but for a leading one
        // that stays.
        let is_closed = |term: &TermOf<R>| {
            base.is_chain() || (self.reach == Reach::Tail && Some(term) == terms.first())
        };
        let mut skip = settled.as_ref().map_or(0, |settled| {
            terms.partition_point(|term| {
                match self.ring.order.compare(&term.monomial, &settled.monomial) {
                    std::cmp::Ordering::Equal => is_closed(term),
                    ordering => ordering.is_gt(),
                }
            })
        });
        self.next = None;
        for norm in settled.map_or(0, |settled| settled.norm)..base.length() {
            for term in &terms[skip..] {
                check()?;
                let digit = base.digit(&term.coefficient, norm);
                if base.is_zero(&digit) {
                    continue;
                }
                let target = PiMonomial { norm, monomial: term.monomial.clone() };
                let times = |g: &Divisor<_>| {
                    if base.is_chain() {
                        digit.clone()
                    } else {
                        base.divide_by(&digit, &base.integer(&g.size)).0
                    }
                };
                let mut fitting =
                    self.divisors.iter().filter(|g| g.lead.divides(&target)).map(|g| (g, times(g)));
                if let Some((divisor, times)) = fitting.find(|(_, times)| !base.is_zero(times)) {
                    let mut multiplier = divisor.multiplier_for(base, &target);
                    multiplier.coefficient = base.mul(&multiplier.coefficient, &times);
                    let amount = base
                        .mul(&base.mul(&times, &base.integer(&divisor.size)), &base.pi_power(norm));
                    let cancelled = Term::new(amount, target.monomial);
                    self.next =
                        Some((divisor, Reduction { by: divisor.index, multiplier, cancelled }));
                    return Ok(());
                }
                if self.reach == Reach::Top {
                    return Ok(());
                }
            }
            skip = 0;
        }
        Ok(())
    }

    /// Makes every reduction. There are `count` quotients, one for each index.
    pub fn run(mut self, count: usize, trace: &mut Trace<R>) -> Stoppable<Quotients<R::Element>> {
        let ring = self.ring;
        let mut multipliers: Vec<Vec<TermOf<R>>> = vec![Vec::new(); count];
        while let Some((divisor, reduction)) = self.next.take() {
            self.current = ring.sub_multiple(self.current, &reduction.multiplier, &divisor.poly)?;
            self.find_next(Some(ring.pi_monomial(&reduction.cancelled)))?;
            let step = Step::Reduce {
                reduction: &reduction,
                divisor: &divisor.poly,
                result: self.dividend(),
            };
            trace.report(ring, step)?;
            multipliers[reduction.by].push(reduction.multiplier);
        }
        let quotients = multipliers.into_iter().map(|terms| ring.collect(terms)).collect();
        Ok(Quotients { quotients, remainder: self.current })
    }
}

/// Divides `f` by the list. A zero divisor gets the quotient 0.
pub fn divide<R: ChainRing>(
    ring: &PolyRing<R>,
    f: &PolyOf<R>,
    divisors: &[PolyOf<R>],
    reach: Reach,
    trace: &mut Trace<R>,
) -> Stoppable<Quotients<R::Element>> {
    let nonzero = Divisor::list(ring, divisors);
    let division = Division::new(ring, f.clone(), &nonzero, reach)?;
    trace.report(ring, Step::Divide(division.dividend()))?;
    let result = division.run(divisors.len(), trace)?;
    let Quotients { quotients, remainder } = &result;
    trace.report(ring, Step::Remainder { quotients, remainder, top: reach == Reach::Top })?;
    Ok(result)
}
