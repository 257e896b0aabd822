//! No run costs the user a file.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use crate::{Ran, command, finish, run};

struct Folder(tempfile::TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| fs::write(folder.path(name), text).unwrap());
        folder
    }

    fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn set_mode(&self, name: &str, mode: u32) {
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(mode)).unwrap();
    }

    fn run(&self, line: &str) -> Ran {
        finish(command(&line.split(' ').collect::<Vec<_>>()).current_dir(&self.0))
    }

    /// The command, for a test that sets its streams itself.
    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cbvnet"));
        command.args(line.split(' ')).current_dir(&self.0);
        command
    }

    /// Runs with `script` as the only program on the `PATH`.
    fn run_with(&self, program: &str, script: &str, line: &str) -> Ran {
        fs::write(self.path(program), format!("#!/bin/sh\n{script}\n")).unwrap();
        self.set_mode(program, 0o755);
        finish(assert_cmd::Command::from_std(self.command(line)).env("PATH", self.0.path()))
    }
}

#[test]
fn no_output_overwrites_the_source() {
    let folder = Folder::with(&[("a.txt", "I I\nK"), ("two-2.svg", "I\nK")]);
    symlink("a.txt", folder.path("soft.svg")).unwrap();
    fs::hard_link(folder.path("a.txt"), folder.path("hard.svg")).unwrap();
    let flags = [
        "net --format json -o",
        "net -o",
        "compare -o",
        "compare --html",
        "reduce -o",
        "check -o",
        "graph -o",
        "type -o",
        "sem -o",
        "equiv -o",
        "net -e I --json -o",
    ];
    for flag in flags {
        for name in ["a.txt", "./a.txt", "soft.svg", "hard.svg"] {
            folder.run(&format!("{flag} {name} a.txt")).expect(2, &["it is the input"]);
        }
    }
    folder.run("net two-2.svg -o two.svg").expect(2, &["it is the input"]);
    let source = fs::File::open(folder.path("a.txt")).unwrap();
    let redirected = folder.command("reduce -o a.txt").stdin(source).output().unwrap();
    assert_eq!(redirected.status.code(), Some(2));
    assert_eq!([folder.read("a.txt"), folder.read("two-2.svg")], ["I I\nK", "I\nK"]);
    assert!(!folder.path("two-1.svg").exists());
    symlink("page", folder.path("link")).unwrap();
    folder.run("compare a.txt -o link --html ./page").expect(2, &["same file"]);
}

