//! The source link's pins, and a model of the source driver on them.

mod columns;
mod receiver;
mod wires;

pub use columns::LinkColumns;
pub use receiver::Receiver;
pub use wires::{LinkPins, Wires};
