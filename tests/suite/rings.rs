//! Rings that are no fields: finite quotients are enumerated outright.

use std::collections::BTreeSet;

use crate::draw::Draw;
use crate::singular::singular;
use crate::support::{holds, printed, refused, seeds};

/// A finite ring as vectors of integers: the modulus of each coordinate, and the generator's
/// square or cube in coordinates.
struct Small {
    name: &'static str,
    generators: &'static [&'static str],
    moduli: &'static [u8],
    relation: &'static [u8],
}

const RINGS: [Small; 8] = [
    Small { name: "Z/4", generators: &[], moduli: &[4], relation: &[0] },
    Small { name: "Z/8", generators: &[], moduli: &[8], relation: &[0] },
    Small { name: "Z/6", generators: &[], moduli: &[6], relation: &[0] },
    Small { name: "Z/12", generators: &[], moduli: &[12], relation: &[0] },
    Small { name: "GR(4, 2)", generators: &["a"], moduli: &[4, 4], relation: &[3, 3] },
    Small {
        name: "(GF(2)[a]/(a^3))",
        generators: &["a"],
        moduli: &[2, 2, 2],
        relation: &[0, 0, 0],
    },
    Small {
        name: "(Z/4[a]/(a^2 - 2, a^3))",
        generators: &["a"],
        moduli: &[4, 2],
        relation: &[2, 0],
    },
    Small {
        name: "(GF(3)[a]/(a^2 + a + 1))",
        generators: &["a"],
        moduli: &[3, 3],
        relation: &[2, 2],
    },
];

/// An element of A = R[x,y]/(x^2 - x·c, y^2): the coordinates at 1, x, y, x·y, each in R.
type Element = Vec<u8>;

struct Algebra<'a> {
    ring: &'a Small,
    /// Whether x^2 is x, or else 0.
    is_split: bool,
}

impl Algebra<'_> {
    fn width(&self) -> usize {
        self.ring.moduli.len()
    }

    fn all(&self) -> Vec<Element> {
        let extend = |all: Vec<Element>, k: usize| {
            all.iter()
                .flat_map(|e| {
                    (0..self.ring.moduli[k % self.width()]).map(move |c| [&e[..], &[c]].concat())
                })
                .collect()
        };
        (0..4 * self.width()).fold(vec![Vec::new()], extend)
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        (0..a.len()).map(|k| (a[k] + b[k]) % self.ring.moduli[k % self.width()]).collect()
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        let (width, mut sums) = (self.width(), [[0u32; 6]; 4]);
        for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
            let (m, n) = (i / width, j / width);
            if m & n & 2 == 0 && (m & n & 1 == 0 || self.is_split) {
                sums[m | n][i % width + j % width] += u32::from(a[i] * b[j]);
            }
        }
        for (sum, top) in (0..4).flat_map(|m| (width..2 * width).rev().map(move |top| (m, top))) {
            (0..width).for_each(|k| {
                sums[sum][top - width + k] += sums[sum][top] * u32::from(self.ring.relation[k])
            });
        }
        (0..a.len())
            .map(|k| (sums[k / width][k % width] % u32::from(self.ring.moduli[k % width])) as u8)
            .collect()
    }

    fn unit_vectors(&self) -> Vec<Element> {
        (0..4 * self.width())
            .map(|k| (0..4 * self.width()).map(|j| u8::from(j == k)).collect())
            .collect()
    }

    fn ideal(&self, generators: &[Element]) -> BTreeSet<Element> {
        let mut members = BTreeSet::from([vec![0; 4 * self.width()]]);
        for step in generators
            .iter()
            .flat_map(|g| self.unit_vectors().into_iter().map(|unit| self.mul(g, &unit)))
        {
            let mut layer = Vec::from_iter(members.iter().cloned());
            while !members.contains(&self.add(&layer[0], &step)) {
                layer = layer.iter().map(|e| self.add(e, &step)).collect();
                members.extend(layer.iter().cloned());
            }
        }
        members
    }

    fn text(&self, e: &Element) -> String {
        let term = |k: usize| {
            format!(
                "{}{}{}",
                e[k],
                ["", "*a", "*a^2"][k % self.width()],
                ["", "*x", "*y", "*x*y"][k / self.width()]
            )
        };
        format!("R({})", Vec::from_iter((0..e.len()).map(term)).join(" + "))
    }

    /// That the ideal has these members: as many, and a sample of them.
    fn is(&self, ideal: &str, members: &BTreeSet<Element>, total: usize) -> String {
        let sample = members.iter().step_by(members.len() / 7 + 1).map(|e| self.text(e));
        format!(
            "quotient_size({ideal}) == {} and ideal({}) <= {ideal}",
            total / members.len(),
            Vec::from_iter(sample).join(", ")
        )
    }
}

