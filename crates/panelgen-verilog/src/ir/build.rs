//! Constructors that simplify as they build, so that shifts and masks print as slices and
//! concatenations, and nothing constant is left for a linter to warn about.

use super::{Expr, Op, Reduction, Relation};
use num_bigint::BigUint;

fn mask(width: usize) -> BigUint {
    (BigUint::from(1_u8) << width) - 1_u8
}

impl Expr {
    pub fn constant(value: impl Into<BigUint>, width: usize) -> Self {
        Self::Const { value: value.into() & mask(width), width, name: None }
    }

    pub fn zero(width: usize) -> Self {
        Self::constant(0_u8, width)
    }

    pub fn signal(name: &str, width: usize) -> Self {
        Self::Signal { name: name.to_owned(), width }
    }

    /// Bits `low..low + width`; any past the top are zero.
    pub fn slice(self, low: usize, width: usize) -> Self {
        let whole = self.width();
        if width == 0 || low >= whole {
            return Self::zero(width);
        }
        if low + width > whole {
            return Self::concat([Self::zero(low + width - whole), self.slice(low, whole - low)]);
        }
        match self {
            all if width == whole => all,
            Self::Const { value, .. } => Self::constant(value >> low, width),
            Self::Slice { of, low: base, .. } => of.slice(base + low, width),
            Self::Concat(parts) => {
                let mut top = whole;
                Self::concat(parts.into_iter().map(|part| {
                    let bottom = top - part.width();
                    let (from, to) = (low.max(bottom), (low + width).min(top));
                    top = bottom;
                    part.slice(from - bottom, to.saturating_sub(from))
                }))
            }
            Self::Not(a) => a.slice(low, width).invert(),
            // The low bits of a sum or a product depend only on the low bits of its operands.
            Self::Binary(op, a, b) if low == 0 || matches!(op, Op::And | Op::Or | Op::Xor) => {
                Self::binary(op, a.slice(low, width), b.slice(low, width))
            }
            other => Self::Slice { of: Box::new(other), low, width },
        }
    }

    pub fn sign_extend(self, width: usize) -> Self {
        let sign = self.clone().slice(self.width() - 1, 1);
        Self::concat(std::iter::repeat_n(sign, width - self.width()).chain([self]))
    }

    pub fn concat(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut joined: Vec<Self> = vec![];
        for part in parts.into_iter().flat_map(Self::into_parts).filter(|part| part.width() > 0) {
            match joined.last().and_then(|upper| upper.adjoin(&part)) {
                Some(both) => {
                    joined.pop();
                    joined.push(both);
                }
                None => joined.push(part),
            }
        }
        match joined.len() {
            0 => Self::zero(0),
            1 => joined.remove(0),
            _ => Self::Concat(joined),
        }
    }

    fn into_parts(self) -> Vec<Self> {
        match self {
            Self::Concat(parts) => parts,
            other => vec![other],
        }
    }

    /// `{self, lower}` as one constant or one slice, where it is one.
    fn adjoin(&self, lower: &Self) -> Option<Self> {
        let width = self.width() + lower.width();
        match (self, lower) {
            (Self::Const { value: a, .. }, Self::Const { value: b, .. }) => {
                Some(Self::constant((a << lower.width()) | b, width))
            }
            (Self::Slice { of: a, low: above, .. }, Self::Slice { of: b, low, .. })
                if a == b && *above == low + lower.width() =>
            {
                Some(a.clone().slice(*low, width))
            }
            _ => None,
        }
    }

    pub fn invert(self) -> Self {
        match self {
            Self::Const { value, width, .. } => Self::constant(value ^ mask(width), width),
            Self::Not(a) => *a,
            other => Self::Not(Box::new(other)),
        }
    }

    pub fn reduce(self, reduction: Reduction) -> Self {
        match (self.value(), reduction) {
            (Some(_), Reduction::All) => Self::constant(self.is_ones(), 1),
            (Some(_), Reduction::Any) => Self::constant(!self.is_zero(), 1),
            (Some(value), Reduction::Parity) => Self::constant(value.count_ones(), 1),
            (None, _) if self.width() == 1 => self,
            (None, _) => Self::Reduce(reduction, Box::new(self)),
        }
    }

    pub fn binary(op: Op, a: Self, b: Self) -> Self {
        let width = a.width();
        if let (Some(x), Some(y)) = (a.value(), b.value()) {
            let value = match op {
                Op::Add => x + y,
                Op::Sub => x + (y ^ mask(width)) + 1_u8,
                Op::Mul => x * y,
                Op::And => x & y,
                Op::Or => x | y,
                Op::Xor => x ^ y,
            };
            return Self::constant(value, width);
        }
        match op {
            Op::Add | Op::Sub | Op::Or | Op::Xor if b.is_zero() => a,
            Op::Add | Op::Or | Op::Xor if a.is_zero() => b,
            Op::And | Op::Mul if a.is_zero() || b.is_zero() => Self::zero(width),
            Op::Or if a.is_ones() || b.is_ones() => Self::zero(width).invert(),
            Op::And if b.is_ones() => a,
            Op::And if a.is_ones() => b,
            Op::Xor if b.is_ones() => a.invert(),
            Op::Xor if a.is_ones() => b.invert(),
            Op::Or => Self::interleave(&a, &b)
                .unwrap_or_else(|| Self::Binary(op, Box::new(a), Box::new(b))),
            _ => Self::Binary(op, Box::new(a), Box::new(b)),
        }
    }

