//! The integration tests, in one binary to save link time.

mod cut_lists;
mod header;
