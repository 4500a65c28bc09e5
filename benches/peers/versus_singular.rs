//! Tasks beside Singular, which gets the quickest of its methods for each.

use crate::fingerprint::fingerprint;
use crate::programs::{self, System};
use crate::{is_wanted, print_heading, print_mean};

/// How the two results are compared.
#[derive(Clone, Copy)]
enum Check {
    /// The same polynomials up to scaling, in this characteristic.
    Polys(u64),
    /// Singular's polynomials generate the ideal that gbsh's last line does.
    Ideal,
    Text,
    /// Only the tests compare this kind of result.
    None,
}

struct Task {
    name: &'static str,
    /// A script that ends with the list F.
    system: &'static str,
    /// The coefficients as each program writes them.
    coefficients: [&'static str; 2],
    ours: &'static str,
    theirs: &'static [&'static str],
    check: Check,
}

const QQ: [&str; 2] = ["QQ", "0"];
const GF: [&str; 2] = ["GF(32003)", "32003"];
const ZZ: [&str; 2] = ["ZZ", "integer"];
const Z8: [&str; 2] = ["Z/8", "(integer,2,3)"];
const Z12: [&str; 2] = ["Z/12", "(integer,12)"];
const Z81: [&str; 2] = ["Z/81", "(integer,3,4)"];

const TO_LEX: &str = "ideal G = std(F); list L = ringlist(r); L[3][1][1] = \"lp\"; def s = \
                      ring(L); setring s; short = 0; string(fglm(r, G));";
const LEX: Task = Task {
    name: "",
    system: "",
    coefficients: QQ,
    ours: "gb(F, order=lex)",
    theirs: &[TO_LEX],
    check: Check::Polys(0),
};
const LEX_MODULAR: Task = Task { coefficients: GF, check: Check::Polys(32003), ..LEX };
const BASIS: Task =
    Task { ours: "gb(F)", theirs: &["string(std(F));"], check: Check::Ideal, ..LEX };

const ENGINE: &[Task] = &[
    Task {
        name: "textbook script",
        system: "R.<x,y,z> = QQ[]; [x^2 + y + z - 1, x + y^2 + z - 1, x + y + z^2 - 1]",
        theirs: &["ring s = 0,(x,y,z),lp; short = 0; string(std(imap(r, F)));"],
        ..LEX
    },
    Task { name: "lex katsura-7", system: "katsura(7)", ..LEX },
    Task { name: "lex katsura-7", system: "katsura(7)", ..LEX_MODULAR },
    Task { name: "lex cyclic-6", system: "cyclic(6)", ..LEX },
    Task { name: "lex cyclic-6", system: "cyclic(6)", ..LEX_MODULAR },
    Task {
        name: "syz cyclic-5",
        system: "cyclic(5)",
        ours: "syz(F)",
        theirs: &["string(syz(F));"],
        check: Check::None,
        ..LEX
    },
    Task { name: "gb cyclic-6", system: "cyclic(6)", coefficients: Z81, ..BASIS },
    Task { name: "gb katsura-7", system: "katsura(7)", coefficients: Z81, ..BASIS },
    Task { name: "gb noon-5", system: "noon(5)", coefficients: Z81, ..BASIS },
    Task {
        name: "nf of a power, katsura-7",
        system: "katsura(7)",
        ours: "nf((x0 + 2*x3 - x5 + x7 + 1)^10, F)",
        theirs: &["string(reduce((x0 + 2*x3 - x5 + x7 + 1)^10, std(F)));"],
        ..LEX
    },
    Task {
        name: "Fateman's product",
        system: "R.<x,y,z,t> = QQ[]; [1 + x + y + z + t]",
        ours: "f = F[0]^20; f*(f + 1)",
        theirs: &["poly f = F[1]^20; string(f*(f + 1));"],
        ..LEX
    },
];

