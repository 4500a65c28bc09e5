//! Help pages, and the reference page, from the tables of built-ins and topics.

use super::markup::{Line, Markup, Role, prose};
use crate::eval::Help;
use crate::eval::builtins::{self, Builtin, CHAPTERS};
use crate::eval::topics::TOPICS;
use crate::syntax::lexer::{COMMANDS, Kind, tokens};

/// Code with each token in its role. The bracket that starts at `bracket` stands out.
pub fn highlighted(code: &str, bracket: Option<usize>) -> Markup {
    let (mut markup, mut written) = (Markup::default(), 0);
    let mut tokens = tokens(code).peekable();
    while let Some(token) = tokens.next() {
        let (range, next) = (token.span.range(), tokens.peek().map(|next| next.kind));
        let text = &code[range.clone()];
        let role = match token.kind {
            _ if bracket == Some(range.start) => Role::MatchingBracket,
            Kind::Keyword => Role::Keyword,
            Kind::Name
                if COMMANDS.contains(&text)
                    && !next.is_some_and(|next| next.is_any(&["=", ","])) =>
            {
                Role::Keyword
            }
            Kind::Name if next == Some(Kind::of("(")) && builtins::find(text).is_some() => {
                Role::Function
            }
            Kind::String | Kind::OpenString => Role::Literal,
            Kind::Comment => Role::Aside,
            _ => continue,
        };
        markup = markup.prose(&code[written..range.start]).then(role, text);
        written = range.end;
    }
    markup.prose(&code[written..])
}

fn heading(title: impl Into<String>) -> Line {
    Line::Heading(prose(title), Markup::default())
}

fn page(title: String, summary: String, example: &str) -> Vec<Line> {
    let code = example.lines().map(|line| Line::Code(highlighted(line, None)));
    [heading(title), Line::Flush(prose(summary)), Line::Blank].into_iter().chain(code).collect()
}

fn summary(builtin: &Builtin) -> String {
    match builtin.aliases {
        [] => builtin.summary.into(),
        aliases => format!("{} Also called `{}`.", builtin.summary, aliases.join("` or `")),
    }
}

pub fn lines(help: Help) -> Vec<Line> {
    match help {
        Help::Builtin(builtin) => page(builtin.signature(), summary(builtin), builtin.example),
        Help::Topic(topic) => page(topic.name.into(), topic.summary.into(), topic.example),
        Help::Overview => {
            let first_steps = "R.<x,y> = QQ[lex]\nF = [x^2*y - 1, x*y^2 - x]\ngb(F)\ntrace gb(F)";
            let mut lines = page(
                "gbsh".into(),
                "Declare a ring, then compute in it; `trace` shows the steps.".into(),
                first_steps,
            );
            lines.push(Line::Blank);
            let functions = CHAPTERS.iter().map(|chapter| {
                (chapter.title, chapter.builtins.iter().map(|builtin| builtin.name).collect())
            });
            for (title, names) in functions
                .chain([("Topics", TOPICS.iter().map(|topic| topic.name).collect::<Vec<_>>())])
            {
                lines.extend([heading(title), Line::Indented(prose(names.join(" ")))]);
            }
            lines.extend([
                Line::Blank,
                Line::Flush(prose("`help NAME` explains each of these, with an example to paste.")),
            ]);
            lines
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reference_page() -> String {
        let mut page = String::from(
            "# Built-in functions\n\n`help NAME` shows the same entries in the shell. `x?` may be \
             left out, `#>` marks what an example prints.\nThis page is generated: `UPDATE_DOCS=1 \
             cargo test reference` writes it anew.\n",
        );
        for chapter in CHAPTERS {
            page += &format!("\n## {}\n", chapter.title);
            for builtin in chapter.builtins {
                page += &format!(
                    "\n### `{}`\n\n{}\n\n```gb\n{}\n```\n",
                    builtin.signature(),
                    summary(builtin),
                    builtin.example
                );
            }
        }
        page
    }

    #[test]
    fn the_reference_page_is_current() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/builtins.md");
        if std::env::var_os("UPDATE_DOCS").is_some() {
            std::fs::write(path, reference_page()).unwrap();
        }
        let stored = std::fs::read_to_string(path).unwrap();
        assert!(
            stored.lines().eq(reference_page().lines()),
            "run `UPDATE_DOCS=1 cargo test reference`"
        );
    }
}
