#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| mildly_fuzz::alto(text));