#[test]
fn stored_nets_are_rewritten_only_if_each_has_a_result() {
    let folder = Folder::with(&[("three.lam", "I I\nΩ\nK I"), ("two.lam", "I\n2 2 I I")]);
    for (source, limit, code) in [("three.lam", "", 1), ("two.lam", " --max-steps 3", 3)] {
        folder.run(&format!("net {source} -o nets.json")).expect(0, &[]);
        let before = folder.read("nets.json");
        let rewrite = format!("net nets.json --normal --format json -o nets.json{limit}");
        folder
            .run(&rewrite)
            .expect(code, &[])
            .noting(&["nets.json is left as it was, since net 2 of"]);
        assert_eq!(folder.read("nets.json"), before);
    }
    folder.run("net nets.json --normal --format json -o nets.json").expect(0, &[]);
    assert_eq!(folder.run("reduce nets.json").out.matches("none").count(), 2);
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs setfacl and getfattr, and a file system with ACLs"]
fn a_file_keeps_its_acl_and_its_attributes() {
    let folder = Folder::with(&[("acl", "old"), ("marked", "old"), ("plain", "old")]);
    let shell = |script: &str| {
        let ran = Command::new("sh").args(["-ec", script]).current_dir(&folder.0).output().unwrap();
        assert!(ran.status.success(), "{ran:?}");
        ran.stdout
    };
    // A new file would inherit this ACL from the directory, which `plain` does not have.
    shell("setfacl -m u:65534:r,g::-,m::r acl; setfattr -n user.origin -v a marked");
    shell("setfacl -d -m u:65534:rw .");
    let describe = "getfattr -d -m - acl marked plain; stat -c %A acl marked plain";
    let before = shell(describe);
    for name in ["acl", "marked", "plain"] {
        folder.run(&format!("reduce -e a -o {name}")).expect(0, &[]);
        assert!(folder.read(name).contains("normal form"));
    }
    assert_eq!(shell(describe), before);
}

/// A limit on the size of files sends a signal in the middle of the write.
#[test]
#[cfg(target_os = "linux")]
fn a_signal_during_the_write_leaves_nothing_behind() {
    let folder = Folder::with(&[("a.json", "old")]);
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"ulimit -c 0; ulimit -f 1; exec "$0" net -e 500 -o a.json"#]);
    let ended = shell.arg(env!("CARGO_BIN_EXE_cbvnet")).current_dir(&folder.0).output().unwrap();
    assert!(!ended.status.success(), "{ended:?}");
    assert_eq!((&*folder.read("a.json"), fs::read_dir(&folder.0).unwrap().count()), ("old", 1));
}

#[test]
fn a_file_that_is_too_long_is_refused_unread() {
    let folder = Folder::with(&[("a.json", "{\"format\": \"cbvnet\""), ("a.lam", "I")]);
    for (name, limit) in [("a.json", "4 GiB"), ("a.lam", "64 MiB")] {
        let file = fs::OpenOptions::new().write(true).open(folder.path(name)).unwrap();
        file.set_len(5 << 30).unwrap();
        folder.run(&format!("check {name}")).expect(2, &[limit]);
    }
}

#[test]
fn a_wrong_path_or_a_comment_gets_its_own_hint() {
    let stored = Folder::with(&[]).run("net -e I --json").out;
    let folder = Folder::with(&[("a.json", &format!("// the identity\n{stored}"))]);
    folder.run("check a.json").expect(2, &["JSON has no comments"]);
    let slipped = folder.run(r"reduce nets\typo.lam").expect(2, &["parted by `/`"]);
    assert!(!slipped.err.contains("-e"), "{slipped:?}");
    folder.run(r"reduce \x.x").expect(2, &["-e"]);
}

#[test]
fn a_file_is_written_though_nobody_reads_the_output() {
    let folder = Folder::with(&[]);
    for (line, file) in
        [("compare -e I -e K --html a.html", "a.html"), ("check -e I -o a.svg", "a.svg")]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let status = folder.command(line).stdout(writer).stderr(Stdio::null()).status().unwrap();
        assert!(status.success() && folder.read(file).starts_with('<'), "{line}");
    }
}

#[test]
fn output_follows_links_as_a_redirect_does() {
    let long = "old\n".repeat(1000);
    let folder = Folder::with(&[("long", &long), ("short", "old"), ("kept-2.svg", "old")]);
    for name in ["long", "short"] {
        fs::hard_link(folder.path(name), folder.path(&format!("{name}-twin"))).unwrap();
        folder.run(&format!("reduce -e ( -o {name}")).expect(2, &[]);
        assert!(folder.read(name).starts_with("old"));
        folder.run(&format!("reduce -e a -o {name}")).expect(0, &[]);
        assert_eq!(folder.read(&format!("{name}-twin")), folder.run("reduce -e a").out);
    }
    symlink("absent", folder.path("dangling")).unwrap();
    folder.run("reduce -e a -o dangling").expect(0, &[]);
    assert!(folder.path("dangling").is_symlink() && folder.read("absent").contains("normal form"));
    symlink("loop", folder.path("loop")).unwrap();
    folder.run("reduce -e a -o loop").expect(2, &["symbolic links"]);

    folder.set_mode("kept-2.svg", 0o444);
    folder.run("net -e I -e K -o kept.svg").expect(2, &["read-only"]);
    assert!(folder.read("kept-2.svg") == "old" && !folder.path("kept-1.svg").exists());
    folder
        .run("net -e I -e K --format svg -o name")
        .expect(0, &[])
        .noting(&["wrote name-1\n", "wrote name-2\n"]);
}

#[test]
fn permissions_count_as_for_a_redirect() {
    const NOBODY: u32 = 65534;
    let folder = Folder::with(&[("open", "old"), ("shut", "old")]);
    // Root may write anywhere, so it runs a copy of the command as another user.
    let is_root = fs::metadata(folder.path("open")).unwrap().uid() == 0;
    let copy =
        Command::new("cp").arg(env!("CARGO_BIN_EXE_cbvnet")).arg(folder.path("cbvnet")).status();
    assert!(copy.unwrap().success());
    let write = |name| {
        let mut command = Command::new(folder.path("cbvnet"));
        command.args(["reduce", "-e", "a", "-o", name]).current_dir(&folder.0);
        if is_root {
            command.uid(NOBODY).gid(NOBODY);
        }
        command.output().unwrap().status.code()
    };
    folder.set_mode("open", 0o666);
    folder.set_mode("shut", if is_root { 0o644 } else { 0o464 });
    folder.set_mode(".", 0o555);
    assert_eq!([write("open"), write("new")], [Some(0), Some(2)]);
    folder.set_mode(".", 0o777);
    assert_eq!(write("shut"), Some(2));
    assert!(folder.read("open").contains("normal form") && folder.read("shut") == "old");
}

