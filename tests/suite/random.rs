//! Random rings and polynomials, as text.

use fastrand::Rng;

pub const VARIABLES: [&str; 3] = ["x", "y", "z"];

#[derive(Clone, Copy)]
pub struct Coefficients {
    pub name: &'static str,
    pub in_singular: &'static str,
    /// The prime of a chain ring that is no field.
    pub nilpotent: Option<u32>,
}

const fn field(name: &'static str, in_singular: &'static str) -> Coefficients {
    Coefficients { name, in_singular, nilpotent: None }
}

const fn chain(name: &'static str, in_singular: &'static str, prime: u32) -> Coefficients {
    Coefficients { name, in_singular, nilpotent: Some(prime) }
}

pub const COEFFICIENTS: [Coefficients; 13] = [
    field("QQ", "0"),
    field("GF(2)", "2"),
    chain("Z/4", "(integer,2,2)", 2),
    field("QQ", "0"),
    field("GF(7)", "7"),
    chain("Z/8", "(integer,2,3)", 2),
    field("QQ", "0"),
    field("GF(32003)", "32003"),
    chain("Z/27", "(integer,3,3)", 3),
    field("GF(2^31 - 1)", "2147483647"),
    chain("Z/25", "(integer,5,2)", 5),
    field("GF(2^89 - 1)", "(integer,618970019642690137449562111)"),
    chain("Z/4294967311^2", "(integer,18446744202558570721)", 1),
];

pub struct Case {
    pub rng: Rng,
    pub coefficients: Coefficients,
    pub variables: &'static [&'static str],
    pub order: String,
    pub order_in_singular: String,
}

impl Case {
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let coefficients = COEFFICIENTS[seed as usize % COEFFICIENTS.len()];
        let n = rng.usize(2..=3);
        let weights: Vec<u32> = (0..n).map(|_| rng.u32(1..4)).collect();
        let flat = format!("{weights:?}").replace(['[', ']'], "");
        let (order, order_in_singular) = match (rng.u32(0..8), n) {
            (0 | 1, _) => ("lex".into(), "lp".into()),
            (2, _) => ("grlex".into(), "Dp".into()),
            (3, _) => (format!("weights({weights:?})"), format!("(a({flat}),dp)")),
            (4, _) => {
                (format!("block(lex(1), grevlex({}))", n - 1), format!("(lp(1),dp({}))", n - 1))
            }
            (5, 2) => ("matrix([[1,2],[-1,0]])".into(), "M(1,2,-1,0)".into()),
            _ => ("grevlex".into(), "dp".into()),
        };
        Self { rng, coefficients, variables: &VARIABLES[..n], order, order_in_singular }
    }

    pub fn ring(&self) -> String {
        format!("R.<{}> = {}[{}]", self.variables.join(","), self.coefficients.name, self.order)
    }

    pub fn poly(&mut self, terms: usize, degree: u32) -> String {
        let terms: Vec<String> = (0..self.rng.usize(1..=terms))
            .map(|_| {
                let mut term = format!("({})", self.rng.i32(-6..=6));
                match self.coefficients.nilpotent {
                    Some(1) if self.rng.bool() => term += "*4294967311",
                    Some(prime) if self.rng.bool() => term += &format!("*{prime}"),
                    _ if self.coefficients.name == "QQ" && self.rng.u32(0..5) == 0 => {
                        term = format!("{}/3", self.rng.u32(1..9))
                    }
                    _ => {}
                }
                for _ in 0..self.rng.u32(0..=degree).max(self.rng.u32(0..=degree)) {
                    term += &format!("*{}", self.rng.choice(self.variables).unwrap());
                }
                term
            })
            .collect();
        terms.join(" + ")
    }

    /// Generators that the textbook algorithm can cope with, without the brackets.
    pub fn small_system(&mut self) -> String {
        let degree = if self.variables.len() == 2 { 3 } else { 2 };
        self.system(3, 3, degree)
    }

    pub fn system(&mut self, count: usize, terms: usize, degree: u32) -> String {
        (0..self.rng.usize(2..=count))
            .map(|_| self.poly(terms, degree))
            .collect::<Vec<_>>()
            .join(", ")
    }
}
