//! Any text, parsed and not run.
#![no_main]

mod common;

libfuzzer_sys::fuzz_target!(|code: &str| common::run(&format!("if false {{\n{code}\n}}")));
