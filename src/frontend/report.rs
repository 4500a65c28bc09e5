//! `gbsh report`.

use std::path::Path;

use super::Exit;
use super::console::Console;
use super::shell::Captured;
use crate::eval::{Cause, Event, Interpreter, Mode, write_whole};
use crate::render::document::Style;
use crate::render::report::Report;
use crate::render::{Channel, Screen};
use crate::syntax::Source;

/// A script that fails is written up to its error.
pub fn write(
    interpreter: &Interpreter,
    script: Source,
    output: &Path,
    console: &Console,
) -> Result<Exit, String> {
    let style = Style::of_file(output).ok_or("the name of a report ends in .html, .md or .tex")?;
    if output.canonicalize().is_ok_and(|output| {
        script.path.as_ref().and_then(|path| path.canonicalize().ok()) == Some(output)
    }) {
        return Err("the report would replace its script".into());
    }
    let title = script
        .path
        .as_deref()
        .and_then(Path::file_stem)
        .map_or("gbsh".into(), |stem| stem.to_string_lossy().into_owned());
    let body = Captured::default();
    let mut printer = console.printer(
        interpreter,
        Channel { writer: Box::new(body.clone()), screen: Screen::default() },
        false,
    );
    printer.report = Some(Report::new(style, true));
    let failure = interpreter.run(script, Mode::Script, Box::new(printer)).err();
    let ending = failure
        .as_ref()
        .filter(|error| !matches!(error.0.cause, Cause::Quit))
        .and_then(|error| Report::new(style, true).set(&Event::Mistake(error)).ok().flatten());
    let exit = failure.map_or(Exit::Done, |error| console.report(&error));
    Ok(
        match write_whole(
            output,
            &style.whole(&title, &(body.take() + &ending.unwrap_or_default())),
        ) {
            Ok(()) => exit,
            Err(error) => {
                console.report(&error);
                Exit::WrongCall
            }
        },
    )
}
