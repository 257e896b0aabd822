use std::process::{Command, Stdio};

use anyhow::Result;
use cbvnet::Stored;
use clap::Args;

use crate::explorer::Server;
use crate::input::{Input, Source, refuse_cycles};
use crate::output;
use crate::report::{self, Status};

/// Open a net in the browser, to fire cuts by hand and watch the term follow
#[derive(Args)]
#[command(after_help = "Example:\n  cbvnet explore -e '(\\f. f (f a)) (\\x. x)'")]
pub struct Explore {
    /// The port on 127.0.0.1; 0 takes any free one
    #[arg(long, value_name = "N", default_value_t = 0)]
    port: u16,
    /// Only print the URL
    #[arg(long)]
    no_open: bool,
    /// Start with cuts inside boxes allowed
    #[arg(long)]
    strong: bool,
    #[command(flatten)]
    input: Input,
}

impl Explore {
    pub fn run(self) -> Result<Status> {
        let (mut reader, terms) = (self.input.reader(), &self.input.terms);
        let mut source = (!terms.is_empty()).then(|| terms.join(";\n"));
        // Errors in the text to edit are for the page to show.
        match self.input.file.as_deref().map(Source::read).transpose()? {
            Some(file) if source.is_some() => file.definitions(&mut reader)?,
            Some(file) if Stored::is_meant(&file.text) => {
                let subjects = file.subjects(&mut reader)?;
                refuse_cycles(&subjects)?;
                // A stored net's names are long, and mean no definition.
                reader = cbvnet::Reader::new(cbvnet::Names::Long);
                source = Some(subjects.iter().map(|it| format!("{}\n", it.term())).collect());
            }
            file => source = source.or(file.map(|file| file.text)),
        }
        let server = Server::bind(self.port, reader, source, self.strong)?;
        output::to_stdout(format!("{}\n", server.url()).as_bytes())?;
        if !self.no_open && open_browser(&server.url()).is_err() {
            report::note("no browser could be started; open the URL yourself");
        }
        report::note("Ctrl-C stops the explorer");
        server.serve();
        Ok(Status::Answer)
    }
}

fn open_browser(url: &str) -> std::io::Result<()> {
    let opener = match std::env::consts::OS {
        "macos" => "open",
        "windows" => "explorer",
        _ => "xdg-open",
    };
    let mut child = Command::new(opener)
        .arg(url)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    std::thread::spawn(move || child.wait());
    Ok(())
}
