//! Registers 0x60 to 0x7F: overdrive and its filters.

registers! {}
