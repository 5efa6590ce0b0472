//! The response model.
