//! Lines set in columns and wrapped to a terminal.

use unicode_width::UnicodeWidthStr;

use super::markup::{Line, Markup, Role};
use crate::syntax::lexer::{Kind, tokens};

const INDENT: usize = 2;
/// The columns of a derivation. They are fixed, since a trace is written before its end is known.
const RELATION: usize = 23;
const RESULT: usize = RELATION + 2;
const REASON: usize = 42;
const BESIDE_TITLE: usize = 13;

/// What an output can show.
#[derive(Clone, Copy, Debug, Default)]
pub struct Screen {
    pub color: bool,
    /// `None` unless it is a terminal.
    pub width: Option<usize>,
}

impl Screen {
    pub fn paint(self, role: Role, text: &str) -> String {
        if self.color { role.paint(text) } else { text.into() }
    }

    /// The text of a line, with its line ends.
    pub fn set(self, line: &Line) -> String {
        let mut pen = Pen { screen: self, text: String::new(), column: 0 };
        match line {
            Line::Blank => {}
            Line::Heading(title, beside) => {
                pen.flow(title, INDENT, Some(Role::Title));
                if !beside.is_empty() {
                    pen.move_to(BESIDE_TITLE.max(pen.column + 2));
                    pen.flow(beside, BESIDE_TITLE, None);
                }
            }
            Line::Flush(text) => pen.flow(text, 0, None),
            Line::Indented(text) => {
                pen.move_to(INDENT);
                pen.flow(text, 3 * INDENT, None);
            }
            Line::Code(code) => {
                pen.move_to(INDENT);
                code.0.iter().for_each(|(role, text)| pen.write(*role, text));
            }
            Line::Row { operation, relation, result, reason } => {
                pen.row(operation, relation, result, reason)
            }
        }
        pen.text + "\n"
    }
}

struct Pen {
    screen: Screen,
    text: String,
    column: usize,
}

impl Pen {
    fn fits(&self, end: usize) -> bool {
        self.screen.width.is_none_or(|width| end <= width)
    }

    fn write(&mut self, role: Role, text: &str) {
        self.text += &self.screen.paint(role, text);
        self.column += text.width();
    }

    /// Goes to a column, on the next line if it is already passed.
    fn move_to(&mut self, column: usize) {
        if column < self.column {
            self.text.push('\n');
            self.column = 0;
        }
        self.write(Role::Prose, &" ".repeat(column - self.column));
    }

    fn row(&mut self, operation: &Markup, relation: &str, result: &Markup, reason: &Markup) {
        let (relation_column, result_column) =
            if self.fits(2 * RESULT) { (RELATION, RESULT) } else { (2 * INDENT, 3 * INDENT) };
        self.move_to(INDENT);
        self.flow(operation, 2 * INDENT, None);
        let overhangs = self.column >= relation_column && self.screen.width.is_some();
        self.move_to(if overhangs {
            relation_column.min(self.column - 1)
        } else {
            relation_column.max(self.column + 1)
        });
        self.write(Role::Prose, relation);
        self.write(Role::Prose, " ");
        self.flow(result, result_column, None);
        if !reason.is_empty() {
            let width: usize = reason.0.iter().map(|(_, text)| text.width()).sum();
            let beside = REASON.max(self.column + 3);
            let below = if self.fits(REASON + width) { REASON } else { result_column };
            if self.fits(beside + width) {
                self.move_to(beside);
            } else {
                self.column = usize::MAX;
                self.move_to(below);
            }
            self.flow(reason, below, Some(Role::Aside));
        }
    }

    /// Writes words, going on at `indent` where a line is full. `role` overrides their own.
    fn flow(&mut self, markup: &Markup, indent: usize, role: Option<Role>) {
        if self.screen.width.is_none() {
            return markup.0.iter().for_each(|(own, text)| self.write(role.unwrap_or(*own), text));
        }
        for word in words(markup) {
            let width: usize = word.iter().map(|(_, text)| text.width()).sum();
            let wraps = !self.fits(self.column + width) && self.column > indent;
            if wraps {
                self.move_to(indent);
            }
            for (position, (own, text)) in word.into_iter().enumerate() {
                self.write(
                    role.unwrap_or(own),
                    if wraps && position == 0 { text.trim_start() } else { text },
                );
            }
        }
    }
}

/// The runs that stay on one line, each with the spaces before it. A sign stays with its term.
fn words(markup: &Markup) -> Vec<Vec<(Role, &str)>> {
    let mut words = vec![Vec::new()];
    let mut previous = ' ';
    for (role, text) in &markup.0 {
        let mut start = 0;
        for (position, c) in text.char_indices() {
            if c == ' ' && previous != ' ' && !(role.is_math() && "+-=".contains(previous)) {
                words
                    .last_mut()
                    .into_iter()
                    .for_each(|word| word.push((*role, &text[start..position])));
                words.push(Vec::new());
                start = position;
            }
            previous = c;
        }
        words.last_mut().into_iter().for_each(|word| word.push((*role, &text[start..])));
    }
    words.iter_mut().for_each(|word| word.retain(|(_, text)| !text.is_empty()));
    words
}

/// Breaks long lines after an operator or a comma, where the parser goes on reading. The first
/// line begins at `column`.
pub fn wrap_code(code: &str, mut column: usize, width: usize) -> String {
    let mut wrapped = String::with_capacity(code.len());
    let (mut written, mut depth) = (0, 0usize);
    let breaks = tokens(code).filter(|token| {
        depth = (depth + usize::from(token.kind.closer().is_some()))
            .saturating_sub(token.kind.is_closer().into());
        let is_joint = token.kind.is_any(&["+", "-"]) || (token.kind.is_any(&[","]) && depth > 0);
        token.kind == Kind::Newline || (is_joint && code[token.span.range().end..].starts_with(' '))
    });
    for end in breaks.map(|token| token.span.range().end).chain([code.len()]) {
        let mut piece = &code[std::mem::replace(&mut written, end)..end];
        if column > 0 && piece.starts_with(' ') && column + piece.trim_end().width() > width {
            wrapped.push_str("\n    ");
            (piece, column) = (&piece[1..], 4);
        }
        wrapped.push_str(piece);
        column = if piece.ends_with('\n') { 0 } else { column + piece.width() };
    }
    wrapped
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::markup::{math, prose};

    #[test]
    fn a_row_fits_any_width_and_loses_nothing() {
        let result = (1..30).map(|k| format!("{k}*x^{k}")).collect::<Vec<_>>().join(" - ");
        let row = Line::Row {
            operation: math("- 3*x^2*y*g2"),
            relation: "→",
            result: math(result),
            reason: prose("lt(g2) = x divides x*y^2"),
        };
        let whole = Screen::default().set(&row);
        assert_eq!(whole.lines().count(), 1);
        for width in 20..130 {
            let text = Screen { color: false, width: Some(width) }.set(&row);
            assert!(
                text.lines().all(|line| line.width() <= width && !line.ends_with(['-', ' '])),
                "{text}"
            );
            assert!(text.split_whitespace().eq(whole.split_whitespace()), "{text}");
        }
    }
}
