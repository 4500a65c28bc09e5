//! Solutions: known points are recovered, and finite rings agree with enumeration.

use crate::draw::Draw;
use crate::singular::singular;
use crate::support::{gbsh, holds, printed, refused, seeds};

/// Rational points that repeat, cluster, share coordinates and lie at 0.
#[test]
fn known_rational_points_are_recovered_with_their_multiplicities() {
    for seed in seeds(40) {
        let mut draw = Draw::new(seed, 2 + seed as usize % 2, &[]);
        let n = draw.variables.len();
        let mut coordinate = || {
            draw.rng
                .choice(["0", "1", "1 + 1/10^30", "1 - 1/10^30", "-2/3", "0.125", "10^20"])
                .unwrap()
        };
        let points = Vec::from_iter(
            (0..4)
                .map(|_| format!("[{}]", Vec::from_iter((0..n).map(|_| coordinate())).join(", "))),
        );
        let setup = format!(
            "{}; P = []; for p in [{}] {{ if not p in P {{ P += [p] }} }}; P = sorted(P); I = \
             ideal(1)
            for k in 0..len(P) - 1 {{ I = intersect(I, ideal([gens(R)[j] - P[k][j] for j in 0..{n} \
             - 1])^(1 + k % 2)) }}; S = solve(I)",
            draw.ring("QQ", "grevlex"),
            points.join(", ")
        );
        holds(
            &setup,
            &[
                "points(S) == P",
                "points(solve(I, over=RR)) == P",
                "points(solve(I, over=QQ)) == P",
                &format!("multiplicities(S) == [1 + (k % 2)*{n} for k in 0..len(P) - 1]"),
            ],
        );
    }
}

#[test]
fn known_irrational_points_are_recovered() {
    for seed in seeds(25) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (d, e, shift) = (
            rng.choice([2, 3, -1, -7]).unwrap(),
            rng.choice([5, 2, -2]).unwrap(),
            rng.choice(["1/10^30", "1", "0"]).unwrap(),
        );
        let setup = format!(
            "R.<x,y,z> = QQ[]; F = [(x^2 - ({d}))*((x - {shift})^2 - ({d})), (y - x)^2 - ({e}), \
             z*(z - x*y)]; S = solve(F)
            P = []; for u in [r + c for r in [sqrt({d}), -sqrt({d})] for c in [0, {shift}]] {{ for \
             v in [u + sqrt({e}), u - sqrt({e})] {{
                for p in [[u, v, 0], [u, v, u*v]] {{ if not p in P {{ P += [p] }} }} }} }}
            real = sorted([p for p in P if im(p[0]) == 0 and im(p[1]) == 0])"
        );
        holds(
            &setup,
            &[
                "len(S) == len(P) and [p for p in P if not p in S] == []",
                "points(solve(F, over=RR)) == real",
                "sum(multiplicities(S)) == 16",
                "[1 for p in S for f in F if f(p) != 0] == []",
            ],
        );
    }
}

#[test]
fn roots_have_the_right_sum_product_and_text() {
    for seed in seeds(30) {
        let f = format!("x^{} + {}", 4 + seed % 2, Draw::new(seed, 1, &[]).poly(4, 3));
        let setup =
            format!("R.<x> = QQ[]; f = {f}; f = f/gcd(f, diff(f, x)); r = roots(f); n = degree(f)");
        let pasted = format!("r == {}", printed(&format!("{setup}; r")));
        holds(
            &setup,
            &[
                "len(r) == n and sum(r) == -coeff(f, x^(n - 1))",
                "product(r) == (-1)^n*f(0)",
                "[z for z in r if f(z) != 0 or minpoly(z)(z) != 0] == []",
                "re(r[-1]) + im(r[-1])*i == r[-1]",
                &pasted,
            ],
        );
    }
}

/// The digits are checked by signs at the two nearest ties.
#[test]
fn every_digit_of_a_real_root_is_right() {
    for seed in seeds(30) {
        let (f, digits) =
            (format!("x^7 - 2*(10^{}*x - 1)^2 + x^3*{}", seed % 4, seed % 3), 25 + 9 * (seed % 30));
        holds(
            &format!(
                "R.<x> = QQ[]; f = {f}; A = approx(roots(f, over=RR), {digits}); fn half(a) {{ u \
                 = 10^10; while u > abs(a) {{ u = u/10 }}; return u/10^{digits}*5 }}"
            ),
            &["len(A) > 0 and [a for a in A if f(a - half(a))*f(a + half(a)) > 0] == []"],
        );
    }
}

