//! The gamma model.
