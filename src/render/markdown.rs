//! Blocks in Markdown with `$` mathematics. A derivation is a table.

use super::document::{Block, Nesting};
use super::markup::{Line, Markup};
use super::tex::runs;

pub const TABLE_HEADING: &str = "| | | | |\n| :-- | :-: | :-- | :-- |\n";

/// A value as one formula, with a line for each stretch of it.
pub fn displayed(text: &str) -> String {
    match &stretches(super::formula::tex_parts(text), 160)[..] {
        [only] => format!("$\\displaystyle {only}$"),
        lines => format!(
            "$\\displaystyle \\begin{{aligned}} &{} \\end{{aligned}}$",
            lines.join(" \\\\ &\\quad ")
        ),
    }
}

/// Joins parts until each stretch has about this length.
fn stretches(parts: Vec<String>, length: usize) -> Vec<String> {
    let mut stretches = vec![String::new()];
    for part in parts {
        let last = stretches.len() - 1;
        if stretches[last].len() < length {
            stretches[last] += &part
        } else {
            stretches.push(format!("{}{part}", if part.starts_with(' ') { "{}" } else { "" }))
        }
    }
    stretches
}

/// Entities, as a backslash before a bracket or a dollar would start a formula in some readers.
fn escape(text: &str) -> String {
    let escaped = |c: char| match c {
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        '$' => "<span>\\$</span>".into(),
        '\\' | '[' | ']' | '|' | '`' | '*' | '_' | '#' | '~' => format!("&#{};", u32::from(c)),
        '\n' => " ".into(),
        other => other.to_string(),
    };
    let text = String::from_iter(text.chars().map(escaped));
    if text.starts_with(['-', '+', '=']) { format!("\\{text}") } else { text }
}

/// A long formula becomes several, since a reader breaks no line within one.
fn inline(markup: &Markup) -> String {
    let formulas = |parts| {
        Vec::from_iter(stretches(parts, 90).iter().map(|formula| format!("${}$", formula.trim())))
            .join(" ")
    };
    runs(markup).into_iter().map(|run| run.map_or_else(escape, formulas)).collect()
}

fn fenced(language: &str, text: &str) -> String {
    let fence = "`".repeat(text.split(|c| c != '`').map(str::len).max().unwrap_or(0).max(2) + 1);
    format!("{fence}{language}\n{text}\n{fence}")
}

pub fn set(block: &Block, nesting: &Nesting) -> String {
    let text = match block {
        Block::Title(text) => format!("## {}", escape(text)),
        Block::Prose(text) => escape(text.trim()),
        Block::Input(code) => fenced("gb", code),
        Block::Verbatim(text) => fenced("", text),
        Block::Picture(picture) => {
            let encoded = |byte: u8| {
                if byte.is_ascii_alphanumeric() || b".-=/:,".contains(&byte) {
                    char::from(byte).to_string()
                } else {
                    format!("%{byte:02X}")
                }
            };
            format!(
                "![picture](data:image/svg+xml,{})",
                String::from_iter(picture.svg().bytes().map(encoded))
            )
        }
        Block::Line(Line::Blank) => return if nesting.in_rows { "\n" } else { "" }.into(),
        Block::Line(Line::Heading(title, beside)) => {
            format!("**{}** {}", inline(title).trim(), inline(beside)).trim_end().into()
        }
        Block::Line(Line::Flush(text) | Line::Indented(text)) => inline(text).trim().into(),
        Block::Line(Line::Code(code)) => {
            return format!(
                "    {}\n",
                String::from_iter(code.0.iter().map(|(_, text)| text.as_str()))
            );
        }
        Block::Line(Line::Row { operation, relation, result, reason }) => {
            let heading = if nesting.in_rows { "" } else { TABLE_HEADING };
            return format!(
                "{heading}| {} | {relation} | {} | {} |\n",
                inline(operation),
                inline(result),
                inline(reason)
            );
        }
    };
    format!("{}{text}\n\n", if nesting.in_rows { "\n" } else { "" })
}
