//! The window.
pub fn run(_files: Vec<std::path::PathBuf>, _on: fn(Box<dyn Fn() + Send>)) -> Result<(), String> {
    Ok(())
}
