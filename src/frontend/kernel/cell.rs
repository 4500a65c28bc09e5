//! The output of one cell, as messages for the notebook.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};

use serde_json::{Value as Json, json};
use tokio::sync::mpsc::UnboundedSender;

use super::super::shell::Captured;
use crate::control::Stoppable;
use crate::eval::{Error, Event, Output, Replay, Value};
use crate::render;
use crate::render::document::{self, Style};
use crate::render::report::{self, Report};
use crate::render::{Channel, Format, Printer, Screen, TABLE_HEADING};

/// A browser would take too long over more mathematics than this in one cell.
const MOST_TYPESET: usize = 150_000;
const LONGEST_FORMULA: usize = 4_000;

/// What a running cell asks of the sockets.
pub enum Signal {
    Ask(String, mpsc::Sender<String>),
    Finished(Result<(), Error>),
}

#[derive(PartialEq)]
enum Kind {
    Stream(&'static str),
    Steps,
    Whole(&'static str),
}

/// Outputs that wait to be sent. Neighbours of a kind are merged, so a long trace takes few
/// messages.
#[derive(Clone, Default)]
pub struct Outbox(Arc<Mutex<Vec<(Kind, Json)>>>);

impl Outbox {
    fn lock(&self) -> MutexGuard<'_, Vec<(Kind, Json)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn push(&self, kind: Kind, data: Json) {
        let mut waiting = self.lock();
        match waiting
            .last_mut()
            .filter(|(last, _)| *last == kind && !matches!(kind, Kind::Whole(_)))
        {
            Some((_, known)) => {
                for (key, text) in data.as_object().into_iter().flatten() {
                    if let Json::String(so_far) = &mut known[key] {
                        so_far.push_str(text.as_str().unwrap_or_default());
                    }
                }
            }
            None => waiting.push((kind, data)),
        }
    }

    /// Each with its type of message.
    pub fn take(&self, count: usize) -> Vec<(&'static str, Json)> {
        let message = |(kind, mut data): (Kind, Json)| match kind {
            Kind::Stream(name) => ("stream", json!({"name": name, "text": data["text/plain"]})),
            Kind::Whole("execute_result") => {
                ("execute_result", json!({"execution_count": count, "data": data, "metadata": {}}))
            }
            Kind::Steps | Kind::Whole(_) => {
                // A table that an earlier message began needs its heading again.
                if let Some(rows) = data["text/markdown"]
                    .as_str()
                    .filter(|text| text.starts_with("| ") && !text.starts_with(TABLE_HEADING))
                {
                    data["text/markdown"] = format!("{}{rows}", TABLE_HEADING).into();
                }
                ("display_data", json!({"data": data, "metadata": {}}))
            }
        };
        std::mem::take(&mut *self.lock()).into_iter().map(message).collect()
    }
}

pub struct Cell {
    outbox: Outbox,
    /// `None` if the front end takes no input.
    signals: Option<UnboundedSender<Signal>>,
    plain: Printer,
    /// What `plain` has written: results, and messages.
    written: [Captured; 2],
    markdown: Report,
    typeset: usize,
}

impl Cell {
    pub fn new(outbox: Outbox, signals: Option<UnboundedSender<Signal>>) -> Self {
        let written = [Captured::default(), Captured::default()];
        let [results, messages] = written
            .clone()
            .map(|writer| Channel { writer: Box::new(writer), screen: Screen::default() });
        Self {
            outbox,
            signals,
            plain: Printer::new(Format::Text, results, messages, true),
            written,
            markdown: Report::new(Style::Markdown, false),
            typeset: 0,
        }
    }

    fn result(&mut self, value: &Value, plain: &str) -> Stoppable<(Kind, Json)> {
        let mut data = json!({"text/plain": plain.trim_end()});
        match value.exact() {
            Value::Picture(picture) => {
                return Ok((
                    Kind::Whole("display_data"),
                    json!({"text/plain": plain, "image/svg+xml": picture.svg()}),
                ));
            }
            Value::String(_)
            | Value::Function(_)
            | Value::Builtin(_)
            | Value::Bool(..)
            | Value::None => {}
            _ if plain.len() > LONGEST_FORMULA || self.typeset > MOST_TYPESET => {}
            Value::Solutions(_) => {
                data["text/markdown"] = self.markdown.typesetter.value(value)?.into()
            }
            _ if plain.trim_end().contains('\n') => {}
            _ => data["text/latex"] = render::displayed(plain.trim_end()).into(),
        }
        self.typeset += plain.len();
        Ok((Kind::Whole("execute_result"), data))
    }
}

impl Output for Cell {
    fn emit(&mut self, event: Event<'_>) -> Stoppable<()> {
        let is_step =
            matches!(event, Event::Step { .. } | Event::Say(_)) && self.typeset <= MOST_TYPESET;
        let (markdown, value) = (
            if is_step { self.markdown.set(&event)? } else { None },
            if let Event::Value { value, .. } = event { Some(value) } else { None },
        );
        self.plain.emit(event)?;
        let [results, messages] = self.written.each_ref().map(Captured::take);
        if !messages.is_empty() {
            self.outbox.push(Kind::Stream("stderr"), json!({"text/plain": messages}));
        }
        let (kind, data) = match (value, markdown) {
            (Some(value), _) => self.result(value, &results)?,
            (_, Some(markdown)) => {
                self.typeset += markdown.len();
                (Kind::Steps, json!({"text/plain": results, "text/markdown": markdown}))
            }
            _ if results.is_empty() => return Ok(()),
            _ => (Kind::Stream("stdout"), json!({"text/plain": results})),
        };
        self.outbox.push(kind, data);
        Ok(())
    }

    fn ask(&mut self, prompt: &str) -> Option<String> {
        let (sender, answer) = mpsc::channel();
        self.signals.as_ref()?.send(Signal::Ask(prompt.into(), sender)).ok()?;
        self.markdown.typesetter = document::Typesetter::new(Style::Markdown);
        answer.recv().ok()
    }

    fn latex(&self, value: &Value) -> Stoppable<String> {
        document::latex(value)
    }

    fn document(&self, path: &std::path::Path, replay: &Replay) -> Stoppable<Option<String>> {
        report::document(path, replay)
    }
}