#[test]
fn operations_agree_with_enumeration() {
    for seed in seeds(96) {
        let (ring, mut rng) = (&RINGS[seed as usize % RINGS.len()], fastrand::Rng::with_seed(seed));
        let algebra = Algebra { ring, is_split: rng.bool() };
        let (all, width) = (algebra.all(), algebra.width());
        // Products are seldom units.
        let [f, g, h] = [(); 3].map(|()| {
            (0..2).fold(all[rng.usize(..all.len())].clone(), |e, _| {
                algebra.mul(&e, &all[rng.usize(..all.len())])
            })
        });
        let (first, second) =
            (algebra.ideal(&[f.clone(), g.clone()]), algebra.ideal(std::slice::from_ref(&h)));
        let those = |keep: &dyn Fn(&Element) -> bool| {
            BTreeSet::from_iter(all.iter().filter(|e| keep(e)).cloned())
        };
        let high_power = (0..4).fold(h.clone(), |power, _| algebra.mul(&power, &power));
        let without_x = those(&|e| {
            first.contains(e) && e[width..2 * width].iter().chain(&e[3 * width..]).all(|&c| c == 0)
        });
        let scalars: usize = ring.moduli.iter().map(|&m| usize::from(m)).product();
        let probe = &all[rng.usize(..all.len())];
        let class = Vec::from_iter(
            first.iter().step_by(first.len() / 5 + 1).map(|e| algebra.text(&algebra.add(e, probe))),
        );
        let setup = format!(
            "R.<x,y> = {}[{}]; A = ideal(x^2 - {}*x, y^2); I = A + [{}, {}]; h = {}; J = A + h",
            ring.name,
            ["grevlex", "lex"][seed as usize / 8 % 2],
            u8::from(algebra.is_split),
            algebra.text(&f),
            algebra.text(&g),
            algebra.text(&h)
        );
        let mut conditions = vec![
            algebra.is("I", &first, all.len()),
            algebra.is(
                "intersect(I, J)",
                &those(&|e| first.contains(e) && second.contains(e)),
                all.len(),
            ),
            algebra.is(
                "quotient(I, J)",
                &those(&|e| first.contains(&algebra.mul(e, &h))),
                all.len(),
            ),
            algebra.is(
                "saturate(I, h)",
                &those(&|e| first.contains(&algebra.mul(e, &high_power))),
                all.len(),
            ),
            format!(
                "E = eliminate(I, x); E <= I and quotient_size(E + x) == {}",
                scalars * scalars / without_x.len()
            ),
            format!(
                "[e for e in [{}] if nf(e, I) != nf({}, I)] == []",
                class.join(", "),
                algebra.text(probe)
            ),
            "quotient_size(I) > 300 or (len(cosets(I)) == quotient_size(I) and len([1 for c in \
             cosets(I) if nf(c, I) == c and c == cosets(I)[-1]]) == 1)"
                .into(),
            "ideal(strong_gb(I)) == I".into(),
        ];
        if !["Z/6", "Z/12"].contains(&ring.name) {
            let nilpotent = those(&|e| {
                first.contains(&(0..4).fold(e.clone(), |power, _| algebra.mul(&power, &power)))
            });
            conditions.push(algebra.is("radical(I)", &nilpotent, all.len()));
            conditions.push(format!(
                "quotient_size(I, I + J) == {}",
                algebra.ideal(&[f.clone(), g.clone(), h.clone()]).len() / first.len()
            ));
            conditions.push(
                "quotient_size(I, I + J) > 99 or [c for c in cosets(I, I + J) if not c in I + J] \
                 == []"
                    .into(),
            );
            // A is a Frobenius ring, so the arrays of I are its annihilator there.
            let arrays = those(&|e| {
                [&f, &g].iter().all(|generator| algebra.mul(e, generator).iter().all(|&c| c == 0))
            });
            if arrays.len() <= 512 {
                conditions.push(format!(
                    "is_cyclic(I) == {}",
                    arrays
                        .iter()
                        .any(|array| algebra.ideal(std::slice::from_ref(array)).len()
                            == arrays.len())
                ));
            }
        }
        holds(&setup, &Vec::from_iter(conditions.iter().map(String::as_str)));
    }
}

