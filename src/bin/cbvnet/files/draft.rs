//! The new content of a file, written aside so that it replaces the old in one step.
//!
//! A draft has no name until then, so a run that is killed leaves nothing behind. Only Linux has
//! such files. Elsewhere there is no draft, and a file is written in place.

#[cfg(target_os = "linux")]
pub use linux::Draft;
#[cfg(not(target_os = "linux"))]
pub use other::Draft;

#[cfg(target_os = "linux")]
mod linux {
    use std::collections::BTreeMap;
    use std::ffi::OsString;
    use std::fs::{File, OpenOptions};
    use std::io::{self, Write};
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
    use std::path::{Path, PathBuf};

    use nix::fcntl::{AT_FDCWD, AtFlags, OFlag};
    use nix::unistd::linkat;
    use xattr::FileExt;

    use crate::files::directory_of;

    pub struct Draft {
        file: File,
        target: PathBuf,
    }

    impl Draft {
        /// `None` where putting it in place would differ from a redirect.
        pub fn write(target: &Path, bytes: &[u8]) -> io::Result<Option<Draft>> {
            let mut unnamed = OpenOptions::new();
            unnamed.write(true).custom_flags(OFlag::O_TMPFILE.bits());
            let Ok(mut file) = unnamed.open(directory_of(target)) else { return Ok(None) };
            // Even if it is not used, this shows that there is room for the content.
            file.write_all(bytes)?;
            let is_faithful = !target.exists() || can_stand_in(&file, target).unwrap_or(false);
            Ok(is_faithful.then(|| Draft { file, target: target.to_owned() }))
        }

        pub fn put_in_place(self) -> io::Result<()> {
            // A link cannot replace a file, so the draft has another name for an instant.
            let unnamed = format!("/proc/self/fd/{}", self.file.as_raw_fd());
            let link = |name: &Path| {
                Ok(linkat(AT_FDCWD, &*unnamed, AT_FDCWD, name, AtFlags::AT_SYMLINK_FOLLOW)?)
            };
            let folder = directory_of(&self.target);
            let named = tempfile::Builder::new().prefix(".cbvnet").make_in(folder, link)?;
            Ok(named.persist(&self.target)?)
        }
    }

    /// Gives `new` the mode of `old`, and says if they then differ in their content alone.
    fn can_stand_in(new: &File, old: &Path) -> io::Result<bool> {
        let old = OpenOptions::new().write(true).open(old)?;
        let (ours, theirs) = (new.metadata()?, old.metadata()?);
        new.set_permissions(theirs.permissions())?;
        Ok(theirs.nlink() == 1
            && (ours.uid(), ours.gid()) == (theirs.uid(), theirs.gid())
            && attributes(new)? == attributes(&old)?)
    }

    /// The extended attributes. An ACL is one, which a new file may inherit from its directory.
    fn attributes(file: &File) -> io::Result<BTreeMap<OsString, Option<Vec<u8>>>> {
        file.list_xattr()?.map(|name| Ok((name.clone(), file.get_xattr(name)?))).collect()
    }
}

#[cfg(not(target_os = "linux"))]
mod other {
    use std::io;
    use std::path::Path;

    pub enum Draft {}

    impl Draft {
        pub fn write(_: &Path, _: &[u8]) -> io::Result<Option<Draft>> {
            Ok(None)
        }

        pub fn put_in_place(self) -> io::Result<()> {
            match self {}
        }
    }
}
