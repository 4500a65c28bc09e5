//! Roots, solutions and decimals.

use std::sync::Arc;

use super::{Builtin, Call, PLAIN, Setting, SettingKind};
use crate::coeff::{Domain, Stored, round_significant};
use crate::control::{Stop, check, limits};
use crate::eval::error::{Error, Fallible, brief, counted};
use crate::eval::value::List;
use crate::eval::{Solutions, Value, meet};
use crate::ideal::Ideal;
use crate::poly::{AnyRing, Order};
use crate::solve::{self, Over, Real, Refusal};

const OVER: Setting =
    Setting { name: "over", shown: "CC", kind: SettingKind::Word(&["QQ", "RR", "CC"]) };

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "roots",
        parameters: &["f"],
        options: &[OVER],
        summary: "The distinct roots of a polynomial in one variable, ascending. Over QQ, `over=RR` keeps the real ones and `over=QQ` the rational ones; in a finite ring they are those of that ring.",
        example: "R.<x> = QQ[]\nroots(2*x^3 - x^2 - 2*x + 1)\n#> [-1, 1/2, 1]\nZ/8[x]\nroots(x^2 - 1)\n#> [1, 3, 5, 7]",
        run: |call| Value::list(roots(call, None)?),
        ..PLAIN
    },
    Builtin {
        name: "root",
        parameters: &["f(t)", "k"],
        summary: "Real root number k of a polynomial in t, counted from 0 and ascending. This is how an irrational root is printed.",
        example: "approx(root(t^3 - 2, 0), 6)\n#> 1.25992",
        run: |call| {
            let roots = roots(call, Some(Over::Reals))?;
            call.read(1, |index| {
                let found =
                    usize::try_from(index.integer()?).ok().and_then(|k| roots.get(k).cloned());
                found.ok_or_else(|| {
                    Error::new(format!(
                        "the polynomial has {}, counted from 0",
                        counted(roots.len(), "real root")
                    ))
                })
            })
        },
        ..PLAIN
    },
    Builtin {
        name: "solve",
        parameters: &["I"],
        options: &[OVER],
        summary: "All solutions of a system, with `over` as for `roots`. If they cannot all be given, it says so and gives none.",
        example: "R.<x,y> = QQ[]\nsolve([x^2 + y^2 = 25, x + y = 7])\n#> x = 3, y = 4\n#> x = 4, y = 3",
        run: |call| {
            let ideal = call.own_ideal(0)?;
            let points =
                points(&ideal, &ideal.ring, over(call, &ideal.ring)?)?.into_iter().map(Value::list);
            let points = List::new(points.collect::<Fallible<_>>()?)?;
            Ok(Value::Solutions(Arc::new(Solutions { ring: ideal.ring.clone(), points })))
        },
        ..PLAIN
    },
    Builtin {
        name: "points",
        parameters: &["S"],
        summary: "The solutions as lists of coordinates, in the order of the variables.",
        example: "R.<x,y> = GF(5)[]\npoints(solve([x^2 + 1, x*y - 1]))\n#> [[2, -2], [-2, 2]]",
        run: |call| {
            call.read(0, |value| match value {
                Value::Solutions(solutions) => Ok(Value::List(solutions.points.clone())),
                other => Err(other.expected("the result of `solve`")),
            })
        },
        ..PLAIN
    },
    Builtin {
        name: "approx",
        parameters: &["v", "digits?"],
        summary: "v with every number rounded to so many significant digits, 15 unless given. Every digit is right.",
        example: "R.<x> = QQ[]\napprox(roots(x^2 - 2), 20)\n#> [-1.4142135623730950488, 1.4142135623730950488]",
        run: |call| {
            let digits = call.optional(1, digits)?.unwrap_or(15);
            call.read(0, |value| rounded(value, digits))
        },
        ..PLAIN
    },
];

