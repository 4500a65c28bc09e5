//! What an editor wants to know about unfinished code.

use crate::eval::{CONSTANTS, Interpreter, Value, builtins, topics};
use crate::syntax::lexer::{COMMANDS, KEYWORDS, Kind, Token, continues_name, tokens};

/// The name before each bracket that is open at the end of `code`, innermost first.
fn open_calls(code: &str) -> Vec<&str> {
    let (mut open, mut previous) = (Vec::new(), None::<Token>);
    for token in tokens(code) {
        if token.kind.closer().is_some() {
            let callee =
                previous.filter(|name| name.kind == Kind::Name && token.kind == Kind::of("("));
            open.push(callee.map(|name| &code[name.span.range()]));
        } else if token.kind.is_closer() {
            open.pop();
        }
        previous = Some(token);
    }
    open.into_iter().rev().flatten().collect()
}

/// The signature of the innermost call that is open at the end of `code`.
pub fn signature(interpreter: &Interpreter, code: &str) -> Option<String> {
    open_calls(code).into_iter().find_map(|name| match interpreter.variable(name) {
        Some(Value::Function(closure)) => {
            Some(format!("{name}({})", closure.definition.parameters.join(", ")))
        }
        _ => builtins::find(name).map(builtins::Builtin::signature),
    })
}

/// Where the last word of `code` starts, and the names that it may become.
pub fn completions(interpreter: &Interpreter, code: &str) -> (usize, Vec<String>) {
    let word = code[code.trim_end_matches(continues_name).len()..]
        .trim_start_matches(|c: char| c.is_ascii_digit());
    let start = code.len() - word.len();
    let mut names: Vec<String> = match code[..start].split_whitespace().next_back() {
        Some("help") => builtins::names().chain(topics::names()).map(String::from).collect(),
        before => {
            let levels = ["on", "off", "brief"].into_iter().filter(|_| before == Some("trace"));
            let options = open_calls(code)
                .first()
                .and_then(|name| builtins::find(name))
                .map_or(&[][..], |builtin| builtin.options);
            let words = options.iter().flat_map(|option| option.words()).copied();
            let fixed = builtins::names()
                .chain(CONSTANTS)
                .chain(KEYWORDS)
                .chain(COMMANDS)
                .chain(levels)
                .chain(words)
                .map(String::from);
            fixed
                .chain(options.iter().map(|option| format!("{}=", option.name)))
                .chain(interpreter.variable_names())
                .collect()
        }
    };
    names.retain(|name| name.starts_with(word) && !(word.is_empty() && name.starts_with('_')));
    names.sort();
    names.dedup();
    (start, names)
}

/// Where the partner is of the bracket before `cursor`, or else of the one under it.
pub fn matching_bracket(code: &str, cursor: usize) -> Option<usize> {
    let (mut open, mut pairs) = (Vec::<Token>::new(), Vec::new());
    for token in tokens(code) {
        if token.kind.closer().is_some() {
            open.push(token);
        } else if let Some(opener) =
            open.pop_if(|opener| opener.kind.closer().map(Kind::of) == Some(token.kind))
        {
            let (from, to) = (opener.span.range().start, token.span.range().start);
            pairs.extend([(from, to), (to, from)]);
        }
    }
    let partner = |position: usize| {
        pairs.iter().find(|&&(own, _)| own == position).map(|&(_, partner)| partner)
    };
    cursor.checked_sub(1).and_then(partner).or_else(|| partner(cursor))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hint_is_for_the_innermost_known_call() {
        let hint = |code| signature(&Interpreter::default(), code);
        assert_eq!(hint("nf(lt(f), [x(y + "), Some("nf(f, I)".into()));
        assert_eq!(hint("nf(f, G) + \"lt(\""), None);
    }

    #[test]
    fn completion_knows_options_and_topics() {
        let complete = |code| completions(&Interpreter::default(), code);
        assert_eq!(complete("2buch"), (1, vec!["buchberger".into()]));
        assert_eq!(complete("gb(F, crit"), (6, vec!["criteria=".into()]));
        assert_eq!(complete("gb(F, strategy=sug").1, ["sugar"]);
        assert_eq!(complete("help prog").1, ["programs"]);
    }

    #[test]
    fn brackets_match_outside_strings() {
        let code = "f([1], \")\")";
        assert_eq!(
            [11, 5, 2, 9].map(|cursor| matching_bracket(code, cursor)),
            [Some(1), Some(2), Some(10), None]
        );
    }
}
