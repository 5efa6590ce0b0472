//! The host buses, the commands and the write path.

mod buses;
mod designs;
