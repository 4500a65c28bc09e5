//! Any value for any built-in, any size, and any encoding: a result or a clear refusal.

use std::time::Duration;

use gbsh::Shell;

use crate::support::{gbsh, gbsh_with_input, printed, seeds};

const RINGS: [&str; 11] = [
    "QQ[x,y]",
    "QQ[x,lex]",
    "GF(2)[x,y,lex]",
    "GF(9)[x,y]",
    "Z/8[x,y]",
    "Z/12[x,y]",
    "ZZ[x,y]",
    "GR(4, 2)[x,y]",
    "QQ(s)[x,y]",
    "(QQ[u]/(u^2))[x,y]",
    "(QQ[a]/(a^2 + 1))[x,y]",
];

const VALUES: [&str; 34] = [
    "0",
    "1",
    "-3",
    "2/3",
    "10^30",
    "x",
    "0*x",
    "x^0",
    "x^2 - v + 2",
    "2*x*v",
    "c",
    "[]",
    "[0]",
    "[1]",
    "[x]",
    "[c]",
    "[x^2, 2*v^2 + x]",
    "[x*v, 0]",
    "[[x, 1], [0, v]]",
    "[[]]",
    "ideal(x^2 - 1, v)",
    "ideal()",
    "R",
    "ring(c)",
    "QQ",
    "lex",
    "\"sage\"",
    "none",
    "sqrt(-2)",
    "infinity",
    "x == 1",
    "phi",
    "S",
    "gb",
];

/// Each built-in, with the number of its parameters.
fn built_ins() -> Vec<(String, usize)> {
    let overview = printed("help");
    let names = overview
        .lines()
        .skip_while(|line| *line != "Rings and orders")
        .filter_map(|line| line.strip_prefix("  "))
        .flat_map(str::split_whitespace);
    let signature = |name: &str| {
        let signature =
            Shell::new().run(name).ok().filter(|text| text.starts_with(&format!("{name}(")))?;
        Some((
            name.to_owned(),
            signature
                .split(',')
                .filter(|part| !part.contains('=') || part.contains("= value"))
                .count(),
        ))
    };
    names.filter_map(signature).collect()
}

#[test]
fn no_argument_makes_a_built_in_panic() {
    let (built_ins, mut bugs) = (built_ins(), Vec::new());
    assert!(built_ins.len() > 100);
    for seed in seeds(RINGS.len() as u64) {
        let (ring, mut rng) = (RINGS[seed as usize % RINGS.len()], fastrand::Rng::with_seed(seed));
        let mut shell = Shell::new().with_timeout(Duration::from_millis(300));
        let setup = format!(
            "K = QQ(t); c = t; R = {ring}; v = gens(R)[-1]; trace {}",
            if seed / 11 % 2 == seed % 2 { "on" } else { "off" }
        );
        shell
            .run(&format!("QQ[z]; S = solve([z^2 - 2]); {setup}; phi = hom(R, R, gens(R))"))
            .unwrap();
        for (name, count) in &built_ins {
            for round in 0..if *count == 1 { VALUES.len() } else { 120 } {
                let rest = (1..*count).take(1 + round % 4).map(|_| rng.choice(VALUES).unwrap());
                let call = format!(
                    "use R; {name}({})",
                    Vec::from_iter([VALUES[round % VALUES.len()]].into_iter().chain(rest))
                        .join(", ")
                );
                bugs.extend(
                    shell
                        .run(&call)
                        .err()
                        .map(|failure| failure.to_string())
                        .filter(|report| report.contains("internal error"))
                        .map(|report| {
                            format!("{ring}: {call}: {}", report.lines().next().unwrap())
                        }),
                );
            }
        }
    }
    assert!(bugs.is_empty(), "{}", bugs.join("\n"));
}

