//! Real solutions to 38 digits beside msolve, and the cost of the complex ones.

use crate::programs::{self, System};
use crate::{is_wanted, print_heading, print_mean};

fn points(system: &System, over: &str, digits: usize) -> programs::Run {
    programs::gbsh(
        &format!("{}approx(solve(F, over={over}), {digits})", system.for_gbsh("QQ", "")),
        1,
    )
}

/// The numbers in a text, where msolve writes them as `n / 2^k`.
fn numbers(text: &str) -> Vec<f64> {
    let number = |item: &str| {
        let (above, exponent) = item.split_once("/ 2^").unwrap_or((item, "0"));
        let (sign, digits) =
            above.trim().strip_prefix('-').map_or((1.0, above.trim()), |digits| (-1.0, digits));
        let head: f64 = digits[..digits.len().min(60)].parse().ok()?;
        let scale = digits.len().saturating_sub(60) as f64 * 10f64.log2()
            - exponent.trim().parse::<f64>().ok()?;
        Some(sign * head * scale.exp2())
    };
    text.split(['[', ']', ',', ':']).filter_map(number).collect()
}

pub fn run() {
    let mut ratios = Vec::new();
    for name in ["katsura-8", "katsura-9", "eco-10", "noon-5", "cyclic-6"]
        .into_iter()
        .filter(|name| is_wanted("solving", name))
    {
        if ratios.is_empty() {
            print_heading("solving", &["gbsh, s", "/ msolve"]);
        }
        let system = System::of(&(name.replace('-', "(") + ")"));
        let (ours, theirs) =
            (points(&system, "RR", 38), programs::msolve(&["-p", "128"], &system.for_msolve(0)));
        let [mut own, mut other] = [
            numbers(&ours.output),
            numbers(&theirs.output).into_iter().skip(2).step_by(2).collect(),
        ];
        [&mut own, &mut other].into_iter().for_each(|numbers| numbers.sort_by(f64::total_cmp));
        assert!(
            own.len() == other.len()
                && own.iter().zip(&other).all(|(a, b)| (a - b).abs() < 1e-9 * (1.0 + a.abs())),
            "the solutions of {name} differ"
        );
        ratios.push(ours.seconds / theirs.seconds);
        println!("| {name} | {:.2} | {:.2} |", ours.seconds, ours.seconds / theirs.seconds);
    }
    print_mean("msolve", &ratios);
    if is_wanted("solving", "complex") {
        let [real, all] =
            ["RR", "CC"].map(|over| points(&System::of("katsura(7)"), over, 15).seconds);
        println!(
            "\nall complex solutions of katsura-7 to 15 digits: {all:.2} s, {:.1} times the real \
             ones",
            all / real
        );
    }
}
