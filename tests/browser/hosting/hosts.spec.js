// Hosts that redirect, lack a folder index or stall; sandboxed frames; and two copies on one host.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import sirv from "sirv";
import { drive, expect, test } from "../app.js";

test.use({ serviceWorkers: "allow" });

const isStored = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");

/** Serves the site under /a/ and /b/. `quirk` returns whether it has answered the request itself. */
async function host(quirk = () => false) {
  const files = sirv("dist", { dev: true });
  const server = createServer((request, response) => {
    request.url = request.url.replace(/^\/[ab]\//, "/");
    if (!quirk(request.url, response)) files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close().closeAllConnections() };
}

for (const [title, first, quirk] of [
  ["redirects the folder to index.html", "", (path, response) => path === "/" && response.writeHead(302, { Location: "index.html" }).end()],
  ["redirects index.html to the folder", "", (path, response) => path === "/index.html" && response.writeHead(308, { Location: "./" }).end()],
  ["has no folder index", "index.html", (path, response) => path === "/" && response.writeHead(403).end()],
]) {
  test(`later visits work, also offline, on a host that ${title}`, async ({ page }) => {
    const site = await host(quirk);
    const app = drive(page, `${site.url}a/${first}`);
    await app.open();
    await isStored(page);
    await expect(app.alert).toBeHidden();
    site.close();
    for (const file of ["", "index.html"]) await drive(page, `${site.url}a/${file}`).open();
    await expect(app.status).toHaveText(/^Accepted/);
  });
}

test("the stored copy stands in for a lesson whose body stalls", async ({ page }) => {
  let stalls = false;
  const site = await host((path, response) => stalls && path.endsWith("cky.md") && (response.writeHead(200).write("# CK"), true));
  const app = drive(page, `${site.url}a/`);
  await app.open();
  await isStored(page);
  stalls = true;
  await app.open("#lesson=cky.md");
  await expect(page.getByRole("region", { name: "Lesson" })).toContainText("1 of");
  site.close();
});

test("two copies on one host each open their own latest draft, and list both", async ({ page }) => {
  const site = await host();
  const [first, second] = ["a/", "b/"].map((path) => drive(page, site.url + path));
  for (const [app, grammar] of [[first, "S -> first"], [second, "S -> second"]]) {
    await app.open();
    await expect(app.grammar).not.toContainText("first");
    await app.grammar.fill(grammar);
    await expect(app.status).toHaveText(/^Rejected/);
  }
  await drive(page, `${first.url}index.html`).open();
  await expect(first.grammar).toHaveText("S -> first");
  await first.chooseDraft(/S -> second/);
  await expect(first.grammar).toHaveText("S -> second");
  site.close();
});

test("an embed steps and takes an answer in a sandbox that allows only scripts", async ({ page }) => {
  const frames = ["example=wcw.lig&step=12", "example=telescope.ccg&view=try"].map(
    (own) => `<iframe sandbox="allow-scripts" width=900 height=650 src="a/#${own}&embed=1"></iframe>`,
  );
  const site = await host((path, response) => path === "/course" && response.writeHead(200, { "Content-Type": "text/html" }).end(frames.join("")));
  await page.goto(`${site.url}course`);
  const [chart, byHand] = [0, 1].map((index) => drive(page.frameLocator("iframe").nth(index)));
  await expect(chart.slider).toHaveValue("12");
  await chart.button("Next step").click();
  await expect(chart.slider).toHaveValue("13");

  const [judgement, result] = [byHand.page.locator(".judgement"), byHand.page.getByRole("textbox", { name: "Result" })];
  while (!(await result.isVisible())) {
    await byHand.button("Hint").click();
    await expect(judgement).toHaveText(/^Hint/);
    const hinted = byHand.page.getByText(await judgement.locator("code").first().textContent(), { exact: true });
    await byHand.page.locator(".offers > button").filter({ has: hinted }).first().click();
    await expect(judgement).not.toHaveText(/^Hint/);
  }
  await result.fill("Nonsense");
  await result.press("Enter");
  await expect(judgement).toContainText("Not that");
  site.close();
});

test("the page's frame and a progress bar show before the engine has come", async ({ page }) => {
  const site = await host((path) => path.endsWith(".wasm"));
  await page.goto(`${site.url}a/`, { waitUntil: "commit" });
  await expect(page.getByRole("heading", { name: "Mildly" })).toBeVisible();
  await expect(page.getByRole("progressbar", { name: "Loading Mildly" })).toBeVisible();
  site.close();
});

test("the site and the single file carry the licences of what they bundle", () => {
  for (const file of ["notices.txt", "mildly.html"]) {
    expect(readFileSync(`dist/${file}`, "utf8")).toMatch(/^(?=[^]*\nyew \d)(?=[^]*\n@codemirror\/view \d)(?=[^]*Marijn Haverbeke)(?=[^]*SIL OPEN FONT)/i);
  }
});
