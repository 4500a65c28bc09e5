//! Tests of gbsh as its users meet it.

mod command_line;
mod draw;
mod engines;
mod examples;
mod exchange;
mod learning;
mod mistakes;
mod properties;
mod random;
#[cfg(unix)]
mod repl;
mod rings;
mod robustness;
mod singular;
mod singular_toolbox;
mod solving;
mod stopping;
mod support;
mod toolbox;
mod trace_events;
