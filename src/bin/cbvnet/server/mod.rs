//! The explorer's server, on the loopback address. It answers its own page alone, and reads no file.

mod workers;

use std::convert::Infallible;
use std::io::ErrorKind;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use cbvnet::answers::Note;
use cbvnet::explorer::{Explorer, Reply};
use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{HOST, HeaderMap, ORIGIN};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Request, Response};
use hyper_util::rt::{TokioIo, TokioTimer};

use workers::Workers;

/// For the head of a request to arrive, and again for its body.
const PATIENCE: Duration = Duration::from_secs(10);
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'unsafe-inline'; \
    connect-src 'self'; img-src data:; frame-ancestors 'none'; base-uri 'none'";

pub struct Server {
    listener: TcpListener,
    site: Site,
}

struct Site {
    port: u16,
    explorer: Explorer,
    workers: Workers,
}

impl Server {
    pub fn bind(port: u16, explorer: Explorer) -> Result<Server> {
        let listener = match TcpListener::bind((Ipv4Addr::LOCALHOST, port)) {
            Err(error) if error.kind() == ErrorKind::AddrInUse => {
                bail!(Note::hinted(
                    format!("port {port} is already in use"),
                    "choose another, or any free one with --port 0"
                ))
            }
            listener => listener.with_context(|| format!("cannot listen on port {port}"))?,
        };
        let port = listener.local_addr()?.port();
        let site = Site { port, explorer, workers: Workers::default() };
        Ok(Server { listener, site })
    }

    pub fn url(&self) -> String {
        format!("http://127.0.0.1:{}/", self.site.port)
    }

    /// Returns only if the server cannot start.
    pub fn serve(self) -> Result<Infallible> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        self.listener.set_nonblocking(true)?;
        runtime.block_on(async {
            let (listener, site) =
                (tokio::net::TcpListener::from_std(self.listener)?, Arc::new(self.site));
            loop {
                match listener.accept().await {
                    Ok((stream, _)) => _ = tokio::spawn(converse(stream, site.clone())),
                    // Such as too many open files, which passes as connections time out.
                    Err(_) => tokio::time::sleep(Duration::from_millis(100)).await,
                }
            }
        })
    }
}

async fn converse(stream: tokio::net::TcpStream, site: Arc<Site>) {
    let service = service_fn(|request| async { response(site.clone().reply(request).await) });
    let mut connection = http1::Builder::new();
    // Without `half_close`, the reply to a client that has left is dropped, and its work with it.
    connection.timer(TokioTimer::new()).header_read_timeout(PATIENCE).half_close(false);
    // The page may have gone, which is no concern of ours.
    let _ = connection.serve_connection(TokioIo::new(stream), service).await;
}

impl Site {
    async fn reply(self: Arc<Self>, request: Request<Incoming>) -> Reply {
        if !self.is_own(request.headers()) {
            return plain(403, &self.only_own());
        }
        let path = request.uri().path();
        let export = path.strip_prefix("/export/").map(str::to_owned);
        let script = self.explorer.scripts().find(|(name, _)| path.strip_prefix('/') == Some(name));
        let file = |content_type, body| Reply { status: 200, content_type, body };
        match (request.method(), path) {
            (&Method::GET | &Method::HEAD, "/") => file("text/html", self.explorer.page()),
            (&Method::GET | &Method::HEAD, _) if let Some((_, text)) = script => {
                file("text/javascript", text.into())
            }
            (&Method::POST, _) if path == "/view" || export.is_some() => {
                match read(request.into_body()).await {
                    Ok(body) => {
                        let site = self.clone();
                        let work = self.workers.run(move |is_abandoned| {
                            site.explorer.answer(export.as_deref(), &body, is_abandoned)
                        });
                        work.await.unwrap_or_else(|| {
                            plain(500, "The explorer has failed. Please report it.\n")
                        })
                    }
                    Err(refusal) => refusal,
                }
            }
            _ => plain(404, "There is no such page.\n"),
        }
    }

    /// The usual cause is a port that is forwarded under another number.
    fn only_own(&self) -> String {
        let port = self.port;
        format!(
            "This server only answers its own page, at http://127.0.0.1:{port}/ or \
            http://localhost:{port}/.\n\n\
            A forwarded port must have the same number at both ends. Forward it as in\n\
            `ssh -L {port}:127.0.0.1:{port} HOST`, or start `cbvnet explore --port N` with the \
            number in your address bar.\n"
        )
    }

    /// A foreign `Host` is a name rebound to this address, and a foreign `Origin` is another page.
    fn is_own(&self, headers: &HeaderMap) -> bool {
        let values =
            |name| headers.get_all(name).iter().map(|value| value.to_str().unwrap_or_default());
        let is_ours = |authority: &str| {
            let (host, port) = authority.rsplit_once(':').unwrap_or((authority, "80"));
            ["127.0.0.1", "localhost"].contains(&host) && port == self.port.to_string()
        };
        headers.contains_key(HOST)
            && values(HOST).all(is_ours)
            && values(ORIGIN).all(|origin| origin.strip_prefix("http://").is_some_and(is_ours))
    }
}

async fn read(body: Incoming) -> Result<Bytes, Reply> {
    if body.size_hint().lower() > Explorer::MAX_REQUEST_BYTES as u64 {
        return Err(Reply::too_large());
    }
    match tokio::time::timeout(PATIENCE, Limited::new(body, Explorer::MAX_REQUEST_BYTES).collect())
        .await
    {
        Ok(Ok(whole)) => Ok(whole.to_bytes()),
        Ok(Err(error)) if error.is::<http_body_util::LengthLimitError>() => Err(Reply::too_large()),
        Ok(Err(_)) => Err(plain(400, "The request broke off.\n")),
        Err(_) => Err(plain(408, "The request did not arrive in time.\n")),
    }
}

fn plain(status: u16, text: &str) -> Reply {
    Reply { status, content_type: "text/plain", body: text.into() }
}

fn response(
    Reply { status, content_type, body }: Reply,
) -> hyper::http::Result<Response<Full<Bytes>>> {
    Response::builder()
        .status(status)
        .header("Content-Type", format!("{content_type}; charset=utf-8"))
        .header("Content-Security-Policy", POLICY)
        .header("X-Content-Type-Options", "nosniff")
        .header("Cache-Control", "no-store")
        .body(body.into())
}
