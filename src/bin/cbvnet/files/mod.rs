//! Reading files, and writing them as a shell's `>` does, but only once their whole content is ready.

mod draft;
mod open;

use std::fs::{self, OpenOptions};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use same_file::Handle;

use crate::report;
use draft::Draft;
pub use open::open;

/// Fails before the work is done, where the result could not be written.
pub fn check_writable(path: &Path) -> Result<()> {
    let problem = match fs::metadata(path) {
        Ok(old) if old.is_dir() => "it is a directory".into(),
        Ok(old) if old.permissions().readonly() => "it is read-only".into(),
        Ok(_) if path.extension().is_some_and(|name| name == "lam") => "it is a source file".into(),
        Ok(old) if old.is_file() => match OpenOptions::new().write(true).open(path) {
            Ok(_) => return Ok(()),
            Err(error) => report::cause(&error),
        },
        Ok(_) => return Ok(()),
        Err(_) if !directory_of(&target(path)).is_dir() => "its directory does not exist".into(),
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(()),
        Err(error) => report::cause(&error),
    };
    bail!("cannot write {}: {problem}", path.display())
}

/// Whether `path` is a regular file that is open as `handle`, under whatever name or link.
pub fn is_open_as(path: &Path, handle: &Handle) -> bool {
    // Opening a named pipe would wait for its writer.
    path.is_file() && Handle::from_path(path).is_ok_and(|other| other == *handle)
}

/// Whether writing to one would overwrite the other, though neither may exist yet.
pub fn are_same(a: &Path, b: &Path) -> bool {
    let place = |path: &Path| {
        let target = target(path);
        Some(directory_of(&target).canonicalize().ok()?.join(target.file_name()?))
    };
    if a.is_file() && b.is_file() {
        same_file::is_same_file(a, b).unwrap_or(false)
    } else {
        !is_device(a) && place(a).is_some_and(|known| Some(known) == place(b))
    }
}

/// Something that is written into, rather than replaced.
pub fn is_device(path: &Path) -> bool {
    ["/dev/fd", "/dev/stderr", "/proc"].iter().any(|folder| path.starts_with(folder))
        || fs::metadata(path).is_ok_and(|file| !file.is_file())
}

/// Writes all the files. None is touched until each that can have a draft has one.
pub fn write_all(files: &[(PathBuf, Vec<u8>)]) -> Result<()> {
    let failed = |path: &Path| format!("cannot write {}", path.display());
    let (devices, files): (Vec<_>, Vec<_>) = files.iter().partition(|(path, _)| is_device(path));
    let mut drafts = Vec::new();
    for (path, bytes) in &files {
        check_writable(path)?;
        drafts.push(Draft::write(&target(path), bytes).with_context(|| failed(path))?);
    }
    // A pipe may keep its writer waiting, so it is written while Ctrl-C still works.
    for (path, bytes) in devices {
        let device = OpenOptions::new().append(true).open(path);
        device.and_then(|mut device| device.write_all(bytes)).with_context(|| failed(path))?;
    }
    without_signals(|| {
        for ((path, bytes), draft) in files.into_iter().zip(drafts) {
            // A file that is mounted by itself cannot be renamed over.
            if draft.is_none_or(|draft| draft.put_in_place().is_err()) {
                overwrite(path, bytes).with_context(|| failed(path))?;
            }
        }
        Ok(())
    })
}

/// A signal that arrives during `work` takes effect after it. No other thread is running by then,
/// which could take the signal instead.
#[cfg(unix)]
fn without_signals(work: impl FnOnce() -> Result<()>) -> Result<()> {
    use nix::sys::signal::{SigSet, SigmaskHow};
    let before = SigSet::all().thread_swap_mask(SigmaskHow::SIG_BLOCK)?;
    let result = work();
    before.thread_set_mask()?;
    result
}

#[cfg(not(unix))]
fn without_signals(work: impl FnOnce() -> Result<()>) -> Result<()> {
    work()
}

/// Writes in place. What goes past the old end comes first, so a full disk costs no old byte.
fn overwrite(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let is_new = !path.exists();
    let mut file = OpenOptions::new().write(true).create(true).truncate(false).open(path)?;
    let old_length = file.seek(SeekFrom::End(0))?;
    let (head, tail) = bytes.split_at(old_length.min(bytes.len() as u64) as usize);
    if let Err(error) = file.write_all(tail) {
        if is_new {
            fs::remove_file(target(path))?;
        } else {
            file.set_len(old_length)?;
        }
        return Err(error);
    }
    file.rewind()?;
    file.write_all(head)?;
    file.set_len(bytes.len() as u64)
}

/// Where symbolic links lead from `path`, even if nothing is there yet.
fn target(path: &Path) -> PathBuf {
    /// As many as Linux follows.
    const MAX_LINKS: usize = 40;
    let mut target = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(next) = fs::read_link(&target) else { break };
        target = directory_of(&target).join(next);
    }
    target
}

fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
