//! A Rust host shares the panic hook with the C API, and must keep hearing of its own panics.
#![cfg(debug_assertions)]
#![allow(unsafe_code)]

use std::ffi::c_void;
use std::process::Command;

unsafe extern "C" {
    safe fn edgecut_test_inject_panic(worker: u32);
    safe fn edgecut_plan_free(plan: *mut c_void) -> i32;
}

const AS_HOST: &str = "EDGECUT_TEST_AS_HOST";

#[test]
fn only_the_hosts_own_panics_are_printed() {
    // The hook belongs to the whole process, so the host is a second run of this test alone.
    if std::env::var_os(AS_HOST).is_some() {
        std::panic::set_hook(Box::new(|panic| eprintln!("the host's hook: {panic}")));
        edgecut_test_inject_panic(0);
        let status = edgecut_plan_free(std::ptr::null_mut());
        panic!("its own panic, after status {status}");
    }
    let host = Command::new(std::env::current_exe().unwrap())
        .args(["only_the_hosts_own_panics_are_printed", "--nocapture"])
        .env(AS_HOST, "1")
        .output()
        .unwrap();
    let said = String::from_utf8_lossy(&host.stderr);
    assert!(said.contains("the host's hook") && said.contains("its own panic, after status 10"), "{said}");
    assert!(!said.contains("injected"), "{said}");
}
