//! The overlay model.
