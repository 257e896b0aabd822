use cbvnet::answers::Source;
use cbvnet::explorer::Explorer;
use cbvnet::{Budget, Names, Stored};

use super::*;
use crate::output;
use crate::server::Server;

/// Open a net in the browser, to fire cuts by hand and watch the term follow
#[derive(Args)]
#[command(next_help_heading = "Server")]
#[command(mut_arg("nets", |option| option.help("Take only the first N nets of each sequent [default: 100]")))]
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
    listing: Listing,
    #[command(flatten)]
    input: Input,
}

impl Explore {
    pub fn run(self) -> Result<Status> {
        let mut explorer = self.explorer()?;
        (explorer.strong, explorer.nets) = (self.strong, self.listing.nets);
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
        input.read_macros(&mut current)?;
        let (mut source, mut definitions) =
            ((!input.terms.is_empty()).then(|| input.terms.join(";\n")), String::new());
        if let Some(path) = &input.file {
            let (file, _) = files::open(path, true)?;
            let (origin, text) = (file.origin().to_owned(), file.text(report::tell)?);
            let file = Source::of_text(&origin, &text);
            if source.is_some() {
                file.definitions(&mut current, report::tell)?;
                definitions = text;
            } else {
                if Stored::is_meant(&text) {
                    let nets = input.subjects(file, &mut current, &Budget::default())?;
                    // Terms are easier to edit than JSON. Anything else is shown as it is.
                    if let Ok(explorer) = Explorer::of_nets(&nets) {
                        return input::admit(&nets).map(|()| explorer);
                    }
                }
                source = Some(text);
            }
        }
        let mut explorer = Explorer::new(|auto| {
            if auto == Names::Auto {
                return current.clone();
            }
            // No link was made over a file that the reader of its time refuses.
            let mut earlier = input.reader(auto);
            let _ = earlier.define(&definitions);
            earlier.take_notes();
            earlier
        });
        (explorer.source, explorer.names, explorer.translation) =
            (source, input.names, input.translation());
        Ok(explorer)
    }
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
