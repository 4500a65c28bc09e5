//! Problems that are large enough for the fast methods, through the command.

use assert_cmd::Command;

use crate::support::{BINARY, gbsh, holds};

fn output(script: &str, kernel: &str, threads: &str) -> Vec<u8> {
    let mut command = Command::new(BINARY);
    command.args(["--threads", threads, "-e", script]).env("GBSH_KERNEL", kernel);
    command.assert().success().get_output().stdout.clone()
}

#[test]
fn kernels_and_thread_counts_give_the_same_bytes() {
    for script in [
        "gb(katsura(8, GF(32003)))",
        "gb(katsura(8, GF(2^31 - 1)))",
        "gb(cyclic(7, GF(3)))",
        "gb(eco(10, GF(2)))",
        "gb(katsura(7))",
        "gb(katsura(5), order=lex)",
    ] {
        let expected = output(script, "", "1");
        for (kernel, threads) in [("portable", "1"), ("", "2"), ("avx2", "3"), ("portable", "5")] {
            assert!(output(script, kernel, threads) == expected, "{script} {kernel} {threads}");
        }
    }
}

#[test]
fn a_proof_confirms_the_basis() {
    for system in
        ["katsura(5)", "cyclic(5)", "eco(7, GF(2))", "noon(4, GF(101))", "cyclic(6)[0..3]"]
    {
        holds(&format!("F = {system}"), &["gb(F, proof=true) == gb(F)"]);
    }
    holds("F = katsura(4)", &["gb(F, order=lex, proof=true) == gb(F, order=lex)"]);
}

#[test]
fn lex_bases_have_the_known_numbers_of_solutions() {
    holds(
        "G = gb(katsura(6), order=lex)",
        &["len(G) == 7", "degree(G[-1]) == 2^6", "G[-1] in ideal(katsura(6))"],
    );
    holds("F = cyclic(5); G = gb(F, order=lex)", &["is_groebner(G)", "ideal(G) == ideal(F)"]);
}

#[test]
fn a_lex_basis_takes_no_detour() {
    // In grevlex the basis of this chain is out of reach.
    let setup = "R.<x1..x12> = QQ[lex]; X = gens(R)
        F = [X[k] - (X[k + 1] + X[11] + 1)^5 for k in [10]] + [X[k] - (X[11] + k)^40 - X[10] for k \
                 in 0..9]";
    holds(setup, &["[lm(g) for g in gb(F)] == X[0..10]"]);
}

#[test]
fn large_products_agree_with_evaluation() {
    for field in ["QQ", "GF(32003)", "GF(2^61 - 1)", "Z/3^50"] {
        holds(
            &format!(
                "R.<x,y,z> = {field}[]; f = (x - 3*y + 10^7*z + 1)^9; g = (x^1000 + y^70 - \
                 z^100000 + x*y + 1/2)^3; ff = f*f; fg = f*g"
            ),
            &["ff(2, 3, 5) == f(2, 3, 5)^2", "fg(2, -1, 1) == f(2, -1, 1)*g(2, -1, 1)"],
        );
    }
}

#[test]
fn the_time_limit_ends_every_phase() {
    for script in [
        "gb(cyclic(11, GF(32003)))",
        "gb(katsura(13))",
        "gb(katsura(10), order=lex)",
        "gb(katsura(10), proof=true)",
        "gb(cyclic(9, Z/81))",
        "syz(cyclic(9))",
    ] {
        assert_eq!(gbsh(&["--timeout", "0.2", "-e", script]).code, 3, "{script}");
    }
}
