// Older browsers, phones, and browsers that end a tab or clear their storage.

import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { drive, expect, test } from "../app.js";

const ENDLESS = "#example=guess.lig&algorithm=naive&sentence=c%20a^30%20b^30";

test("the styles need nothing that Safari 16.4 or Firefox 121 lacks", () => {
  expect(readFileSync("dist/index.html", "utf8")).not.toMatch(/light-dark\(|field-sizing/);
});

test("menus open in a browser without popovers", async ({ app }) => {
  await app.page.addInitScript(() => ["popover", "showPopover", "hidePopover", "togglePopover"].forEach((name) => delete HTMLElement.prototype[name]));
  await app.open();
  await app.button("Help").click();
  await expect(app.page.locator("#help")).toHaveClass(/:popover-open/);
  await expect(app.page.getByRole("dialog", { name: "Help" })).toBeVisible();
});

test("an older browser is told so", async ({ app }) => {
  await app.page.addInitScript(() => (CSS.supports = (rule) => !rule.includes("color-mix")));
  await app.page.goto(app.url);
  await expect(app.alert).toContainText("This browser is too old");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("nothing that is typed is corrected, capitalised or zoomed in on", async ({ app }) => {
    for (const [view, label] of [["chart", "Sentence"], ["chart", "Grammar"], ["steps", "Search the trace"], ["compare", "Family"]]) {
      await app.open(`#example=guess.lig&view=${view}`);
      const box = app.page.getByLabel(label, { exact: true });
      for (const name of ["autocorrect", "autocapitalize"]) await expect(box, label).toHaveAttribute(name, "off");
      await expect(box, label).toHaveCSS("font-size", "16px");
    }
  });

  test("a run begins with less memory, and can go on", async ({ app }) => {
    await app.open(ENDLESS);
    await expect(app.page.getByText("200 MB of memory")).toBeVisible({ timeout: 90_000 });
    await app.button("Go on past the limit").click();
    await expect(app.status).toHaveText(/^Parsing/);
  });
});

test("a link that has ended the tab waits to be asked, and one that was only left does not", async ({ app, context }) => {
  await app.open(ENDLESS);
  await expect(app.status).toHaveText(/^Parsing/);
  await app.page.reload();
  await expect(app.status).toHaveText(/^Parsing/);
  const marks = (page) => page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("working")).length);
  await expect.poll(() => marks(app.page)).toBe(1);
  const crashed = app.page.waitForEvent("crash");
  (await context.newCDPSession(app.page)).send("Page.crash").catch(() => {});
  await crashed;

  const next = drive(await context.newPage(), app.url);
  await next.open(ENDLESS);
  await next.page.reload();
  await expect(next.alert).toContainText("The tab ended");
  await expect(next.status).toHaveText(/^Not parsed/);
  await expect(next.grammar).toContainText("S[..]");
  await next.button("Parse it anyway").click();
  await expect(next.status).toHaveText(/^Parsing/);
  await next.sentence.fill("c a b");
  await expect(next.status).toHaveText(/^Accepted/);
  await expect.poll(() => marks(next.page)).toBe(0);
});

test("the first draft asks for lasting storage, and all drafts can be saved at once", async ({ app }) => {
  await app.page.addInitScript(() => (navigator.storage.persist = async () => (window.asked = (window.asked ?? 0) + 1)));
  await app.open("#example=wcw.lig");
  expect(await app.page.evaluate(() => window.asked)).toBeUndefined();
  for (const word of ["né", "猫"]) {
    await app.open("#example=wcw.lig");
    await app.grammar.fill(`S -> ${word}`);
    await expect(app.status).toHaveText(/^Rejected/);
  }
  expect(await app.page.evaluate(() => window.asked)).toBe(1);
  await app.page.locator("button.name").click();
  const [file] = await Promise.all([app.page.waitForEvent("download"), app.button("Save all drafts").click()]);
  const files = Object.entries(unzipSync(readFileSync(await file.path()))).map(([name, bytes]) => [name, strFromU8(bytes)]);
  expect(files).toEqual([["wcw.lig", "S -> 猫"], ["wcw 2.lig", "S -> né"]]);
});
