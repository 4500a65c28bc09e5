//! Tests of gbsh as its users meet it.

mod command_line;
mod engines;
mod examples;
mod mistakes;
mod properties;
mod random;
#[cfg(unix)]
mod repl;
mod singular;
mod solving;
mod support;
mod trace_events;
