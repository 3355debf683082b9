//! Panics on demand, to test the boundary. Release builds have none of this, and the header does not list it.

use std::sync::atomic::{AtomicBool, Ordering};

static ON_CALLER: AtomicBool = AtomicBool::new(false);

/// For 0, the next call panics on the caller's thread. For n, the nth search thread to begin its work does.
#[unsafe(no_mangle)]
pub extern "C" fn edgecut_test_inject_panic(worker: u32) {
    ON_CALLER.store(worker == 0, Ordering::Relaxed);
    crate::solve::control::fault::COUNTDOWN.store(worker, Ordering::Relaxed);
}

pub fn on_caller() {
    assert!(!ON_CALLER.swap(false, Ordering::Relaxed), "injected on the caller's thread");
}
