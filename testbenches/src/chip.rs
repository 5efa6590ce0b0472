//! A chip and its model, driven together.
