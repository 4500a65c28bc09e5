//! Statements and control flow.

use std::mem;
use std::sync::Arc;

use super::error::{Cause, Error, Fallible};
use super::interpreter::{Machine, Mode};
use super::{Event, Help, Value, builtins, names, topics};
use crate::control::{check, limits};
use crate::syntax::Source;
use crate::syntax::tree::{Expr, ExprKind, Statement, StatementKind, Target};

/// Where a statement sends control.
pub enum Flow {
    Next,
    Break,
    Continue,
    Return(Value),
}

impl Machine {
    pub(super) fn block(&mut self, block: &[Statement]) -> Fallible<Flow> {
        check()?;
        for statement in block {
            match self.statement(statement)? {
                Flow::Next => {}
                other => return Ok(other),
            }
        }
        Ok(Flow::Next)
    }

    pub(super) fn statement(&mut self, statement: &Statement) -> Fallible<Flow> {
        let flow = self.unlocated_statement(statement);
        self.located(statement.span, flow)
    }

    fn unlocated_statement(&mut self, statement: &Statement) -> Fallible<Flow> {
        match &statement.kind {
            StatementKind::Expression(expr) => self.show(expr)?,
            StatementKind::Assign(target, expr) => self.assignment(target, expr)?,
            StatementKind::Ring { name, variables, definition } => {
                let ring = self.declaration(variables, definition)?;
                if ring.position(name).is_some() {
                    let message = format!("`{name}` names both the ring and one of its variables");
                    return Err(Error::new(message).help("give the ring another name"));
                }
                self.enter_ring(&ring)?;
                self.bind(name, Value::Ring(ring))?;
            }
            StatementKind::If { branches, otherwise } => {
                for (condition, block) in branches {
                    if self.condition(condition)? {
                        return self.block(block);
                    }
                }
                return self.block(otherwise);
            }
            StatementKind::For(target, list, body) => return self.for_loop(target, list, body),
            StatementKind::While(condition, body) => {
                while self.condition(condition)? {
                    if let Some(flow) = self.iteration(body)? {
                        return Ok(flow);
                    }
                }
            }
            StatementKind::Break => return Ok(Flow::Break),
            StatementKind::Continue => return Ok(Flow::Continue),
            StatementKind::Function(definition) => self.define(definition, statement.span)?,
            StatementKind::Return(None) => return Ok(Flow::Return(Value::Nothing)),
            StatementKind::Return(Some(expr)) => return Ok(Flow::Return(self.eval(expr)?)),
            StatementKind::Use(expr) => match self.eval(expr)? {
                Value::Ring(ring) => self.enter_ring(&ring)?,
                other => return self.located(expr.span, Err(other.expected("a polynomial ring"))),
            },
            StatementKind::Load(expr) => {
                let loaded = self
                    .load(expr)
                    .map_err(|error| error.called_from(&self.source, statement.span));
                self.located(expr.span, loaded)?;
            }
            StatementKind::Step { subject, is_quiz } => self.step(subject, *is_quiz)?,
            StatementKind::Save { name, overwrites } => self.save(name, *overwrites)?,
            StatementKind::SingularRing(name, parts) => {
                let ring = self.singular_ring(parts)?;
                self.enter_ring(&ring)?;
                if ring.position(name).is_none() {
                    self.bind(name, Value::Ring(ring))?;
                }
            }
            StatementKind::Typed { name, is_ideal, items } => {
                self.typed(*is_ideal, items).and_then(|value| Ok(self.bind(name, value)?))?
            }
            StatementKind::Trace(level) => self.globals.edit()?.trace = *level,
            StatementKind::Help(word) => self.emit(Event::Help(help(word.as_deref())?))?,
            StatementKind::Quit => return Err(Cause::Quit.into()),
        }
        Ok(Flow::Next)
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> Fallible<bool> {
        let value = self.eval(expr)?;
        self.located(expr.span, value.truth())
    }

    fn show(&mut self, expr: &Expr) -> Fallible<()> {
        let callee = if let ExprKind::Call(call) = &expr.kind { call.head.as_name() } else { None };
        let declares_ring =
            self.ring_form(expr).is_some() || matches!(callee, Some("PolynomialRing" | "var"));
        let value = self.eval(expr)?;
        if matches!(value, Value::Nothing) || (declares_ring && self.mode == Mode::Script) {
            return Ok(());
        }
        if let ExprKind::Call(call) | ExprKind::Method(call) = &expr.kind
            && let (Some("append"), [list, _]) = (call.head.as_name(), &call.items[..])
            && let Some(list) = list.as_name()
        {
            self.note(
                expr.span,
                format!(
                    "`append` returns a new list; to keep it, write `{list} = append({list}, ...)`"
                ),
            )?;
        }
        self.bind_global("_", value.clone())?;
        let mut number = None;
        if let Mode::Prompt(input) = self.mode
            && self.globals.lock().running.as_ref().is_some_and(|top| top.span == expr.span)
        {
            number = Some(input);
            self.bind_global(&format!("_{input}"), value.clone())?;
        }
        Ok(self.emit(Event::Value { value: &value, number })?)
    }

    /// Runs the body of a loop once. `Some` ends the loop.
    fn iteration(&mut self, body: &[Statement]) -> Fallible<Option<Flow>> {
        Ok(match self.block(body)? {
            Flow::Next | Flow::Continue => None,
            Flow::Break => Some(Flow::Next),
            returned => Some(returned),
        })
    }

    fn for_loop(&mut self, target: &Target, list: &Expr, body: &[Statement]) -> Fallible<Flow> {
        let items = self.items(list)?;
        // A loop may borrow the name of a ring variable, and gives it back.
        let mut borrowed = target.names();
        borrowed.retain(|name| self.is_ring_variable(name));
        self.hiding(&borrowed, |machine| {
            for item in items {
                machine.assign(target, item)?;
                if let Some(flow) = machine.iteration(body)? {
                    return Ok(flow);
                }
            }
            Ok(Flow::Next)
        })
    }

    fn load(&mut self, expr: &Expr) -> Fallible<()> {
        let name = self.eval(expr)?;
        let path = self.path(&name)?;
        let source = Source::open(&path).map_err(|cause| super::files::unreadable(&path, cause))?;
        let identity = path.canonicalize().unwrap_or(path);
        if self.loading.contains(&identity) {
            let message =
                format!("{} is already being run, so loading it would never end", source.name);
            return Err(Error::new(message).help("remove one `load` from the cycle"));
        }
        limits::check_nesting(self.loading.len())?;
        self.loading.push(identity);
        self.globals.edit()?.journal.forbid_replay();
        let source = mem::replace(&mut self.source, Arc::new(source));
        let (mode, locals) =
            (mem::replace(&mut self.mode, Mode::Script), mem::take(&mut self.locals));
        let result = self.run_source();
        (self.source, self.mode, self.locals) = (source, mode, locals);
        self.loading.pop();
        result
    }
}

fn help(word: Option<&str>) -> Fallible<Help> {
    let Some(word) = word else { return Ok(Help::Overview) };
    let found =
        builtins::find(word).map(Help::Builtin).or_else(|| topics::find(word).map(Help::Topic));
    found.ok_or_else(|| {
        let nearest = names::nearest(word, builtins::names().chain(topics::names()));
        let help = nearest.map_or("`help` lists everything".into(), |name| {
            format!("did you mean `help {name}`?")
        });
        Error::new(format!("there is no help on `{word}`")).help(help)
    })
}
