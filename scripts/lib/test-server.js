// Serves dist/ to the browser tests, the benchmarks and the screenshot.

import { once } from "node:events";
import { createServer } from "node:http";
import sirv from "sirv";

/** Not the root, since the site must work under any path. */
const PATH = "/courses/parsing/";

/** @returns {Promise<{url: string, close: () => void}>} */
export async function serveSite(folder = "dist") {
  // In this mode it looks at the folder on every request, which lets a test publish a new release.
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(PATH)) return void response.writeHead(404).end();
    request.url = request.url.slice(PATH.length - 1);
    files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}${PATH}`, close: () => server.close().closeAllConnections() };
}
