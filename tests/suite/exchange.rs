//! Saved work, and input from and for other systems.

use std::fs;
use std::path::Path;

use assert_cmd::Command;

use crate::draw::Draw;
#[cfg(unix)]
use crate::repl::Terminal;
use crate::support::{gbsh, gbsh_with_input, holds, printed, seeds};

fn quoted(path: &Path) -> String {
    format!("{:?}", path.to_str().unwrap())
}

#[test]
fn what_is_saved_loads_to_the_same_values() {
    const STATEMENTS: [&str; 22] = [
        "R.<x,y> = QQ[lex]",
        "R = Z/8[x,y]",
        "R.<x,y> = GF(9)[]",
        "R.<y,x> = QQ(s)[]",
        "A = x^2 - y + 1",
        "B = [A, 2/3, \"a\\\"b\", ideal(x*y), [x = 1], ring()]",
        "gb([x^2 - y, x*y - 1])",
        "C = _",
        "x = 5",
        "use R",
        "fn F(n) { return [n, A] }",
        "D = F(3)",
        "for k in 1..3 { E = [k, A, B]; 1/(k - 2) }",
        "for k in 1..2 { fn H(n) { return n + k }; GF(5)[x,y]; E = hom(ring(), ring(), [y, x^2]); \
         nonsense }",
        "if true { C = [sqrt(-8), approx(1/3, 4), root(t^3 - 2, 1), infinity, lex, Z/9, gb, \
         factor(12)]; 1/0 }",
        "if true { D = solve([x^2 - 1, y]); E = 2*hilbert_series([x*y]); 1/0 }",
        "step [x^2 - y, x*y - 1]\n\nE = g1*g2\nrun\nquit",
        "load \"other.gb\"",
        "if true { load \"other.gb\" }",
        "A = read(\"system.ms\")[0]",
        "trace brief",
        "trace off",
    ];
    for seed in seeds(40) {
        let (folder, mut rng) = (tempfile::tempdir().unwrap(), fastrand::Rng::with_seed(seed));
        let files = [
            ("other.gb", "fn F(n) { return 2*n }\nD = F(21)"),
            ("system.ms", "x,y\n7\nx^2+y,\nx*y"),
        ];
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        let run = |input: String| {
            let output = Command::new(crate::support::BINARY)
                .arg("-i")
                .current_dir(&folder)
                .env("GBSH_HISTORY", "")
                .write_stdin(input)
                .output()
                .unwrap();
            String::from_utf8(output.stdout).unwrap().split_once("STATE").unwrap().1.to_owned()
        };
        let work = Vec::from_iter((0..12).map(|_| rng.choice(STATEMENTS).unwrap())).join("\n");
        let state = "print(\"STATE\")\nprint(_)\nprint(ring())\nprint(A, \
                     ring(A))\nprint(B)\nprint(C)\nprint(D)\nprint(E)\nprint(F(1))\nprint(H(1))\\
                     nprint(x, ring(x))\nprint(y, ring(y))\nprint(R)\n";
        let before =
            run(format!("R.<x,y> = QQ[]; A = x; B = 1\n{work}\nsave \"work.gb\"\n{state}"));
        files.iter().for_each(|(name, _)| fs::remove_file(folder.path().join(name)).unwrap());
        assert_eq!(run(format!("load \"work.gb\"\n{state}")), before, "{work}");
    }
}

#[test]
fn save_spares_a_file_that_is_not_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("thesis.gb");
    fs::write(&path, "precious").unwrap();
    let save = format!("n = 1; save {}", quoted(&path));
    assert!(
        gbsh(&["-e", &save]).stderr.contains("overwrite")
            && fs::read_to_string(&path).unwrap() == "precious"
    );
    printed(&format!("{save} overwrite"));
    printed(&format!("load {0}; n += 1; save {0}; n += 1; save {0}", quoted(&path)));
    assert_eq!(printed(&format!("load {}; n", quoted(&path))), "3");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
#[cfg(unix)]
fn work_is_recovered_after_a_crash_but_not_taken_from_a_running_shell() {
    let folder = tempfile::tempdir().unwrap();
    let history = folder.path().join("history");
    let mut first = Terminal::open(&history, &[]);
    first.shows("gbsh 1>").types("6*7\r").shows("gbsh 2>").types("n = _1 + 1\r").shows("gbsh 3>");
    let mut second = Terminal::open(&history, &[]);
    assert!(!second.0.exp_string("gbsh 1>").unwrap().contains("unexpectedly"));
    second.types("m = 2\r").shows("gbsh 2>").types("quit\r").0.exp_eof().unwrap();
    first.0.process_mut().kill(rexpect::process::Signal::SIGKILL).unwrap();
    let mut third = Terminal::open(&history, &[]);
    let command = third.shows("comes back with:").0.read_line().unwrap();
    third
        .shows("gbsh 1>")
        .types(&format!("{command}\r"))
        .shows("gbsh 2>")
        .types("n^2\r")
        .shows("1849");
    let kept = fs::read_to_string(history).unwrap();
    assert!(kept.contains("n = _1 + 1") && kept.contains("m = 2"), "{kept}");
}

