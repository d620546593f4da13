//! `midiloupe manual`: the man page and the shell completions, for packages.

use super::Outcome;
use clap::CommandFactory;
use clap_complete::Shell;
use std::io::Write;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print this shell's completions instead of the man page
    #[arg(long)]
    shell: Option<Shell>,
}

/// One page, with each command's flags after the list of them.
fn man_page(out: &mut Vec<u8>) -> std::io::Result<()> {
    let mut command = super::Arguments::command().disable_help_subcommand(true);
    command.build();
    let page = clap_mangen::Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    for command in command.get_subcommands() {
        let mut options = Vec::new();
        clap_mangen::Man::new(command.clone()).render_options_section(&mut options)?;
        let heading = format!(".SH \"midiloupe {}\"\n{}.", command.get_name(), command.get_about().unwrap_or_default());
        out.extend(String::from_utf8_lossy(&options).replacen(".SH OPTIONS", &heading, 1).bytes());
    }
    writeln!(out, ".SH PORTS\n.nf\n{}\n.fi", super::PORTS_HELP)?;
    writeln!(out, ".SH \"EXIT STATUS\"\n0 on success, 1 for bad input or a missing device, 2 for bad usage.")
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut text = Vec::new();
    match arguments.shell {
        Some(shell) => clap_complete::generate(shell, &mut super::Arguments::command(), "midiloupe", &mut text),
        None => man_page(&mut text)?,
    }
    Ok(std::io::stdout().write_all(&text)?)
}
