//! Loads, shows, moves and hides overlays.
