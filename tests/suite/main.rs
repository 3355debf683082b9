//! The integration tests, in one binary to save link time.

mod cut_lists;
mod cut_tree;
mod describe;
mod export;
mod frozen_files;
mod header;
mod json;
mod orders;
#[cfg(feature = "cli")]
mod program;
mod rust_host;
mod sample;
mod steering;
mod validation;
mod verifier;
