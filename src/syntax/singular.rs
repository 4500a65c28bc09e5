//! The declarations of Singular, so that they can be pasted.

use super::cursor::{Parsed, Parser, mistake};
use super::lexer::Kind;
use super::tree::{StatementKind, Target};

impl Parser<'_> {
    pub(super) fn singular_declaration(&mut self) -> Parsed<Option<StatementKind>> {
        let (word, start) = (self.text_of(self.peek()), self.peek().span);
        if word == "LIB" && self.ahead(1).kind == Kind::String {
            self.position += 2;
            return Ok(Some(StatementKind::If { branches: Vec::new(), otherwise: Vec::new() }));
        }
        let is_type = [
            "ring", "poly", "ideal", "int", "bigint", "number", "def", "list", "intvec", "matrix",
            "module", "vector",
        ]
        .contains(&word);
        if !is_type || self.ahead(1).kind != Kind::Name || self.ahead(2).kind != Kind::of("=") {
            return Ok(None);
        }
        let (name, span) = (self.text_of(self.ahead(1)).into(), self.ahead(1).span);
        self.position += 3;
        let mut items = vec![self.expression()?];
        while self.eat(",") {
            items.push(self.expression()?);
        }
        let refuse = |message: &str, help: &str| Err(mistake(start, message, help));
        Ok(Some(match (word, items.len()) {
            ("ring", _) => match items.try_into() {
                Ok(parts) => StatementKind::SingularRing(name, parts),
                Err(_) => {
                    return refuse(
                        "a ring in Singular's form has three parts",
                        "as in `ring r = 0, (x,y), dp`",
                    );
                }
            },
            ("ideal", _) | ("poly" | "number", 1) => {
                StatementKind::Typed { name, is_ideal: word == "ideal", items }
            }
            ("int" | "bigint" | "def", 1) => StatementKind::Assign(
                Target::Name { name, indices: Vec::new(), span },
                items.remove(0),
            ),
            ("poly" | "number" | "int" | "bigint" | "def", _) => {
                return refuse("this declares one value", "several polynomials go in an `ideal`");
            }
            _ => {
                return refuse(
                    &format!("Singular's `{word}` counts from 1, and lists here count from 0"),
                    "write `L = [f, g]`, whose first item is `L[0]`",
                );
            }
        }))
    }
}
