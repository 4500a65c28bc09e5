//! What a job costs at ten times the size. Near 10 is linear, near 100 quadratic.

use crate::{is_wanted, print_heading, programs};

type Script = fn(usize) -> String;

fn polynomial(terms: usize) -> String {
    Vec::from_iter((0..terms).map(|k| format!("{}*x^{}*y^{}", k % 97 + 1, k % 1000, k / 1000)))
        .join(" + ")
}

const JOBS: [(&str, usize, Script); 10] = [
    ("parse a polynomial", 1_000_000, |size| format!("QQ[x,y]; f = {}", polynomial(size))),
    ("parse and print it", 1_000_000, |size| format!("QQ[x,y]; {}", polynomial(size))),
    ("a script of so many lines", 100_000, |size| {
        "QQ[x,y]\n".to_owned()
            + &String::from_iter((0..size).map(|k| format!("f{k} = x^2 + {k}*y; f{k}\n")))
    }),
    ("build a list with +=", 1_000_000, |size| {
        format!("L = []; for k in 1..{size} {{ L += [k] }}")
    }),
    ("build a list with append", 1_000_000, |size| {
        format!("L = []; for k in 1..{size} {{ L = append(L, k) }}")
    }),
    ("build a list in a list", 1_000_000, |size| {
        format!("M = [[]]; for k in 1..{size} {{ M[0] += [k] }}")
    }),
    ("build a string", 1_000_000, |size| format!("s = ''; for k in 1..{size} {{ s += 'ab' }}")),
    ("print a list", 1_000_000, |size| format!("QQ[x]; [k*x for k in 1..{size}]")),
    ("set each item of a list", 1_000_000, |size| {
        format!("L = 1..{size}; for k in 1..{size} {{ L[k - 1] = 0 }}")
    }),
    ("trace so many reductions", 100_000, |size| {
        format!("QQ[x,y,lex]; trace reduce(x^{size}, [x - y])")
    }),
];

pub fn run() {
    for (position, (name, size, script)) in
        JOBS.into_iter().filter(|job| is_wanted("scaling", job.0)).enumerate()
    {
        if position == 0 {
            print_heading("scaling", &["size", "gbsh, s", "/ a tenth of the size"]);
        }
        let [small, large] = [size / 10, size].map(|size| programs::gbsh(&script(size), 1).seconds);
        println!("| {name} | {size} | {large:.2} | {:.1} |", large / small);
    }
}