#[test]
fn complex_digits_agree_with_closed_forms() {
    // The 24th roots of unity: cos 15° is (√6 + √2)/4.
    holds(
        "R.<x> = QQ[]; A = approx(roots(x^24 - 1), 60); [c, s] = approx([(sqrt(6) + sqrt(2))/4, \
         (sqrt(6) - sqrt(2))/4], 60)",
        &["len(A) == 24 and c + s*i in A and -s - c*i in A and i in A"],
    );
    assert_eq!(
        printed("QQ[x]; approx(roots(x^4 + 3*x^2 + 1), 4)"),
        "[-1.618*i, -0.6180*i, 0.6180*i, 1.618*i]"
    );
    // Two pairs 10^-40 apart, and parts that lie exactly on a tie.
    holds(
        "R.<x> = QQ[]; r = roots((x^2 + 2)*((x - 1/10^40)^2 + 2)*(x^3 - 5))",
        &["len(r) == 7 and 1/10^40 + sqrt(-2) in r"],
    );
    holds(
        "R.<x> = QQ[]; z = roots((x - 1/4)^4 + 3*(x - 1/4)^2 + 1)[0]",
        &["re(approx(z, 1)) == approx(1/4, 1)", "re(z) == 1/4"],
    );
    assert_eq!(printed("QQ[x,y]; approx(solve([x^3 - 2, y^2 - y]), 2)[2]"), "[-0.63 - 1.1*i, 0]");
}

#[test]
fn closed_forms() {
    assert_eq!(
        printed("[sqrt(8)/2, -i, (1 + sqrt(-3))/2, 1/(1 + sqrt(2)), sqrt(1/3), 2i^3]"),
        "[sqrt(2), -i, 1/2 + 1/2*sqrt(3)*i, -1 + sqrt(2), 1/3*sqrt(3), -2*i]"
    );
}

#[test]
fn finite_rings_agree_with_enumeration() {
    let rings: [(&str, &[&str], &str); 11] = [
        ("GF(2)", &[], "0..1"),
        ("GF(13)", &[], "0..12"),
        ("GF(9)", &["a"], "[j + k*a for j in 0..2 for k in 0..2]"),
        ("GF(16)", &["a"], "[0] + [a^k for k in 1..15]"),
        ("Z/16", &[], "0..15"),
        ("Z/27", &[], "0..26"),
        ("Z/12", &[], "0..11"),
        ("Z/30", &[], "0..29"),
        ("GR(4, 2)", &["a"], "[j + k*a for j in 0..3 for k in 0..3]"),
        ("(GF(2)[u]/(u^3))", &["u"], "[j + k*u + m*u^2 for j in 0..1 for k in 0..1 for m in 0..1]"),
        ("(Z/9[u]/(u^2 - 3, u^3))", &["u"], "[j + k*u for j in 0..8 for k in 0..2]"),
    ];
    for seed in seeds(220) {
        let (ring, generators, elements) = rings[seed as usize % rings.len()];
        let mut draw = Draw::new(seed, 2, generators);
        let system = if seed % 3 == 0 {
            draw.products(1 + seed as usize % 2, 2).join(", ")
        } else {
            draw.polys(1 + seed as usize % 2, 3, 3)
        };
        holds(
            &format!(
                "{}; F = R([{system}]); E = R({elements}); P = sorted([[p, q] for p in E for q in \
                 E if [f for f in F if f(p, q) != 0] == []])",
                draw.ring(ring, "grevlex")
            ),
            &["points(solve(F)) == P", "count_solutions(F) == len(P)"],
        );
    }
}

