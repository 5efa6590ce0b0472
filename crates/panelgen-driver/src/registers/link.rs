//! Registers 0x80 to 0x8F: the source link.

registers! {}
