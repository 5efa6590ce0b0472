//! Drives the host buses.
