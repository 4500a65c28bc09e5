use assert_cmd::Command;
use gbsh::Shell;

pub const BINARY: &str = env!("CARGO_BIN_EXE_gbsh");

pub struct Outcome {
    pub stdout: String,
    pub stderr: String,
    pub code: i32,
}

pub fn gbsh_with_input(arguments: &[&str], input: impl Into<Vec<u8>>) -> Outcome {
    let output = Command::new(BINARY)
        .args(arguments)
        .env_remove("NO_COLOR")
        .write_stdin(input)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome {
        code: output.status.code().unwrap(),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

pub fn gbsh(arguments: &[&str]) -> Outcome {
    gbsh_with_input(arguments, "")
}

/// What a script prints, without the last line end. It has to succeed.
#[track_caller]
pub fn printed(script: &str) -> String {
    match Shell::new().run(script) {
        Ok(output) => output.trim_end().into(),
        Err(failure) => panic!("{script}\n{failure}"),
    }
}

/// Checks that each condition is true after `setup`.
#[track_caller]
pub fn holds(setup: &str, conditions: &[&str]) {
    let output = printed(&format!("{setup}\n{}", conditions.join("\n")));
    assert_eq!(output.lines().count(), conditions.len(), "{setup}\n{output}");
    for (condition, line) in conditions.iter().zip(output.lines()) {
        assert_eq!(line, "true", "{setup}\n{condition}");
    }
}

/// The seeds of a property test. `GBSH_SEEDS=1000..5000` tries others.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    std::env::var("GBSH_SEEDS").map_or(0..count, |range| {
        let (from, to) = range.split_once("..").unwrap();
        from.parse().unwrap()..to.parse().unwrap()
    })
}

/// Each script must fail with a message that holds the words beside it.
#[track_caller]
pub fn refused(cases: &[(&str, &str)]) {
    for (script, words) in cases {
        let outcome = gbsh(&["-e", script]);
        assert!(
            outcome.code == 1 && outcome.stderr.contains(words),
            "{script}\n{}",
            outcome.stderr
        );
    }
}