#[test]
fn traces_and_the_fast_engine_agree() {
    let more = [
        ("ZZ", &[][..]),
        ("Z/360", &[]),
        ("Z/(10^20)", &[]),
        ("(QQ[a]/(a^3))", &["a"]),
        ("(GR(4, 2)[u]/(u^2 - 2))", &["a", "u"]),
        ("(GF(2)[a]/((a^2 + a + 1)^2))", &["a"]),
    ];
    let rings = Vec::from_iter(RINGS.iter().map(|ring| (ring.name, ring.generators)).chain(more));
    for seed in seeds(210) {
        let (ring, generators) = rings[seed as usize % rings.len()];
        let mut draw = Draw::new(seed, 2, generators);
        let [f, g, h] = [(); 3].map(|()| format!("{}*{}", draw.scalar(), draw.poly(2, 2)));
        let setup = format!(
            "{}; F = R([{f}, {g} + {}]); h = R({h})",
            draw.ring(ring, ["grevlex", "lex"][seed as usize / 14 % 2]),
            draw.scalar()
        );
        for call in ["gb(F)", "gb(F, criteria=true)", "syz(F)", "nf(h, F)"] {
            assert_eq!(
                printed(&format!("{setup}; trace brief; {call}")).lines().last().unwrap(),
                printed(&format!("{setup}; {call}")),
                "{setup}; {call}"
            );
        }
        holds(
            &format!(
                "{setup}; fn dot(a, b) {{ return sum([a[k]*b[k] for k in 0..len(a) - 1]) }}; [q, \
                 r] = divide(h, F); m = h*F[0] + x*F[1]"
            ),
            &[
                "is_groebner(buchberger(F)) and gb([F[1], F[0] + h*F[1]]) == gb(F)",
                "dot(q, F) + r == h and reduce(h, gb(F)) == nf(h, F)",
                "dot(lift(m, F), F) == m and [s for s in syz(F) if dot(s, F) != 0] == []",
                "interreduce(buchberger(F)) == gb(F) and len(minimal(buchberger(F))) == len(gb(F))",
            ],
        );
    }
}

#[test]
fn gcd_and_annihilator_polynomials_are_named() {
    let output = printed("Z/12[x,y]; trace gb([4*x + y, 6*y])");
    assert!(
        output.contains("A(g1)        annihilator polynomial")
            && output.contains("G(g1, g2)    gcd polynomial"),
        "{output}"
    );
    holds(
        "ZZ[x,y]",
        &[
            "not is_groebner([2*x, 3*y])",
            "gb([2*x, 3*y]) == [x*y, 2*x, 3*y]",
            "nf(-x, [3*x]) == 2*x",
            "(6*x^2 - 6)/(2*x + 2) == 3*x - 3",
        ],
    );
}

