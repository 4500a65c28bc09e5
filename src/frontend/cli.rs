//! The `gbsh` command.

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use clap::{ColorChoice, CommandFactory, FromArgMatches, Parser, ValueEnum};

use super::console::{self, Console};
use super::{Exit, repl};
use crate::eval::{Interpreter, Mode};
use crate::render::Format;
use crate::syntax::Source;
use crate::syntax::tree::TraceLevel;

/// A Gröbner basis shell that shows every step.
///
/// Without a script it opens a prompt on a terminal, and otherwise runs standard input.
#[derive(Parser)]
#[command(
    name = "gbsh",
    version,
    after_help = "Example:\n  gbsh -e 'R.<x,y> = QQ[lex]; trace gb([x^2*y + x, x + y])'"
)]
struct Arguments {
    /// Scripts to run, one after another; `-` is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Run this code
    #[arg(short, long = "eval", value_name = "CODE", allow_hyphen_values = true)]
    eval: Vec<String>,
    /// Stay at the prompt after the scripts
    #[arg(short, long)]
    interactive: bool,
    /// Show the steps of every computation
    #[arg(long, value_name = "LEVEL", num_args = 0..=1, require_equals = true, default_missing_value = "on")]
    trace: Option<Tracing>,
    /// How values and traces are written
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Use at most so many threads
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Stop any statement that takes longer
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Stop when more memory is in use, as in 500M or 2G
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_memory: Option<u64>,
    /// When to use colours; `auto` colours terminals unless NO_COLOR is set
    #[arg(long, value_name = "WHEN", default_value_t)]
    color: ColorChoice,
}

#[derive(Clone, Copy, ValueEnum)]
enum Tracing {
    On,
    Brief,
    Off,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let positive = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    positive
        .map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        .ok_or("expected a positive number".into())
}

fn size(text: &str) -> Result<u64, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_uppercase();
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|prefix| matches!(unit.strip_prefix(prefix), Some("" | "B" | "IB")));
    match (number.trim().parse::<f64>(), power) {
        (Ok(number), Some(power)) if number > 0.0 => {
            Ok((number * 1024f64.powi(power as i32)) as u64)
        }
        _ => Err("expected a size such as 500M or 2G".into()),
    }
}

/// Does what the `gbsh` command does, with the arguments of this process.
pub fn run_command_line() -> ExitCode {
    // A panic is reported as an error, with the statement that caused it.
    if std::env::var_os("RUST_BACKTRACE").is_none() {
        std::panic::set_hook(Box::new(|_| {}));
    }
    let matches = Arguments::command().get_matches();
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let console = Console::new(arguments.format, arguments.color);
    let positions = |name| matches.indices_of(name).into_iter().flatten();
    let files = positions("files").zip(arguments.files.iter().map(|path| read(path)));
    let snippets =
        positions("eval").zip(arguments.eval.iter().map(|code| Ok(Source::new("<-e>", code))));
    let mut scripts: Vec<_> = files.chain(snippets).collect();
    scripts.sort_by_key(|(position, _)| *position);
    if scripts.is_empty() && !arguments.interactive && !io::stdin().is_terminal() {
        scripts.push((0, read("-".as_ref())));
    }
    let exit = match scripts.into_iter().map(|(_, script)| script).collect() {
        Ok(scripts) => run(&arguments, scripts, &console),
        Err(message) => {
            console.complain(&message);
            Exit::WrongCall
        }
    };
    ExitCode::from(exit as u8)
}

fn read(path: &std::path::Path) -> Result<Source, String> {
    let source = if path.as_os_str() == "-" {
        Source::read("<stdin>".into(), io::stdin())
    } else {
        Source::open(path)
    };
    source.map_err(|cause| format!("cannot read {}: {cause}", path.display()))
}

fn run(arguments: &Arguments, scripts: Vec<Source>, console: &Console) -> Exit {
    let mut interpreter = Interpreter::default();
    interpreter.resources.timeout = arguments.timeout;
    interpreter.resources.max_memory = arguments.max_memory;
    interpreter.resources.threads = arguments.threads.map(usize::from);
    if console.can_redraw() {
        interpreter.resources.progress = Some(Arc::new(console::show_progress));
    }
    interpreter.set_trace(match arguments.trace {
        Some(Tracing::On) => TraceLevel::Full,
        Some(Tracing::Brief) => TraceLevel::Brief,
        Some(Tracing::Off) | None => TraceLevel::Off,
    });
    let interrupt = interpreter.resources.interrupt.clone();
    // Without a handler Ctrl-C still ends the process, which is the next best thing.
    ctrlc::set_handler(move || interrupt.raise()).ok();

    let stays = arguments.interactive || scripts.is_empty();
    let outcome =
        scripts.into_iter().try_for_each(|script| console.run(&interpreter, script, Mode::Script));
    match outcome {
        Err(exit) if exit == Exit::Done || !stays => exit,
        _ if stays => repl::run(&interpreter, console),
        _ => Exit::Done,
    }
}
