//! Coefficient rings and orders.

use std::sync::Arc;

use super::{Builtin, Call, PLAIN};
use crate::coeff::{Domain, PrimePower};
use crate::control::limits;
use crate::eval::error::{Error, Fallible, brief};
use crate::eval::value::Coefficients;
use crate::eval::{Value, rings};
use crate::poly::Order;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "GF",
        parameters: &["p"],
        summary: "The field with p elements, for a prime p of any size. `Z/p` is the same.",
        example: "R.<x> = GF(7)[]\n(x + 1)^7 + 1/2\n#> x^7 - 2",
        run: finite_field,
        ..PLAIN
    },
    Builtin {
        name: "Zmod",
        parameters: &["m"],
        summary: "The integers modulo a prime power m, also written `Z/m`.",
        example: "R.<x> = Zmod(9)[]\n(x + 3)^3\n#> x^3",
        run: |call| Ok(coefficients(call.read(0, |modulus| rings::residues(&modulus.integer()?))?)),
        ..PLAIN
    },
    Builtin {
        name: "ring",
        aliases: &["parent"],
        parameters: &["v?"],
        summary: "The ring of a polynomial, list or ideal; without an argument, the current ring.",
        example: "R.<x,y> = QQ[]\nring(gb([x - y], order=lex))\n#> QQ[x, y, lex]",
        run: |call| Ok(Value::Ring(call.ring()?)),
        ..PLAIN
    },
    Builtin {
        name: "weights",
        parameters: &["w", "tie?"],
        summary: "The order by weighted degree. Ties go to another order, grevlex unless given.",
        example: "R.<x,y> = QQ[weights([1, 3], lex)]\nx^2 + y + x^3\n#> x^3 + y + x^2",
        run: |call| {
            let tie = call.optional(1, order)?.unwrap_or(Order::Grevlex);
            nested(Order::Weights(call.read(0, weights)?, Box::new(tie)))
        },
        ..PLAIN
    },
    Builtin {
        name: "block",
        parameters: &["order", "more..."],
        summary: "The order that compares one block of variables after another. Each block has its size, as in `lex(2)`.",
        example: "R.<t,x,y> = QQ[block(lex(1), grevlex(2))]\nx + y^2 + t\n#> t + y^2 + x",
        run: block,
        ..PLAIN
    },
    Builtin {
        name: "matrix",
        parameters: &["rows"],
        summary: "The order that compares by the weighted degree of each row in turn.",
        example: "R.<x,y> = QQ[matrix([[1, 1], [0, 1]])]\nx^2 + x*y + y^2\n#> y^2 + x*y + x^2",
        run: |call| {
            nested(Order::Matrix(
                call.read(0, |rows| rows.sequence()?.items().iter().map(weights).collect())?,
            ))
        },
        ..PLAIN
    },
];

fn coefficients(domain: Domain) -> Value {
    Value::Coefficients(Arc::new(Coefficients::Domain(domain)))
}

fn finite_field(call: &mut Call) -> Fallible<Value> {
    let size = call.read(0, Value::integer)?;
    let shown = brief(&size);
    match PrimePower::recognize(&size)? {
        Some(power) if power.exponent == 1 => Ok(coefficients(Domain::residues(power))),
        Some(_) => {
            Err(Error::new(format!("{shown} is not prime, and only prime fields are available"))
                .help(format!("the integers modulo {shown} are `Z/{shown}`, which is no field")))
        }
        None => Err(Error::new(format!(
            "there is no field with {shown} elements: the size of a field is a power of a prime"
        ))
        .maybe_help(
            (size > 1.into())
                .then(|| format!("the integers modulo {shown} are written `Z/{shown}`")),
        )),
    }
}

fn weights(value: &Value) -> Fallible<Vec<i64>> {
    let weight = |item: &Value| {
        i64::try_from(item.integer()?).map_err(|_| item.expected("a weight below 2^63"))
    };
    value.sequence()?.items().iter().map(weight).collect()
}

fn order(value: &Value) -> Fallible<Order> {
    match value {
        Value::Order(order) => Ok((**order).clone()),
        other => Err(other.expected("an order such as `lex`")),
    }
}

fn nested(order: Order) -> Fallible<Value> {
    limits::check_nesting(order.parts())?;
    Ok(Value::Order(Arc::new(order)))
}

fn block(call: &mut Call) -> Fallible<Value> {
    let mut blocks = Vec::new();
    for position in 0..call.arguments.len() {
        blocks.extend(call.read(position, |value| {
            match order(value)? {
                Order::Block(inner) => Ok(inner),
                other => match other.size().filter(|&size| size > 0) {
                    Some(size) => Ok(vec![(other, size)]),
                    None => Err(Error::new("a block needs its number of variables")
                        .help("write it as in `block(lex(1), grevlex(2))`")),
                },
            }
        })?);
    }
    nested(Order::Block(blocks))
}
