//! The overdrive model.
