//! Version

use std::ffi::c_char;

/// The loaded library's version as text, such as "1.0.0". Compare with EDGECUT_VERSION.
#[unsafe(no_mangle)]
pub extern "C" fn edgecut_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The loaded library's version as major * 1000000 + minor * 1000 + patch. It has everything in this header if
/// its major version is the same and this number is at least EDGECUT_VERSION_NUMBER.
#[unsafe(no_mangle)]
pub extern "C" fn edgecut_version_number() -> i32 {
    crate::VERSION.split(['.', '-']).take(3).fold(0, |number, part| number * 1000 + part.parse().unwrap_or(0))
}
