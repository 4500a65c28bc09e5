//! The stepper, the quiz, the checkers, pictures and reports.

use std::fs;

use crate::draw::Draw;
#[cfg(unix)]
use crate::repl::Terminal;
use crate::support::{gbsh, gbsh_with_input, holds, printed, seeds};

const EXAMPLE: &str = "R.<x,y> = QQ[lex]; F = [x^2*y + x, x + y]";

/// What a dialogue prints, and then `_`.
fn dialogue(opening: &str, lines: &[&str]) -> (String, String) {
    let outcome = gbsh_with_input(&["-e", opening, "-e", "_"], lines.join("\n") + "\n");
    assert_eq!(outcome.code, 0, "{opening}\n{lines:?}\n{}", outcome.stderr);
    (outcome.stdout, outcome.stderr)
}

fn last(text: &str) -> &str {
    text.lines().last().unwrap()
}

#[test]
fn pressing_enter_retraces_the_trace() {
    let (output, _) = dialogue(&format!("{EXAMPLE}; step F"), &[""; 16]);
    let mut shown = output.lines();
    for line in printed(&format!("{EXAMPLE}; trace gb(F)")).lines() {
        assert!(shown.any(|own| own == line), "{line}\n{output}");
    }
}

#[test]
fn random_choices_end_at_the_same_basis() {
    for seed in seeds(40) {
        let (ring, generators) = [
            ("QQ", &[][..]),
            ("GF(5)", &[]),
            ("Z/8", &[]),
            ("GR(4, 2)", &["a"]),
            ("ZZ", &[]),
            ("Z/12", &[]),
        ][seed as usize % 6];
        let mut draw = Draw::new(seed, 2, generators);
        let setup = format!(
            "{}; F = exercise({seed})",
            draw.ring(ring, ["lex", "grevlex"][seed as usize / 6 % 2])
        );
        let mut command = || match draw.rng.u32(..10) {
            0..3 => format!("pair {} {}", draw.rng.u32(1..4), draw.rng.u32(2..6)),
            3..6 => format!("by {}", draw.rng.u32(1..5)),
            _ => draw
                .rng
                .choice(["", "", "", "finish", "undo", "undo 2", "skip", "why", "quiz", "nonsense"])
                .unwrap()
                .into(),
        };
        let commands =
            Vec::from_iter((0..60).map(|_| command()).chain(["run".into(), "quit".into()]));
        let (output, _) = dialogue(
            &format!("{setup}; step F"),
            &Vec::from_iter(commands.iter().map(String::as_str)),
        );
        assert_eq!(last(&output), printed(&format!("{setup}; gb(F)")), "{setup}\n{commands:?}");
    }
}

#[test]
fn a_wrong_command_loses_nothing_and_undo_goes_all_the_way() {
    let (output, errors) = dialogue(
        &format!("{EXAMPLE}; step F"),
        &["finish", "fnish", "by 7", "pair 9 1", "1/0", "g3 + g2", "quit"],
    );
    assert!(
        errors.contains("did you mean `finish`? the commands are")
            && errors.matches("error").count() == 4,
        "{errors}"
    );
    assert!(output.ends_with("x + y^3\n[x^2*y + x, x + y, y^3 - y]\n"), "{output}");
    assert_eq!(
        last(&dialogue(&format!("{EXAMPLE}; step F"), &["", "finish", "run", "undo 3"]).0),
        "[x^2*y + x, x + y]"
    );
    assert!(
        dialogue(&format!("{EXAMPLE}; step F"), &["finish", "pair 2 3", "why"])
            .0
            .contains("the product criterion would skip")
    );
}

#[test]
fn a_division_takes_the_divisors_chosen() {
    let opening = "R.<x,y> = QQ[lex]; step divide(x*y^2 - x, [x*y + 1, y^2 - 1])";
    assert_eq!(last(&dialogue(opening, &["run"]).0), "[[y, 0], -x - y]");
    assert_eq!(last(&dialogue(opening, &["by 2"]).0), "[[0, x], 0]");
    assert_eq!(last(&dialogue(opening, &["quiz", "0"]).0), "[[0, x], 0]");
}

#[test]
fn a_script_on_standard_input_holds_its_own_commands() {
    let outcome =
        gbsh_with_input(&[], format!("{EXAMPLE}\nstep F\n\n(\nrun\nquit\nG = _\nG == gb(F)\n"));
    assert_eq!((outcome.code, last(&outcome.stdout)), (0, "true"));
}

