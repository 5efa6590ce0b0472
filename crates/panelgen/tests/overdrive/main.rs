//! `panelgen overdrive fit`, and `panelgen sim` on designs with overdrive.

mod fit;
#[path = "../sandbox/mod.rs"]
mod sandbox;
mod sheets;
mod sim;
