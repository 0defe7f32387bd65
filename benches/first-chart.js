// A first visit, from the request to the first chart: what is downloaded, and how long it takes.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";

/** @type {Record<string, string>} */
const TYPES = { html: "text/html", js: "text/javascript", wasm: "application/wasm" };
/** @type {Map<string, Buffer>} */
const sent = new Map();
const server = createServer((request, response) => {
  const name = request.url?.slice(1) || "index.html";
  if (!sent.has(name)) sent.set(name, gzipSync(readFileSync(`dist/${name}`), { level: 9 }));
  const type = TYPES[String(name.split(".").at(-1))] ?? "application/octet-stream";
  response.writeHead(200, { "Content-Encoding": "gzip", "Content-Type": type }).end(sent.get(name));
});
await once(server.listen(0, "127.0.0.1"), "listening");
const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
const browser = await chromium.launch({ executablePath: process.env.MILDLY_BROWSER, args: ["--disable-gpu"] });

/** @param {{downloadThroughput: number, latency: number}} network bytes a second, and milliseconds */
async function visit(network, fragment = "") {
  const page = await browser.newPage({ serviceWorkers: "block", viewport: { width: 1366, height: 768 } });
  const protocol = await page.context().newCDPSession(page);
  await protocol.send("Network.enable");
  await protocol.send("Network.emulateNetworkConditions", { ...network, offline: false, uploadThroughput: -1 });
  await page.goto(`http://127.0.0.1:${port}/${fragment}`, { waitUntil: "commit" });
  const times = await page.evaluate(async () => {
    do await new Promise(requestAnimationFrame);
    while (!document.querySelector(".figure [data-entry]"));
    const chart = performance.now();
    const before = /** @type {PerformanceResourceTiming[]} */ (performance.getEntriesByType("resource")).filter((own) => own.startTime < chart);
    return { chart, frame: performance.getEntriesByName("first-contentful-paint")[0].startTime, files: before.map(({ name }) => new URL(name).pathname.slice(1)) };
  });
  await page.close();
  return times;
}

const LOCAL = { downloadThroughput: -1, latency: 0 };
// This visit also has the server compress the files.
const files = ["index.html", ...new Set((await visit(LOCAL)).files)].filter((name) => sent.has(name));
const sizes = files.map((name) => Math.round(Number(sent.get(name)?.length) / 1000));
console.log(`before the first chart, gzipped: ${sizes.reduce((sum, size) => sum + size)} kB (${files.map((name, index) => `${name} ${sizes[index]}`).join(", ")})`);
const SLOW = { downloadThroughput: 9e6 / 8, latency: 60 };
/** @type {[string, typeof LOCAL, string?][]} */
const CASES = [["from a local server", LOCAL], ["at 9 Mbit/s, with 60 ms of latency", SLOW], ["the same, by a link to a TAG", SLOW, "#example=english.tag"]];
for (const [title, network, fragment] of CASES) {
  const visits = [];
  for (let round = 0; round < 7; round++) visits.push(await visit(network, fragment));
  const { frame, chart } = visits.sort((first, second) => first.chart - second.chart)[3];
  console.log(`${title}: the frame after ${frame.toFixed(0)} ms, the first chart after ${chart.toFixed(0)} ms`);
}
console.log(`in all, gzipped: ${Math.round([...sent.values()].reduce((sum, file) => sum + file.length, 0) / 1000)} kB`);
await browser.close();
server.close();
