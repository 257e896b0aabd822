use anyhow::Result;
use cbvnet::answers::{Explorer, Status, Subject};
use cbvnet::{Names, Reader, Stored};
use clap::Args;

use crate::input::{self, Input};
use crate::server::Server;
use crate::source::Opened;
use crate::{help, output, report};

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
        let mut explorer = self.explorer()?;
        explorer.strong = self.strong;
        let server = Server::bind(self.port, explorer)?;
        output::to_stdout(format!("{}\n", server.url()).as_bytes())?;
        if !self.no_open {
            open_browser(server.url());
        }
        report::note("Ctrl-C stops the explorer");
        match server.serve()? {}
    }

    /// Errors in the text to edit are for the page to show.
    fn explorer(&self) -> Result<Explorer> {
        let (input, mut current) = (&self.input, self.input.reader(Names::Auto));
        for file in input.macro_files()? {
            file.macros(&mut current)?;
        }
        let file = input.file.as_deref().map(|path| Opened::at(path)?.whole()).transpose()?;
        let (source, definitions) = match file {
            file if !input.terms.is_empty() => (Some(input.terms.join(";\n")), file),
            Some(file) if Stored::is_meant(&file.text) => {
                return stored_nets(&input.subjects(&file, &mut current)?);
            }
            file => (file.map(|file| file.text), None),
        };
        definitions.iter().try_for_each(|file| file.definitions(&mut current))?;
        let mut explorer = Explorer::new(|auto| {
            if auto == Names::Auto {
                return current.clone();
            }
            // No link was made over a file that the reader of its time refuses.
            let mut earlier = input.reader(auto);
            let _ = earlier.define(definitions.as_ref().map_or("", |file| &file.text));
            earlier.take_notes();
            earlier
        });
        (explorer.source, explorer.names, explorer.translation) =
            (source, input.names, input.translation());
        Ok(explorer)
    }
}

/// A stored net's names are long, and mean no definition.
fn stored_nets(subjects: &[Subject]) -> Result<Explorer> {
    input::admit(subjects)?;
    let mut explorer = Explorer::new(|_| Reader::new(Names::Long));
    let terms = subjects.iter().filter_map(Subject::read_back);
    explorer.source = Some(terms.map(|term| format!("{term}\n")).collect());
    explorer.translation = subjects.first().map(Subject::translation).unwrap_or_default();
    explorer.names = Names::Long;
    Ok(explorer)
}

/// An opener may stay for as long as the browser does, so it gets a thread.
fn open_browser(url: String) {
    let note = |url: &str, error| {
        let cause = report::cause(&error);
        report::note(format!("the browser could not be opened: {cause}; open {url} yourself"));
    };
    let own = url.clone();
    let opener = std::thread::Builder::new()
        .spawn(move || open::that(&own).map_err(|error| note(&own, error)));
    if let Err(error) = opener {
        note(&url, error);
    }
}
