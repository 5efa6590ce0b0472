//! Statements. As in rust-hdl, the last assignment to a signal wins.

use super::Expr;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Stmt {
    /// Sets the bits of `target` from `low` up; for a register, its next value.
    Assign {
        target: String,
        low: usize,
        value: Expr,
    },
    If {
        condition: Expr,
        then: Body,
        otherwise: Body,
    },
    /// The labels are distinct constants.
    Case {
        subject: Expr,
        arms: Vec<(Expr, Body)>,
        default: Body,
    },
    /// Belongs to the next statement.
    Comment(String),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Body(pub Vec<Stmt>);

impl Stmt {
    pub fn assign(target: &str, value: Expr) -> Self {
        Self::Assign { target: target.to_owned(), low: 0, value }
    }

    pub fn when(condition: Expr, then: Vec<Self>) -> Self {
        Self::If { condition, then: Body(then), otherwise: Body::default() }
    }

    /// What a branching statement tests, and its branches, one of which is always taken.
    pub fn branches(&self) -> Option<(&Expr, Vec<&Body>)> {
        match self {
            Self::If { condition, then, otherwise } => Some((condition, vec![then, otherwise])),
            Self::Case { subject, arms, default } => {
                Some((subject, arms.iter().map(|(_, body)| body).chain([default]).collect()))
            }
            Self::Assign { .. } | Self::Comment(_) => None,
        }
    }
}

impl Body {
    /// Calls `visit` with each assignment's target and value, and the tests that lead to it.
    pub fn assignments<'a>(&'a self, visit: &mut impl FnMut(&'a str, &'a Expr, &[&'a Expr])) {
        self.assignments_under(&mut vec![], visit);
    }

    fn assignments_under<'a>(
        &'a self,
        tests: &mut Vec<&'a Expr>,
        visit: &mut impl FnMut(&'a str, &'a Expr, &[&'a Expr]),
    ) {
        for stmt in &self.0 {
            if let Stmt::Assign { target, value, .. } = stmt {
                visit(target, value, tests);
            } else if let Some((test, branches)) = stmt.branches() {
                tests.push(test);
                branches.into_iter().for_each(|branch| branch.assignments_under(tests, visit));
                tests.pop();
            }
        }
    }

    /// Calls `visit` with every whole expression, case labels included.
    pub fn expressions<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        for stmt in &self.0 {
            match stmt {
                Stmt::Assign { value, .. } => visit(value),
                Stmt::Case { arms, .. } => arms.iter().for_each(|(label, _)| visit(label)),
                _ => {}
            }
            if let Some((test, branches)) = stmt.branches() {
                visit(test);
                branches.into_iter().for_each(|branch| branch.expressions(visit));
            }
        }
    }

    /// Only the statements that assign a wanted signal, with their comments.
    pub fn only(&self, wanted: &impl Fn(&str) -> bool) -> Self {
        let mut kept = vec![];
        let mut comments = vec![];
        for stmt in &self.0 {
            let part = match stmt {
                Stmt::Comment(_) => {
                    comments.push(stmt);
                    continue;
                }
                Stmt::Assign { target, .. } => wanted(target).then(|| stmt.clone()),
                Stmt::If { condition, then, otherwise } => {
                    Self::branch(|| condition.clone(), then.only(wanted), otherwise.only(wanted))
                }
                Stmt::Case { subject, arms, default } => {
                    let default = default.only(wanted);
                    let arms: Vec<_> = arms
                        .iter()
                        .map(|(label, body)| (label.clone(), body.only(wanted)))
                        .filter(|(_, body)| !(body.0.is_empty() && default.0.is_empty()))
                        .collect();
                    (!arms.is_empty() || !default.0.is_empty()).then(|| Stmt::Case {
                        subject: subject.clone(),
                        arms,
                        default,
                    })
                }
            };
            if let Some(part) = part {
                kept.extend(comments.iter().copied().cloned());
                kept.push(part);
            }
            comments.clear();
        }
        Self(kept)
    }

    fn branch(condition: impl FnOnce() -> Expr, then: Self, otherwise: Self) -> Option<Stmt> {
        match (then.0.is_empty(), otherwise.0.is_empty()) {
            (true, true) => None,
            (true, false) => Some(Stmt::when(condition().invert(), otherwise.0)),
            _ => Some(Stmt::If { condition: condition(), then, otherwise }),
        }
    }

    /// Rewrites every expression and target, and resolves branches whose test is constant.
    pub fn rewrite(
        self,
        change: &mut impl FnMut(Expr) -> Expr,
        rename: &impl Fn(String) -> String,
    ) -> Self {
        let mut result = vec![];
        for stmt in self.0 {
            let before = result.len();
            match stmt {
                Stmt::Comment(_) => result.push(stmt),
                Stmt::Assign { target, low, value } => {
                    result.push(Stmt::Assign {
                        target: rename(target),
                        low,
                        value: value.rewrite(change),
                    });
                }
                Stmt::If { condition, then, otherwise } => match condition.rewrite(change) {
                    never if never.is_zero() => result.extend(otherwise.rewrite(change, rename).0),
                    always if always.is_ones() => result.extend(then.rewrite(change, rename).0),
                    condition => {
                        let (then, otherwise) =
                            (then.rewrite(change, rename), otherwise.rewrite(change, rename));
                        result.extend(Self::branch(|| condition, then, otherwise));
                    }
                },
                Stmt::Case { subject, arms, default } => {
                    let subject = subject.rewrite(change);
                    if subject.value().is_some() || arms.is_empty() {
                        let taken =
                            arms.into_iter().find(|(label, _)| label.value() == subject.value());
                        result.extend(
                            taken.map_or(default, |(_, body)| body).rewrite(change, rename).0,
                        );
                    } else {
                        let arms = arms
                            .into_iter()
                            .map(|(label, body)| (label, body.rewrite(change, rename)))
                            .collect();
                        result.push(Stmt::Case {
                            subject,
                            arms,
                            default: default.rewrite(change, rename),
                        });
                    }
                }
            }
            if result.len() == before {
                while result.pop_if(|last| matches!(last, Stmt::Comment(_))).is_some() {}
            }
        }
        Self(result)
    }

    /// The value of a body that only assigns whole signals of this width, as one expression.
    /// `None` if it needs a procedural block, or would read better as one.
    pub fn as_expression(&self, target: &str, width: usize) -> Option<Expr> {
        self.evaluate(target, width, None).filter(|value| Self::mux_depth(value) <= 1)
    }

    fn evaluate(&self, target: &str, width: usize, mut current: Option<Expr>) -> Option<Expr> {
        for stmt in &self.0 {
            let substitute = |expr: &Expr| {
                if !expr.reads_signal(target) {
                    return Some(expr.clone());
                }
                let known = current.as_ref()?;
                let result = expr.clone().rewrite(&mut |node| {
                    if node.as_signal() == Some(target) { known.clone() } else { node }
                });
                // Steps that only rearrange bits, or add terms to a chain, read best as one expression.
                (result.size() <= known.size() + expr.size() && result.slices_only_signals())
                    .then_some(result)
            };
            current = Some(match stmt {
                Stmt::Comment(_) => continue,
                Stmt::Assign { value, .. } if value.width() == width => substitute(value)?,
                Stmt::If { condition, then, otherwise } => {
                    let [then, otherwise] =
                        [then, otherwise].map(|body| body.evaluate(target, width, current.clone()));
                    Some(Expr::mux(substitute(condition)?, then?, otherwise?))
                        .filter(|value| Self::mux_depth(value) <= 1)?
                }
                _ => return None,
            });
        }
        current
    }

    fn mux_depth(expr: &Expr) -> usize {
        let below = expr.operands().into_iter().map(Self::mux_depth).max().unwrap_or(0);
        below + usize::from(matches!(expr, Expr::Mux { .. }))
    }
}
