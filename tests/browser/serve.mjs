// Serves the explorer. CBVNET is the binary. SITE, if set, is a static site that takes the place of its server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, delimiter, extname, join } from "node:path";

/** A plain host, with the site in a subfolder. */
async function host(site) {
  const types = { ".html": "text/html", ".js": "text/javascript" };
  const server = createServer((request, response) => {
    const path = join(site, request.url.endsWith("/") ? "index.html" : basename(request.url));
    if (!request.url.startsWith("/course/nets/") || !existsSync(path)) return response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": types[extname(path)] ?? "application/octet-stream" }).end(readFileSync(path));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return [`http://127.0.0.1:${server.address().port}/course/nets/`, () => server.close().closeAllConnections()];
}

async function explore() {
  const server = spawn(process.env.CBVNET, ["explore", "--no-open", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  return [String((await once(server.stdout, "data"))[0]).trim(), () => server.kill()];
}

/** Its URL, and what stops it. */
export function serve() {
  return process.env.SITE ? host(process.env.SITE) : explore();
}

export function onThePath(program) {
  return process.env.PATH.split(delimiter).map((folder) => join(folder, program)).find(existsSync);
}
