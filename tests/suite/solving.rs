//! Roots and solutions, against enumeration and against systems built from known answers.

use fastrand::Rng;

use crate::random::Case;
use crate::support::{holds, printed, seeds};

#[test]
fn solutions_in_finite_rings_are_those_found_by_trying_everything() {
    for seed in seeds(200) {
        let mut case = Case::new(seed);
        let size = [2, 3, 4, 5, 7, 8, 9, 13, 16, 27][seed as usize % 10];
        case.variables = &case.variables[..2];
        let (f, g) = (case.poly(4, 4).replace("/3", ""), case.poly(3, 3).replace("/3", ""));
        let all = format!("0..{size} - 1");
        holds(
            &format!("R.<x,y> = Z/{size}[]; f = R({f}); g = R({g}); h = subs(f*g, y = x^2 + 1)"),
            &[
                &format!(
                    "points(solve([f, g])) == [[a, b] for a in {all} for b in {all} if f(a, b) == 0 and g(a, b) == 0]"
                ),
                &format!(
                    "points(solve([f])) == [[a, b] for a in {all} for b in {all} if f(a, b) == 0]"
                ),
                &format!("roots(h) == [a for a in {all} if h(a, 0) == 0]"),
            ],
        );
    }
}

fn fractions(rng: &mut Rng, count: usize) -> String {
    (0..count)
        .map(|_| format!("{}/{}", rng.i32(-9..=9), rng.u32(1..4)))
        .collect::<Vec<_>>()
        .join(", ")
}

const DISTINCT: &str = "fn distinct(L) { L = sorted(L); return [L[k] for k in 0..len(L) - 1 if k == 0 or L[k] != L[k - 1]] }";

#[test]
fn rational_roots_and_points_are_recovered() {
    for seed in seeds(60) {
        let rng = &mut Rng::with_seed(seed);
        let points: Vec<_> =
            (0..rng.usize(1..5)).map(|_| format!("[{}]", fractions(rng, 2))).collect();
        holds(
            &format!(
                "{DISTINCT}\nR.<x,y> = QQ[]; L = [{}]; L += [L[0] + 10^-30]; P = [{}]",
                fractions(rng, 6),
                points.join(", ")
            ),
            &[
                "f = product([x - r for r in L]); roots(f) == distinct(L)",
                "roots(f*(x^2 + 1)*(x^3 - 2), over=QQ) == distinct(L)",
                "len(roots(f*(x^2 + 1)*(x^3 - 2)^2, over=RR)) == len(distinct(L)) + 1",
                "points(solve(product([ideal(x - p[0], y - p[1]) for p in P]))) == distinct(P)",
            ],
        );
    }
}

#[test]
fn every_digit_of_a_root_is_right() {
    // r rounds the k-th root of n exactly when n lies between the powers of r ± half a unit.
    for (n, k, digits) in
        [(2, 2, 1), (2, 2, 300), (3, 5, 40), (999, 3, 4), (999, 3, 17), (17, 9, 1000)]
    {
        let setup = format!(
            "R.<x> = QQ[]; r = approx(roots(x^{k} - {n}, over=RR)[-1], {digits}); half = 10^(1 - {digits})/2"
        );
        holds(&setup, &[&format!("(r - half)^{k} < {n} and {n} < (r + half)^{k}")]);
    }
}

#[test]
fn close_roots_are_told_apart() {
    // Mignotte's polynomial has two roots within 10^-32 of 1/1000, and two far from it.
    holds(
        "R.<x> = QQ[]; L = roots(x^20 - 2*(1000*x - 1)^2, over=RR)",
        &[
            "len(L) == 4",
            "L[0] < 0 and L[1] < 1/1000 and 1/1000 < L[2] and L[2] < 1/1000 + 10^-32 and L[3] > 1",
        ],
    );
}

#[test]
fn an_irrational_root_reads_back() {
    let text = printed("R.<x> = QQ[]; roots(x^3 - 3*x + 1)");
    holds(
        &format!("R.<x> = QQ[]; t = 5; L = {text}"),
        &["L == roots((x^3 - 3*x + 1)*(x^2 + 1), over=RR)"],
    );
}
