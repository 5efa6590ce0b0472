//! The ladder model.
