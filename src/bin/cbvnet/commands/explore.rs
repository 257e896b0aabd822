use std::process::{Command, Stdio};

use anyhow::Result;
use cbvnet::{Names, Reader, Stored, Translation};
use clap::Args;

use crate::explorer::{Readers, Server, Start};
use crate::input::Input;
use crate::report::{self, Status};
use crate::source::Opened;
use crate::subject::admit;
use crate::{help, output};

/// Open a net in the browser, to fire cuts by hand and watch the term follow
#[derive(Args)]
#[command(next_help_heading = "Server")]
#[command(after_help = "Example:\n  cbvnet explore -e '(\\f. f (f a)) (\\x. x)'")]
pub struct Explore {
    /// The port on 127.0.0.1; 0 takes any free one
    #[arg(long, value_name = "N", default_value_t = 0)]
    port: u16,
    /// Only print the URL
    #[arg(long)]
    no_open: bool,
    #[arg(long, help = help::STRONG, help_heading = "Reduction")]
    strong: bool,
    #[command(flatten)]
    input: Input,
}

impl Explore {
    pub fn run(self) -> Result<Status> {
        let terms = &self.input.terms;
        let mut readers = Readers::new(|auto| self.input.reader(auto));
        for file in self.input.macro_files()? {
            file.macros(&mut readers.current)?;
        }
        let mut source = (!terms.is_empty()).then(|| terms.join(";\n"));
        let (mut translation, mut names) = (self.input.translation(), self.input.names());
        // Errors in the text to edit are for the page to show.
        match self.input.file.as_deref().map(|path| Opened::at(path)?.whole()).transpose()? {
            Some(file) if source.is_some() => {
                file.definitions(&mut readers.current)?;
                for reader in &mut readers.earlier {
                    // No link was made over a file that the reader of its time refuses.
                    let _ = reader.define(&file.text);
                    reader.take_notes();
                }
            }
            Some(file) if Stored::is_meant(&file.text) => {
                let subjects = self.input.subjects(&file, &mut readers.current)?;
                admit(&subjects)?;
                translation = subjects.first().map_or(translation, |first| first.translation());
                // A stored net's names are long, and mean no definition.
                names = "long";
                readers = Readers::new(|_| Reader::new(Names::Long));
                source =
                    Some(subjects.iter().map(|subject| format!("{}\n", subject.term())).collect());
            }
            file => source = source.or(file.map(|file| file.text)),
        }
        let translation =
            if translation == Translation::default() { "" } else { translation.key() };
        let start = Start { source, strong: self.strong, translation, names, worker: None };
        let server = Server::bind(self.port, readers, &start)?;
        output::to_stdout(format!("{}\n", server.url()).as_bytes())?;
        if !self.no_open {
            let url = server.url();
            let note = move |cause: &str| {
                report::note(format!(
                    "the browser could not be opened: {cause}; open {url} yourself"
                ));
            };
            // An opener may stay for as long as the browser does.
            let (url, note_later) = (server.url(), note.clone());
            let opener = std::thread::Builder::new()
                .spawn(move || open_browser(&url).map_err(|cause| note_later(&cause)));
            if let Err(error) = opener {
                note(&report::cause(error));
            }
        }
        report::note("Ctrl-C stops the explorer");
        match server.serve()? {}
    }
}

fn open_browser(url: &str) -> Result<(), String> {
    let (opener, arguments): (&str, &[&str]) = match std::env::consts::OS {
        "macos" => ("open", &[]),
        "windows" => ("cmd", &["/c", "start"]),
        _ => ("xdg-open", &[]),
    };
    let mut command = Command::new(opener);
    command
        .args(arguments)
        .arg(url)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    match command.status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!("`{opener}` ended with {status}")),
        Err(error) => Err(format!("cannot run `{opener}`: {}", report::cause(error))),
    }
}
