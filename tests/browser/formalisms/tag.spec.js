import { expect, test } from "../app.js";

const lit = (locator) => locator.evaluateAll((all) => all.filter((one) => getComputedStyle(one).getPropertyValue("--lit") === "1").length);

test("the trees are drawn as they are typed, and an entry is drawn as its tree", async ({ app }) => {
  await app.open();
  await app.grammar.fill("one: (S a)\n(S[NA] <b> S*)");
  await app.sentence.fill("<b> a");
  await expect(app.status).toHaveText(/^Accepted · 1 derivation/);
  await expect(app.page.locator(".elementaries figcaption")).toHaveText([/one.*initial/, /β1.*auxiliary/]);
  await expect(app.page.locator(".elementaries .knot .text")).toHaveText(["S", "a", "S", "<b>", "S*"]);
  await expect(app.inspector.getByRole("heading", { name: "Adjoin" })).toBeVisible();
  await app.page.getByText("More about this step").click();
  await expect(app.inspector.getByRole("img", { name: "The tree β1 with its dot, over 0–2, with the gap 1–2" })).toHaveCount(2);
});

test("earley fills columns, and marks the first impossible word", async ({ app }) => {
  await app.open("#example=wcw.tag&algorithm=earley&sentence=abcba");
  await expect(app.page.locator(".reason")).toContainText("Word 4, “b”, is the first");
  await expect(app.page.locator(".figure .word.unknown")).toHaveAttribute("data-word", "3");
  await app.page.locator(".figure .word[data-word='2']").click();
  await expect(app.inspector).toContainText("what ends at 3");
});

test("each of the two trees lights up the other", async ({ app }) => {
  await app.open("#example=abcd.tag&view=derivations");
  await app.page.locator(".graft", { hasText: "grow #3" }).and(app.page.locator("[data-pick]")).hover();
  await expect.poll(() => lit(app.page.locator(".graft[data-node]"))).toBe(6);
  await app.page.locator(".graft[data-node]").first().click();
  await expect(app.page.locator(".graft.picked[data-line][data-pick]")).toHaveText("grow #2");
  await expect(app.inspector).toContainText("adjoined at address 0 of empty #1");
});

for (const [reducedMotion, moves] of [["no-preference", true], ["reduce", false]]) {
  test(`a replay is stepped like the trace, and a link opens on its stage; motion: ${reducedMotion}`, async ({ app }) => {
    await app.page.emulateMedia({ reducedMotion });
    await app.open();
    await app.chooseExample("by adjunction");
    await expect(app.slider).toHaveAttribute("max", "2");
    await app.button("Next step").click();
    await expect(app.page.locator(".yield")).toHaveText(["a", "b", "c", "d"]);
    await expect(app.page.locator(".arriving").first()).toHaveCSS("animation-name", moves ? "move, arrive" : "none");
    await app.button("Share").click();
    await expect(app.page).toHaveURL(/#v=1/);
    await app.page.reload();
    await expect(app.slider).toHaveValue("1");
    await expect(app.page.locator(".moved")).toHaveCount(1);
  });
}

test("the verdict offers a replay, which plays to its end", async ({ app }) => {
  await app.open("#example=abcd.tag&sentence=abcd");
  await app.button("Watch the trees being put together").click();
  await expect(app.inspector).toContainText("The tree is complete");
});

test("a production of the LIG lights its node, and the LIG parses", async ({ app }) => {
  await app.open("#example=abcd.tag&view=convert");
  await app.page.getByText('t[grow@1] -> "a"').hover();
  await expect.poll(() => lit(app.page.locator(".elementaries .knot", { hasText: "a" }).filter({ hasNotText: "NA" }))).toBe(1);
  await app.button("Open in the editor").click();
  await expect(app.page.locator(".grammar .kind")).toHaveText("Linear indexed");
  await expect(app.status).toHaveText(/^Accepted · 1 derivation/);
});
