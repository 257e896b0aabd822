//! Running Graphviz, with a deadline. `graphviz-rust` can run it too, but cannot stop it.

use std::io::{self, ErrorKind, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use super::DrawError;

pub(super) const DEADLINE: Duration = Duration::from_secs(10);

pub(super) fn too_slow() -> DrawError {
    DrawError::TimedOut(DEADLINE.as_secs())
}

pub(super) fn run(arguments: &[&str], source: &str) -> Result<Vec<u8>, DrawError> {
    if cfg!(target_family = "wasm") {
        return Err(DrawError::NoGraphviz);
    }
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
    let writer = thread::Builder::new().spawn(move || input.write_all(source.as_bytes()));
    let readers = writer.and_then(|_| Ok((read_all(output)?, read_all(errors)?)));
    let (output, errors) = readers.map_err(|error| {
        let _ = child.kill().and_then(|()| child.wait());
        DrawError::Layout(format!("cannot start a thread to talk to `dot`: {error}"))
    })?;
    let deadline = Instant::now() + DEADLINE;
    let (Ok(output), Some(status)) =
        (output.recv_timeout(DEADLINE), wait_until(deadline, &mut child).map_err(failed)?)
    else {
        let _ = child.kill().and_then(|()| child.wait());
        return Err(too_slow());
    };
    let output = output.map_err(failed)?;
    if status.success() && !output.is_empty() {
        return Ok(output);
    }
    let errors =
        errors.recv_timeout(Duration::from_secs(1)).ok().and_then(Result::ok).unwrap_or_default();
    let errors = String::from_utf8_lossy(&errors);
    let lines: Vec<&str> = errors.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    // Warnings may come before the cause, and an excerpt of the source after it.
    let cause = lines.iter().position(|line| line.starts_with("Error")).unwrap_or(0);
    let message = if lines.is_empty() { "no message".into() } else { lines[cause..].join("; ") };
    let ending =
        if status.success() { "wrote nothing".into() } else { format!("ended with {status}") };
    Err(DrawError::Layout(format!("Graphviz's `dot` {ending}: {message}")))
}

fn wait_until(deadline: Instant, child: &mut Child) -> io::Result<Option<ExitStatus>> {
    loop {
        let status = child.try_wait()?;
        if status.is_some() || Instant::now() >= deadline {
            return Ok(status);
        }
        thread::sleep(Duration::from_millis(1));
    }
}

fn read_all(
    mut stream: impl Read + Send + 'static,
) -> io::Result<mpsc::Receiver<io::Result<Vec<u8>>>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        let mut bytes = Vec::new();
        sender.send(stream.read_to_end(&mut bytes).map(|_| bytes))
    })?;
    Ok(receiver)
}