#[test]
fn sage_runs() {
    let session = "sage: P.<W,X,Y> = PolynomialRing(QQ, 3, order='lex')
sage: I = P.ideal([W^2 - 2, X - W,
....:              Y^2 - Y])
sage: J = (X - 1, Y)*P; f = W^3 + Y
sage: L = []
sage: for k in range(1, 3):
....:     L += [k]
....:     L += [0]
sage: n = len(L)";
    holds(
        session,
        &[
            "I.groebner_basis() == [W - X, X^2 - 2, Y^2 - Y] and I.reduce(f) == 2*X + Y and \
             f.reduce([W - 1]) == Y + 1",
            "f.lt() == W^3 and I.dimension() == 0 and len(I.normal_basis()) == 4 and L == [1, 0, \
             2, 0] and n == 4",
            "len(I.variety()) == 0 and len(I.variety(RR)) == 4 and len(I.variety(ring=QQbar)) == 4",
            "I.elimination_ideal([W, X]) == Ideal(Y^2 - Y) and I.intersection(J) == I*J",
            "len(J.syzygy_module()) == 1 and True and not False",
            "points(solve([W + X == 3, W - X == 1], X, W)) == [[1, 2]]",
            "QQ['x,y'] == PolynomialRing(QQ, 'x,y') and PolynomialRing(Integers(8), 2, 'z') == \
             Z/8[z0,z1]",
        ],
    );
    assert!(
        gbsh(&["-e", "R.<x> = Integers(8)[]; ideal(2*x + 4).groebner_basis()"])
            .stderr
            .contains("strong_gb")
    );
    assert_eq!(gbsh(&["-e", "7 // 2"]).code, 1);
}

#[test]
fn singular_runs_and_is_never_indexed_in_silence() {
    let session = "// a comment\nLIB \"primdec.lib\"; option(redSB);\nring r = \
                   7,(x,y,z),(dp(2),lp(1)); // another\npoly f = x2y + 8;\nideal I = f,\n  z - \
                   x;\nideal G = std(I);";
    holds(
        session,
        &[
            "r == GF(7)[x,y,z,block(grevlex(2), lex(1))]",
            "gens(G) == gb(I) and f == x^2*y + 1",
            "eliminate(I, x*y) == ideal(0)",
        ],
    );
    for indexing in ["I[1]", "G[1]", "std(I)[1]", "def H = groebner(I); H[1]", "list L = f, x;"] {
        let outcome = gbsh(&["-e", &format!("{session}\n{indexing}")]);
        assert!(
            outcome.code == 1 && outcome.stderr.contains("counts from 1"),
            "{indexing}: {}",
            outcome.stderr
        );
    }
}

#[test]
fn other_systems_get_a_hint() {
    for (line, hint) in [
        ("GroebnerBasis[{x^2, y}, {x, y}]", "gb([f, g])"),
        ("G := Basis([x], plex(x));", "gb([f, g])"),
        ("R = QQ[x,y,MonomialOrder=>Lex]", "QQ[lex]"),
        ("gens gb I", "gb([f, g])"),
        ("f := x^2;", "assign with `=`"),
        ("with(Groebner):", "nothing has to be loaded"),
    ] {
        assert!(gbsh_with_input(&[], line).stderr.contains(hint), "{line}");
    }
}

#[test]
fn latex_pastes() {
    holds(
        "R.<x1,x2,alpha> = QQ[]",
        &[
            r"$\frac{1}{2}x_{1}^{2} \cdot x_2 - 3\,\alpha \left(x_1x_{2} + \dfrac{x_1}{4}\right)^{10}$ == 1/2*x1^2*x2 - 3*alpha*(x1*x2 + x1/4)^10",
        ],
    );
}

#[test]
fn files_of_polynomials_are_read_and_never_run() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name: &str, text: &str, before: &str| {
        fs::write(folder.path().join(name), text).unwrap();
        gbsh(&[
            "-e",
            &format!("{before}; F = read({}); print(ring(), F)", quoted(&folder.path().join(name))),
        ])
    };
    assert_eq!(
        read("a.ms", "# made by hand\r\nz, a\r\n65521\r\nz^2\r\n+a/2,\r\n-3*z", "").stdout,
        "GF(65521)[z, a, grevlex] [z^2 - 32760*a, -3*z]\n"
    );
    assert_eq!(
        read("a.txt", "x10 - x2\n\nx2^2 = 1,\n", "").stdout,
        "QQ[x2, x10, grevlex] [-x2 + x10, x2^2 - 1]\n"
    );
    assert_eq!(
        read("a.txt", "xy\n2", "GF(3)[y,x,lex]; x = 1").stdout,
        "GF(3)[y, x, lex] [y*x, -1]\n"
    );
    assert!(read("a.ms", "x\n0\nx^2,\nx + y", "").stderr.contains("a.ms:4:5"));
    assert!(read("a.txt", "x\nprint(1)", "QQ[x]").stderr.contains("`load` runs"));
}

