// Nothing is lost, and nothing gets out.

import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "./app.js";

test("opening an example, a link or a lesson is undone by Back, and redone by Forward", async ({ app }) => {
  await app.open();
  await app.grammar.fill("S -> mine");
  for (const open of [
    () => app.chooseExample("Dutch verbs Nouns"),
    () => app.page.goto(`${app.url}#example=abcd.tag`),
    () => app.button("Lessons").click().then(() => app.page.getByRole("button", { name: /^1\. / }).click()),
  ]) {
    await open();
    await expect(app.grammar).not.toContainText("mine");
    const opened = await app.grammar.textContent();
    await app.page.goBack();
    await expect(app.grammar).toHaveText("S -> mine");
    await app.page.goForward();
    await expect(app.grammar).toHaveText(opened);
    await app.grammar.press("ControlOrMeta+z");
    await expect(app.grammar).toHaveText("S -> mine");
  }
});

test("with storage blocked altogether the page works, and says what that means", async ({ app }) => {
  await app.page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("blocked", "SecurityError");
      },
    }),
  );
  await app.open();
  await app.sentence.fill("a c a");
  await expect(app.alert).toContainText("will not survive a reload");
  await expect(app.status).toHaveText(/^Accepted · 1 derivation · 8 entries/);
});

test("a download that fails leaves a message and the text", async ({ app }) => {
  await app.open();
  await app.grammar.fill("S -> mine");
  await app.page.route("**/lessons/cky.md", (route) => route.abort());
  await app.button("Lessons").click();
  await app.page.getByRole("button", { name: /^1\. / }).click();
  await expect(app.alert).toContainText("could not be loaded");
  await app.page.evaluate(() => {
    URL.createObjectURL = () => {
      throw new Error("refused");
    };
  });
  await app.button("Save").click();
  await expect(app.alert).toContainText("refused the download");
  await expect(app.grammar).toHaveText("S -> mine");

  for (const file of ["**/*.wasm", "**/page-*.js"]) {
    await app.page.route(file, (route) => route.abort());
    await app.page.goto(app.url);
    await expect(app.page.getByText(/could not be loaded|reload/)).toBeVisible();
    await app.page.unroute(file);
  }
  await app.open();
  await expect(app.grammar).toHaveText("S -> mine");
});

test("the page's policy stops inline script, and requests to another origin", async ({ page, site }) => {
  await page.goto(site.url);
  const blocked = await page.evaluate(async () => {
    const blocked = [];
    addEventListener("securitypolicyviolation", (event) => blocked.push(event.effectiveDirective));
    document.body.append(Object.assign(document.createElement("script"), { textContent: "document.title = 'ran'" }));
    // The test's own server, by another name.
    const elsewhere = location.href.replace("127.0.0.1", "localhost");
    await fetch(elsewhere, { mode: "no-cors" }).catch(() => {});
    await Object.assign(new Image(), { src: elsewhere }).decode().catch(() => {});
    await new Promise((resolve) => setTimeout(resolve, 200));
    return blocked.sort();
  });
  expect([blocked, await page.title()]).toEqual([["connect-src", "img-src", "script-src-elem"], "Mildly"]);
});

test("the stored draft of each formalism opens whole", async ({ app }) => {
  const stored = JSON.parse(readFileSync("tests/fixtures/drafts.json", "utf8"));
  expect(Object.keys(stored)).toHaveLength(readdirSync("tests/fixtures/grammars").length / 2);
  await app.page.addInitScript((items) => Object.assign(localStorage, items), stored);
  await app.open("#example=wcw.lig");
  for (const draft of Object.values(stored).map((text) => JSON.parse(text))) {
    const { outcome, entries, algorithm } = JSON.parse(readFileSync(`tests/fixtures/grammars/${draft.file_name}.json`));
    await app.chooseDraft(new RegExp(`^${draft.file_name}`));
    await expect(app.grammar).toHaveText(draft.grammar.replaceAll("\n", ""));
    await expect(app.status).toHaveText(new RegExp(`^${outcome}.* ${entries} entries$`, "i"));
    await expect(app.page.getByLabel("Algorithm")).toHaveValue(algorithm);
  }
});
