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
const Z81: [&str; 2] = ["Z/81", "(integer,3,4)"];

const TO_LEX: &str = "ideal G = std(F); list L = ringlist(r); L[3][1][1] = \"lp\"; def s = ring(L); setring s; short = 0; string(fglm(r, G));";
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

pub fn run() {
    table("engine", ENGINE);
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
