//! `tsp3opt completions`: shell completions and the manual page, made from the flags themselves.

use std::io::{self, Write};

use clap::{Command, ValueEnum};
use clap_complete::Shell;
use clap_mangen::Man;

use super::exit::Exit;

const EXAMPLES: &str = "\
Examples:
  tsp3opt completions bash > ~/.local/share/bash-completion/completions/tsp3opt
  tsp3opt completions fish > ~/.config/fish/completions/tsp3opt.fish
  tsp3opt completions man | man -l -";

const EXIT_CODES: &str = "\
.SH \"EXIT STATUS\"
0 done; 1 bad input or no tour; 2 wrong usage; 3 check found a shorter tour, or a certificate
does not hold; 4 check is undecided; 130 interrupted.
";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell to complete for, or `man` for the manual page
    shell: Reader,
}

#[derive(Clone, Copy, ValueEnum)]
enum Reader {
    Bash,
    Elvish,
    Fish,
    Powershell,
    Zsh,
    Man,
}

/// `command` is the whole command line, with every subcommand.
pub fn run(args: Args, command: Command) -> anyhow::Result<Exit> {
    let text = match args.shell {
        Reader::Bash => script(Shell::Bash, command),
        Reader::Elvish => script(Shell::Elvish, command),
        Reader::Fish => script(Shell::Fish, command),
        Reader::Powershell => script(Shell::PowerShell, command),
        Reader::Zsh => script(Shell::Zsh, command),
        Reader::Man => manual(command)?,
    };
    io::stdout().write_all(&text)?;
    Ok(Exit::Done)
}

/// Into memory, since the generator panics on a closed pipe.
fn script(shell: Shell, mut command: Command) -> Vec<u8> {
    let mut text = Vec::new();
    clap_complete::generate(shell, &mut command, "tsp3opt", &mut text);
    text
}

/// One page, with a section for each subcommand.
fn manual(command: Command) -> io::Result<Vec<u8>> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let (mut page, man) = (Vec::new(), Man::new(command.clone()));
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    for subcommand in command.get_subcommands() {
        write_section(&mut page, subcommand)?;
    }
    page.write_all(EXIT_CODES.as_bytes())?;
    Ok(page)
}

fn write_section(page: &mut Vec<u8>, command: &Command) -> io::Result<()> {
    writeln!(page, ".SH \"TSP3OPT {}\"", command.get_name().to_uppercase())?;
    let (mut parts, man) = (Vec::new(), Man::new(command.clone()));
    man.render_description_section(&mut parts)?;
    man.render_synopsis_section(&mut parts)?;
    man.render_options_section(&mut parts)?;
    page.write_all(String::from_utf8_lossy(&parts).replace("\n.SH ", "\n.SS ").as_bytes())?;
    let examples = command.get_after_long_help().or(command.get_after_help());
    let examples = examples.map(ToString::to_string).unwrap_or_default();
    writeln!(page, ".PP\n.nf")?;
    for line in examples.lines() {
        writeln!(page, "\\&{}", line.replace('\\', "\\e").replace('-', "\\-"))?;
    }
    writeln!(page, ".fi")
}
