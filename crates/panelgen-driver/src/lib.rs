//! Host library for the extension registers of a panelgen chip.
#![no_std]

pub mod link;
pub mod overlay;
pub mod registers;
