//! A shift register on the glass.

/// The stages that hold a token.
#[derive(Clone, Debug)]
pub(super) struct ShiftRegister {
    length: usize,
    /// From the last stage to the first.
    tokens: Vec<usize>,
}

impl ShiftRegister {
    pub fn full(length: usize) -> Self {
        Self { length, tokens: (0..length).rev().collect() }
    }

    pub fn shift(&mut self, token_in: bool) {
        self.tokens.retain_mut(|stage| {
            *stage += 1;
            *stage < self.length
        });
        self.tokens.extend(token_in.then_some(0));
    }

    pub fn tokens(&self) -> &[usize] {
        &self.tokens
    }
}
