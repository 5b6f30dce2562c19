//! The stream that every writer writes to.

use std::io::{self, BufWriter, Write};

pub(crate) type Out<'a> = BufWriter<&'a mut dyn Write>;

/// Writes the replacement character for each NUL, with which no reader would take a file for text.
pub(crate) struct WithoutNul<'a>(pub &'a mut dyn Write);

impl Write for WithoutNul<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for (index, stretch) in bytes.split(|&byte| byte == 0).enumerate() {
            if index > 0 {
                self.0.write_all("\u{fffd}".as_bytes())?;
            }
            self.0.write_all(stretch)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