#[test]
fn large_finite_rings_take_no_search() {
    holds(
        "p = 2^127 - 1; R.<x,y> = GF(p)[]",
        &[
            "points(solve([(x - 5)*(x + 10^30), x*y - 10^31])) == R([[5, 2*10^30], [-10^30, -10]])",
            "[count_solutions([x*y]), count_solutions([x*y - 1]), count_solutions([y - x^5])] == \
             [2*p - 1, p - 1, p]",
        ],
    );
    holds(
        "R.<x,y> = Z/2^64[]",
        &["count_solutions([(x - y)^2]) == 2^96", "count_solutions([x*y - 1]) == 2^63"],
    );
    holds(
        "R.<x> = GF(2^40)[]",
        &["sorted(roots((x - a)*(x - a^9)*(x^3 - x))) == sorted(R([0, 1, a, a^9]))"],
    );
    let outcome = gbsh(&["-e", "Z/2^64[x]; roots(x^2)"]);
    assert!(
        outcome.code == 3 && outcome.stderr.contains("4294967296 solutions"),
        "{}",
        outcome.stderr
    );
}

#[test]
fn a_contradiction_comes_with_its_certificate() {
    let output = printed("R.<x,y> = QQ[]; trace solve([x^2 + y^2 - 1, x*y - 2, x - y])");
    let definitions = Vec::from_iter(
        output
            .lines()
            .filter(|line| line.trim().starts_with('h'))
            .map(|line| line.replace(',', ";")),
    );
    assert!(output.ends_with("no solutions") && definitions.len() == 3, "{output}");
    holds(&format!("R.<x,y> = QQ[]; {}", definitions.join("; ")), &["h1*f1 + h2*f2 + h3*f3 == 1"]);
}

#[test]
fn infinite_sets_are_described_whole() {
    let output =
        printed("R.<x,y,z> = QQ[]; solve([x^3*y*z - x*z^2, x*y^2*z - x*y*z, x^2*y^2 - z])");
    assert!(
        output.matches("dimension 1").count() == 3 && output.contains("z = x^2, y = 1"),
        "{output}"
    );
    let cone = printed("R.<x,y,z> = QQ[]; solve([x*y - z^2])");
    assert!(
        cone.contains("x = z^2/y, where y != 0") && cone.contains("with x free:\n    z = 0, y = 0"),
        "{cone}"
    );
    holds(
        "R.<x,y> = QQ[]",
        &[
            "count_solutions([x^2 + y^2 - 1], over=RR) == infinity",
            "count_solutions([x*y - 1], over=QQ) == infinity",
        ],
    );
    refused(&[
        ("QQ[x,y]; count_solutions([x^2 + y^2 - 3], over=QQ)", "cannot be decided"),
        ("QQ[x,y]; count_solutions([x^3 + y^3 - 1], over=QQ)", "cannot be decided"),
    ]);
}

#[test]
fn a_part_that_would_take_pages_keeps_its_equations() {
    let system = ["x^4 + y^4 + z^4 - 4", "x^3 + y^3 + z^3 + x*y"];
    let output = printed(&format!("QQ[x,y,z]; solve([{}])", system.join(", ")));
    assert!(output.len() < 20_000 && output.contains("left unsolved"), "{output}");
    assert!(system.iter().all(|f| output.contains(&format!("{f} = 0"))), "{output}");
}

#[test]
fn real_points_of_infinite_sets_are_decided() {
    let count =
        |system: &str, count: &str| format!("count_solutions({system}, over=RR) == {count}");
    let motzkin = "x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1";
    holds(
        "R.<x,y> = QQ[]",
        &[
            &count("[x^2 + y^2 + 1]", "0"),
            &count("[x^2 + (x*y - 1)^2]", "0"),
            &count("[x^4 + y^4]", "1"),
            &count("[(x - 100)^2 + (y - 100)^2 - 1/10^20]", "infinity"),
            &count("[(x^2 + y^2)*((x - 7)^2 + y^2 - 1/10^9)]", "infinity"),
            &count("[y^2 - x^2*(x - 1000)]", "infinity"),
            // Equality of the arithmetic and geometric means needs x^2 = y^2 = 1.
            &format!("points(solve([{motzkin}], over=RR)) == [[-1,-1], [-1,1], [1,-1], [1,1]]"),
            "points(solve([(x^3 - 2*x)^2 + y^2], over=QQ)) == [[0, 0]]",
        ],
    );
    holds(
        "R.<x,y,z> = QQ[]",
        &[
            &count("[x^2 + y^2]", "infinity"),
            &count("[(x^2 + y^2 - 1)^2 + z^2]", "infinity"),
            &count("[x^2 + y^2 + z^2 - 1, z - 1]", "1"),
            &count("[x^2 + y^2 + z^2 - 1, x + y + z - 2]", "0"),
            &count("[x^2 + y^2 + z^2 - 3, x*y + y*z + z*x - 3]", "2"),
        ],
    );
    refused(&[
        ("QQ[x,y]; multiplicities(solve([x^2 + y^2], over=RR))", "finitely many solutions"),
        ("QQ[x,y]; variety([x^2 + y^2], RR)", "dimension 1"),
    ]);
}

