//! Gives the Windows programs their icon, their version data and their manifest, and watches the
//! language files and the lessons.

use winresource::WindowsResource;

const ICON: &str = "packaging/windows/midiloupe.ico";
const MANIFEST: &str = "packaging/windows/midiloupe.manifest";

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed={ICON}");
    println!("cargo::rerun-if-changed={MANIFEST}");
    // A file that is added there would go unnoticed otherwise.
    println!("cargo::rerun-if-changed=assets/languages");
    println!("cargo::rerun-if-changed=assets/lessons");
    if std::env::var_os("CARGO_CFG_WINDOWS").is_none() {
        return Ok(());
    }
    WindowsResource::new()
        .set_icon(ICON)
        .set_manifest_file(MANIFEST)
        .set("ProductName", "MIDI Loupe")
        // Windows shows this as the program's name, in Open With and the Task Manager.
        .set("FileDescription", "MIDI Loupe")
        .set("LegalCopyright", "MIT or Apache 2.0")
        .compile()
}
