import { expect, test } from "../app.js";

test("a pasted NLTK lexicon gives lines, meanings, readings and a tree", async ({ app }) => {
  await app.open();
  await app.grammar.fill(":- S, NP\nI => NP {i}\nsee => (S\\NP)/NP {\\y x.see(x,y)}\nit => NP {this}\nit => NP {that}");
  await app.sentence.fill("I see it");
  await expect(app.status).toHaveText(/^Accepted · 2 derivations, 2 readings/);
  await app.tab("Derivations").click();
  await expect(app.page.locator(".rung .name")).toHaveText([">", "<"]);
  await app.page.getByLabel("Meanings").check();
  await expect(app.page.locator(".rung").last()).toContainText("see(i,this)");
  await app.inspector.getByRole("button", { name: /see\( ?i, ?that\)/ }).click();
  await expect(app.page.locator(".rung").last()).toContainText("see(i,that)");
  await app.button("Tree").click();
  await expect(app.page.locator(".tree .chip")).toHaveCount(8);
});

test("a rule's button rewrites the line, and a rejection offers the rule back", async ({ app }) => {
  await app.open("#example=coordination.ccg");
  await expect(app.page.getByLabel("Algorithm")).toHaveValue("naive");
  await expect(app.page.locator(".reasons")).toContainText("cannot be shared here");
  await app.button(">T").click();
  await expect(app.grammar).toContainText("%rules >, <, >B, conj");
  await expect(app.page.locator(".reason").first()).toContainText("one more rule: >T");
  await app.button("Add >T").click();
  await expect(app.status).toHaveText(/^Accepted/);
  await expect(app.button(">T")).toHaveAttribute("aria-pressed", "true");
  await app.grammar.press("Control+z");
  await expect(app.status).toHaveText(/^Rejected/);
});

test("the equivalent LIG and the forest's LIG open in the editor, and parse", async ({ app }) => {
  for (const [view, count] of [["convert", "6 derivations"], ["shared", "1 derivation"]]) {
    await app.open(`#example=telescope.ccg&view=${view}`);
    await app.button("Open in the editor").click();
    await expect(app.page.locator(".grammar .kind")).toHaveText("Linear indexed");
    await expect(app.status).toContainText(`Accepted · ${count} ·`);
  }
});

test("a wide derivation opens at a size that can be read", async ({ app }) => {
  await app.open(`#example=telescope.ccg&view=derivations&sentence=${encodeURIComponent("I saw the star (with the telescope)^20")}`);
  await expect(app.status).toContainText("10,788,532,748,880,319,298");
  await expect.poll(async () => (await app.page.locator(".rung .category").first().boundingBox())?.height).toBeGreaterThan(12);
});

test("an edit of a long lexicon is saved even if the page is left at once", async ({ app }) => {
  await app.open(`#grammar=${encodeURIComponent(`I => NP\n${"# and so on\n".repeat(10_000)}`)}&sentence=I`);
  await app.grammar.press("Control+Home");
  await app.grammar.pressSequentially(":- NP\n");
  // With a clock that races, the page takes itself to be busy, and puts its work off.
  await app.page.evaluate(() => {
    let now = Date.now();
    Date.now = () => (now += 100);
    window.setTimeout = () => 0;
  });
  await app.page.goto("about:blank");
  await app.open();
  await expect(app.status).toHaveText(/^Accepted/);
  await expect(app.grammar).toContainText(":- NP");
});
