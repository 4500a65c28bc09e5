//! Standard output and standard error, and what they can show.

use std::io::{self, IsTerminal, Write};

use clap::ColorChoice;
use rustyline::error::ReadlineError;

use super::Exit;
use super::editor::{self, LineEditor};
use crate::eval::{Error, Interpreter, Mode};
use crate::render::markup::Role;
use crate::render::{Channel, Format, Printer, Screen, error_report};
use crate::syntax::Source;

#[derive(Clone)]
pub struct Console {
    editor: std::sync::Arc<std::sync::Mutex<Option<LineEditor>>>,
    format: Format,
    color: ColorChoice,
}

impl Console {
    pub fn new(format: Format, color: ColorChoice) -> Self {
        // Each stream decides for itself, so the library must not guess for both.
        colored::control::set_override(true);
        Self { editor: Default::default(), format, color }
    }

    /// Asked anew for each run, since a window can be resized.
    fn screen(&self, is_terminal: bool) -> Screen {
        let unwanted =
            std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()) || is_dumb();
        let color = self.color == ColorChoice::Always
            || (self.color == ColorChoice::Auto && is_terminal && !unwanted);
        let width = is_terminal
            .then(|| terminal_size::terminal_size().map_or(80, |(width, _)| width.0.into()));
        Screen { color, width }
    }

    pub fn results_screen(&self) -> Screen {
        self.screen(io::stdout().is_terminal())
    }

    fn messages_screen(&self) -> Screen {
        self.screen(io::stderr().is_terminal())
    }

    /// Whether a progress line can be shown and taken back.
    pub fn can_redraw(&self) -> bool {
        io::stderr().is_terminal() && !is_dumb()
    }

    pub fn printer(
        &self,
        interpreter: &Interpreter,
        results: Channel,
        interactive: bool,
    ) -> Printer {
        let messages = Channel { writer: Box::new(io::stderr()), screen: self.messages_screen() };
        let (mut printer, console, interpreter) = (
            Printer::new(self.format, results, messages, interactive),
            self.clone(),
            interpreter.clone(),
        );
        printer.input = Box::new(move |prompt| {
            if !io::stdin().is_terminal() {
                let mut line = Vec::new();
                return io::BufRead::read_until(&mut io::stdin().lock(), b'\n', &mut line)
                    .is_ok_and(|length| length > 0)
                    .then(|| String::from_utf8_lossy(&line).trim_end().into());
            }
            console.with_editor(&interpreter, |editor| console.read(editor, prompt)).ok().flatten()
        });
        printer
    }

    /// The prompt and its dialogues share one editor, which holds what was typed ahead.
    pub fn with_editor<T>(
        &self,
        interpreter: &Interpreter,
        task: impl FnOnce(&mut LineEditor) -> rustyline::Result<T>,
    ) -> rustyline::Result<T> {
        let mut slot = self.editor.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        let editor = slot
            .take()
            .map_or_else(|| editor::new(interpreter, self.results_screen().color), Ok)?;
        task(slot.insert(editor))
    }

    /// `None` at the end of the input.
    pub fn read(&self, editor: &mut LineEditor, prompt: &str) -> rustyline::Result<Option<String>> {
        loop {
            match editor
                .readline(&(prompt, self.results_screen().paint(Role::Title, prompt).as_str()))
            {
                Ok(input) => return Ok(Some(input)),
                Err(ReadlineError::Eof) => return Ok(None),
                Err(ReadlineError::Interrupted) => {}
                Err(ReadlineError::Io(cause)) if cause.kind() == io::ErrorKind::InvalidData => {
                    self.complain("that input is not valid UTF-8")
                }
                Err(cause) => return Err(cause),
            }
        }
    }

    /// Runs a program and reports the error that ends it, if any.
    pub fn run(&self, interpreter: &Interpreter, source: Source, mode: Mode) -> Result<(), Exit> {
        let results = Channel { writer: Box::new(io::stdout()), screen: self.results_screen() };
        let printer = self.printer(interpreter, results, mode != Mode::Script);
        interpreter.run(source, mode, Box::new(printer)).map_err(|error| self.report(&error))
    }

    pub fn report(&self, error: &Error) -> Exit {
        let exit = Exit::after(error);
        // A terminal has echoed ^C, wherever its cursor was.
        let fresh_line =
            if exit == Exit::Interrupted && io::stderr().is_terminal() { "\n" } else { "" };
        self.tell(&(fresh_line.to_owned() + &error_report(error, self.messages_screen())));
        exit
    }

    /// Reports an error that has no place in a program.
    pub fn complain(&self, message: &str) {
        self.tell(&error_report(&Error::new(message), self.messages_screen()));
    }

    pub fn tell(&self, text: &str) {
        io::stderr().write_all(text.as_bytes()).ok();
    }
}

fn is_dumb() -> bool {
    std::env::var_os("TERM").is_some_and(|name| name == "dumb")
}

/// Replaces the last line of the terminal. A line that wrapped could not be taken back.
pub fn show_progress(line: &str) {
    let width = terminal_size::terminal_size().map_or(80, |(width, _)| usize::from(width.0));
    let line: String = line.chars().take(width.saturating_sub(3)).collect();
    io::stderr().write_all(format!("\r{line}\x1b[K").as_bytes()).ok();
}
