//! Expressions as text. Brackets come from the tree, never from either language's precedence.

use crate::ir::{Expr, Op, Reduction, Relation};
use num_bigint::BigUint;

pub(super) fn literal(value: &BigUint, width: usize) -> String {
    if width == 1 {
        format!("1'b{value}")
    } else if value.bits() > 12 || (width == 8 && value.bits() > 4) {
        format!("{width}'h{value:X}")
    } else {
        format!("{width}'d{value}")
    }
}

/// `[7:4]`, or `[4]` for one bit.
pub(super) fn range(low: usize, width: usize) -> String {
    if width == 1 { format!("[{low}]") } else { format!("[{}:{low}]", low + width - 1) }
}

pub(super) fn expression(expr: &Expr) -> String {
    match expr {
        Expr::Const { name: Some(name), .. } | Expr::Signal { name, .. } => name.clone(),
        Expr::Const { value, width, .. } => literal(value, *width),
        Expr::Slice { of, low, width } => format!("{}{}", operand(of), range(*low, *width)),
        Expr::Concat(parts) => {
            let runs = parts.chunk_by(|a, b| a == b).map(|run| match run.len() {
                1 => expression(&run[0]),
                count => format!("{{{count}{{{}}}}}", expression(&run[0])),
            });
            format!("{{{}}}", runs.collect::<Vec<_>>().join(", "))
        }
        Expr::Not(inner) => {
            format!("{}{}", if expr.width() == 1 { '!' } else { '~' }, primary(inner))
        }
        Expr::Reduce(reduction, inner) => {
            let symbol = match reduction {
                Reduction::All => '&',
                Reduction::Any => '|',
                Reduction::Parity => '^',
            };
            format!("{symbol}{}", primary(inner))
        }
        Expr::Binary(op, left, right) => binary(*op, left, right),
        Expr::Compare { relation, signed, left, right } => {
            let side = |side| {
                if *signed { format!("$signed({})", expression(side)) } else { operand(side) }
            };
            let symbol = match relation {
                Relation::Eq => "==",
                Relation::Ne => "!=",
                Relation::Lt => "<",
                Relation::Le => "<=",
                Relation::Gt => ">",
                Relation::Ge => ">=",
            };
            format!("{} {symbol} {}", side(left), side(right))
        }
        Expr::Shift { left, value, amount } => {
            format!("{} {} {}", operand(value), if *left { "<<" } else { ">>" }, operand(amount))
        }
        Expr::Select { of, index } => format!("{}[{}]", operand(of), expression(index)),
        Expr::Mux { condition, then, otherwise } => {
            format!("{} ? {} : {}", operand(condition), operand(then), operand(otherwise))
        }
    }
}

fn binary(op: Op, left: &Expr, right: &Expr) -> String {
    let symbol = match (op, left.width()) {
        (Op::Add, _) => "+",
        (Op::Sub, _) => "-",
        (Op::Mul, _) => "*",
        (Op::And, 1) => "&&",
        (Op::And, _) => "&",
        (Op::Or, 1) => "||",
        (Op::Or, _) => "|",
        (Op::Xor, _) => "^",
    };
    let sum = |op| matches!(op, Op::Add | Op::Sub);
    let chains =
        matches!(left, Expr::Binary(inner, ..) if *inner == op || (sum(*inner) && sum(op)));
    format!("{} {symbol} {}", if chains { expression(left) } else { operand(left) }, operand(right))
}

/// An operand of a binary operator.
fn operand(expr: &Expr) -> String {
    if matches!(expr, Expr::Not(_)) { expression(expr) } else { primary(expr) }
}

/// An operand of a unary operator.
fn primary(expr: &Expr) -> String {
    match expr {
        Expr::Const { .. }
        | Expr::Signal { .. }
        | Expr::Slice { .. }
        | Expr::Concat(_)
        | Expr::Select { .. } => expression(expr),
        _ => format!("({})", expression(expr)),
    }
}
