//! Registers 0x10 to 0x3F: overlays.

registers! {}
