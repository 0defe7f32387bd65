// Away from the site's server: embedded, offline, and as one file.

import { copyFileSync, cpSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { serveSite } from "../../../scripts/lib/test-server.js";
import { drive, expect, test } from "../app.js";

test.use({ serviceWorkers: "allow" });

const isStored = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");

async function worksWhole(app) {
  await app.sentence.fill("a c a");
  await expect(app.status).toHaveText(/^Accepted · 1 derivation · 8 entries/);
  await app.button("Export").click();
  const [file] = await Promise.all([app.page.waitForEvent("download"), app.button("Download").click()]);
  expect(readFileSync(await file.path(), "utf8")).toMatch(/font\/woff2;base64,d09GMg/);
  await app.button("Lessons").click();
  await app.page.getByRole("button", { name: /^10\. / }).click();
  await expect(app.page.getByRole("region", { name: "Lesson" })).toContainText("1 of");
  expect(await app.page.evaluate(async () => (await document.fonts.load("16px Inter")).length)).toBe(1);
}

test("embeds disturb neither each other nor the visitor's draft", async ({ app }) => {
  await app.open("#example=abcd.lig&step=5");
  await app.button("Share").click();
  const snippet = await app.page.getByLabel("on a course page").inputValue();
  await app.page.keyboard.press("Escape");
  await app.grammar.fill("S -> private");
  const stored = () => app.page.evaluate(() => JSON.stringify(localStorage));
  await expect.poll(stored).toContain("private");
  const before = await stored();

  const others = ["example=wcw.lig&step=12", "v=1&z=broken"].map((own) => `<iframe width=700 height=500 src="./#${own}&embed=1"></iframe>`);
  await app.page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body: snippet + others.join("") }));
  await app.page.evaluate(async () => (await navigator.serviceWorker.ready).unregister());
  await app.page.goto(`${app.url}course.html`);
  const [first, second, damaged] = [0, 1, 2].map((index) => drive(app.page.frameLocator("iframe").nth(index)));
  await expect(first.slider).toHaveValue("5");
  await second.button("Next step").click();
  await app.page.keyboard.press("ArrowRight");
  await expect(second.slider).toHaveValue("14");
  await expect(first.slider).toHaveValue("5");
  await expect(first.grammar).toBeHidden();
  await expect(damaged.alert).toContainText("This link is damaged");
  await expect(damaged.page.locator("body")).not.toContainText("private");
  expect(await stored()).toBe(before);
});

test("after one visit the site works with its server stopped", async ({ page }) => {
  const site = await serveSite();
  const app = drive(page, site.url);
  await app.open();
  await isStored(page);
  site.close();
  await page.reload();
  await worksWhole(app);
});

test("a new release replaces the stored one whole, and half a release does not", async ({ page }, { outputDir }) => {
  cpSync("dist", outputDir, { recursive: true });
  const site = await serveSite(outputDir);
  const app = drive(page, site.url);
  await app.open();
  await app.grammar.fill("S -> mine");
  await isStored(page);
  const version = () => page.locator("meta[name=version]").getAttribute("content");
  const old = await version();
  const [script, wasm] = ["page-", "engine-"].map((start) => readdirSync("dist").find((name) => name.startsWith(start)));
  const release = (file) => {
    const text = readFileSync(`${outputDir}/${file}`, "utf8");
    writeFileSync(`${outputDir}/${file}`, text.replaceAll(old, "release-2").replaceAll(script, "new.js").replaceAll(wasm, "new.wasm"));
  };
  const update = () =>
    page.evaluate(async () => {
      const { installing } = await (await navigator.serviceWorker.ready).update();
      while (!["activated", "redundant"].includes(installing.state)) await new Promise((go) => setTimeout(go, 50));
      return installing.state;
    });

  renameSync(`${outputDir}/${script}`, `${outputDir}/new.js`);
  renameSync(`${outputDir}/${wasm}`, `${outputDir}/new.wasm`);
  ["new.js", "service-worker.js"].forEach(release);
  expect(await update()).toBe("redundant");
  expect(await page.evaluate(() => caches.keys())).toEqual([`mildly ${site.url} ${old}`]);

  release("index.html");
  expect(await update()).toBe("activated");
  await expect(app.alert).toContainText("A new version");
  expect(await page.evaluate(() => caches.keys())).toEqual([`mildly ${site.url} release-2`]);
  site.close();
  await page.reload();
  await app.sentence.fill("mine");
  await expect(app.status).toHaveText(/^Accepted/);
  expect(await version()).toBe("release-2");
});

test("mildly.html runs alone from file://", async ({ page }, info) => {
  const file = info.outputPath("week 3.html");
  copyFileSync("dist/mildly.html", file);
  const [app, faults] = [drive(page, String(pathToFileURL(file))), []];
  page.on("request", (request) => /^(blob|data):|week%203/.test(request.url()) || faults.push(request.url()));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await app.open("#example=wcw.lig&step=12");
  await expect(app.chips).toHaveCount(11);
  await worksWhole(app);
  expect(faults).toEqual([]);
});