/// A sum of squares is 0 where each square is, and just above that it has a curve around each.
#[test]
fn sums_of_squares_have_the_real_solutions_of_their_parts() {
    for seed in seeds(25) {
        let mut draw = Draw::new(seed, 2, &[]);
        let [f, g] = [(); 2].map(|()| draw.poly(3, 2));
        holds(
            &format!("R.<x,y> = QQ[]; [f, g] = [{f}, {g}]; n = count_solutions([f, g], over=RR)"),
            &[
                "count_solutions([f^2 + 2*g^2], over=RR) == n",
                "n == infinity or points(solve([f^2 + g^2], over=RR)) == \
                 points(solve([f, g], over=RR))",
                "count_solutions([f^2 + g^2 + 1/1000], over=RR) == 0",
                "n == 0 or count_solutions([f^2 + g^2 - 1/10^8], over=RR) == infinity",
            ],
        );
    }
}

#[test]
fn triangular_sets_share_out_the_solutions() {
    for seed in seeds(20) {
        let products = Draw::new(seed, 2, &[]).products(2, 2);
        holds(
            &format!(
                "R.<x,y> = QQ[]; F = [x^5 + {}, y*(y^4 + {})]; T = triangular(F)",
                products[0], products[1]
            ),
            &[
                "sum([count_solutions(set) for set in T]) == count_solutions(F)",
                "[set for set in T if len(set) != 2 or degree(set[1], x) > 0 or not ideal(F) <= \
                 ideal(set)] == []",
            ],
        );
    }
}

#[test]
fn a_trace_shows_the_branches_that_die() {
    let output = printed("R.<x,y> = QQ[]; trace solve([x^2 - y, y^2 - 4], over=RR)");
    assert!(
        output.contains(
            "y = -2:\n    That leaves x^2 + 2 = 0.\n    x = -sqrt(2)*i is not real: this branch \
             dies."
        ),
        "{output}"
    );
    assert!(
        printed("GF(7)[x,y]; trace solve([x^2 - y, y^2 - 1])")
            .contains("x^2 + 1 = 0, with no root in GF(7)")
    );
    assert!(printed("Z/8[x]; trace roots(x^2 + 3)").contains("dies"));
}

#[test]
#[ignore = "needs Singular"]
fn counts_agree_with_singular() {
    let (mut jobs, mut setups) = (Vec::new(), Vec::new());
    for seed in seeds(120) {
        let mut draw = Draw::new(seed, 2 + seed as usize % 2, &[]);
        let equations = (0..draw.variables.len()).map(|k| {
            format!(
                "({1}^2 + {0})*({1} - {2})^{3}",
                draw.poly(3, 1),
                ["x", "y", "z"][k],
                draw.scalar(),
                1 + (seed + k as u64) % 2
            )
        });
        let system = Vec::from_iter(equations).join(", ");
        jobs.push(format!(
            "LIB \"primdec.lib\"; LIB \"rootsmr.lib\"; ring r = 0, ({}), dp; ideal I = \
             std(radical(ideal({system}))); vdim(I); ideal B = qbase(I); symsignature(matbil(1, \
             B, I));",
            draw.variables.join(",")
        ));
        setups.push(format!("{}; F = [{system}]", draw.ring("QQ", "lex")));
    }
    for (setup, answers) in setups.iter().zip(singular(&jobs, 2)) {
        holds(
            setup,
            &[
                &format!("len(approx(solve(F), 5)) == {}", answers[0]),
                &format!("count_solutions(F, over=RR) == {}", answers[1]),
            ],
        );
    }
}
