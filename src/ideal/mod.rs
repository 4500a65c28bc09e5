//! Ideals, which keep their bases once computed.

pub mod standard;

use std::sync::{Arc, OnceLock};

use indexmap::IndexSet;

use crate::control::{Stoppable, check, limits};
use crate::groebner;
use crate::poly::{AnyPoly, AnyRing, Order};

#[derive(Debug)]
pub struct Ideal {
    pub ring: Arc<AnyRing>,
    pub generators: Vec<AnyPoly>,
    basis: OnceLock<Vec<AnyPoly>>,
    /// The same ideal in grevlex, for questions that do not depend on the order.
    graded: OnceLock<Arc<Ideal>>,
}

impl Ideal {
    pub fn new(ring: Arc<AnyRing>, generators: Vec<AnyPoly>) -> Self {
        Self { ring, generators, basis: OnceLock::new(), graded: OnceLock::new() }
    }

    pub fn with_order(&self, order: Order) -> Self {
        let ring = self.ring.with_order(order);
        let generators = self.generators.iter().map(|f| ring.reorder(f)).collect();
        Self::new(Arc::new(ring), generators)
    }

    /// The reduced basis.
    pub fn basis(&self) -> Stoppable<&[AnyPoly]> {
        if let Some(basis) = self.basis.get() {
            return Ok(basis);
        }
        let basis = groebner::reduced_basis(&self.ring, &self.generators)?;
        Ok(self.basis.get_or_init(|| basis))
    }

    /// This ideal in the order whose basis is cheapest to have.
    pub fn cheapest(&self) -> &Self {
        if self.ring.order == Order::Grevlex
            || self.basis.get().is_some()
            || self.has_coprime_leads()
        {
            return self;
        }
        self.graded.get_or_init(|| Arc::new(self.with_order(Order::Grevlex)))
    }

    /// Such generators are a basis already.
    fn has_coprime_leads(&self) -> bool {
        let leads: Vec<_> = self.generators.iter().filter_map(|f| self.ring.lead(f)).collect();
        (0..leads.len())
            .all(|j| leads[..j].iter().all(|lead| lead.monomial.is_coprime_to(&leads[j].monomial)))
    }

    pub fn normal_form(&self, f: &AnyPoly) -> Stoppable<AnyPoly> {
        groebner::normal_form(&self.ring, f, self.basis()?)
    }

    pub fn contains_all(&self, polys: &[AnyPoly]) -> Stoppable<bool> {
        let ideal = self.cheapest();
        let polys: Vec<_> = polys.iter().map(|f| ideal.ring.reorder(f)).collect();
        Ok(groebner::normal_forms(&ideal.ring, &polys, ideal.basis()?)?
            .iter()
            .all(AnyPoly::is_zero))
    }

    /// Both must be ideals of one ring.
    pub fn equals(&self, other: &Self) -> Stoppable<bool> {
        let (left, right) = (self.cheapest(), other.cheapest());
        if left.ring == right.ring {
            return Ok(left.basis()? == right.basis()?);
        }
        Ok(self.contains_all(&other.generators)? && other.contains_all(&self.generators)?)
    }

    pub fn sum(&self, other: &Self) -> Self {
        Self::new(self.ring.clone(), [&self.generators[..], &other.generators].concat())
    }

    pub fn product(&self, other: &Self) -> Stoppable<Self> {
        limits::check_list_length(self.generators.len() * other.generators.len())?;
        let mut products = IndexSet::new();
        for f in &self.generators {
            for g in &other.generators {
                products.insert(self.ring.product(f, g)?);
            }
        }
        Ok(Self::new(self.ring.clone(), products.into_iter().filter(|f| !f.is_zero()).collect()))
    }

    pub fn power(&self, exponent: u32) -> Stoppable<Self> {
        if let [f] = &self.generators[..] {
            return Ok(Self::new(self.ring.clone(), vec![self.ring.power(f, &exponent.into())?]));
        }
        let mut power = Self::new(self.ring.clone(), vec![self.ring.one()]);
        for _ in 0..exponent {
            check()?;
            power = power.product(self)?;
        }
        Ok(power)
    }
}
