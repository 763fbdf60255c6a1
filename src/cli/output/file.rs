//! Writes a file so that it is either whole or untouched.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;
use tempfile::NamedTempFile;

/// Writes beside the path, then renames. A device or a pipe is written directly.
pub fn write_atomically(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> anyhow::Result<()> {
    let fill = |file: &File| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        content(&mut out)?;
        out.flush()
    };
    let write = || {
        if is_stream(path) {
            return fill(&File::options().append(true).open(path)?);
        }
        let (draft, target) = draft(path)?;
        fill(draft.as_file())?;
        draft.persist(target).map(drop).map_err(|refusal| refusal.error)
    };
    write().with_context(|| unwritable(path))
}

/// Tries all that writing needs, and leaves nothing behind.
pub fn check_writable(path: &Path) -> anyhow::Result<()> {
    if is_stream(path) { Ok(()) } else { draft(path).map(drop).with_context(|| unwritable(path)) }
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

fn is_stream(path: &Path) -> bool {
    // Standard output may lead to a regular file, which the shell holds open.
    matches!(path.to_str(), Some("/dev/stdout" | "/dev/stderr"))
        || fs::metadata(path).is_ok_and(|file| !file.is_file() && !file.is_dir())
}

/// An empty file beside the target, with the permissions that the target has or would be given.
fn draft(path: &Path) -> io::Result<(NamedTempFile, PathBuf)> {
    if path.as_os_str().to_string_lossy().ends_with(std::path::is_separator) {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    // Through a symbolic link, the file is replaced and the link stays.
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let existing = match File::options().append(true).open(&target) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        file => Some(file?.metadata()?.permissions()),
    };
    let create = |path: &Path| File::create_new(path);
    let folder = target.parent().unwrap_or(&target);
    let draft = tempfile::Builder::new().prefix(".tsp3opt-").make_in(folder, create)?;
    if let Some(permissions) = existing {
        draft.as_file().set_permissions(permissions)?;
    }
    Ok((draft, target))
}
