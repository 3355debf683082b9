//! The integration tests, in one binary to save link time.

mod blocks;
mod cover;
mod cut_lists;
mod cut_tree;
mod describe;
mod export;
mod frozen_files;
mod header;
mod json;
mod methods;
mod orders;
mod paper_yield;
#[cfg(feature = "cli")]
mod program;
mod rust_host;
mod sample;
mod steering;
mod validation;
mod verifier;
