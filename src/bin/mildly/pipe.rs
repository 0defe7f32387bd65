//! A reader may close the pipe once it has what it wants, as `head` does. That is no fault, and changes no exit status.

use std::io::{self, ErrorKind, Write};

use crate::Failure;

/// For output that may be endless, and so has to end with the pipe.
pub fn unless_closed(written: Result<(), Failure>) -> Result<(), Failure> {
    match written {
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

/// Drops what is written to a closed pipe, for a command whose status is known only at its end.
pub struct EvenIfClosed<'a>(pub &'a mut dyn Write);

fn or_if_closed<T>(result: io::Result<T>, instead: T) -> io::Result<T> {
    result.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(instead) } else { Err(error) })
}

impl Write for EvenIfClosed<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        or_if_closed(self.0.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        or_if_closed(self.0.flush(), ())
    }
}
