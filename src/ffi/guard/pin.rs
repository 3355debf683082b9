//! Keeps the library mapped once it has been used.
//!
//! Rust's standard library takes thread-local keys that it never gives back, and registers their destructors
//! with the system. A real unload would leave those pointing at nothing, and about a thousand reloads would
//! use up the process's keys and abort it.

use std::sync::atomic::{AtomicBool, Ordering};

static PINNED: AtomicBool = AtomicBool::new(false);

/// Pins the module that holds this code, which may be a host's plug-in with the static library inside.
pub fn stay_loaded() {
    // Not a `Once`: a thread that holds the loader's lock must never wait for one that wants it.
    if !PINNED.load(Ordering::Relaxed) && !PINNED.swap(true, Ordering::Relaxed) {
        pin((&raw const PINNED).cast());
    }
}

#[cfg(unix)]
fn pin(address: *const std::ffi::c_void) {
    // SAFETY: `dladdr` fills `module` when it returns non-zero, and NOLOAD opens only what is already loaded.
    unsafe {
        let mut module = std::mem::zeroed::<libc::Dl_info>();
        let flags = libc::RTLD_LAZY | libc::RTLD_NOLOAD | libc::RTLD_NODELETE;
        if libc::dladdr(address, &mut module) != 0 && libc::dlopen(module.dli_fname, flags).is_null() {
            // We are part of the program itself. Leave no error for the host to find.
            libc::dlerror();
        }
    }
}

#[cfg(windows)]
fn pin(address: *const std::ffi::c_void) {
    use std::ffi::c_void;
    const PIN_FROM_ADDRESS: u32 = 0x1 | 0x4;
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleExW(flags: u32, address: *const c_void, module: *mut *mut c_void) -> i32;
    }
    let mut module = std::ptr::null_mut();
    // SAFETY: `address` lies in this module, and `module` can be written.
    unsafe { GetModuleHandleExW(PIN_FROM_ADDRESS, address, &mut module) };
}

#[cfg(not(any(unix, windows)))]
fn pin(_address: *const std::ffi::c_void) {}
