//! The source link's pins, and a model of the source driver on them.

mod receiver;
mod wires;

pub use receiver::Receiver;
pub use wires::{LinkPins, Wires};