#[test]
fn the_time_limit_ends_every_long_built_in_and_keeps_the_variables() {
    let mut shell = Shell::new().with_timeout(Duration::from_millis(40));
    shell.run("F = cyclic(10); X = gens(ring()); f = sum(X) + 1; n = (2^127 - 1)*(2^107 - 1); R = ring()").unwrap();
    let on_ideals = [
        "gb(#)",
        "buchberger(#)",
        "syz(#)",
        "eliminate(#, x1)",
        "intersect(#, [f])",
        "quotient(#, f)",
        "saturate(#, f)",
        "radical(#)",
        "components(#)",
        "dim(#)",
        "hilbert_series(#)",
        "vdim(#)",
        "minpoly(f, #)",
        "in_radical(f, #)",
        "solve(#)",
        "triangular(#)",
        "lift(1, #)",
        "check(#, [f])",
        "kernel(hom(R, R, #))",
        "nf(f, #)",
        "is_cyclic(#)",
        "strong_gb(#)",
    ];
    let others = [
        "factor(n)",
        "f^25",
        "det([[(f + j*k)^(j + k) for k in 1..8] for j in 1..8])",
        "resultant(f^5 + x2, f^4*x3 + 1, x1)",
        "approx(sqrt(2), 10^6)",
        "QQ[t]; factors(t^9000 + t + 1)",
        "QQ[t]; approx(roots(t^9000 + t + 1))",
        "gb(cyclic(9, ZZ))",
        "gb(cyclic(9, GF(9)))",
        "GF(9999991)[x,y]; count_solutions([x^3 + y^3 + x*y + 1])",
        "Z/8[x]; sequence([x^2 - x - 1], [1, 0], [10^7])",
        "QQ(s,t)[x]; (1/(s + t + 1) + x/(s - t))^300",
        "GF(2^9000)",
    ];
    for code in
        on_ideals.map(|call| call.replace('#', "F")).iter().map(String::as_str).chain(others)
    {
        assert_eq!(
            shell.run(&format!("use R; {code}")).map_err(|failure| failure.exit_code()),
            Err(3),
            "{code}"
        );
    }
    assert_eq!(shell.run("len(F)").unwrap(), "10\n");
}

#[test]
fn a_file_gives_the_same_result_however_it_was_saved() {
    let clean = "R.<x,α,ж> = QQ[lex]\nprint(\"a\", gb([x^2*α - 1, x - ж]))\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(bytes));
    let variants = [
        format!("\u{feff}{clean}").into_bytes(),
        utf16(&format!("\u{feff}{clean}"), u16::to_le_bytes),
        utf16(clean, u16::to_be_bytes),
        clean.replace('\n', "\r").into(),
        format!("#!/usr/bin/env gbsh\r\n{}", clean.trim_end()).into(),
        [b"# Gr\xf6bner\n", clean.as_bytes()].concat(),
        clean.replace(' ', "\u{a0}\t\u{200b}").replace('-', "–").replace("\"a\"", "“a”").into(),
    ];
    for variant in variants {
        assert_eq!(
            gbsh_with_input(&[], variant.clone()).stdout,
            "a [x - ж, α*ж^2 - 1]\n",
            "{variant:?}"
        );
    }
}

#[test]
fn an_ambiguity_is_named() {
    for (script, words) in [
        ("QQ[x,y]; х + y", "Cyrillic"),
        ("QQ[х,y]; x + y", "Cyrillic"),
        ("QQ[x,y]; 0,5*x", "a decimal takes a point"),
        ("QQ[x,y]; (0,5)*x", "a decimal takes a point"),
        ("QQ[x,y]; X^2", "did you mean `x`"),
        ("R.<x> = qq[]", "did you mean `QQ`"),
    ] {
        let outcome = gbsh(&["-e", script]);
        assert!(
            outcome.code == 1 && outcome.stderr.contains(words),
            "{script}\n{}",
            outcome.stderr
        );
    }
    assert!(gbsh(&["-e", "QQ[x,y]; gb([x - 0,5*y])"]).stderr.contains("a decimal takes a point"));
}

#[test]
fn the_memory_limit_stops_a_computation() {
    for script in [
        "gb(katsura(14, GF(32003)))",
        "QQ[x,y,z,w]; (x + y + z + w + 1)^150",
        "L = [[k] for k in 1..10^7]",
    ] {
        let outcome = gbsh(&["--max-memory", "30M", "-e", script]);
        assert!(
            outcome.code == 3 && outcome.stderr.contains("memory limit"),
            "{script}\n{}",
            outcome.stderr
        );
    }
}
