#![no_main]

libfuzzer_sys::fuzz_target!(|label: &str| fary_fuzz::labels::record(label));
