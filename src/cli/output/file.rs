//! Writes a file so that it is either whole or untouched.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::time::Instant;

use anyhow::Context;
use tempfile::NamedTempFile;

use super::destination::Destination;

/// Writes beside the file, then renames. A descriptor, a device or a pipe is written directly.
pub fn write_atomically(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> anyhow::Result<()> {
    let fill = |file: &File| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        content(&mut out)?;
        out.flush()
    };
    let write = || match Destination::of(path)? {
        Destination::Descriptor(number) => fill(&duplicate(number)?),
        Destination::Stream(path) => fill(&File::options().append(true).open(path)?),
        Destination::File(target) => {
            let draft = draft(&target)?;
            fill(draft.as_file())?;
            draft.persist(target).map(drop).map_err(|refusal| refusal.error)
        }
    };
    let started = Instant::now();
    write().with_context(|| unwritable(path))?;
    log::info!("wrote {} in {:.3} s", path.display(), started.elapsed().as_secs_f64());
    Ok(())
}

/// Tries all that writing needs, and leaves nothing behind.
pub fn check_writable(path: &Path) -> anyhow::Result<()> {
    let check = || match Destination::of(path)? {
        // Writing nothing fails on a descriptor that is open only for reading.
        Destination::Descriptor(number) => duplicate(number)?.write(&[]).map(drop),
        // To open and close a named pipe would tell its reader that all has been written.
        Destination::Stream(_) => Ok(()),
        Destination::File(target) => draft(&target).map(drop),
    };
    check().with_context(|| unwritable(path))
}

/// Whether writing replaces all that the path held, so that it can be written again and again.
pub fn is_replaced(path: &Path) -> bool {
    matches!(Destination::of(path), Ok(Destination::File(_)))
}

/// Whether writing to one path would replace what was written to the other.
pub fn collide(a: &Path, b: &Path) -> bool {
    a == b || is_replaced(a) && Destination::of(a).ok() == Destination::of(b).ok()
}

/// Whether two paths lead to one file, through whatever links.
pub fn is_same(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|file| (file.dev(), file.ino()))
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| fs::canonicalize(path).ok();
    identity(a).is_some_and(|file| Some(file) == identity(b))
}

fn unwritable(path: &Path) -> String {
    format!("{} cannot be written", path.display())
}

/// Shares the descriptor's position and its mode. Opening its path anew would share neither, and
/// what the caller writes next would overwrite the result.
#[cfg(unix)]
fn duplicate(number: i32) -> io::Result<File> {
    let copy = filedescriptor::FileDescriptor::dup(&number).and_then(|copy| copy.as_file());
    copy.map_err(|_| io::Error::other(format!("descriptor {number} is not open")))
}

#[cfg(not(unix))]
fn duplicate(_number: i32) -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}

/// An empty file beside the target, with the permissions that the target has or would be given.
fn draft(target: &Path) -> io::Result<NamedTempFile> {
    let existing = match File::options().append(true).open(target) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        file => Some(file?.metadata()?.permissions()),
    };
    let create = |path: &Path| File::create_new(path);
    let folder = target.parent().unwrap_or(target);
    let draft = tempfile::Builder::new().prefix(".tsp3opt-").make_in(folder, create)?;
    if let Some(permissions) = existing {
        draft.as_file().set_permissions(permissions)?;
    }
    Ok(draft)
}
