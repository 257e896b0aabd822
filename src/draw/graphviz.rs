//! Running Graphviz, with a deadline. `graphviz-rust` can run it too, but cannot stop it.

use std::io::{self, ErrorKind, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use super::DrawError;

pub(super) const DEADLINE: Duration = Duration::from_secs(10);

pub(super) fn too_slow() -> DrawError {
    DrawError::TooLargeToLayOut(format!("{} seconds", DEADLINE.as_secs()))
}

pub(super) fn run(arguments: &[&str], source: &str) -> Result<Vec<u8>, DrawError> {
    let failed = |error: io::Error| match error.kind() {
        // The second is what a folder named `dot`, or a closed folder, on the `PATH` gives.
        ErrorKind::NotFound | ErrorKind::PermissionDenied => DrawError::NoGraphviz,
        _ => DrawError::Layout(format!("cannot run `dot`: {error}")),
    };
    let mut command = Command::new("dot");
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().map_err(failed)?;
    let (Some(mut input), Some(output), Some(errors)) =
        (child.stdin.take(), child.stdout.take(), child.stderr.take())
    else {
        unreachable!("all three are piped")
    };
    let source = source.to_owned();
    // A failed write shows in the exit status.
    std::thread::spawn(move || input.write_all(source.as_bytes()));
    let (output, errors) = (read_all(output), read_all(errors));
    let Ok(output) = output.recv_timeout(DEADLINE) else {
        let _ = child.kill().and_then(|()| child.wait());
        return Err(too_slow());
    };
    let status = child.wait().map_err(failed)?;
    if status.success() {
        return output.map_err(failed);
    }
    let errors = errors.recv_timeout(DEADLINE).ok().and_then(Result::ok).unwrap_or_default();
    let errors = String::from_utf8_lossy(&errors);
    Err(DrawError::Layout(format!(
        "`dot` ended with {status}: {}",
        errors.lines().last().unwrap_or("no message")
    )))
}

fn read_all(mut stream: impl Read + Send + 'static) -> mpsc::Receiver<io::Result<Vec<u8>>> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut bytes = Vec::new();
        sender.send(stream.read_to_end(&mut bytes).map(|_| bytes))
    });
    receiver
}
