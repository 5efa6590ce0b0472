//! Scan-out.

mod video_timing;