    /// `a | b` as a concatenation, where each is zero wherever the other is not.
    fn interleave(a: &Self, b: &Self) -> Option<Self> {
        let mut cuts = vec![0];
        for side in [a, b] {
            let mut position = 0;
            for part in side.clone().into_parts().iter().rev() {
                if let Some(value) = part.value() {
                    cuts.push(position + value.trailing_zeros().unwrap_or(0) as usize);
                    cuts.push(position + value.bits() as usize);
                }
                position += part.width();
                cuts.push(position);
            }
        }
        cuts.sort_unstable();
        cuts.dedup();
        if cuts.len() == 2 {
            return None;
        }
        let parts = cuts.windows(2).rev().map(|cut| {
            let [x, y] = [a, b].map(|side| side.clone().slice(cut[0], cut[1] - cut[0]));
            if x.is_zero() { Some(y) } else { y.is_zero().then_some(x) }
        });
        parts.collect::<Option<Vec<_>>>().map(Self::concat)
    }

    pub fn compare(relation: Relation, signed: bool, left: Self, right: Self) -> Self {
        // Flipping the sign bit orders two's complement values as unsigned ones.
        let bias = BigUint::from(signed) << (left.width() - 1);
        let ((left_min, left_max), (right_min, right_max)) =
            (left.bounds(signed, &bias), right.bounds(signed, &bias));
        let decide = |surely: bool, surely_not: bool| (surely || surely_not).then_some(surely);
        let below = decide(left_max < right_min, left_min >= right_max);
        let above = decide(left_min > right_max, left_max <= right_min);
        let differ = decide(
            below == Some(true) || above == Some(true),
            below == Some(false) && above == Some(false),
        );
        let known = match relation {
            Relation::Lt => below,
            Relation::Ge => below.map(|holds| !holds),
            Relation::Gt => above,
            Relation::Le => above.map(|holds| !holds),
            Relation::Ne => differ,
            Relation::Eq => differ.map(|holds| !holds),
        };
        match known {
            Some(holds) => Self::constant(holds, 1),
            None => {
                let signed = signed && !matches!(relation, Relation::Eq | Relation::Ne);
                Self::Compare { relation, signed, left: Box::new(left), right: Box::new(right) }
            }
        }
    }

    /// The least and greatest value that this can have.
    fn bounds(&self, signed: bool, bias: &BigUint) -> (BigUint, BigUint) {
        match self {
            Self::Const { value, .. } => (value ^ bias, value ^ bias),
            Self::Concat(parts) if !signed => {
                parts.iter().fold(Default::default(), |(min, max), part| {
                    let (low, high) = part.bounds(false, bias);
                    ((min << part.width()) | low, (max << part.width()) | high)
                })
            }
            _ => (BigUint::ZERO, mask(self.width())),
        }
    }

    pub fn shift(self, left: bool, amount: Self) -> Self {
        let width = self.width();
        let Some(places) = amount.value() else {
            return if self.is_zero() {
                self
            } else {
                Self::Shift { left, value: Box::new(self), amount: Box::new(amount) }
            };
        };
        let places = usize::try_from(places).map_or(width, |places| places.min(width));
        if left {
            Self::concat([self.slice(0, width - places), Self::zero(places)])
        } else {
            self.slice(places, width)
        }
    }

    /// Bit `index`, or zero past the top, where a Verilog select would give X.
    pub fn select(self, index: Self) -> Self {
        let in_range = index.width() < 32 && 1 << index.width() == self.width();
        if in_range && index.value().is_none() && self.as_signal().is_some() {
            Self::Select { of: Box::new(self), index: Box::new(index) }
        } else {
            self.shift(false, index).slice(0, 1)
        }
    }

    pub fn mux(condition: Self, then: Self, otherwise: Self) -> Self {
        match condition {
            _ if condition.is_zero() => otherwise,
            _ if condition.is_ones() || then == otherwise => then,
            Self::Not(opposite) => Self::mux(*opposite, otherwise, then),
            _ if then.width() == 1 && otherwise.is_zero() => Self::binary(Op::And, condition, then),
            _ if then.width() == 1 && then.is_ones() => Self::binary(Op::Or, condition, otherwise),
            _ if then.width() == 1 && then.is_zero() => {
                Self::binary(Op::And, condition.invert(), otherwise)
            }
            _ => Self::Mux {
                condition: Box::new(condition),
                then: Box::new(then),
                otherwise: Box::new(otherwise),
            },
        }
    }
}
