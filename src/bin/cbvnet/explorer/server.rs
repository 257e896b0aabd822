//! The HTTP side. It answers its own page alone, and reads no file.

use std::io::{Cursor, ErrorKind, Read};
use std::net::{Ipv4Addr, TcpListener};

use anyhow::{Context, Result, anyhow, bail};
use serde_json::json;
use tiny_http::{Header, Method, Request, Response};

use super::examples::EXAMPLES;
use super::replay::{Readers, Refusal, Replay, State};
use super::{VIEWER_SCRIPT, html};
use crate::report::Hinted;

const MAX_REQUEST_BYTES: usize = 256 << 10;
const WORKERS: usize = 4;
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'unsafe-inline'; \
    connect-src 'self'; img-src data:; frame-ancestors 'none'; base-uri 'none'";

pub struct Server {
    http: tiny_http::Server,
    port: u16,
    page: String,
    readers: Readers,
}

type Reply = Response<Cursor<Vec<u8>>>;

impl Server {
    pub fn bind(
        port: u16,
        readers: Readers,
        source: Option<String>,
        strong: bool,
        translation: cbvnet::Translation,
    ) -> Result<Server> {
        let listener = match TcpListener::bind((Ipv4Addr::LOCALHOST, port)) {
            Err(error) if error.kind() == ErrorKind::AddrInUse => {
                bail!(Hinted::new(
                    format!("port {port} is already in use"),
                    "choose another, or any free one with --port 0"
                ))
            }
            listener => listener.with_context(|| format!("cannot listen on port {port}"))?,
        };
        let port = listener.local_addr()?.port();
        let http =
            tiny_http::Server::from_listener(listener, None).map_err(|error| anyhow!(error))?;
        let data = json!({"source": source.as_deref().unwrap_or(EXAMPLES[0].1), "strong": strong, "translation": translation.key(), "examples": EXAMPLES});
        Ok(Server {
            http,
            port,
            page: html("live", &data, r#"<script src="/page.js"></script>"#),
            readers,
        })
    }

    pub fn url(&self) -> String {
        format!("http://127.0.0.1:{}/", self.port)
    }

    pub fn serve(&self) {
        std::thread::scope(|scope| {
            for _ in 0..WORKERS {
                scope.spawn(|| {
                    self.http.incoming_requests().for_each(|request| self.handle(request))
                });
            }
        });
    }

    fn handle(&self, mut request: Request) {
        // `tiny_http` discards an unread body into one buffer of its declared length, and an
        // absurd length would abort the process. Leaking the connection avoids that.
        if request.body_length().is_some_and(|length| length > 1 << 28) {
            return std::mem::forget(request.upgrade("none", too_large()));
        }
        let reply = self.answer(&mut request);
        // The page may have gone, which is no concern of ours.
        let _ = request.respond(reply);
    }

    fn answer(&self, request: &mut Request) -> Reply {
        if !self.is_own(request) {
            return reply(403, "text/plain", "This server only answers its own page.\n");
        }
        let path = request.url().split('?').next().unwrap_or_default().to_owned();
        let format = path.strip_prefix("/export/");
        match (request.method(), path.as_str()) {
            (Method::Get | Method::Head, "/") => reply(200, "text/html", self.page.as_str()),
            (Method::Get, "/page.js") => reply(
                200,
                "text/javascript",
                [VIEWER_SCRIPT, include_str!("page/live.js")].concat(),
            ),
            (Method::Post, _) if path == "/view" || format.is_some() => {
                let mut body = Vec::new();
                if request.body_length().is_some_and(|length| length > MAX_REQUEST_BYTES) {
                    return too_large();
                }
                let read =
                    request.as_reader().take(MAX_REQUEST_BYTES as u64 + 1).read_to_end(&mut body);
                match (read, serde_json::from_slice::<State>(&body)) {
                    _ if body.len() > MAX_REQUEST_BYTES => too_large(),
                    (Ok(_), Ok(state)) => self.replay(&state, format),
                    _ => refuse(
                        400,
                        &Refusal::Other("This request is not a state of the page.".into()),
                    ),
                }
            }
            _ => reply(404, "text/plain", "There is no such page.\n"),
        }
    }

    fn replay(&self, state: &State, format: Option<&str>) -> Reply {
        let answer = Replay::new(&self.readers, state).and_then(|replay| match format {
            Some(format) => Ok(reply(200, "text/plain", replay.export(format)?)),
            None => Ok(reply(200, "application/json", replay.view()?.to_string())),
        });
        // A slip in a term is an ordinary answer, and no fault of the request.
        answer.unwrap_or_else(|refusal| refuse(200, &refusal))
    }

    /// A foreign `Host` is a name rebound to this address, and a foreign `Origin` is another page.
    fn is_own(&self, request: &Request) -> bool {
        let values = |name| {
            request
                .headers()
                .iter()
                .filter(move |header| header.field.equiv(name))
                .map(|header| header.value.as_str())
        };
        let is_ours = |authority: &str| {
            let (host, port) = authority.rsplit_once(':').unwrap_or((authority, "80"));
            ["127.0.0.1", "localhost"].contains(&host) && port == self.port.to_string()
        };
        values("Host").next().is_some()
            && values("Host").all(is_ours)
            && values("Origin").all(|origin| origin.strip_prefix("http://").is_some_and(is_ours))
    }
}

fn too_large() -> Reply {
    refuse(
        413,
        &Refusal::Other(format!(
            "The source passes the explorer's limit of {} KiB.",
            MAX_REQUEST_BYTES >> 10
        )),
    )
}

fn refuse(status: u16, refusal: &Refusal) -> Reply {
    reply(status, "application/json", refusal.to_json().to_string())
}

fn reply(status: u16, content_type: &str, body: impl Into<Vec<u8>>) -> Reply {
    let headers = [
        ("Content-Type", &*format!("{content_type}; charset=utf-8")),
        ("Content-Security-Policy", POLICY),
        ("X-Content-Type-Options", "nosniff"),
        ("Cache-Control", "no-store"),
    ];
    let headers =
        headers.map(|(name, value)| Header::from_bytes(name, value).expect("the header is ASCII"));
    headers
        .into_iter()
        .fold(Response::from_data(body).with_status_code(status), Response::with_header)
}
