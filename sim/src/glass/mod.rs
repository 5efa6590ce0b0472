//! The glass model.