#[test]
fn a_name_in_tex_gets_latex_and_other_names_a_note() {
    let folder = Folder::with(&[]);
    for (line, latex) in [
        ("reduce -e II --trace", "$\\to_{\\mathsf{m}}$ & $x[x{\\leftarrow}\\lambda x.x]$"),
        ("reduce -e II --calculus plotkin", "$\\to^*$ & $\\lambda x.x$"),
        ("sem -e I --point []", "DisplayProof"),
        ("sem -e I", "\\multimap"),
    ] {
        folder.run(&format!("{line} -o a.TEX")).expect(0, &[]);
        assert!(folder.read("a.TEX").contains(latex), "{line}: {}", folder.read("a.TEX"));
    }
    for line in ["equiv -e I -e I -o a.tex", "check -e I -o a.json", "laws --up-to 1 -o a.pdf"] {
        folder.run(line).expect(0, &[]).noting(&["what is written is plain text"]);
    }
    folder.run("net -e I --format svg -o a.png").expect(0, &[]).noting(&["what is written is SVG"]);
}

#[test]
fn a_failure_of_graphviz_is_passed_on() {
    let folder = Folder::with(&[("a.png", "old")]);
    let draw = |script: &str| folder.run_with("dot", script, "net -e I -o a.png");
    let complaint =
        "echo 'Warning: fonts' >&2; echo 'Error: no such format' >&2; echo 'near x' >&2";
    draw(&format!("{complaint}; exit 1")).expect(2, &["Error: no such format; near x"]);
    draw("exit 0").expect(2, &["wrote nothing"]);
    assert_eq!(folder.read("a.png"), "old");
}

#[test]
#[ignore = "needs ten seconds, to let the layout time out"]
fn a_layout_that_hangs_times_out() {
    let folder = Folder::with(&[]);
    folder.run_with("dot", "exec /bin/sleep 60", "net -e I -o a.png").expect(2, &["timed out"]);
}

/// On macOS the opener is not looked up on the `PATH`, so a real browser would open.
#[test]
#[cfg(target_os = "linux")]
fn a_browser_that_does_not_open_is_reported() {
    use std::io::BufRead;
    let folder = Folder::with(&[]);
    let mut explore = folder.command("explore");
    explore.env("PATH", folder.0.path()).stdout(Stdio::null()).stderr(Stdio::piped());
    symlink("/usr/bin/false", folder.path("xdg-open")).unwrap();
    let mut server = explore.spawn().unwrap();
    let notes = std::io::BufReader::new(server.stderr.take().unwrap()).lines().take(2);
    let notes: String = notes.map(Result::unwrap).collect();
    server.kill().and_then(|()| server.wait()).unwrap();
    assert!(notes.contains("the browser could not be opened"), "{notes}");
}

#[test]
fn a_placeholder_never_replaces_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.tex");
    let large = format!("<1{}>", ", bot".repeat(2000));
    for (arguments, code) in [
        (&["type", "-e", "30 I I"][..], 3),
        (&["sem", "--point", "|- []", "-e", "30 I I"], 3),
        (&["sem", "--max-work", "1", "-e", "I"], 3),
        (&["sem", "-e", "Ω"], 0),
        (&["reduce", "--unfold", "--max-size", "1000", "-e", "20 (λx.x x) (y y)"], 3),
        (&["proof", "--format", "text", "-e", &large, "-e", &large], 3),
        (&["proof", "--format", "text", "-e", "A |- B", "-e", "B |- C"], 1),
    ] {
        std::fs::write(&path, "good").unwrap();
        run(&[arguments, &["-o", path.to_str().unwrap()]].concat())
            .expect(code, &[])
            .noting(&["note"]);
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "good", "{arguments:?}");
    }
    run(&["type", "-e", "30 I I"]).expect(0, &["--full prints them"]);
    run(&["type", "--full", "--format", "latex", "-e", "30 I I"]).expect(0, &["DisplayProof"]);
}
