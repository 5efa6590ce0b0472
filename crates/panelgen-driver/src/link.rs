//! Packs source-driver commands into pixel words.
