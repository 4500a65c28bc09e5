//! The prompt.

use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::Exit;
use super::console::Console;
use super::editor::Assistant;
use crate::eval::{Interpreter, Mode};
use crate::render::markup::Role;
use crate::syntax::Source;

const GREETING: &str = concat!(
    "gbsh ",
    env!("CARGO_PKG_VERSION"),
    ", a Gröbner basis shell. `help` lists everything, Ctrl-D leaves.\n",
    "Declare a ring:    R.<x,y> = QQ[lex]\n",
    "Watch every step:  trace gb([x^2*y + x, x + y])\n",
);

fn history_path() -> Option<PathBuf> {
    match std::env::var_os("GBSH_HISTORY") {
        Some(path) => Some(path).filter(|path| !path.is_empty()).map(PathBuf::from),
        None => Some(directories::ProjectDirs::from("", "", "gbsh")?.data_dir().join("history")),
    }
}

pub fn run(interpreter: &Interpreter, console: &Console) -> Exit {
    match converse(interpreter, console) {
        Ok(()) => Exit::Done,
        Err(cause) => {
            console.complain(&format!("cannot read from the terminal: {cause}"));
            Exit::WrongCall
        }
    }
}

fn converse(interpreter: &Interpreter, console: &Console) -> rustyline::Result<()> {
    let screen = console.results_screen();
    let config = Config::builder()
        .max_history_size(10_000)?
        .completion_type(CompletionType::List)
        .completion_show_all_if_ambiguous(true)
        .color_mode(if screen.color { ColorMode::Forced } else { ColorMode::Disabled })
        .build();
    let mut editor = Editor::<Assistant, FileHistory>::with_config(config)?;
    editor.set_helper(Some(Assistant::new(interpreter.clone())));
    let mut history = history_path();
    if let Some(path) = &history {
        // There is none the first time; any other trouble shows when the first input is saved.
        path.parent().map(std::fs::create_dir_all);
        editor.load_history(path).ok();
    }
    console.tell(GREETING);

    let mut number = 1;
    loop {
        let prompt = format!("gbsh {number}> ");
        let input = match editor
            .readline(&(prompt.as_str(), screen.paint(Role::Title, &prompt).as_str()))
        {
            Ok(input) if input.trim().is_empty() => continue,
            Ok(input) => input,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(cause)) if cause.kind() == std::io::ErrorKind::InvalidData => {
                console.complain("that input is not valid UTF-8");
                continue;
            }
            Err(cause) => return Err(cause),
        };
        editor.add_history_entry(input.trim_end())?;
        if let Some(Err(cause)) = history.as_ref().map(|path| editor.append_history(path)) {
            console.tell(&format!("note: the history is not kept: {cause}\n"));
            history = None;
        }
        // A Ctrl-C that came after the last computation ended is not meant for this one.
        interpreter.resources.interrupt.take();
        if console.run(
            interpreter,
            Source::new(format!("input {number}"), &input),
            Mode::Prompt(number),
        ) == Err(Exit::Done)
        {
            return Ok(());
        }
        number += 1;
    }
}
