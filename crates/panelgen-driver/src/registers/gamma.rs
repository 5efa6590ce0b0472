//! Registers 0x90 to 0xFF: the reference-voltage selector.

registers! {}
