//! The gate model.
