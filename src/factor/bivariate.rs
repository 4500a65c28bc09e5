//! Dense polynomials in x and y over a field, as series in y.

use super::images::Attempt;
use crate::coeff::Ring;
use crate::control::{Stoppable, check};
use crate::poly::{Dense, DenseOf, DenseRing};

/// The coefficients of 1, y, y^2 and so on. The last ones may be 0.
pub type Bivariate<R> = Vec<DenseOf<R>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stopping {
    /// Once two values come out as predicted, which may be chance.
    Early,
    Never,
}

pub struct Plane<'a, R>(pub &'a DenseRing<R>);

pub fn degree_in_y<E>(f: &[Dense<E>]) -> usize {
    f.iter().rposition(|c| !c.is_zero()).unwrap_or(0)
}

impl<R: Ring> Plane<'_, R> {
    pub fn at(&self, f: &[DenseOf<R>], y: &R::Element) -> DenseOf<R> {
        let mut power = self.0.0.one();
        f.iter().fold(Dense::ZERO, |sum, c| {
            let sum = self.0.add_scaled(sum, &power, c);
            power = self.0.0.mul(&power, y);
            sum
        })
    }

    /// From Newton's form c0 + (y - n0)(c1 + (y - n1)(...)).
    fn expand(
        &self,
        mut f: Bivariate<R>,
        node: impl Fn(usize) -> R::Element,
    ) -> Stoppable<Bivariate<R>> {
        for start in (0..f.len().saturating_sub(1)).rev() {
            check()?;
            let factor = self.0.0.neg(&node(start));
            for k in start..f.len() - 1 {
                f[k] = self.0.add_scaled(
                    std::mem::replace(&mut f[k], Dense::ZERO),
                    &factor,
                    &f[k + 1],
                );
            }
        }
        Ok(f)
    }

    /// f(x, y - origin).
    pub fn shift(&self, f: &[DenseOf<R>], origin: &R::Element) -> Stoppable<Bivariate<R>> {
        self.expand(f[..=degree_in_y(f)].to_vec(), |_| origin.clone())
    }

    /// The polynomial of least degree in y with values from `sample`, which gives a node and the
    /// value there. It takes up to `most` nodes.
    pub fn interpolate(
        &self,
        most: usize,
        stopping: Stopping,
        mut sample: impl FnMut() -> Attempt<(R::Element, DenseOf<R>)>,
    ) -> Attempt<Bivariate<R>> {
        let (field, mut nodes, mut newton) = (&self.0.0, Vec::new(), Vec::new());
        for _ in 0..4 * most + 8 {
            check()?;
            let Some((node, mut error)) = sample()?.filter(|(node, _)| !nodes.contains(node))
            else {
                continue;
            };
            let mut weight = field.neg(&field.one());
            for (known, c) in nodes.iter().zip(&newton) {
                error = self.0.add_scaled(error, &weight, c);
                weight = field.mul(&weight, &field.sub(&node, known));
            }
            newton.extend(
                field.inverse(&field.neg(&weight)).map(|inverse| self.0.scale(&error, &inverse)),
            );
            nodes.push(node);
            if nodes.len() == most
                || (stopping == Stopping::Early
                    && newton.len() > 2
                    && newton.iter().rev().take(2).all(Dense::is_zero))
            {
                return self.expand(newton, |k| nodes[k].clone()).map(Some);
            }
        }
        Ok(None)
    }

    /// The sum of f_j·g_(k-j) over the given j.
    fn convolution(
        &self,
        f: &[DenseOf<R>],
        g: &[DenseOf<R>],
        k: usize,
        range: std::ops::Range<usize>,
    ) -> Stoppable<DenseOf<R>> {
        let pairs = range.filter_map(|j| f.get(j).zip(g.get(k - j)));
        pairs
            .filter(|(a, b)| !a.is_zero() && !b.is_zero())
            .try_fold(Dense::ZERO, |sum, (a, b)| self.0.add_product(sum, a, b))
    }

    pub fn mul(
        &self,
        f: &[DenseOf<R>],
        g: &[DenseOf<R>],
        precision: usize,
    ) -> Stoppable<Bivariate<R>> {
        (0..precision).map(|k| self.convolution(f, g, k, 0..k + 1)).collect()
    }

    /// The coefficient of x^degree, as a polynomial in y and as a series.
    pub fn column(&self, f: &[DenseOf<R>], degree: usize) -> (DenseOf<R>, Bivariate<R>) {
        let entries: Vec<_> = f.iter().map(|c| self.0.coefficient(c, degree)).collect();
        (self.0.poly(entries.clone()), entries.into_iter().map(|c| self.0.poly(vec![c])).collect())
    }

    /// Hensel's lemma: the monic series with these values at y = 0 whose product is `f` over its
    /// leading coefficient in x. `None` unless the values are coprime and multiply to that.
    pub fn lift(
        &self,
        f: &[DenseOf<R>],
        starts: &[DenseOf<R>],
        precision: usize,
    ) -> Attempt<Vec<Bivariate<R>>> {
        let (ring, product) = (self.0, self.0.product_of(starts)?);
        let (_, lead) = self.column(f, product.degree());
        if ring.monic(&f[0]) != product {
            return Ok(None);
        }
        let unit = ring.0.inverse(f[0].leading()).expect("it is not 0");
        let mut weights = Vec::new();
        for start in starts {
            let others = ring.remainder(&ring.divide(&product, start)?[0], start)?;
            let Some(weight) = ring.inverse_modulo(&others, start)? else { return Ok(None) };
            weights.push(weight);
        }
        let (mut monic, mut factors) =
            (vec![product], Vec::from_iter(starts.iter().map(|start| vec![start.clone()])));
        // The products of the first two, three, ... factors; the first is that factor itself.
        let mut partial: Vec<Bivariate<R>> = (1..starts.len())
            .map(|count| Ok(vec![ring.product_of(&starts[..count])?]))
            .collect::<Stoppable<_>>()?;
        for k in 1..precision {
            let known = self.convolution(&lead, &monic, k, 1..k + 1)?;
            monic.push(ring.scale(&ring.sub(f.get(k).unwrap_or(&Dense::ZERO), &known), &unit));
            let inner = partial
                .iter()
                .zip(&factors[1..])
                .map(|(left, right)| self.convolution(left, right, k, 1..k));
            let inner = inner.collect::<Stoppable<Vec<_>>>()?;
            let reached =
                inner.iter().zip(&starts[1..]).try_fold(Dense::ZERO, |sum, (inner, start)| {
                    ring.add_product(inner.clone(), &sum, start)
                })?;
            let error = ring.sub(&monic[k], &reached);
            for ((factor, weight), start) in factors.iter_mut().zip(&weights).zip(starts) {
                factor.push(
                    ring.remainder(&ring.mul(&ring.remainder(&error, start)?, weight)?, start)?,
                );
            }
            let mut next = factors[0][k].clone();
            for (i, inner) in inner.into_iter().enumerate() {
                partial[i].push(next);
                next = ring.add_product(
                    ring.add_product(inner, &partial[i][k], &starts[i + 1])?,
                    &partial[i][0],
                    &factors[i + 1][k],
                )?;
            }
        }
        Ok(Some(factors))
    }

    /// Groups the factors of f(x, 0) so that each factor of `f` is a union of groups; with enough
    /// `surplus` precision, one group. Only for a true factor g is f·g'/g a polynomial, and that
    /// condition is linear in the lifted factors (Belabas, van Hoeij, Klüners and Steel 2009).
    pub fn group(
        &self,
        f: &[DenseOf<R>],
        starts: &[DenseOf<R>],
        surplus: usize,
    ) -> Attempt<Vec<DenseOf<R>>> {
        let (ring, field, degree) = (self.0, &self.0.0, degree_in_y(f));
        let precision = degree + 1 + surplus;
        let Some(factors) = self.lift(f, starts, precision)? else { return Ok(None) };
        let mut before = vec![self.column(f, f[0].degree()).1];
        for factor in &factors[..factors.len() - 1] {
            before.push(self.mul(&before[before.len() - 1], factor, precision)?);
        }
        let (mut after, mut logarithmic) = (vec![ring.one()], Vec::new());
        for (factor, before) in factors.iter().zip(&before).rev() {
            let rest = self.mul(
                &Vec::from_iter(factor.iter().map(|c| ring.derivative(c))),
                &after,
                precision,
            )?;
            let excess =
                (degree + 1..precision).map(|k| self.convolution(before, &rest, k, 0..k + 1));
            logarithmic.insert(0, excess.collect::<Stoppable<Vec<_>>>()?);
            after = self.mul(&after, factor, precision)?;
        }
        let unit = |i: usize| {
            Vec::from_iter(
                (0..starts.len()).map(|j| if i == j { field.one() } else { field.zero() }),
            )
        };
        let mut kernel: Vec<_> = (0..starts.len()).map(unit).collect();
        for (k, power) in (0..surplus).flat_map(|k| (0..f[0].degree()).map(move |power| (k, power)))
        {
            check()?;
            let equation: Vec<_> =
                logarithmic.iter().map(|series| ring.coefficient(&series[k], power)).collect();
            let mut values = kernel
                .iter()
                .enumerate()
                .filter_map(|(i, vector)| Some((i, field.inverse(&field.dot(vector, &equation))?)));
            let Some((position, inverse)) = values.next() else { continue };
            let pivot = kernel.swap_remove(position);
            for vector in &mut kernel {
                let factor = field.neg(&field.mul(&field.dot(vector, &equation), &inverse));
                vector.iter_mut().zip(&pivot).for_each(|(a, b)| field.add_product(a, &factor, b));
            }
        }
        let groups = equal_columns(&kernel, starts.len()).into_iter();
        groups
            .map(|group| ring.product_of(group.into_iter().map(|i| &starts[i])))
            .collect::<Stoppable<_>>()
            .map(Some)
    }
}

/// The first `count` columns, in classes of equal ones.
pub fn equal_columns<E: PartialEq>(rows: &[Vec<E>], count: usize) -> Vec<Vec<usize>> {
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for column in 0..count {
        match classes.iter_mut().find(|class| rows.iter().all(|row| row[class[0]] == row[column])) {
            Some(class) => class.push(column),
            None => classes.push(vec![column]),
        }
    }
    classes
}