#[test]
fn the_register_criterion_agrees_with_commuting_matrices() {
    let mut outcomes = BTreeSet::new();
    for seed in seeds(200) {
        let mut rng = fastrand::Rng::with_seed(seed);
        // On the diagram [1, x, y]: the rules for x^2, x·y and y^2.
        let rules = [(); 3].map(|()| [(); 3].map(|()| rng.choice([0, 0, 0, 2, 2, 1]).unwrap()));
        let (by_x, by_y) = ([[0, 1, 0], rules[0], rules[1]], [[0, 0, 1], rules[1], rules[2]]);
        let product = |a: [[u32; 3]; 3], b: [[u32; 3]; 3]| {
            a.map(|row| [0, 1, 2].map(|j| (0..3).map(|k| row[k] * b[k][j]).sum::<u32>() % 4))
        };
        let commutes = product(by_x, by_y) == product(by_y, by_x);
        let system = Vec::from_iter(
            ["x^2", "x*y", "y^2"]
                .iter()
                .zip(rules)
                .map(|(head, [c, a, b])| format!("{head} - {c} - {a}*x - {b}*y")),
        )
        .join(", ");
        assert_eq!(
            printed(&format!("Z/4[x,y]; is_shift_register([{system}], [x, y, 1])")),
            commutes.to_string(),
            "{system}"
        );
        outcomes.insert(commutes);
    }
    assert_eq!(outcomes.len(), 2);
}

#[test]
fn arrays_are_annihilated_by_their_ideal() {
    for (seed, ring) in
        seeds(30).zip(RINGS.iter().filter(|ring| !["Z/6", "Z/12"].contains(&ring.name)).cycle())
    {
        let mut draw = Draw::new(seed, 2, ring.generators);
        let values = Vec::from_iter((0..6).map(|_| draw.scalar())).join(", ");
        holds(
            &format!(
                "{}; F = [x^2 + {}, y^3 + {}]; V = R([{values}]); U = sequence(F, V, [7, 8])
                fn at(m, j, k) {{ return U[j + degree(m, x)][k + degree(m, y)] }}",
                draw.ring(ring.name, "grevlex"),
                draw.poly(3, 1),
                draw.poly(3, 2)
            ),
            &[
                "[at(m, 0, 0) for m in ferrers(F)] == V",
                "[1 for f in F + border_basis(F) for j in 0..3 for k in 0..3 if \
                 sum([lc(t)*at(lm(t), j, k) for t in terms(f)]) != 0] == []",
                "is_shift_register(border_basis(F), ferrers(F))",
            ],
        );
    }
}

#[test]
fn lifted_bases_are_free_with_the_same_residues() {
    let rings = [
        ("Z/4", "GF(2)", &[][..]),
        ("Z/32", "GF(2)", &[]),
        ("Z/27", "GF(3)", &[]),
        ("GR(8, 2)", "GF(4)", &["a"]),
    ];
    for seed in seeds(60) {
        let (ring, field, generators) = rings[seed as usize % rings.len()];
        let mut draw = Draw::new(seed, 3, generators);
        // Squares of points are singular among the ideals of their size, so simple choices get blocked.
        let ideal = format!(
            "ideal(x + {} + {}*y*z, y + {}, z + {})^2*ideal(x + y + {}, y + {}, z)^{}",
            draw.scalar(),
            draw.scalar(),
            draw.scalar(),
            draw.scalar(),
            draw.scalar(),
            draw.scalar(),
            seed / 4 % 2
        );
        holds(
            &format!(
                "S = {ring}[x,y,z]; {}; G = gb({ideal}); L = lift_basis(G, S)",
                draw.ring(field, "grevlex")
            ),
            &["is_groebner(L) and is_cylindrical(L) and [residue(g) for g in L] == G"],
        );
    }
}

