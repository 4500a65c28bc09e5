//! Random polynomials over any coefficients, as text.

use fastrand::Rng;

pub struct Draw {
    pub rng: Rng,
    pub variables: Vec<&'static str>,
    /// Those of the coefficients.
    pub generators: Vec<&'static str>,
}

impl Draw {
    pub fn new(seed: u64, variables: usize, generators: &[&'static str]) -> Self {
        Self {
            rng: Rng::with_seed(seed),
            variables: ["x", "y", "z", "w"][..variables].to_vec(),
            generators: generators.to_vec(),
        }
    }

    pub fn ring(&self, coefficients: &str, order: &str) -> String {
        format!("R.<{}> = {coefficients}[{order}]", self.variables.join(","))
    }

    pub fn scalar(&mut self) -> String {
        let constant = self.rng.i32(-4..=5).to_string();
        let more =
            self.generators.iter().map(|name| format!(" + ({})*{name}", self.rng.i32(-1..=2)));
        format!("({constant}{})", more.collect::<String>())
    }

    /// One term is a variable's power with the coefficient 1, so it is seldom constant.
    pub fn poly(&mut self, terms: usize, degree: u32) -> String {
        let mut text =
            format!("{}^{}", self.rng.choice(&self.variables).unwrap(), self.rng.u32(1..=degree));
        for _ in 1..terms {
            text += &format!(" + {}", self.scalar());
            for _ in 0..self.rng.u32(0..=degree) {
                text += &format!("*{}", self.rng.choice(&self.variables).unwrap());
            }
        }
        format!("({text})")
    }

    pub fn polys(&mut self, count: usize, terms: usize, degree: u32) -> String {
        Vec::from_iter((0..count).map(|_| self.poly(terms, degree))).join(", ")
    }

    /// Products of two from a small pool, so that factors are repeated and shared.
    pub fn products(&mut self, count: usize, degree: u32) -> Vec<String> {
        let pool = [(2, 1), (3, 1), (2, degree), (3, degree)]
            .map(|(terms, degree)| self.poly(terms, degree));
        (0..count).map(|_| [(); 2].map(|()| pool[self.rng.usize(..4)].clone()).join("*")).collect()
    }
}
