//! Any script, under a small budget.
#![no_main]

mod common;

libfuzzer_sys::fuzz_target!(|code: &str| {
    if !code.contains("read") {
        common::run(code);
    }
});
