//! Any bytes, as a file of polynomials.
#![no_main]

mod common;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let ending = if bytes.len() % 2 == 0 { ".ms" } else { ".txt" };
    let input = tempfile::Builder::new().suffix(ending).tempfile().expect("room for the input");
    std::fs::write(&input, bytes).expect("room for the input");
    common::run(&format!("read({:?})", input.path()));
});
