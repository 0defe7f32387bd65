// The page as the tests see it. Any test fails if the page throws, or asks for anything outside the site.

import { once } from "node:events";
import { createServer } from "node:net";
import { resolve } from "node:path";
import { test as base, expect } from "@playwright/test";
import { serveSite } from "../../scripts/lib/test-server.js";

export { expect };

/** `cargo test` builds it. */
export const COMMAND = resolve(process.env.CARGO_TARGET_DIR ?? "target", "debug/mildly");

/** With MILDLY_LAG=150, each answer of the worker comes up to 150 ms late. That shows a test that does not wait for one. */
const LAG = Number(process.env.MILDLY_LAG ?? 0);

/** Runs in the page. Each answer of the worker waits for `window.beforeAnswer()`, and they keep their order. */
export function delayAnswers(lag) {
  window.beforeAnswer = () => new Promise((resolve) => setTimeout(resolve, Math.random() * lag));
  window.Worker = class extends Worker {
    constructor(...options) {
      super(...options);
      let queue = Promise.resolve();
      this.addEventListener("message", (event) => {
        if (!event.isTrusted) return;
        event.stopImmediatePropagation();
        const due = window.beforeAnswer();
        queue = queue.then(() => due).then(() => this.dispatchEvent(new MessageEvent("message", { data: event.data })));
      });
    }
  };
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Waits for a frame in which `holds` does in the page. `waitForFunction` would first load a large script there. */
export const until = (page, holds, argument) =>
  page.evaluate(`(async () => {
    do await new Promise(requestAnimationFrame);
    while (!(${holds})(${JSON.stringify(argument)}));
  })()`);

export function drive(page, url) {
  const button = (name) => page.getByRole("button", { name, exact: true });
  return {
    page,
    url,
    button,
    grammar: page.getByRole("textbox", { name: "Grammar" }),
    sentence: page.getByRole("textbox", { name: "Sentence" }),
    status: page.getByRole("status"),
    alert: page.getByRole("alert"),
    slider: page.getByRole("slider", { name: "Step" }),
    inspector: page.getByRole("region", { name: "Inspector" }),
    chips: page.locator(".figure .chip"),
    tab: (name) => page.getByRole("tab", { name }),
    async open(fragment = "") {
      await page.goto(url + fragment);
      await until(page, () => {
        const verdict = document.querySelector(".verdict")?.textContent ?? "";
        // If only the fragment has changed, the last verdict stands until the worker answers.
        return verdict.startsWith("Parsing") || (/^(Accepted|Rejected|Stopped|Not parsed)/.test(verdict) && !document.querySelector(".stage[aria-busy=true]"));
      });
    },
    /** The link to what is shown. */
    async share() {
      await button("Share").click();
      const field = page.getByRole("textbox", { name: "Link", exact: true });
      await expect(field).toHaveValue(/#v=1/);
      const link = await field.inputValue();
      await page.keyboard.press("Escape");
      return link;
    },
    async chooseDraft(title) {
      await page.locator("button.name").click();
      await page.locator("#drafts").getByRole("button", { name: title }).click();
    },
    async chooseExample(title) {
      await button("Examples").click();
      await page.getByRole("button", { name: title }).click();
    },
  };
}

/** Opens a link as someone else would. */
export async function inCleanProfile(browser, link, options = {}) {
  const visitor = drive(await (await browser.newContext(options)).newPage(), link.split("#")[0]);
  await visitor.page.goto(link);
  await expect(visitor.page.locator(".stage")).toHaveAttribute("aria-busy", "false");
  return visitor;
}

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serveSite();
      await use(site);
      site.close();
    },
    { scope: "worker" },
  ],
  app: async ({ page, site }, use) => {
    if (LAG) await page.addInitScript(delayAnswers, LAG);
    // Only the worker may block until the rest of the WebAssembly has come. The page would freeze.
    await page.addInitScript(() => delete window.XMLHttpRequest);
    const faults = [];
    page.on("pageerror", (error) => error.message.includes("on purpose") || faults.push(error.message));
    page.on("request", (request) => {
      if (![site.url, "blob:", "data:"].some((start) => request.url().startsWith(start))) faults.push(request.url());
    });
    await use(drive(page, site.url));
    expect(faults).toEqual([]);
  },
});
