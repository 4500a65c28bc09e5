//! What ends a statement early.

use std::sync::Arc;

use crate::control::Stop;
use crate::syntax::{Source, Span, SyntaxError};

#[derive(Clone, Debug)]
pub struct Place {
    pub source: Arc<Source>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Cause {
    /// Something is wrong with the program, in the user's terms.
    Mistake(String),
    Stop(Stop),
    /// `quit`, which unwinds like an error and is not shown.
    Quit,
}

#[derive(Debug)]
pub struct Details {
    pub cause: Cause,
    /// The likely mend.
    pub help: Option<String>,
    pub place: Option<Place>,
    /// The calls and `load`s that led there, innermost first.
    pub callers: Vec<Place>,
}

/// Boxed, so that a result is no larger than its value.
#[derive(Debug)]
pub struct Error(pub Box<Details>);

pub type Fallible<T> = Result<T, Error>;

impl Error {
    pub fn new(message: impl Into<String>) -> Self {
        Cause::Mistake(message.into()).into()
    }

    pub fn of_syntax(error: SyntaxError, source: &Arc<Source>) -> Self {
        match error {
            SyntaxError::Stop(stop, span) => Self::from(stop).at(source, span),
            SyntaxError::Mistake { message, help, span } => {
                Self::new(message).maybe_help(help).at(source, span)
            }
        }
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    pub fn maybe_help(mut self, help: Option<impl Into<String>>) -> Self {
        self.0.help = help.map(Into::into).or(self.0.help);
        self
    }

    /// The first place given is the most exact, and stays.
    pub fn at(mut self, source: &Arc<Source>, span: Span) -> Self {
        self.0.place.get_or_insert_with(|| Place { source: source.clone(), span });
        self
    }

    pub fn called_from(mut self, source: &Arc<Source>, span: Span) -> Self {
        const SHOWN: usize = 3;
        let is_here = |place: &Place| place.span == span && Arc::ptr_eq(&place.source, source);
        let callers = &mut self.0.callers;
        if self.0.place.is_some() && callers.len() < SHOWN && !callers.iter().any(is_here) {
            callers.push(Place { source: source.clone(), span });
        }
        self
    }
}

impl From<Cause> for Error {
    fn from(cause: Cause) -> Self {
        Self(Box::new(Details { cause, help: None, place: None, callers: Vec::new() }))
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Cause::Stop(stop).into()
    }
}

/// Text that is short enough to stand in a message.
pub fn brief(text: impl ToString) -> String {
    const SHOWN: usize = 70;
    let text = text.to_string();
    match text.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

/// `1 item`, `2 items`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