#[test]
fn the_quiz_diagnoses_and_goes_on_from_a_right_answer() {
    let answers = [
        ("2*x^2*y + x*y^2 + x", "subtracted"),
        ("-x^2*y^2 + x^2", "wrong lcm: x^3*y"),
        ("-x^3 + x", "takes y as the leading term of g2"),
        ("2*x*y^2 - 2*x", "Right."),
        ("x + y^3", "still reducible: lt(g2) = x divides x"),
        ("y^3 + y", "sign has slipped"),
        ("y^2", "no choice of reductions"),
        ("3*y^3 - 3*y", "g3 = 3*y^3 - 3*y"),
    ];
    let (output, _) = dialogue(&format!("{EXAMPLE}; quiz F"), &answers.map(|(answer, _)| answer));
    let mut rest = output.as_str();
    for (answer, reaction) in answers {
        rest = rest.split_once(reaction).unwrap_or_else(|| panic!("{answer}\n{output}")).1;
    }
    assert_eq!(last(&output), "[x^2*y + x, x + y, 3*y^3 - 3*y]");
}

#[test]
#[cfg(unix)]
fn a_dialogue_on_a_terminal_outlasts_the_time_limit() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(&folder.path().join("history"), &["--timeout", "0.3"]);
    terminal
        .shows("gbsh 1>")
        .types(&format!("{EXAMPLE}; step F\r"))
        .shows("step>")
        .types("\r")
        .shows("lcm x^2*y")
        .shows("step>");
    std::thread::sleep(std::time::Duration::from_millis(500));
    terminal
        .types("quiz\r")
        .shows("remainder =")
        .types("y - y^3\r")
        .shows("Right.")
        .shows("S(g1, g3) =")
        .types("run\r")
        .shows("Done.")
        .shows("step>");
    terminal.types("quit\r").shows("gbsh 2>").types("_1 == gb(F)\r").shows("true");
}

#[test]
fn check_names_its_witness() {
    for (claim, words) in [
        ("[x + y, y^3 + y]", "g2 = y^3 + y lies outside"),
        ("[x + y]", "generator x^2*y + x is not reached"),
        ("F", "S(g1, g2) = -x*y^2 + x leaves the remainder y^3 - y.\nfalse"),
        ("buchberger(F)", "not minimal: lt(g2) = x divides lt(g1) = x^2*y.\ntrue"),
        ("[x + y^3, y^3 - y]", "not reduced"),
        ("gb(F, order=grevlex)", "is the reduced"),
    ] {
        let output = printed(&format!("{EXAMPLE}; check(F, {claim})"));
        assert!(output.contains(words), "{claim}: {output}");
    }
}

#[test]
fn a_corrupted_line_is_the_one_that_is_named() {
    for seed in seeds(60) {
        let mut draw = Draw::new(seed, 2, &[]);
        let setup = format!(
            "{}; G = R([{}]); f = R({}*{})",
            draw.ring(["QQ", "GF(7)", "Z/8"][seed as usize % 3], "lex"),
            draw.polys(2, 3, 2),
            draw.poly(3, 3),
            draw.poly(3, 2)
        );
        let events =
            gbsh(&["--format", "json", "-e", &format!("{setup}; trace divide(f, G)")]).stdout;
        let results =
            events.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
        let mut lines =
            Vec::from_iter(results.filter_map(|event| Some(event["result"].as_str()?.to_owned())));
        assert_eq!(
            printed(&format!("{setup}; check_steps(f, G, [{}])", lines.join(", "))),
            "true",
            "{setup}"
        );
        if !lines.is_empty() {
            let wrong = draw.rng.usize(..lines.len());
            lines[wrong] += " + x^9*y^17";
            let output = printed(&format!("{setup}; check_steps(f, G, [{}])", lines.join(", ")));
            assert!(
                output.starts_with(&format!("Line {},", wrong + 1)) && output.ends_with("false"),
                "{setup}\n{output}"
            );
        }
    }
}

