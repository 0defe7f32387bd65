// Serves the site, and builds it again after every change to the sources:   serve.js PROFILE PORT

import { once } from "node:events";
import { createServer } from "node:http";
import { watch } from "chokidar";
import sirv from "sirv";
import { fail, say } from "../lib/cargo.js";
import { buildSite } from "./build.js";

const [profile, port] = process.argv.slice(2);
/** Not `dist/`, since this site has a reloader. Each port has its own, so that two servers can run. */
const FOLDER = `target/served/${port}`;
/** As in `Trunk.toml`. */
const SOURCES = ["src", "web/src", "web/host", "web/index.html", "static"];
const BUILDS = "/.builds";
const RELOADER = `<script>new EventSource("${BUILDS}").onmessage = () => location.reload();</script>`;
/** An editor's one save can be several changes. */
const SETTLING_MILLISECONDS = 100;

/** The pages that wait for the next build. @type {Set<import("node:http").ServerResponse>} */
const listeners = new Set();
const files = sirv(FOLDER, { dev: true });
const server = createServer((request, response) => {
  if (request.url !== BUILDS) return files(request, response);
  response.writeHead(200, { "Content-Type": "text/event-stream" }).flushHeaders();
  listeners.add(response);
  response.on("close", () => listeners.delete(response));
});

async function listen() {
  try {
    await once(server.listen(Number(port), "127.0.0.1"), "listening");
  } catch (error) {
    fail(new Error(`cannot serve on port ${port} (${error}). Choose another with --port.`));
  }
}

const build = () => buildSite(FOLDER, { profile, reloader: RELOADER });

async function rebuild() {
  say("building the site again");
  try {
    await build();
  } catch (error) {
    return say(`${/** @type {Error} */ (error).message} The last site is still served.`);
  }
  say("the site is up to date");
  for (const listener of listeners) listener.write("data: built\n\n");
}

// A port that is taken should not show only after the build.
await listen();
await once(server.close(), "close");

let builds = build().catch(fail);
let isRebuildDue = false;
watch(SOURCES, { ignoreInitial: true }).on("all", () => {
  if (isRebuildDue) return;
  isRebuildDue = true;
  builds = builds.then(async () => {
    await new Promise((resolve) => setTimeout(resolve, SETTLING_MILLISECONDS));
    isRebuildDue = false;
    await rebuild();
  });
});
await builds;
await listen();
say(`the site is at http://localhost:${port}/ (Ctrl-C stops the server)`);
