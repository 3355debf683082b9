//! Panics on demand, to test the boundary. Release builds have none of this, and the header does not list it.

use std::sync::atomic::{AtomicBool, Ordering};

static ON_CALLER: AtomicBool = AtomicBool::new(false);

/// Makes the next call panic on the caller's thread, or the next solve on a worker.
#[unsafe(no_mangle)]
pub extern "C" fn edgecut_test_inject_panic(on_worker: i32) {
    if on_worker == 0 {
        ON_CALLER.store(true, Ordering::Relaxed);
    }
}

pub fn on_caller() {
    assert!(!ON_CALLER.swap(false, Ordering::Relaxed), "injected on the caller's thread");
}
