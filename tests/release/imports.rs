//! Imports go one way: the modules of `src/` are in layers, and no two files use each other.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A path from the crate's root, such as `network::graph`.
type Module = Vec<String>;

#[derive(Default)]
struct Source {
    /// The paths that the file's own code uses.
    uses: Vec<Module>,
    /// The names that it only passes on, and where from.
    exports: BTreeMap<String, Module>,
}

fn read(folder: &Path, module: &[String], sources: &mut BTreeMap<Module, Source>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        let inner = [module, std::slice::from_ref(&name)].concat();
        if path.is_dir() {
            read(&path, &inner, sources);
        } else if path.extension().is_some_and(|end| end == "rs") && name != "main" {
            let own = if name == "mod" || name == "lib" { module.to_vec() } else { inner };
            sources.insert(own.clone(), parse(&fs::read_to_string(path).unwrap(), &own));
        }
    }
}

fn parse(text: &str, module: &[String]) -> Source {
    let lines = text.split("#[cfg(test)]").next().unwrap().lines();
    let code: Vec<&str> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
    let (code, mut source) = (code.join("\n"), Source::default());
    for statement in code.split(';').map(str::trim) {
        let declared = statement.split_once("use ").filter(|(before, _)| {
            before.is_empty() || before.starts_with("pub") && before.split_whitespace().count() == 1
        });
        // A message may hold a semicolon and the word "use" too.
        let declared = declared.filter(|(_, tree)| !tree.contains(['"', '(', '\\']));
        let Some((visibility, tree)) = declared else {
            // Code may name a file by a path of its own, such as `child::run` or `super::LIMIT`.
            let words = statement.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
            source.uses.extend(
                words.filter(|word| word.contains("::")).map(|word| absolute(word, module)),
            );
            continue;
        };
        for path in flatten(tree).iter().map(|path| absolute(path, module)) {
            match visibility.is_empty() {
                true => source.uses.push(path),
                false => drop(source.exports.insert(path.last().unwrap().clone(), path)),
            }
        }
    }
    source
}

/// The paths of `a::{b, c::{d, e}}`.
fn flatten(tree: &str) -> Vec<String> {
    let (mut paths, mut prefixes) = (Vec::new(), vec![String::new()]);
    for piece in tree.split_inclusive(['{', '}', ',']) {
        let name = piece.trim_end_matches(['{', '}', ',']).split_whitespace().next();
        let path = format!("{}{}", prefixes.last().unwrap(), name.unwrap_or_default());
        if piece.ends_with('{') {
            prefixes.push(path);
            continue;
        }
        paths.extend(name.map(|_| path));
        if piece.ends_with('}') {
            prefixes.pop();
        }
    }
    paths
}

fn absolute(path: &str, module: &[String]) -> Module {
    let mut whole = module.to_vec();
    for part in path.split("::") {
        match part {
            "crate" => whole.clear(),
            "super" => drop(whole.pop()),
            "self" => {}
            _ => whole.push(part.to_owned()),
        }
    }
    whole
}

/// The file that defines what a path names, through any re-exports.
fn home(path: &[String], sources: &BTreeMap<Module, Source>) -> Module {
    let depth = (0..=path.len()).rfind(|&depth| sources.contains_key(&path[..depth])).unwrap();
    let export = path.get(depth).and_then(|name| sources[&path[..depth]].exports.get(name));
    match export {
        Some(origin) if origin[..] != path[..=depth] => home(origin, sources),
        _ => path[..depth].to_vec(),
    }
}

/// Each file, with each file that it uses.
fn imports() -> BTreeSet<(String, String)> {
    let mut sources = BTreeMap::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut sources);
    let mut imports = BTreeSet::new();
    for (module, source) in &sources {
        let homes = source.uses.iter().map(|path| home(path, &sources).join("::"));
        imports.extend(homes.map(|home| (module.join("::"), home)));
    }
    assert!(imports.contains(&("solve::run".to_owned(), "network::graph".to_owned())));
    imports
}

#[test]
fn each_module_uses_only_those_before_it() {
    let layers = "seed union_find combinatorics ptest lp network message watch work tour bound search \
                  proof solve experiment router input output formats verify front python cli";
    let layer = |file: &str| {
        let module = file.split("::").next().unwrap();
        layers.split_whitespace().position(|layer| layer == module).expect(module)
    };
    for (file, used) in imports().iter().filter(|(a, b)| !a.is_empty() && !b.is_empty()) {
        assert!(layer(used) <= layer(file), "{file} uses {used}");
        // These know nothing of the solver.
        let allowed: &[&str] = match file.split("::").next().unwrap() {
            "router" => &["message", "network", "watch", "router"],
            "input" | "output" => &["union_find", "message", "network", "tour", "input", "output"],
            "verify" => &["network", "tour", "verify"],
            _ => continue,
        };
        assert!(allowed.iter().any(|&module| layer(module) == layer(used)), "{file} uses {used}");
    }
}

#[test]
fn no_two_files_import_each_other() {
    let imports = imports();
    let mutual = imports.iter().filter(|(a, b)| a < b && imports.contains(&(b.clone(), a.clone())));
    let mutual: Vec<_> = mutual.collect();
    assert!(mutual.is_empty(), "{mutual:#?}");
}
