//! Scripts that state what they print: the cases, the hand-outs, the docs and the help.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{gbsh, printed};

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let found =
        paths.flat_map(|path| if path.is_dir() { files(&path, extension) } else { vec![path] });
    found.filter(|path| path.extension().is_some_and(|own| own == extension)).collect()
}

/// The lines after a marker: `#>` is output, and `#!` a word of the error that ends the script.
fn marked<'a>(script: &'a str, marker: &str) -> Vec<&'a str> {
    let rests = script.lines().filter_map(|line| line.trim_start().strip_prefix(marker));
    rests
        .filter_map(|rest| if rest.is_empty() { Some(rest) } else { rest.strip_prefix(' ') })
        .collect()
}

fn check_scripts(folder: &str) {
    let paths = files(Path::new(folder), "gb");
    assert!(!paths.is_empty());
    for path in paths {
        let (script, outcome) =
            (fs::read_to_string(&path).unwrap(), gbsh(&[path.to_str().unwrap()]));
        let words = marked(&script, "#!");
        assert_eq!(outcome.code, i32::from(!words.is_empty()), "{path:?}: {}", outcome.stderr);
        assert_eq!(outcome.stdout.lines().collect::<Vec<_>>(), marked(&script, "#>"), "{path:?}");
        assert!(
            words.iter().all(|word| outcome.stderr.contains(word)),
            "{path:?}: {}",
            outcome.stderr
        );
    }
}

fn check_example(script: &str) {
    assert_eq!(printed(script), marked(script, "#>").join("\n"), "{script}");
}

#[test]
fn cases() {
    check_scripts("tests/cases");
}

#[test]
fn hand_outs() {
    check_scripts("scripts");
}

#[test]
fn examples_in_the_docs() {
    let mut count = 0;
    for path in files(Path::new("docs"), "md").into_iter().chain(["README.md".into()]) {
        let page = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let blocks: Vec<&str> =
            page.split("```gb\n").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
        count += blocks.len();
        // The blocks of a page go on from one another, except in the reference.
        if path.ends_with("builtins.md") {
            blocks.into_iter().for_each(check_example)
        } else {
            check_example(&blocks.concat())
        }
    }
    assert!(count > 50);
}

#[test]
fn examples_in_the_help() {
    let overview = printed("help");
    let listed = overview
        .lines()
        .skip_while(|line| *line != "Rings and orders")
        .filter_map(|line| line.strip_prefix("  "));
    let names: Vec<&str> = listed.flat_map(str::split_whitespace).collect();
    assert!(names.contains(&"gb") && names.contains(&"trace"));
    for name in names {
        let page = printed(&format!("help {name}"));
        let example = page.split_once("\n\n").unwrap().1;
        assert!(example.contains("#>"), "{name}");
        check_example(example);
    }
}
