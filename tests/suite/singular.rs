//! Agreement with Singular. These run with `cargo test -- --ignored`, and fail without it.

use assert_cmd::Command;

use crate::random::Case;
use crate::support::{holds, printed, seeds};

/// Runs all the jobs in one process. Each has to print `lines` lines.
pub fn singular(jobs: &[String], lines: usize) -> Vec<Vec<String>> {
    let script = format!("option(redSB); option(redTail);\n{}\nquit;", jobs.join("\nkill r;\n"));
    let output = Command::new("Singular")
        .args(["-q", "--no-warn", "--no-rc"])
        .timeout(std::time::Duration::from_secs(120))
        .write_stdin(script)
        .output()
        .expect("Singular is installed");
    let text = String::from_utf8(output.stdout).unwrap();
    let answers: Vec<String> =
        text.lines().filter(|line| !line.starts_with("//")).map(String::from).collect();
    assert!(!text.contains('?') && answers.len() == jobs.len() * lines, "{text}");
    answers.chunks(lines).map(<[String]>::to_vec).collect()
}

pub fn singular_ring(case: &Case) -> String {
    format!(
        "ring r = {}, ({}), {}; short = 0;",
        case.coefficients.in_singular,
        case.variables.join(","),
        case.order_in_singular
    )
}

/// Singular's fields end at 2^31; beyond, it computes as in a ring and its bases are not monic.
fn is_field_in_singular(case: &Case) -> bool {
    !case.coefficients.in_singular.contains("integer")
}

#[test]
#[ignore = "needs Singular"]
fn bases_and_normal_forms_agree() {
    let (mut jobs, mut cases) = (Vec::new(), Vec::new());
    for seed in seeds(650) {
        let mut case = Case::new(seed);
        let system =
            if is_field_in_singular(&case) { case.system(3, 4, 3) } else { case.small_system() };
        let setup = format!("{}; F = R([{system}]); f = R({})", case.ring(), case.poly(6, 5));
        let [f, system, basis, normal_form] = ["f", "F", "gb(F)", "nf(f, F)"]
            .map(|what| printed(&format!("{setup}; {what}")).replace(['[', ']'], ""));
        jobs.push(format!(
            "{} ideal S = std(ideal({system})); poly f = {f}; string(S); string(reduce(f, S)); \
             size(reduce(ideal(f - ({normal_form}){}{basis}), S));",
            singular_ring(&case),
            if basis.is_empty() { "" } else { ", " },
        ));
        cases.push((case, setup));
    }
    for ((case, setup), answer) in cases.iter().zip(singular(&jobs, 3)) {
        assert_eq!(answer[2], "0", "something lies outside the ideal: {setup}");
        let setup = format!("{setup}; S = R([{}]); r = R({})", answer[0], answer[1]);
        holds(&setup, &["[s for s in S if nf(s, F) != 0] == []", "nf(r, F) == nf(f, F)"]);
        if is_field_in_singular(case) {
            holds(
                &setup,
                &[
                    "gb(F) == sorted([monic(s) for s in S if s != 0], reverse=true)",
                    "nf(f, F) == r",
                ],
            );
        }
    }
}

#[test]
#[ignore = "needs Singular"]
fn syzygies_generate_the_whole_module() {
    let (mut jobs, mut setups) = (Vec::new(), Vec::new());
    for seed in seeds(390) {
        let mut case = Case::new(seed);
        let vector = |case: &mut Case| format!("[{}, {}]", case.poly(2, 2), case.poly(2, 1));
        let columns = if seed % 3 == 0 {
            [(); 3].map(|()| vector(&mut case)).join(", ")
        } else {
            case.small_system()
        };
        let setup = format!("{}; F = R([{columns}])", case.ring());
        let [columns, ours] = ["F", "syz(F)"].map(|what| printed(&format!("{setup}; {what}")));
        let [columns, ours] =
            [&columns, &ours].map(|list| if list == "[]" { "0" } else { &list[1..list.len() - 1] });
        let columns =
            if columns.starts_with('[') { columns.to_owned() } else { format!("ideal({columns})") };
        // The module does not depend on the order, and Singular is quickest in this one.
        case.order_in_singular = "dp".into();
        jobs.push(format!(
            "{} module F = {columns}; module ours = {ours}; module theirs = syz(F); \
             size(reduce(theirs, std(ours))), size(reduce(ours, std(theirs)));",
            singular_ring(&case)
        ));
        setups.push(setup);
    }
    for (setup, answer) in setups.iter().zip(singular(&jobs, 1)) {
        assert_eq!(answer[0], "0 0", "{setup}");
    }
}
