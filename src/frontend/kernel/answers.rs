//! The replies that need no computation.

use serde_json::{Value as Json, json};

use super::super::assist;
use super::wire::{self, Request};
use crate::eval::{Help, Interpreter, Value, builtins};
use crate::render::{Screen, help};
use crate::syntax::is_incomplete;
use crate::syntax::lexer::{Kind, tokens};

/// The code, and the byte at which the cursor is. Jupyter counts characters.
fn code_and_cursor(content: &Json) -> (&str, usize) {
    let code = content["code"].as_str().unwrap_or_default();
    let cursor =
        content["cursor_pos"].as_u64().and_then(|count| code.char_indices().nth(count as usize));
    (code, cursor.map_or(code.len(), |(byte, _)| byte))
}

/// Of the name at the cursor, or else of the call that the cursor is in.
fn inspection(interpreter: &Interpreter, code: &str, cursor: usize) -> Option<String> {
    let token = tokens(code).find(|token| {
        token.kind == Kind::Name
            && (token.span.range().start..=token.span.range().end).contains(&cursor)
    });
    let signature = assist::signature(interpreter, &code[..cursor]);
    let name = token
        .map(|token| &code[token.span.range()])
        .or(signature.as_deref().and_then(|signature| signature.split('(').next()))?;
    let described = |value: Value| match &value {
        Value::Poly(f) => format!("{name} is {}, in {}", value.description(), f.ring),
        _ => format!("{name} is {}", value.description()),
    };
    let page = || {
        Some(String::from_iter(
            help::lines(Help::Builtin(builtins::find(name)?))
                .iter()
                .map(|line| Screen { color: false, width: Some(88) }.set(line)),
        ))
    };
    interpreter.variable(name).map(described).or_else(page)
}

/// `None` for a request that has no such reply.
pub fn to(request: &Request, interpreter: &Interpreter) -> Option<Json> {
    let (code, cursor) = code_and_cursor(&request.content);
    let characters = |byte: usize| code[..byte].chars().count();
    Some(match request.kind() {
        "kernel_info_request" => json!({
            "status": "ok",
            "protocol_version": wire::VERSION,
            "implementation": "gbsh",
            "implementation_version": env!("CARGO_PKG_VERSION"),
            "language_info": {
                "name": "gbsh",
                "version": env!("CARGO_PKG_VERSION"),
                "mimetype": "text/x-gbsh",
                "file_extension": ".gb",
                "codemirror_mode": "python",
                "pygments_lexer": "python",
            },
            "banner": "gbsh, a Gröbner basis shell. `help` lists everything.",
            "help_links": [],
        }),
        "complete_request" => {
            let (start, matches) = assist::completions(interpreter, &code[..cursor]);
            json!({
                "status": "ok",
                "matches": matches,
                "cursor_start": characters(start),
                "cursor_end": characters(cursor),
                "metadata": {},
            })
        }
        "inspect_request" => {
            let text = inspection(interpreter, code, cursor);
            json!({
                "status": "ok",
                "found": text.is_some(),
                "data": text.map_or(json!({}), |text| json!({"text/plain": text})),
                "metadata": {},
            })
        }
        "is_complete_request" if is_incomplete(code) => {
            json!({"status": "incomplete", "indent": "    "})
        }
        "is_complete_request" => {
            json!({"status": if interpreter.parses(code) { "complete" } else { "invalid" }})
        }
        "history_request" => json!({"status": "ok", "history": []}),
        "comm_info_request" => json!({"status": "ok", "comms": {}}),
        _ => return None,
    })
}
