// The first chart needs only a part of the WebAssembly, and no editor. The rest comes after it.

import { expect, test } from "../app.js";

/** Holds every request for the rest, the page's and the worker's, until `release` is called. */
async function holdRest(app) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await app.page.context().route(/(rest|editor)-\w+\.(wasm|js)/, (route) => released.then(() => route.continue()));
  return release;
}

test("the first chart is drawn, stepped and edited before the rest has come, and other views wait for it", async ({ app }) => {
  const release = await holdRest(app);
  const asked = app.page.waitForRequest("**/rest-*.wasm");
  await app.open();
  await expect(app.chips.first()).toBeVisible();
  await asked;
  await app.button("Next step").click();
  await app.sentence.fill("a c a");
  await expect(app.status).toHaveText("Accepted · 1 derivation · 8 entries");

  await app.chooseExample("Attachment An NLTK");
  await expect(app.page.locator(".stage")).toHaveAttribute("aria-busy", "true");
  await expect(app.page.locator(".editor")).toContainText("saw =>");
  await app.tab("Derivations").click();
  release();
  await expect(app.grammar.locator(".token-word").first()).toHaveText("I");
  await expect(app.page.locator(".figure .ladder")).toBeVisible();
  await expect(app.alert).toBeHidden();
});

test("a lesson that is opened before the rest has come waits for it", async ({ app }) => {
  const release = await holdRest(app);
  await app.open();
  await app.page.evaluate(() => (location.hash = "lesson=problems.md"));
  await app.button("Next step").click();
  release();
  await expect(app.page.locator(".lesson")).toContainText("0 of 15 solved");
});

test("if the rest does not come, the page says so and keeps the chart", async ({ app }) => {
  await app.page.context().route("**/rest-*.wasm", (route) => route.abort());
  await app.open();
  await expect(app.alert).toContainText("A part of Mildly could not be loaded");
  await expect(app.status).toHaveText(/^Accepted/);
});
