// What the generated entry points of ../c/entry.h build on. This is included in a module of its own,
// after `T`, the type of the format's values, and `Bits`.

// The subject's crate may be `no_std`, and of any edition.
pub extern crate std;
use self::std::prelude::v1::*;
use self::std::{cell, cmp, iter, mem, panic, process, ptr, slice, sync::atomic, thread};

/// What a Rust program ends with after a panic. The toolchain reads it as one.
const PANIC_EXIT_CODE: i32 = 101;

#[cfg(not(fpminmax_listing))]
pub fn guarded<R>(call: impl FnOnce() -> R) -> R {
    panic::catch_unwind(panic::AssertUnwindSafe(call))
        .unwrap_or_else(|_| process::exit(PANIC_EXIT_CODE))
}

/// A proof reads the call alone.
#[cfg(fpminmax_listing)]
#[inline(always)]
pub fn guarded<R>(call: impl FnOnce() -> R) -> R {
    call()
}

/// Views values as another type of the same size, such as a newtype or a vector.
#[inline(always)]
pub unsafe fn cast<From, To>(from: &From) -> To {
    const { assert!(mem::size_of::<From>() == mem::size_of::<To>()) };
    mem::transmute_copy(from)
}

/// Hundreds of call sites use this, and compile faster for its not being generic.
#[inline(always)]
pub unsafe fn constant(bits: Bits) -> T {
    mem::transmute(bits)
}

/// The address of a value, as that of a newtype or an atomic of the same size.
#[inline(always)]
pub fn address<To>(of: *mut T) -> *mut To {
    const { assert!(mem::size_of::<To>() == mem::size_of::<T>()) };
    of.cast()
}

/// Room for results. What it holds before the call is no likely one.
#[inline(always)]
pub unsafe fn unwritten<R>() -> R {
    let mut room = mem::MaybeUninit::<R>::uninit();
    room.as_mut_ptr().write_bytes(0x55, 1);
    room.assume_init()
}

/// `fpminmax_block`: the pivot against consecutive bit patterns.
#[inline(always)]
pub unsafe fn sweep(
    pivot: u32,
    pivot_is_second: i32,
    first: u32,
    out: *mut T,
    call: impl Fn(T, T) -> T,
) {
    const SWEEP_BLOCK: usize = 4096;
    let pivot = cast(&(pivot as Bits));
    for i in 0..SWEEP_BLOCK {
        let varying = cast(&((first + i as u32) as Bits));
        *out.add(i) = match pivot_is_second {
            0 => call(pivot, varying),
            _ => call(varying, pivot),
        };
    }
}

include!("arrays.rs");
include!("results.rs");
