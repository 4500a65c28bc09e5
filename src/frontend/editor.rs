//! Completion, hints, colours and multi-line entry for the line editor.

use std::borrow::Cow;
use std::cell::Cell;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{ColorMode, CompletionType, Config, Context, Editor, Helper};

use super::assist;
use crate::eval::Interpreter;
use crate::render::help::highlighted;
use crate::render::markup::Role;
use crate::syntax::is_incomplete;
use crate::syntax::lexer::{Kind, tokens};

/// Beyond this many bytes, redrawing on each key would make a paste crawl.
const LONGEST_ASSISTED: usize = 2000;

pub struct Assistant {
    interpreter: Interpreter,
    /// False once the line is entered, so that no mark stays behind.
    marks_brackets: Cell<bool>,
}

pub type LineEditor = Editor<Assistant, FileHistory>;

pub fn new(interpreter: &Interpreter, has_color: bool) -> rustyline::Result<LineEditor> {
    let config = Config::builder()
        .max_history_size(10_000)?
        .completion_type(CompletionType::List)
        .completion_show_all_if_ambiguous(true)
        .color_mode(if has_color { ColorMode::Forced } else { ColorMode::Disabled })
        .build();
    let mut editor = Editor::with_config(config)?;
    editor.set_helper(Some(Assistant {
        interpreter: interpreter.clone(),
        marks_brackets: Cell::new(false),
    }));
    Ok(editor)
}

impl Helper for Assistant {}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..cursor];
        if tokens(before).last().is_some_and(|token| token.kind == Kind::OpenString) {
            return FilenameCompleter::new().complete_path(line, cursor);
        }
        if before.rsplit('\n').next().is_some_and(|row| row.trim().is_empty()) {
            return Ok((cursor, vec![Pair { display: String::new(), replacement: "    ".into() }]));
        }
        let (start, names) = assist::completions(&self.interpreter, before);
        Ok((
            start,
            names
                .into_iter()
                .map(|name| Pair { display: name.clone(), replacement: name })
                .collect(),
        ))
    }
}

/// Shown after the cursor, and never inserted.
pub struct Signature(String);

impl Hint for Signature {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Signature;

    fn hint(&self, line: &str, cursor: usize, _: &Context<'_>) -> Option<Signature> {
        let wanted = cursor == line.len() && line.len() < LONGEST_ASSISTED;
        wanted
            .then(|| assist::signature(&self.interpreter, line))?
            .map(|signature| Signature(format!("   # {signature}")))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        let bracket =
            self.marks_brackets.get().then(|| assist::matching_bracket(line, cursor)).flatten();
        highlighted(line, bracket).0.iter().map(|(role, text)| role.paint(text)).collect()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        Role::Aside.paint(hint).into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.marks_brackets.set(kind != CmdKind::ForcedRefresh);
        line.len() < LONGEST_ASSISTED
    }
}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if is_incomplete(context.input()) {
            ValidationResult::Incomplete
        } else {
            ValidationResult::Valid(None)
        })
    }
}
