//! Properties of the operations on ideals, maps and factors, over every kind of field.

use crate::draw::Draw;
use crate::support::{holds, printed, refused, seeds};

const FIELDS: [(&str, &[&str]); 10] = [
    ("QQ", &[]),
    ("GF(2)", &[]),
    ("GF(5)", &[]),
    ("GF(2^89 - 1)", &[]),
    ("GF(8)", &["a"]),
    ("GF(101^2, b)", &["b"]),
    ("(QQ[a]/(a^2 + 1))", &["a"]),
    ("(GF(4)[b]/(b^2 + b + a))", &["a", "b"]),
    ("QQ(s)", &["s"]),
    ("GF(3)(s)", &["s"]),
];

fn each_case(count: u64, variables: usize, check: impl Fn(&mut Draw, String)) {
    for seed in seeds(count) {
        let (field, generators) = FIELDS[seed as usize % FIELDS.len()];
        let mut draw = Draw::new(seed, variables, generators);
        let ring = draw.ring(field, ["grevlex", "lex", "grlex"][seed as usize % 3]);
        check(&mut draw, ring);
    }
}

fn last_line(script: &str) -> String {
    printed(script).lines().last().unwrap().into()
}

#[test]
fn factors_multiply_back_and_are_as_many_as_those_of_the_parts() {
    for variables in 1..=3 {
        each_case(40, variables, |draw, ring| {
            let [f, g, h] = [(); 3]
                .map(|()| format!("{} + x^4*{}", draw.poly(4, 3), draw.variables[variables - 1]));
            holds(
                &format!(
                    "{ring}; f = {f}; g = {g}; h = {h}; p = f*g^2*h; fn count(f) {{ return \
                     sum([q[1] for q in factors(f)]) }}"
                ),
                &[
                    "product([q[0]^q[1] for q in factors(p)]) == monic(p)",
                    "product([q[0]^q[1] for q in squarefree(p)]) == monic(p)",
                    "count(p) == count(f) + 2*count(g) + count(h)",
                    "gcd(f*g, h*g) == monic(g*gcd(f, h))",
                    "ideal(lcm(f, h)) == intersect([f], [h])",
                ],
            );
            let shown = printed(&format!("{ring}; factor(({f})*({g}))"));
            holds(&ring, &[&format!("{shown} == ({f})*({g})")]);
        });
    }
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_counts() {
    // (q^4 - q^2)/4 of degree 4, and x^(q^4) - x is the product of those of degree 1, 2 and 4.
    for q in [2, 3, 4, 5] {
        let script =
            format!("GF({q})[x]; len([p for p in factors(x^({q}^4) - x) if degree(p[0]) == 4])");
        assert_eq!(printed(&script), ((q * q * q * q - q * q) / 4).to_string());
    }
    // One cyclotomic polynomial for each divisor.
    assert_eq!(printed("QQ[x]; len(factors(x^120 - 1))"), "16");
}

#[test]
fn polynomials_that_split_modulo_every_prime_are_recombined() {
    holds(
        "R.<x,y> = QQ[]; f = x; for p in [2, 3, 5, 7, 11] { f = resultant(subs(f, x = x - y), y^2 \
         - p, y) }; g = subs(f, x = 2*x + 1)",
        &[
            "factors(f) == [[f, 1]]",
            "sorted([p[0] for p in factors(f*g)]) == sorted([f, monic(g)])",
        ],
    );
    holds(
        "K = QQ[a]/(a^3 - 2); K[x,y,z]",
        &["len(factors((x^3 + a*y*z + 1)*(x^2*z + y^3 + a))) == 2"],
    );
    // Every line in y, z or w alone splits this one further.
    holds(
        "R.<x,y,z,w> = GF(101)[]; f = resultant(resultant(x + y + z + w, z^2 - 3, z), w^2 - y, w)",
        &["len(factors(f*subs(f, x = x + z))) == 2"],
    );
}

#[test]
fn integers_factor_into_primes() {
    let primes = ["1000003", "2^31 - 1", "2^61 - 1", "10^12 + 39"];
    let script = format!("P = [{}]; n = P[0]^3*P[1]*P[2]^2*P[3]*12", primes.join(", "));
    holds(
        &script,
        &[
            "factors(n) == [[2, 2], [3, 1], [P[0], 3], [P[1], 1], [P[3], 1], [P[2], 2]]",
            "factors(-4/9) == [[2, 2], [3, -2]]",
        ],
    );
}

#[test]
fn traces_end_with_the_untraced_result() {
    each_case(50, 2, |draw, ring| {
        let products = draw.products(4, 1);
        let setup = format!(
            "{ring}; I = R([{}]); J = R([{}])",
            products[..2].join(", "),
            products[2..].join(", ")
        );
        for call in [
            "gb(I)",
            "intersect(I, J)",
            "quotient(I, J)",
            "saturate(I, J)",
            "eliminate(I, x)",
            "radical(I)",
            "components(I)",
            "dim(I)",
            "minpoly(x + y, I)",
            "radical_power(J[0], I)",
        ] {
            assert_eq!(
                last_line(&format!("{setup}; trace {call}")),
                printed(&format!("{setup}; {call}")),
                "{setup}; {call}"
            );
        }
    });
}

#[test]
fn components_meet_in_the_radical() {
    each_case(60, 3, |draw, ring| {
        holds(
            &format!(
                "{ring}; I = R([{}]); C = components(I); all = ideal(1); for P in C {{ all = \
                 intersect(all, P) }}",
                draw.products(2, 2).join(", ")
            ),
            &[
                "all == radical(I) and ideal(I) <= all",
                "[f for f in gens(all) if not in_radical(f, I)] == []",
                "[P for P in C if components(P) != [P]] == []",
                "len([1 for P in C for Q in C if P <= Q]) == len(C)",
            ],
        );
    });
}

#[test]
fn inseparable_ideals_are_told_apart() {
    holds(
        "R.<x,y,u,v> = GF(2)[]",
        &[
            "components([x^2 - u, y^2 - v]) == [ideal(x^2 - u, y^2 - v)]",
            "components([x^2 - u, y^2 - u]) == [ideal(x + y, y^2 - u)]",
            "radical([x^2 - u*v^2, y^2 - u]) == ideal(x - y*v, y^2 - u)",
            // The conjugate pairs of the four points with both coordinates in GF(4) but not GF(2).
            "len(components([x^2 + x + 1, y^2 + y + 1, u, v])) == 2",
        ],
    );
    holds("R.<x,y> = GF(3)(s)[]", &["radical([x^3 - s, y^3 - s]) == ideal(x - y, y^3 - s)"]);
}

#[test]
fn a_map_composed_with_its_inverse_is_the_identity() {
    each_case(30, 3, |draw, ring| {
        let [f, g, h] = [(); 3].map(|()| draw.poly(2, 2));
        holds(
            &format!(
                "{ring}; up = hom(R, R, [x + subs({f}, x = z), y, z]); down = hom(R, R, [z, x, y \
                 + subs({g}, y = x)]); phi = hom(R, R, up(down(gens(R)))); psi = inverse(phi); h \
                 = {h}"
            ),
            &[
                "psi(phi(gens(R))) == gens(R)",
                "phi(psi(gens(R))) == gens(R)",
                "preimage(phi, phi(h)) == h",
                "kernel(phi) == ideal(0)",
                "inverse(hom(R, R, [x^2, y, z])) == none",
            ],
        );
    });
}

#[test]
fn symmetric_polynomials_substitute_back() {
    each_case(20, 3, |draw, ring| {
        let setup = format!(
            "{ring}; g = {}; f = g(x, y, z)*g(y, z, x)*g(z, x, y); f = f + f(y, x, z)",
            draw.poly(3, 2)
        );
        holds(&setup, &["symmetric(f)(x + y + z, x*y + y*z + z*x, x*y*z) == f"]);
        if ring.contains("QQ") {
            holds(&setup, &["symmetric(f, power_sums=true)([x^k + y^k + z^k for k in 1..3]) == f"]);
        }
    });
}

#[test]
fn the_quotient_algebra_is_consistent() {
    each_case(30, 2, |draw, ring| {
        let setup = format!(
            "{ring}; I = ideal(x^2 + {}, y^3 + {}); f = {}; B = normal_basis(I); M = \
             multiplication_matrix(f, I)",
            draw.poly(2, 1),
            draw.poly(3, 2),
            draw.poly(3, 2)
        );
        holds(
            &setup,
            &[
                "len(B) == 6 and vdim(I) == 6 and degree(I) == 6 and hilbert_polynomial(I, \
                 affine=true) == 6",
                "[sum([M[i][j]*B[i] for i in 0..5]) for j in 0..5] == [nf(f*b, I) for b in B]",
                "multiplication_table(I)[1] == [nf(B[1]*b, I) for b in B]",
                "minpoly(f, I)(f) in I",
                "m = minpoly(f, I); [g for g in [m/p[0] for p in factors(m)] if g(f) in I] == []",
            ],
        );
    });
}

#[test]
fn hilbert_functions_count_monomials() {
    for seed in seeds(20) {
        let mut draw = Draw::new(seed, 3, &[]);
        let setup = format!(
            "R.<x,y,z> = QQ[]; I = ideal({}); fn count(d) {{ return len([1 for i in 0..d for j in \
             0..d - i if nf(x^i*y^j*z^(d - i - j), lt(I)) != 0]) }}",
            draw.polys(1 + seed as usize % 3, 2, 3)
        );
        holds(
            &setup,
            &[
                "[hilbert_function(I, d) for d in 0..7] == [count(d) for d in 0..7]",
                "hilbert_function(I, 5, affine=true) == sum([count(d) for d in 0..5])",
                "hilbert_polynomial(I)(25) == count(25)",
                "rest = hilbert_series(I)(1/1000) - sum([count(d)/1000^d for d in 0..5]); 0 <= \
                 rest and rest < 1/1000^5",
            ],
        );
    }
}

#[test]
fn resultants_are_products_over_roots() {
    for ring in ["QQ", "GF(2)", "Z/8", "GF(9)"] {
        holds(
            &format!(
                "R.<x,y> = {ring}[]; A = [y, 1, y^2 + 2, 3*y, 5, y + 1]; B = [2, y - 1, y^3, \
                 7*y]; f = y*product([x - r for r in A]); g = 3*product([x - r for r in B])"
            ),
            &[
                "resultant(f, g, x) == y^4*3^6*product([r - s for r in A for s in B])",
                "discriminant(f, x) == y^10*product([(A[i] - A[j])^2 for i in 0..5 for j in 0..i \
                 - 1])",
                "det([[r^k for k in 0..5] for r in A]) == product([A[i] - A[j] for i in 0..5 for \
                 j in 0..i - 1])",
            ],
        );
    }
}

#[test]
fn a_basis_specialises_where_its_assumptions_hold() {
    for seed in seeds(25) {
        let system = Draw::new(seed, 2, &["s"]).polys(2 + seed as usize % 2, 3, 2);
        holds(
            &format!(
                "R.<x,y> = QQ(s)[lex]; F = R([{system}]); safe = [c for c in -5..5 if not 0 in \
                 subs(assumptions(F), s = c)]"
            ),
            &["len(safe) > 0 and [c for c in safe if subs(gb(F), s = c) != gb(R(subs(F, s = \
               c)))] == []"],
        );
    }
}

#[test]
fn elements_and_rings_read_back() {
    each_case(40, 2, |draw, ring| {
        let (setup, inverse) = (format!("{ring}; f = {}", draw.poly(5, 2)), draw.scalar());
        let setup = format!("{setup}; if R({inverse}) != 0 {{ f = f/R({inverse}) }}");
        let [f, own] = ["f", "R"].map(|name| printed(&format!("{setup}; {name}")));
        holds(&setup, &[&format!("f == {f}"), &format!("R == {own}")]);
    });
}

#[test]
fn helper_variables_avoid_the_names_in_use() {
    holds(
        "R.<t,t1,w> = QQ(t2)[lex]",
        &[
            "saturate([t*t1*w], t) == ideal(t1*w)",
            "intersect([t], [t1 - t2]) == ideal(t*(t1 - t2))",
            "implicitize([t1 = 1/t, w = t2*t], [t]) == ideal(t1*w - t2)",
        ],
    );
}

#[test]
fn the_zero_ideal_and_the_whole_ring_work_everywhere() {
    holds(
        "R.<x,y> = QQ[]; O = ideal(0); W = ideal(1); I = ideal(x^2)",
        &[
            "[intersect(O, I), intersect(W, I), quotient(O, I), quotient(I, O), quotient(I, W), \
             saturate(I, O), saturate(O, I)] == [O, I, O, W, I, W, O]",
            "[eliminate(O, x), eliminate(W, [x, y]), radical(O), radical(W), lt(O), lt(W), \
             extension_obstacle(O, x)] == [O, W, O, W, O, W, O]",
            "[components(O), components(W), normal_basis(W), multiplication_table(W), \
             independent_set(O)] == [[O], [], [], [], [x, y]]",
            "[dim(O), dim(W), degree(O), degree(W), vdim(O), vdim(W)] == [2, -1, 1, 0, infinity, \
             0]",
            "[radical_power(x, O), radical_power(0, O), radical_power(x, W), minpoly(x, O), \
             minpoly(x, W)] == [none, 1, 0, 0, 1]",
        ],
    );
}

#[test]
fn what_is_not_defined_says_why() {
    refused(&[
        ("QQ[a]/(a^4 + 4)", "factor a^2 - 2*a + 2"),
        ("Z/4[u]/(u^2)", "no chain ring"),
        ("QQ[a,b]/(a*b)", "no monic relation"),
        ("GF(9)[a,b]", "already names"),
        ("QQ[x,y]; normal_basis([x])", "hilbert_function"),
        ("Z/8[x]; factor(x^2 - 1)", "needs a field"),
        ("Z/8[x]; vdim([x])", "quotient_size"),
        ("QQ[x,y]; xgcd(x, y)", "lift"),
        ("QQ[x,y]; symmetric(x)", "swapping x and y"),
        ("GF(2)[x,y]; symmetric(x*y, power_sums=true)", "divide by 2"),
        ("QQ[x]; factors(0*x)", "0 is no product"),
        ("det([[1, 2]])", "not square"),
        ("R = QQ[x,y]; hom(R, R, [x])", "needs 2 images"),
        ("QQ(s)[x]; subs(x/s, s = 0)", "division by zero"),
    ]);
}

#[test]
fn the_orthogonal_group_has_a_component_for_each_determinant() {
    for field in ["QQ", "GF(32003)"] {
        holds(
            &format!(
                "R.<a..i> = {field}[]; M = [[a, b, c], [d, e, f], [g, h, i]]
                 fn dot(u, v) {{ return sum([u[k]*v[k] for k in 0..2]) }}
                 F = [dot(u, u) - 1 for u in M] + [dot(M[k], M[k - 1]) for k in 0..2]
                 C = components(F)"
            ),
            &["len(C) == 2", "ideal(F + [det(M) - 1]) in C", "ideal(F + [det(M) + 1]) in C"],
        );
    }
}