const TOOLBOX: &[Task] = &[
    Task {
        name: "eliminate, surface",
        system: "R.<s,t,x,y,z> = QQ[]; [x - s^2*t - t^3 - 1, y - s*t^2 + s^2 - t, z - s^2*t^2 - \
                 s*t - s^3]",
        coefficients: GF,
        ours: "eliminate(F, [s, t])",
        theirs: &["string(eliminate(F, s*t));"],
        check: Check::Ideal,
    },
    Task {
        name: "eliminate, katsura-8",
        system: "katsura(8)",
        coefficients: GF,
        ours: "eliminate(F, [x0, x1, x2, x3, x4, x5, x6])",
        theirs: &["string(eliminate(std(F), x0*x1*x2*x3*x4*x5*x6));"],
        check: Check::None,
    },
    Task {
        name: "intersect",
        system: "R.<a..f> = QQ[]; [(a + b + 2*c + d + 1)^2 - e*f, (b - c + e)^3 + a*d*f - 1, (a - \
                 f)^2*d + b^3 - c*e, a*b + c*d + e*f + 1, (a + d - f)^2 + b*c, b^2*e + c^3 - d*f \
                 + 2]",
        coefficients: GF,
        ours: "intersect(F[0..2], F[3..5])",
        theirs: &["string(std(intersect(ideal(F[1..3]), ideal(F[4..6]))));"],
        check: Check::Ideal,
    },
    Task {
        name: "quotient, cyclic-7",
        system: "cyclic(7)",
        coefficients: GF,
        ours: "quotient(F[0..4], F[5])",
        theirs: &["string(std(quotient(std(ideal(F[1..5])), F[6])));"],
        check: Check::Ideal,
    },
    Task {
        name: "saturate, katsura-7",
        system: "katsura(7)",
        coefficients: GF,
        ours: "saturate(F, x7*x6)",
        theirs: &["LIB \"elim.lib\"; string(sat(F, x7*x6)[1]);"],
        check: Check::Ideal,
    },
    Task {
        name: "radical, cyclic-5 squared",
        system: "F = cyclic(5); [F[0]^2, F[1], F[2]^2, F[3], F[4]]",
        coefficients: QQ,
        ours: "radical(F)",
        theirs: &["LIB \"primdec.lib\"; string(radical(F));"],
        check: Check::Ideal,
    },
    Task {
        name: "components, cyclic-6",
        system: "cyclic(6)",
        coefficients: GF,
        ours: "len(components(F))",
        theirs: &["LIB \"primdec.lib\"; size(minAssGTZ(F));"],
        check: Check::Text,
    },
    Task {
        name: "components, adjacent minors",
        system: "R.<a..o> = QQ[]; X = gens(R); [X[k]*X[k + 6] - X[k + 1]*X[k + 5] for k in 0..8 \
                 if k != 4]",
        coefficients: QQ,
        ours: "len(components(F))",
        theirs: &["LIB \"primdec.lib\"; size(minAssGTZ(F));"],
        check: Check::Text,
    },
    Task {
        name: "degree, cyclic-7",
        system: "cyclic(7)",
        coefficients: GF,
        ours: "degree(F[0..5])",
        theirs: &["mult(std(ideal(F[1..6])));"],
        check: Check::Text,
    },
    Task {
        name: "gcd, 5 variables",
        system: "R.<a..e> = QQ[]; [1 + a + b + c + d + e, 2 - a + 3*b - c + d - e]",
        coefficients: QQ,
        ours: "f = F[0]^7; g = F[1]^7; gcd((f + a)*(g + 1), (g + b)*(g + 1))",
        theirs: &[
            "poly f = F[1]^7; poly g = F[2]^7; string(gcd((f + a)*(g + 1), (g + b)*(g + 1)));",
        ],
        check: Check::Ideal,
    },
    Task {
        name: "factor, 4 variables",
        system: "R.<a..d> = QQ[]; [1 + a + b + c + d]",
        coefficients: QQ,
        ours: "f = F[0]^12; len(factors((f + 1)*(f + 2)))",
        theirs: &["poly f = F[1]^12; size(factorize((f + 1)*(f + 2), 1));"],
        check: Check::Text,
    },
    Task {
        name: "factor, Swinnerton-Dyer 128",
        system: "R.<x,y> = QQ[]; f = x; for p in [2, 3, 5, 7, 11, 13, 17] { f = resultant(subs(f, \
                 x = x - y), y^2 - p, y) }; [f]",
        coefficients: QQ,
        ours: "len(factors(F[0]))",
        theirs: &["size(factorize(F[1], 1));"],
        check: Check::Text,
    },
    Task {
        name: "factor, degree 1000",
        system: "R.<x> = QQ[]; [x^1000 + x + 1]",
        coefficients: GF,
        ours: "len(factors(F[0]))",
        theirs: &["size(factorize(F[1], 1));"],
        check: Check::Text,
    },
    Task {
        name: "resultant",
        system: "R.<x,y,z> = QQ[]; [(x + y + z + 1)^7 + x^2*y - 3, (x - 2*y + z)^6 + x*z^4 + y]",
        coefficients: QQ,
        ours: "resultant(F[0], F[1], x)",
        theirs: &["string(resultant(F[1], F[2], x));"],
        check: Check::Ideal,
    },
];

