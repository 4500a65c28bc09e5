//! Errors with their place marked.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::layout::Screen;
use crate::control::Stop;
use crate::eval::{Cause, Error, Place};

/// `FILE:LINE:COLUMN`
pub fn location(place: &Place) -> String {
    let (line, column) = place.source.position(place.span.start);
    format!("{}:{line}:{column}", place.source.name)
}

/// The first line of the place, cut to its neighbourhood.
fn excerpt(place: &Place) -> Snippet<'_, annotate_snippets::Annotation<'_>> {
    const MARKED: usize = 200;
    const AFTER: usize = 60;
    let (text, span) = (&place.source.text, place.span.range());
    let line_start = text[..span.start].rfind('\n').map_or(0, |newline| newline + 1);
    let line = text[line_start..].lines().next().unwrap_or("");
    let cut = |end: usize| {
        (0..=end.min(line.len())).rfind(|&end| line.is_char_boundary(end)).unwrap_or(0)
    };
    let marked = cut(span.start - line_start)..cut(span.end.min(span.start + MARKED) - line_start);
    Snippet::source(&line[..cut(marked.end + AFTER)])
        .path(&*place.source.name)
        .line_start(place.source.position(place.span.start).0)
        .annotation(AnnotationKind::Primary.span(marked))
}

pub fn error_report(error: &Error, screen: Screen) -> String {
    let details = &*error.0;
    let (message, standard_help) = match &details.cause {
        Cause::Quit | Cause::Stop(Stop::OutputClosed) => return String::new(),
        Cause::Stop(Stop::Interrupted) => return "interrupted\n".into(),
        Cause::Mistake(message) => (message.clone(), None),
        Cause::Stop(stop) => (
            stop.to_string(),
            match stop {
                Stop::TimedOut => Some("`--timeout` sets how long a statement may take"),
                Stop::OutOfMemory => Some("`--max-memory` sets how much memory may be used"),
                Stop::Bug(_) => {
                    Some("this is a bug in gbsh; please report it with the input that led to it")
                }
                _ => None,
            },
        ),
    };
    let callers = details
        .callers
        .iter()
        .map(|caller| Level::NOTE.message(format!("reached from {}", location(caller))));
    let report = Group::with_title(Level::ERROR.primary_title(message))
        .elements(details.place.as_ref().map(excerpt))
        .elements(callers)
        .elements(details.help.as_deref().or(standard_help).map(|help| Level::HELP.message(help)));
    let renderer = if screen.color { Renderer::styled() } else { Renderer::plain() };
    renderer.term_width(screen.width.unwrap_or(120).max(40)).render(&[report]) + "\n"
}
