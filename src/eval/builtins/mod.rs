//! The built-in functions. Each is declared once: help, completion, argument errors and the
//! reference page all come from its entry.

mod arguments;
mod bases;
mod chain_rings;
mod division;
mod exchange;
mod factors;
mod ideals;
mod learning;
mod lists;
mod maps;
mod numbers;
mod polynomials;
mod quotients;
mod rings;
mod sequences;
mod solving;
mod systems;

use std::fmt;

use arguments::Call;
pub use learning::check_drawable;

use super::Value;
use super::error::Fallible;

pub struct Builtin {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    /// `x?` may be left out, and `f...` stands for any number of arguments.
    pub parameters: &'static [&'static str],
    pub options: &'static [Setting],
    pub summary: &'static str,
    /// A script, with what it prints in `#>` lines.
    pub example: &'static str,
    run: fn(&mut Call) -> Fallible<Value>,
}

/// An option, given as `name=value`.
pub struct Setting {
    pub name: &'static str,
    /// What the signature shows as its value.
    pub shown: &'static str,
    pub kind: SettingKind,
}

pub enum SettingKind {
    Value,
    Order,
    /// One of these words, whatever else they name.
    Word(&'static [&'static str]),
}

pub struct Chapter {
    pub title: &'static str,
    pub builtins: &'static [Builtin],
}

pub static CHAPTERS: &[Chapter] = &[
    Chapter { title: "Rings and orders", builtins: rings::BUILTINS },
    Chapter { title: "Polynomials", builtins: polynomials::BUILTINS },
    Chapter { title: "Division", builtins: division::BUILTINS },
    Chapter { title: "Bases and ideals", builtins: bases::BUILTINS },
    Chapter { title: "Operations on ideals", builtins: ideals::BUILTINS },
    Chapter { title: "Dimension and the quotient algebra", builtins: quotients::BUILTINS },
    Chapter { title: "Factors, resultants and matrices", builtins: factors::BUILTINS },
    Chapter { title: "Maps", builtins: maps::BUILTINS },
    Chapter { title: "Solving", builtins: solving::BUILTINS },
    Chapter { title: "Algebraic numbers", builtins: numbers::BUILTINS },
    Chapter { title: "Chain rings", builtins: chain_rings::BUILTINS },
    Chapter { title: "Recurring sequences", builtins: sequences::BUILTINS },
    Chapter { title: "Learning", builtins: learning::BUILTINS },
    Chapter { title: "Standard systems", builtins: systems::BUILTINS },
    Chapter { title: "Lists and output", builtins: lists::BUILTINS },
    Chapter { title: "Files and other systems", builtins: exchange::BUILTINS },
];

/// The fields that most entries leave as they are.
const PLAIN: Builtin = Builtin {
    name: "",
    aliases: &[],
    parameters: &[],
    options: &[],
    summary: "",
    example: "",
    run: |_| Ok(Value::Nothing),
};

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    CHAPTERS.iter().flat_map(|chapter| chapter.builtins)
}

pub fn find(name: &str) -> Option<&'static Builtin> {
    all().find(|builtin| builtin.name == name || builtin.aliases.contains(&name))
}

/// Aliases included.
pub fn names() -> impl Iterator<Item = &'static str> {
    all().flat_map(|builtin| [builtin.name].into_iter().chain(builtin.aliases.iter().copied()))
}

impl Builtin {
    pub fn signature(&self) -> String {
        let parameters = self.parameters.iter().map(|parameter| parameter.replace("...", ", ..."));
        let options = self.options.iter().map(|option| format!("{}={}", option.name, option.shown));
        format!("{}({})", self.name, parameters.chain(options).collect::<Vec<_>>().join(", "))
    }
}

impl Setting {
    pub fn words(&self) -> &'static [&'static str] {
        if let SettingKind::Word(words) = self.kind { words } else { &[] }
    }
}

impl fmt::Debug for Builtin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