#[test]
fn remainders_are_irreducible_and_congruent() {
    for seed in seeds(20) {
        holds(
            &format!(
                "R.<x,y> = QQ[lex]; F = exercise({seed}); f = x^2*y^2*(x + y); L = remainders(f, \
                 F)"
            ),
            &[
                "L[0] == reduce(f, F) and reduce(f, [F[1], F[0]]) in L",
                "[r for r in L if reduce(r, F) != r or not f - r in ideal(F)] == []",
                "remainders(f, gb(F)) == [nf(f, F)]",
                "not is_groebner(F) and len(buchberger(F)) <= 4",
            ],
        );
    }
    assert!(
        printed(
            "R.<x,y,z> = QQ[]; len(remainders((x + y + z)^6, [x*y - z, x*z - 2*y, y*z - 3*x + 1]))"
        )
        .contains("The search stopped")
    );
}

#[test]
fn pictures_show_what_is_computed() {
    let staircase = printed("Z/8[x,y]; staircase([x^2 + 2*y, y^2, 4*x])");
    // The key has one more of each.
    assert_eq!(
        (staircase.matches('○').count() - 1).to_string(),
        printed("Z/8[x,y]; len(normal_basis([x^2 + 2*y, y^2, 4*x]))")
    );
    let plot = printed("QQ[x,y]; plot([(x - 1000)^2 + y^2 = 25, x + y = 1007])");
    assert!(
        plot.ends_with("● (1003, 4.000)\n● (1004, 3.000)") && plot.matches('●').count() == 4,
        "{plot}"
    );
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a b.svg");
    printed(&format!("QQ[x,y]; plot([x^2 + y^2 = 2, y = x^2], file={:?})", file.to_str().unwrap()));
    assert_eq!(fs::read_to_string(file).unwrap().matches("r=\"4\"").count(), 2);
}

const HAZARDS: &str = "## A & <script>\n# 100% a_b \\input{x} $5 Жук\nR.<x_1,α> = QQ[lex]\ntrace \
                       gb([x_1^2*α + x_1, x_1 + α])\n(x_1 + 2*α - 1/3)^9\nprint(\"<script> % \
                       \\\\input{y}\")\n3^999\nsolve([x_1^3 - α, α^2 - 2])\nsolve([x_1*α - \
                       1])\nplot([x_1^2 + α^2 - 1, α])\nstaircase([x_1^2])\nhelp gb\n";

fn report(ending: &str, script: &str) -> (tempfile::TempDir, String, i32) {
    let folder = tempfile::tempdir().unwrap();
    let [input, output] =
        ["in.gb".into(), format!("out.{ending}")].map(|name| folder.path().join(name));
    fs::write(&input, script).unwrap();
    let code = gbsh(&["report", input.to_str().unwrap(), "-o", output.to_str().unwrap()]).code;
    (folder, fs::read_to_string(output).unwrap_or_default(), code)
}

#[test]
fn text_stays_text_in_a_report() {
    let (_, html, _) = report("html", HAZARDS);
    assert!(
        !html.contains("<script")
            && !html.contains("http")
            && html.contains("<svg")
            && html.contains("<mfrac>")
    );
    assert_eq!([html.matches("<details").count(), html.matches("</details>").count()], [3, 3]);
    let (_, tex, _) = report("tex", HAZARDS);
    assert!(!tex.contains("\\input") && tex.contains("100\\% a\\_b"));
    let (_, markdown, _) = report("md", HAZARDS);
    assert!(
        markdown.split("```").step_by(2).all(|prose| !prose.contains("<script"))
            && markdown.contains("$x_{1}^{9}")
    );
    let (_, partial, code) = report("html", "1 + 1\n1/0\n");
    assert!(code == 1 && partial.contains("<mn>2</mn>") && partial.contains("division by zero"));
    assert_eq!(report("pdf", "1").2, 2);
}

#[test]
fn latex_reads_back() {
    for seed in seeds(30) {
        let setup =
            format!("R.<x,y,z> = QQ[]; f = {}/6 + x^12", Draw::new(seed, 3, &[]).poly(5, 4));
        holds(&setup, &[&format!("f == {}", printed(&format!("{setup}; print(latex(f))")))]);
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn a_report_compiles() {
    let (folder, _, _) = report("tex", HAZARDS);
    let output = std::process::Command::new("pdflatex")
        .args(["-interaction=nonstopmode", "out.tex"])
        .current_dir(&folder)
        .output()
        .expect("pdflatex is installed");
    let log = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && !log.contains("Overfull \\hbox"), "{log}");
}
