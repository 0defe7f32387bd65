#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| mildly_fuzz::grammar("features", text));
