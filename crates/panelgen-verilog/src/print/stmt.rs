//! Statements as text.

use super::expr::{expression, range};
use super::text::Text;
use crate::ir::{Body, Module, Stmt};

pub(super) struct Procedure<'a> {
    pub module: &'a Module,
    pub text: &'a mut Text,
    /// `=` or `<=`.
    pub operator: &'a str,
}

impl Procedure<'_> {
    /// Writes `body`, one level in.
    pub fn indented(&mut self, body: &Body) {
        self.text.depth += 1;
        body.0.iter().for_each(|stmt| self.statement(stmt));
        self.text.depth -= 1;
    }

    fn assignment(&self, stmt: &Stmt) -> Option<String> {
        let Stmt::Assign { target, low, value } = stmt else { return None };
        let whole = self.module.signal(target).is_some_and(|signal| signal.width == value.width());
        let part = if whole { String::new() } else { range(*low, value.width()) };
        Some(format!("{target}{part} {} {};", self.operator, expression(value)))
    }

    fn statement(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Assign { .. } => self.text.line(&self.assignment(stmt).unwrap_or_default()),
            Stmt::Comment(comment) => self.text.comment(comment),
            Stmt::If { .. } => self.branch("", stmt),
            Stmt::Case { subject, arms, default } => {
                self.text.line(&format!("case ({})", expression(subject)));
                self.text.depth += 1;
                arms.iter().for_each(|(label, body)| self.arm(&expression(label), body));
                self.arm("default", default);
                self.text.depth -= 1;
                self.text.line("endcase");
            }
        }
    }

    fn branch(&mut self, lead: &str, stmt: &Stmt) {
        let Stmt::If { condition, then, otherwise } = stmt else { return };
        self.text.line(&format!("{lead}if ({}) begin", expression(condition)));
        self.indented(then);
        match &otherwise.0[..] {
            [] => {}
            [next @ Stmt::If { .. }] => return self.branch("end else ", next),
            _ => {
                self.text.line("end else begin");
                self.indented(otherwise);
            }
        }
        self.text.line("end");
    }

    fn arm(&mut self, label: &str, body: &Body) {
        let short = match &body.0[..] {
            [] => Some(";".to_owned()),
            [only] => self.assignment(only),
            _ => None,
        };
        if let Some(short) = short {
            return self.text.line(&format!("{label}: {short}"));
        }
        self.text.line(&format!("{label}: begin"));
        self.indented(body);
        self.text.line("end");
    }
}
