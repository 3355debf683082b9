//! Progress

use std::ffi::c_void;
use std::ops::ControlFlow;

use super::convert::signed;
use super::guard;
use crate::Progress;

/// Where a search stands. The library fills it in, and it is valid during the callback only.
#[repr(C)]
pub struct edgecut_progress {
    /// sizeof this struct in the loaded library.
    pub struct_size: u32,
    /// Non-zero once there is a plan, and so a `score`.
    pub has_score: i32,
    /// Non-zero once there is a `bound`.
    pub has_bound: i32,
    /// Unused in this version.
    pub reserved: i32,
    /// Since the solve began.
    pub seconds: f64,
    /// The share of the time or effort that is spent, from 0 to 1.
    pub fraction: f64,
    /// Of the best plan so far.
    pub score: f64,
    /// The best bound so far.
    pub bound: f64,
    /// Sheets in the best plan so far.
    pub sheets: i64,
    /// Demanded copies that it leaves out.
    pub unplaced_pieces: i64,
}

/// Return 0 to go on, or anything else to stop with the best plan so far. It is called on the thread that called
/// the solve, and only during that call: when the plan or the bound improves, about ten times a second otherwise,
/// and at least once. It may call any function of this library. No exception or longjmp may leave it.
pub type edgecut_progress_fn =
    Option<extern "C" fn(progress: *const edgecut_progress, user_data: *mut c_void) -> i32>;

/// A callback with its user data, which is kept as a number because the library never looks behind it.
#[derive(Clone, Copy, Default)]
pub(super) struct Listener {
    callback: edgecut_progress_fn,
    user_data: usize,
}

impl Listener {
    pub fn new(callback: edgecut_progress_fn, user_data: *mut c_void) -> Self {
        Self { callback, user_data: user_data.expose_provenance() }
    }

    pub fn tell(self, progress: &Progress) -> ControlFlow<()> {
        let Some(callback) = self.callback else { return ControlFlow::Continue(()) };
        let progress = edgecut_progress {
            struct_size: size_of::<edgecut_progress>() as u32,
            has_score: progress.score.is_some().into(),
            has_bound: progress.bound.is_some().into(),
            reserved: 0,
            seconds: progress.seconds,
            fraction: progress.fraction,
            score: progress.score.unwrap_or_default(),
            bound: progress.bound.unwrap_or_default(),
            sheets: signed(progress.sheets),
            unplaced_pieces: signed(progress.unplaced_pieces),
        };
        let user_data = std::ptr::with_exposed_provenance_mut(self.user_data);
        match guard::as_host(&mut || callback(&progress, user_data)) {
            0 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        }
    }
}
