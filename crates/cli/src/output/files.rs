//! Making and replacing files, so that nothing is lost and nobody new can read them.

use std::fs::File;
use std::io::{self, ErrorKind, Seek};
use std::path::{Path, PathBuf};

use super::destination::folder;
use crate::problem::note;

/// Past this many files of earlier runs, nobody is coming back for them.
const MAX_PARTIALS: usize = 1000;

/// `FILE.partial`, and then `FILE.partial.2` and so on.
pub fn partial_path(target: &Path, number: usize) -> PathBuf {
    let first = target.with_added_extension("partial");
    if number == 1 { first } else { first.with_added_extension(number.to_string()) }
}

/// A new file beside the target. Whatever has its name is neither removed nor written through.
pub fn create_partial(target: &Path) -> io::Result<(File, PathBuf)> {
    for number in 1..=MAX_PARTIALS {
        let path = partial_path(target, number);
        let file = match create_like(&path, target) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => continue,
            made => made?.0,
        };
        if number > 1 {
            let earlier = partial_path(target, 1);
            note(&format!("{} is from another run, and is left as it is", earlier.display()));
        }
        return Ok((file, path));
    }
    Err(io::Error::other("there are too many .partial files beside it"))
}

/// A new file that only the readers of an old one can read, and whether it can stand for that one.
fn create_like(path: &Path, old: &Path) -> io::Result<(File, bool)> {
    let mut options = File::options();
    options.read(true).write(true).create_new(true);
    match old.metadata() {
        Ok(metadata) => system::create_like(path, options, old, &metadata),
        Err(_) => Ok((options.open(path)?, true)),
    }
}

/// Makes one file's contents those of another, on the disk.
pub fn copy(from: &mut File, to: &mut File) -> io::Result<()> {
    from.rewind()?;
    let len = io::copy(from, to)?;
    to.set_len(len)?;
    to.sync_all()
}

pub fn replace(target: &Path, mut contents: File) -> io::Result<()> {
    let new = tempfile::Builder::new().make_in(folder(target), |path| create_like(path, target))?;
    let ((mut copied, is_alike), new) = new.into_parts();
    copy(&mut contents, &mut copied)?;
    if is_alike {
        return new.persist(target).map_err(|failure| failure.error);
    }
    // Only writing in place keeps other links, and what could not be copied. The copy outlives a failure.
    let mut file = File::options().write(true).open(target)?;
    copy(&mut contents, &mut file).or_else(|error| {
        let path = new.keep()?;
        Err(io::Error::other(format!("{error}; the whole result is in {}", path.display())))
    })
}

#[cfg(target_os = "linux")]
mod system {
    use std::fs::{File, Metadata, OpenOptions};
    use std::io;
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
    use std::path::Path;

    use xattr::FileExt;

    /// The file stays private unless it gets the old one's group and access list.
    pub fn create_like(
        path: &Path,
        mut options: OpenOptions,
        old: &Path,
        metadata: &Metadata,
    ) -> io::Result<(File, bool)> {
        let file = options.mode(0o600).open(path)?;
        let has_owner = fchown(&file, Some(metadata.uid()), None).is_ok();
        let has_readers = fchown(&file, None, Some(metadata.gid()))
            .and_then(|()| copy_attributes(old, &file))
            .and_then(|()| file.set_permissions(metadata.permissions()))
            .is_ok();
        Ok((file, has_owner && has_readers && metadata.nlink() == 1))
    }

    /// An access list is one of them, and a new file may have its folder's.
    fn copy_attributes(old: &Path, new: &File) -> io::Result<()> {
        let names: Vec<_> = match xattr::list(old) {
            Err(error) if error.kind() == io::ErrorKind::Unsupported => return Ok(()),
            names => names?.collect(),
        };
        for name in new.list_xattr()?.filter(|name| !names.contains(name)) {
            new.remove_xattr(name)?;
        }
        names
            .iter()
            .try_for_each(|name| new.set_xattr(name, &xattr::get(old, name)?.unwrap_or_default()))
    }
}

/// Elsewhere access lists are out of reach, so an old file is written in place.
#[cfg(not(target_os = "linux"))]
mod system {
    use std::fs::{File, Metadata, OpenOptions};
    use std::io;
    use std::path::Path;

    pub fn create_like(
        path: &Path,
        mut options: OpenOptions,
        _: &Path,
        _: &Metadata,
    ) -> io::Result<(File, bool)> {
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        Ok((options.read(true).open(path)?, false))
    }
}
