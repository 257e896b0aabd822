//! Answering the live page. Its moves are played again from the source at each request.
//!
//! This folder uses the library alone, and nothing of the command. The server and the static
//! site's worker both answer through [`answer`].

pub mod film;
mod last_move;
mod outlook;
mod replay;
mod state;
mod term;
pub mod view;
pub mod words;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use replay::Replay;
pub use state::Readers;
use state::{Refusal, State};

pub const MAX_REQUEST_BYTES: usize = 256 << 10;

/// As in HTTP.
pub struct Answer {
    pub status: u16,
    pub content_type: &'static str,
    pub body: String,
}

impl Answer {
    pub fn too_large() -> Answer {
        let limit = MAX_REQUEST_BYTES >> 10;
        Answer::refusing(
            413,
            &Refusal::Other(format!("The source passes the explorer's limit of {limit} KiB.")),
        )
    }

    fn refusing(status: u16, refusal: &Refusal) -> Answer {
        Answer { status, content_type: "application/json", body: refusal.to_json().to_string() }
    }
}

/// The view of the state in `request`, or with `export` its net in that format. The work ends early
/// once nobody waits for it, which `is_abandoned` says.
pub fn answer(
    readers: &Readers,
    export: Option<&str>,
    request: &[u8],
    is_abandoned: &Arc<AtomicBool>,
) -> Answer {
    if request.len() > MAX_REQUEST_BYTES {
        return Answer::too_large();
    }
    let Ok(state) = serde_json::from_slice::<State>(request) else {
        return Answer::refusing(
            400,
            &Refusal::Other("This request is not a state of the page.".into()),
        );
    };
    let found = Replay::new(readers, &state, is_abandoned).and_then(|replay| match export {
        Some(format) => Ok(("text/plain", replay.export(format)?)),
        None => Ok(("application/json", replay.view()?.to_string())),
    });
    match found {
        Ok((content_type, body)) => Answer { status: 200, content_type, body },
        // A slip in a term is an ordinary answer, and no fault of the request.
        Err(refusal) => Answer::refusing(200, &refusal),
    }
}
