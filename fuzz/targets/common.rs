//! What the targets share.

use std::time::Duration;

/// Runs code under a small budget. A panic aborts by itself; a fault that gbsh detects is reported.
pub fn run(code: &str) {
    if ["save", "file", "load"].iter().any(|word| code.contains(word)) {
        return;
    }
    let outcome = gbsh::Shell::new().with_timeout(Duration::from_millis(20)).run(code);
    assert!(!outcome.is_err_and(|failure| failure.to_string().starts_with("error: internal error")));
}