const RINGS: &[Task] = &[
    Task { name: "gb cyclic-6", system: "cyclic(6)", coefficients: Z8, ..BASIS },
    Task { name: "gb eco-9", system: "eco(9)", coefficients: Z8, ..BASIS },
    Task { name: "gb eco-8", system: "eco(8)", coefficients: Z81, ..BASIS },
    Task { name: "gb reimer-5", system: "reimer(5)", coefficients: Z81, ..BASIS },
    Task { name: "gb cyclic-6", system: "cyclic(6)", coefficients: Z12, ..BASIS },
    Task { name: "gb eco-8", system: "eco(8)", coefficients: Z12, ..BASIS },
    Task { name: "gb katsura-5", system: "katsura(5)", coefficients: ZZ, ..BASIS },
    Task { name: "gb eco-8", system: "eco(8)", coefficients: ZZ, ..BASIS },
    Task { name: "gb reimer-4", system: "reimer(4)", coefficients: ZZ, ..BASIS },
];

pub fn run() {
    table("engine", ENGINE);
    table("toolbox", TOOLBOX);
    table("rings", RINGS);
}

fn table(group: &str, tasks: &[Task]) {
    let mut ratios = Vec::new();
    for task in tasks.iter().filter(|task| is_wanted(group, task.name)) {
        if ratios.is_empty() {
            print_heading(group, &["gbsh, s", "/ Singular"]);
        }
        let (system, [own, other]) = (System::of(task.system), task.coefficients);
        let setup = system.for_gbsh(own, "");
        let ours = programs::gbsh(&format!("{setup}{}", task.ours), 1);
        let run = |code: &&str| programs::singular(&(system.for_singular(other, "dp") + code));
        let theirs = task.theirs.iter().map(run).min_by(|a, b| a.seconds.total_cmp(&b.seconds));
        let theirs = theirs.expect("a task has a method");
        let agrees = match task.check {
            Check::Polys(p) => fingerprint(&ours.output, p) == fingerprint(&theirs.output, p),
            Check::Ideal => {
                let question =
                    format!("{setup}ideal({}) == ideal({})", ours.output.trim(), theirs.output);
                gbsh::Shell::new().run(&question).is_ok_and(|answer| answer == "true\n")
            }
            Check::Text => ours.output.trim() == theirs.output.trim(),
            Check::None => true,
        };
        assert!(agrees, "the results of {} over {own} differ", task.name);
        ratios.push(ours.seconds / theirs.seconds);
        println!(
            "| {}, {own} | {:.3} | {:.2} |",
            task.name,
            ours.seconds,
            ours.seconds / theirs.seconds
        );
    }
    print_mean("Singular", &ratios);
}
