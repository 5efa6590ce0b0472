//! The chip model.
