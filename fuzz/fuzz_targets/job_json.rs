//! Any bytes as a job.

#![no_main]

use edgecut_fuzz::{accepted, check_job};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(job) = accepted(edgecut::Job::from_json(bytes)) {
        check_job(&job);
    }
});
