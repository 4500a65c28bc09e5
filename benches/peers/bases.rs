//! Bases in grevlex, beside msolve and grobx.

use fastrand::Rng;

use crate::fingerprint::fingerprint;
use crate::programs::{self, System};
use crate::{is_wanted, print_heading, print_mean};

const LARGE: u64 = (1 << 31) - 1;

/// As many equations as variables, each the sum of a constant and so many random terms.
fn random(variables: usize, degree: usize, terms: usize) -> System {
    let mut rng = Rng::with_seed(1);
    let term = |rng: &mut Rng| {
        let factors = (0..degree).map(|_| rng.usize(0..=variables)).filter(|&k| k > 0);
        factors.map(|k| format!("x{k}*")).collect::<String>() + &rng.u32(1..100).to_string()
    };
    let polys = (0..variables)
        .map(|_| (0..terms).map(|_| term(&mut rng) + " + ").collect::<String>() + "1");
    System::of(&format!("R.<x1..x{variables}> = QQ[]; [{}]", polys.collect::<Vec<_>>().join(",")))
}

fn system(name: &str) -> System {
    let (family, size) = name.split_once('-').expect("a name such as cyclic-8");
    let size = size.parse().expect("a size");
    match family {
        "dense" => random(size, 2, 500),
        "sparse" => random(size, 3, 7),
        "shuffled eco" => {
            let mut system = System::of(&format!("eco({size})"));
            Rng::with_seed(1).shuffle(&mut system.variables);
            system
        }
        _ => System::of(&format!("{family}({size})")),
    }
}

pub fn run() {
    let standard = ["cyclic-8", "katsura-11", "eco-12", "noon-8", "reimer-7"];
    table(
        "primes",
        &[standard.map(|name| (name, 32003)), standard.map(|name| (name, LARGE))].concat(),
    );
    table("rationals", &["cyclic-7", "katsura-9", "eco-11", "noon-7"].map(|name| (name, 0)));
    let others = [
        ("katsura-12", LARGE),
        ("dense-11", 65521),
        ("sparse-7", 1_073_741_827),
        ("shuffled eco-11", LARGE),
        ("cyclic-8", 251),
        ("dense-7", 0),
        ("sparse-5", 0),
    ];
    table("others", &others);
}

fn table(group: &str, rows: &[(&str, u64)]) {
    let (mut to_msolve, mut to_grobx) = (Vec::new(), Vec::new());
    for &(name, p) in rows.iter().filter(|(name, _)| is_wanted(group, name)) {
        if to_msolve.is_empty() {
            print_heading(
                group,
                &["gbsh, s", "/ msolve", "/ grobx", "memory / msolve", "gain of 2 threads"],
            );
        }
        let (system, field) = (system(name), if p == 0 { "QQ".into() } else { format!("GF({p})") });
        let [ours, shared] =
            [1, 2].map(|threads| programs::gbsh(&(system.for_gbsh(&field, "") + "gb(F)"), threads));
        // Modulo a tiny prime, random combinations would make msolve's answer unreliable.
        let msolve = programs::msolve(
            &["-g", "2", "-l", if p < 200 { "2" } else { "44" }],
            &system.for_msolve(p),
        );
        let grobx = programs::grobx(&system.for_msolve(p));
        let expected = fingerprint(&ours.output, p);
        let agrees =
            [&msolve].into_iter().chain(&grobx).all(|run| fingerprint(&run.output, p) == expected);
        assert!(agrees && ours.output == shared.output, "the bases of {name} over {field} differ");
        to_msolve.push(ours.seconds / msolve.seconds);
        to_grobx.extend(grobx.as_ref().map(|run| ours.seconds / run.seconds));
        println!(
            "| {name}, {field} | {:.2} | {:.2} | {} | {:.2} | {:.2} |",
            ours.seconds,
            ours.seconds / msolve.seconds,
            grobx.map_or(String::new(), |run| format!("{:.2}", ours.seconds / run.seconds)),
            ours.megabytes / msolve.megabytes,
            ours.seconds / shared.seconds
        );
    }
    print_mean("msolve", &to_msolve);
    print_mean("grobx", &to_grobx);
}