/// The algebra of Berthelot and Ogus has no lift modulo 4.
#[test]
fn an_obstructed_basis_has_no_lift() {
    assert_eq!(
        printed(
            "S = Z/8[a..f]; GF(2)[a..f]; lift_basis(gb([a^2, b^2, c^2, d^2, e^2, f^2, a*b + c*d + \
             e*f]), S)"
        ),
        "none"
    );
}

#[test]
fn what_is_wrong_is_said() {
    refused(&[
        ("Z/4[x]; sequence([x^2, 2*x], [1, 1], [5])", "no shift register: it holds 2*x"),
        ("Z/4[x,y]; sequence([x^2], [1, 1], [5, 5])", "no monic polynomial in y"),
        ("Z/4[x]; sequence([x^2], [1], [5])", "2 cells"),
        ("Z/4[x]; sequence([x^2], [1, 1], [5, 5])", "one length for each"),
        (
            "Z/4[x,y]; is_shift_register([x^2, y], [x, 1])",
            "no polynomial for the border monomial x*y",
        ),
        ("Z/4[x]; is_shift_register([x^3], [x^2, 1])", "no diagram"),
        ("S = Z/4[x]; GF(2)[x]; lift_basis([x^2, x^3], S)", "no reduced basis"),
        ("Z/4[x]; cosets([2])", "infinitely many"),
        ("Z/4[x]; quotient_size([x], [x^2])", "does not lie in"),
        ("ZZ[x]; radical([x^2])", "chain ring"),
        ("Z/12[a]/(a^2)", "chain ring"),
        ("Z/12[x]; x/(2*x + 4)", "zero divisor"),
        ("Z/8[u]/(u^2 - 4)", "no chain ring"),
    ]);
}

#[test]
#[ignore = "needs Singular"]
fn ideals_and_modules_agree_with_singular() {
    let rings = [
        ("ZZ", "integer"),
        ("Z/12", "(integer,12)"),
        ("Z/360", "(integer,360)"),
        ("Z/8", "(integer,2,3)"),
        ("Z/81", "(integer,3,4)"),
    ];
    let (mut jobs, mut setups) = (Vec::new(), Vec::new());
    for seed in seeds(400) {
        let ((ours, theirs), mut draw) =
            (rings[seed as usize % rings.len()], Draw::new(seed, 2 + seed as usize / 5 % 2, &[]));
        let [f, g, h] = [(); 3].map(|()| {
            format!(
                "{}*{} + {}",
                draw.rng.u32(1..7),
                draw.poly(2, 2),
                draw.rng.choice(&draw.variables).unwrap()
            )
        });
        let setup = format!("{}; F = R([{f}, {g}]); h = R({h})", draw.ring(ours, "grevlex"));
        let [basis, relations] =
            ["gb(F)", "syz(F + [h])"].map(|what| printed(&format!("{setup}; {what}")));
        let [basis, relations] = [&basis, &relations]
            .map(|list| if list == "[]" { "0" } else { &list[1..list.len() - 1] });
        jobs.push(format!(
            "ring r = {theirs}, ({}), dp; short = 0; option(noredSB); option(noredTail); ideal F \
             = {f}, {g}; poly h = {h}; ideal G = std(F); string(G); string(lead(G));
            module S = {relations}; size(reduce(ideal({basis}), G)) + size(reduce(syz(ideal({f}, \
             {g}, h)), std(S))); string(eliminate(F, x)); string(intersect(F, h));",
            draw.variables.join(",")
        ));
        setups.push(setup);
    }
    for (setup, answers) in setups.iter().zip(singular(&jobs, 5)) {
        assert_eq!(answers[2], "0", "{setup}");
        holds(
            setup,
            &[
                &format!("ideal(F) == R([{}])", answers[0]),
                &format!("eliminate(F, x) == R([{}])", answers[3]),
                &format!("intersect(F, h) == R([{}])", answers[4]),
            ],
        );
        if setup.contains("ZZ") {
            holds(setup, &[&format!("lt(F) == R([{}])", answers[1])]);
        }
    }
}
