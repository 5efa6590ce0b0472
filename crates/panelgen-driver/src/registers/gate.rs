//! Registers 0x40 to 0x5F: the gate scanner.

registers! {}