#[test]
fn exports_for_sage_singular_and_msolve_read_back() {
    let folder = tempfile::tempdir().unwrap();
    for seed in seeds(30) {
        let mut draw = Draw::new(seed, 1 + seed as usize % 3, &[]);
        let setup = format!(
            "{}; J = ideal(R([{}/3]))",
            draw.ring(
                ["QQ", "GF(101)"][seed as usize % 2],
                ["lex", "grlex", "grevlex"][seed as usize / 3 % 3]
            ),
            draw.polys(2, 3, 3)
        );
        for system in ["sage", "singular"] {
            holds(
                &format!(
                    "{setup}; S = R\n{}",
                    printed(&format!("{setup}; print(export(J, {system:?}))"))
                ),
                &["R == S and I == J"],
            );
        }
        let path = folder.path().join("a.ms");
        fs::write(&path, printed(&format!("{setup}; print(export(J, \"msolve\"))"))).unwrap();
        holds(&setup, &[&format!("ideal(read({})) == J", quoted(&path))]);
    }
}

#[test]
#[ignore = "needs Singular, Macaulay2, and GBSH_PEERS with msolve and SymPy"]
fn exports_give_the_same_basis_in_each_system() {
    let peers =
        std::path::PathBuf::from(std::env::var_os("GBSH_PEERS").expect(".ci/run sets GBSH_PEERS"));
    let folder = tempfile::tempdir().unwrap();
    let rings = [
        ("QQ", "lex", &[][..]),
        ("GF(32003)", "grevlex", &[]),
        ("QQ", "grevlex", &[]),
        ("GF(7)", "grlex", &[]),
        ("QQ(s)", "lex", &["s"]),
        ("(QQ[a]/(a^2 + 1))", "grevlex", &["a"]),
        ("QQ", "weights([1, 3])", &[]),
        ("GF(101)", "block(lex(1), grevlex(1))", &[]),
    ];
    for (seed, (field, order, generators)) in seeds(8).zip(rings.into_iter().cycle()) {
        let mut draw = Draw::new(seed, 2, generators);
        let setup = format!(
            "{}; F = R([x^2*y + {}/2, x*y^2 + {}, 0])",
            draw.ring(field, order),
            draw.poly(3, 2),
            draw.poly(3, 2)
        );
        let systems = [
            (
                "singular",
                "Singular".into(),
                &["-q", "--no-rc"][..],
                "option(redSB); short = 0; string(std(I)); quit;".to_owned(),
            ),
            (
                "macaulay2",
                "M2".into(),
                &["--script"],
                "print toString first entries gens gb I".into(),
            ),
            ("sympy", peers.join("python/bin/python"), &[], String::new()),
            (
                "msolve",
                peers.join("msolve/sage_wheels/bin/msolve"),
                &["-g", "2", "-f"],
                String::new(),
            ),
        ];
        for (system, program, arguments, ending) in systems {
            if (system == "msolve" && (order != "grevlex" || !generators.is_empty()))
                || (system == "sympy" && generators == ["a"])
            {
                continue;
            }
            let path = folder.path().join("input");
            let mut code = printed(&format!("{setup}; print(export(F, {system:?}))"));
            if system == "sympy" {
                code = code.replace("# sympy.groebner", "print(sympy.groebner") + ".exprs)";
            }
            fs::write(&path, code + "\n" + &ending).unwrap();
            let output = Command::new(program)
                .args(arguments)
                .arg(&path)
                .output()
                .expect("the system is installed");
            let text = String::from_utf8(output.stdout).unwrap();
            let basis = String::from_iter(text.lines().filter(|line| !line.starts_with('#')))
                .replace(['[', ']', '{', '}', ':'], "");
            assert!(!basis.is_empty(), "{system}: {}", String::from_utf8_lossy(&output.stderr));
            holds(
                &setup,
                &[&format!("B = R([{basis}]); is_groebner(B) and interreduce(B) == gb(F)")],
            );
        }
    }
}

#[test]
fn completions_and_the_manual_page_name_the_options() {
    assert!(gbsh(&["completions", "bash"]).stdout.contains("--max-memory"));
    assert!(gbsh(&["man"]).stdout.contains(".TH gbsh"));
}
