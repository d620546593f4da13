//! The real binary, with pipes for cables.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_midiloupe");

/// The exit code of `with-alsa` when its virtual machine ends without a result.
const GUEST_DIED: i32 = 125;
const MOST_BOOTS: u32 = 3;

/// A script that fails says at which command, or what it waited for in vain.
const SCRIPT_HELPERS: &str = r#"set -E; trap 'echo "failed: $BASH_COMMAND" >&2' ERR
until_so() {
    local deadline=$((SECONDS + 100))
    until bash -c "$1" >/dev/null 2>&1; do
        test $SECONDS -lt $deadline || { echo "never so: $1" >&2; return 1; }
        sleep 0.1
    done
}"#;

pub struct Shell(pub tempfile::TempDir);

impl Shell {
    pub fn with(files: &[(&str, &[u8])]) -> Self {
        let shell = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, bytes)| std::fs::write(shell.path(name), bytes).unwrap());
        shell
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn pipe(&self, name: &str) -> PathBuf {
        assert!(Command::new("mkfifo").arg(self.path(name)).status().unwrap().success());
        self.path(name)
    }

    /// Arguments are parted by spaces, and `_` stands for a space inside one.
    pub fn start(&self, line: &str) -> Child {
        let mut command = Command::new(PROGRAM);
        command.args(line.split_whitespace().map(|word| word.replace('_', " "))).current_dir(self.0.path());
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env("XDG_CONFIG_HOME", self.0.path());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    pub fn run(&self, line: &str) -> Ended {
        ended(self.start(line))
    }

    pub fn json(&self, line: &str) -> Vec<serde_json::Value> {
        let ended = self.run(line);
        assert_eq!(ended.code, 0, "{}", ended.err);
        ended.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// What the command sends to the port `raw:wire`.
    pub fn sent(&self, line: &str) -> Vec<String> {
        std::fs::write(self.path("wire"), "").unwrap();
        let ended = self.run(line);
        assert_eq!(ended.code, 0, "{}", ended.err);
        super::mock::messages(&self.read("wire"))
    }

    /// Runs a bash script, inside the tools that `wrapper` names, with `$P` for the program.
    pub fn script(&self, wrapper: &[&Path], script: &str) -> String {
        let has_begun = tempfile::NamedTempFile::new().unwrap();
        let start = format!("echo yes > {:?}; P={PROGRAM:?}; export XDG_CONFIG_HOME=$PWD", has_begun.path());
        let script = format!("{start}\n{SCRIPT_HELPERS}\n{script}");
        let mut words: Vec<&std::ffi::OsStr> = wrapper.iter().map(|word| word.as_os_str()).collect();
        words.extend(["bash", "-ec", &script].map(std::ffi::OsStr::new));
        let mut boots = 0;
        loop {
            let output = Command::new(words[0]).args(&words[1..]).current_dir(self.0.path()).output().unwrap();
            let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
            boots += 1;
            // An emulated kernel may crash as it boots. A script that has begun never gets a second try.
            let never_booted =
                output.status.code() == Some(GUEST_DIED) && std::fs::read(has_begun.path()).unwrap().is_empty();
            if !never_booted || boots == MOST_BOOTS {
                assert!(output.status.success(), "the script ended with {}:\n{text}", output.status);
                return text;
            }
            // Not `eprintln!`, which a test that passes keeps to itself.
            let notice = format!("{wrapper:?} ended before the script began, and is run again:\n{text}\n");
            std::io::stderr().write_all(notice.as_bytes()).unwrap();
        }
    }
}

/// Starts the calling test again inside the tools that `wrapper` names, and checks that it passes. There it
/// gets `false`, and goes on.
pub fn has_run_inside(wrapper: &[&Path]) -> bool {
    let is_outside = std::env::var_os("IS_WRAPPED").is_none();
    if is_outside {
        let (program, name) = (std::env::current_exe().unwrap(), std::thread::current().name().unwrap().to_owned());
        let said = Shell::with(&[]).script(wrapper, &format!("IS_WRAPPED=1 {program:?} --ignored --exact {name}"));
        assert!(said.contains("1 passed"), "{said}");
    }
    is_outside
}

pub struct Ended {
    pub code: i32,
    pub out: String,
    pub err: String,
}

pub fn ended(child: Child) -> Ended {
    let Output { status, stdout, stderr } = child.wait_with_output().unwrap();
    Ended {
        code: status.code().unwrap_or(-1),
        out: String::from_utf8(stdout).unwrap(),
        err: String::from_utf8(stderr).unwrap(),
    }
}

pub fn signal(child: &Child, name: &str) {
    assert!(Command::new("bash").args(["-c", &format!("kill -{name} {}", child.id())]).status().unwrap().success());
}

/// Reads up to and with the first `wanted`.
pub fn read_until(pipe: &mut impl Read, wanted: u8) -> Vec<u8> {
    let mut bytes = Vec::new();
    while bytes.last() != Some(&wanted) {
        let mut byte = [0];
        pipe.read_exact(&mut byte).unwrap();
        bytes.push(byte[0]);
    }
    bytes
}
