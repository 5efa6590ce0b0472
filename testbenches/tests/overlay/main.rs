//! Overlays and the alpha ALU.

mod alpha_alu;
mod overlay_mixer;
mod settings;
