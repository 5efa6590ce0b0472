//! A constant with a default.

use rust_hdl::core::prelude::*;

/// rust-hdl's `Constant` with a default value, so that a block that has some can derive `Default`.
/// It is printed as a `localparam`, or folded away.
#[derive(Clone, Copy, Debug)]
pub struct Setting<T: Synth>(Constant<T>);

impl<T: Synth> Setting<T> {
    /// The constant `value`.
    pub fn new(value: T) -> Self {
        Self(Constant::new(value))
    }

    /// Its value.
    pub fn val(&self) -> T {
        self.0.val()
    }
}

impl<const N: usize> Setting<Bits<N>> {
    /// The constant `value`.
    ///
    /// # Panics
    /// If it does not fit, which a config's validation must rule out.
    pub fn bits(value: usize) -> Self {
        Self::new(value.to_bits())
    }
}

impl<T: Synth> Default for Setting<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: Synth> Logic for Setting<T> {
    fn update(&mut self) {}
}

impl<T: Synth> Block for Setting<T> {
    fn connect_all(&mut self) {}

    fn update_all(&mut self) {}

    fn has_changed(&self) -> bool {
        false
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        self.0.accept(name, probe);
    }
}
