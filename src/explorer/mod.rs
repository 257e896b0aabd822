//! The explorer: a page that asks for each view, and the same page as one file.
//!
//! Nothing is kept between requests. Each holds the source and every move made, which are played
//! again. The server and the static site's worker both answer through an [`Explorer`].

mod choice;
mod ending;
mod examples;
mod exercise;
mod export;
mod film;
mod last_move;
mod moves;
mod outlook;
mod overview;
mod page;
mod problem;
mod reached;
mod recording;
mod replay;
mod request;
mod sheets;
mod state;
mod term;
mod tips;
mod view;
mod words;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use reached::free;
use request::{Limits, Request};
use serde_json::json;
use state::{Readers, Refusal, State};

pub use crate::answers::Recording;
use crate::answers::some_net::SomeNet;
use crate::answers::subject::Given;
use crate::answers::{Note, Subject};
use crate::{AnyNet, Names, Reader, Translation};

const JSON: &str = "application/json";

/// The live page, and the answers to its requests. The fields are what it starts with when its URL
/// holds no term.
#[derive(Debug)]
#[non_exhaustive]
pub struct Explorer {
    /// `None` is the first example.
    pub source: Option<String>,
    /// Whether cuts inside boxes can fire.
    pub strong: bool,
    /// The translation.
    pub translation: Translation,
    /// How names are read.
    pub names: Names,
    /// How many nets of a sequent to list. By default one if it has an exponential, and else as many
    /// as the page can offer.
    pub nets: Option<usize>,
    /// The script of a worker that answers in the place of a server.
    pub worker: Option<&'static str>,
    readers: Readers,
}

/// As in HTTP.
#[derive(Debug)]
pub struct Reply {
    /// A slip in a term is no fault of the request, and has 200 too.
    pub status: u16,
    /// The type of the body.
    pub content_type: &'static str,
    /// The body.
    pub body: String,
}

impl Default for Explorer {
    /// With the prelude alone.
    fn default() -> Explorer {
        Explorer::new(|names| Reader::new(names).with_prelude())
    }
}

impl Explorer {
    /// The longest request that is answered.
    pub const MAX_REQUEST_BYTES: usize = 256 << 10;

    /// `reader` has the definitions that a source can use. It is asked for each meaning that
    /// [`Names::Auto`] has had, so that old links are read as they were.
    pub fn new(reader: impl Fn(Names) -> Reader) -> Explorer {
        let (source, strong, translation, names, nets, worker) = Default::default();
        Explorer { source, strong, translation, names, nets, worker, readers: Readers::new(reader) }
    }

    /// Starts with the terms of stored nets. Their names are long, and mean no definition. If a net has
    /// erased a variable, which no term can say, they all stay stored nets.
    pub fn of_nets(nets: &[Subject]) -> Result<Explorer, Note> {
        let line = |net: &Subject| -> Result<String, Note> {
            net.admit_term("the explorer")?;
            net.admit().map(|_| format!("{}\n", net.term()))
        };
        let terms = nets.iter().map(line).collect::<Result<_, _>>()?;
        let stored = || {
            nets.iter()
                .filter_map(|net| if let Given::Net(net) = &net.given { Some(net) } else { None })
        };
        let has_erased = |net: &AnyNet| free(net).len() > net.read_back().free_variables().len();
        let source = match stored().filter_map(SomeNet::of_term).any(has_erased) {
            true => stored().map(|net| net.stored([" ", " "], None)).collect(),
            false => terms,
        };
        Ok(Explorer {
            source: Some(source),
            translation: nets.first().and_then(Subject::translation).unwrap_or_default(),
            names: Names::Long,
            ..Explorer::new(|_| Reader::new(Names::Long))
        })
    }

    /// The view of the state in `request`, or with `export` that view as a file in that format. The
    /// work ends early once nobody waits for it, which `is_abandoned` says.
    pub fn answer(
        &self,
        export: Option<&str>,
        request: &[u8],
        is_abandoned: &Arc<AtomicBool>,
    ) -> Reply {
        if request.len() > Explorer::MAX_REQUEST_BYTES {
            return Reply::too_large();
        }
        let Ok(state) = serde_json::from_slice::<State>(request) else {
            let refusal = Refusal::saying("This request is not a state of the page.");
            return Reply::refusing(400, &refusal);
        };
        let request = Request::read(&self.readers, self.nets, &state, Limits { is_abandoned });
        let found = request.and_then(|request| match export {
            Some(format) => Ok(("text/plain", request.export(format)?)),
            None if state.view.is_empty() => Ok((JSON, json!(request.overview()?).to_string())),
            None => Ok((JSON, json!(request.sheet()?).to_string())),
        });
        match found {
            Ok((content_type, body)) => Reply { status: 200, content_type, body },
            Err(refusal) => Reply::refusing(200, &refusal),
        }
    }
}

impl Reply {
    /// To a request that is longer than [`Explorer::MAX_REQUEST_BYTES`].
    pub fn too_large() -> Reply {
        let limit = Explorer::MAX_REQUEST_BYTES >> 10;
        let message = format!("The source passes the explorer's limit of {limit} KiB.");
        Reply::refusing(413, &Refusal::saying(message))
    }

    fn refusing(status: u16, refusal: &Refusal) -> Reply {
        let body = json!({"error": problem::Problem::of(&refusal.note())}).to_string();
        Reply { status, content_type: JSON, body }
    }
}
