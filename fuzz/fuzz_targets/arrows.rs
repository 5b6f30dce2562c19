#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| fary_fuzz::exercise(
    bytes,
    Some(fary_formats::Format::Arrows)
));
