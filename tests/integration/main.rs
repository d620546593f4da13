//! All integration tests, linked as one binary. Those that need `../shared` are ignored by default.

mod engine;
mod files;
mod support;
mod synth;

#[global_allocator]
static ALLOCATOR: assert_no_alloc::AllocDisabler = assert_no_alloc::AllocDisabler;
