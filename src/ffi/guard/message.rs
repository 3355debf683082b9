//! This thread's last message. It needs no destructor, so it works while a thread or the process ends.

use std::cell::RefCell;
use std::ffi::c_char;

const CAPACITY: usize = 2048;
const CUT_SHORT: &str = "...";

thread_local! {
    static MESSAGE: RefCell<[u8; CAPACITY]> = const { RefCell::new([0; CAPACITY]) };
}

/// Keeps `text`, cut short at a character if it must be.
pub fn set(text: &str) {
    let (text, ending) = if text.len() < CAPACITY {
        (text, "")
    } else {
        let end = (0..CAPACITY - CUT_SHORT.len()).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0);
        (&text[..end], CUT_SHORT)
    };
    let bytes = text.bytes().map(|byte| if byte == 0 { b' ' } else { byte }).chain(ending.bytes()).chain([0]);
    MESSAGE.with_borrow_mut(|message| message.iter_mut().zip(bytes).for_each(|(slot, byte)| *slot = byte));
}

/// The message, which stays at this address for as long as the thread lives.
pub fn get() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}