fn over(call: &Call, ring: &AnyRing) -> Fallible<Over> {
    match call.word("over") {
        Some(_) if ring.base != Domain::QQ => Err(Error::new(format!(
            "`over` is for QQ; here the solutions are those in {}",
            brief(&ring.base)
        ))
        .help("leave it out")),
        Some("QQ") => Ok(Over::Rationals),
        Some("RR") => Ok(Over::Reals),
        _ => Ok(Over::Complexes),
    }
}

/// The solutions, with coordinates that belong to `ring`.
fn points(ideal: &Ideal, ring: &Arc<AnyRing>, over: Over) -> Fallible<Vec<Vec<Value>>> {
    let points = solve::solve(ideal, over).map_err(|refusal| match refusal {
        Refusal::Stop(stop) => stop.into(),
        Refusal::Infinite => {
            Error::new("there are infinitely many complex solutions, which cannot be listed")
                .help("`gb(I, order=lex)` describes them")
        }
        Refusal::NotReal => Error::new("some solutions are not real, and those cannot be given")
            .help("`over=RR` asks for the real ones, `over=QQ` for the rational ones"),
        Refusal::Irrational => Error::new(
            "some solutions have irrational coordinates that cannot be given",
        )
        .help("`over=QQ` asks for the rational solutions; `gb(I, order=lex)` describes them all"),
    })?;
    let coordinate = |real: Real| match real {
        Real::Rational(number) => Ok(Value::constant(ring, meet::number_in(ring, &number)?)),
        Real::Root(root) => Ok(Value::Root(root)),
    };
    points.into_iter().map(|point| point.into_iter().map(coordinate).collect()).collect()
}

fn roots(call: &Call, over_fixed: Option<Over>) -> Fallible<Vec<Value>> {
    let ring = call.machine.meeting_ring([call.value(0)])?;
    let line = call.read(0, |value| {
        let f = meet::generator(&ring, value)?;
        let name = match f.variables()[..] {
            _ if f.is_zero() && ring.base == Domain::QQ => {
                return Err(Error::new("every number is a root of 0"));
            }
            [] => &ring.names[0],
            [variable] => &ring.names[variable],
            _ => {
                return Err(value
                    .expected("a polynomial in one variable")
                    .help("`solve` takes several variables"));
            }
        };
        let line = AnyRing {
            base: ring.base.clone(),
            names: [name.clone()].into(),
            order: Order::Grevlex,
        };
        let f =
            line.import(&ring, &f).map_err(|obstacle| meet::obstructed(&ring, &line, &obstacle))?;
        Ok(Ideal::new(Arc::new(line), vec![f]))
    })?;
    Ok(points(&line, &ring, over_fixed.map_or_else(|| over(call, &ring), Ok)?)?.concat())
}

fn digits(value: &Value) -> Fallible<usize> {
    let digits = value.integer()?;
    if digits > limits::DIGITS.into() {
        return Err(Stop::limit(format!(
            "that is too many digits: the limit is {}",
            limits::DIGITS
        ))
        .into());
    }
    usize::try_from(digits)
        .ok()
        .filter(|&digits| digits > 0)
        .ok_or_else(|| value.expected("at least 1 digit"))
}

fn rounded(value: &Value, digits: usize) -> Fallible<Value> {
    check()?;
    let exact = match value.exact() {
        Value::Number(number) => Value::Number(round_significant(number, digits)),
        Value::Root(root) => Value::Number(root.round(digits)?),
        Value::Poly(f) if f.ring.base == Domain::QQ => {
            f.with(f.ring.map(&f.poly, |c| round_significant(&c.value(), digits).store()))
        }
        Value::Poly(f) => {
            return Err(Error::new(format!(
                "the elements of {} have no decimals",
                brief(&f.ring.base)
            )));
        }
        Value::List(_) | Value::Solutions(_) => {
            return Value::list(
                value
                    .sequence()?
                    .items()
                    .iter()
                    .map(|item| rounded(item, digits))
                    .collect::<Fallible<Vec<_>>>()?,
            );
        }
        other => return Err(other.expected("numbers, polynomials or solutions")),
    };
    Ok(Value::Rounded(Arc::new(exact), digits))
}
