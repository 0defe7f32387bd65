// Features: matrices, a step's unification, the near miss of a rejection, and Alto's included files.

import { expect, test } from "../app.js";

for (const [example, sentence, clash] of [
  ["agreement.fcfg", "the dogs barks", "“dogs” is num=pl, and “barks” is num=sg"],
  ["german.ccg", "der Hund hilft den Hund", "“den Hund” is acc, and “hilft” wants dat"],
  ["forced.tag", "cats sleeps", "“cats” is num=pl, and “sleeps” wants num=sg"],
]) {
  test(`a wrong agreement in ${example} is named and shown`, async ({ app }) => {
    await app.open(`#example=${example}`);
    await app.sentence.fill(sentence);
    await expect(app.page.locator(".reason")).toContainText(clash);
    await app.button("Show where").click();
    await expect(app.page.locator("#view rect.clash:not(.source)")).toHaveCount(1);
    await expect(app.page.getByRole("region", { name: "Inspector" })).toContainText("A near miss");
    await app.tab("Compare").click();
    await expect(app.page.getByRole("region", { name: "Inspector" })).toContainText("On this sentence");
  });
}

test("the inspector shows the two sides of a unification, and what it binds", async ({ app }) => {
  await app.open("#example=agreement.fcfg");
  await app.grammar.fill("S -> A[f=?x] 'b'\nA[f='<i>'] -> 'a'");
  await app.sentence.fill("a b");
  await expect(app.status).toHaveText(/^Accepted/);
  await app.slider.fill("2");
  await expect(app.page.getByRole("group", { name: "Unification" })).toHaveText(/asked for.*f.*\?x.*found.*f.*<i>.*That binds.*\?x =.*<i>/);
  await app.slider.fill("3");
  await app.tab("Derivations").click();
  await expect(app.page.locator("#view .matrix")).toHaveText("f<i>");
});

test("a file that a grammar of Alto's includes is added when it is opened", async ({ app }) => {
  await app.open("#example=forced.tag");
  await app.grammar.fill('#include "trees.tag"\nword \'hello\': greeting');
  await app.sentence.fill("hello");
  await expect(app.alert).toContainText("needs the file trees.tag");
  await app.page.locator("input[type=file]").first().setInputFiles({ name: "trees.tag", mimeType: "text/plain", buffer: Buffer.from("tree greeting: S+") });
  await expect(app.status).toHaveText(/^Accepted/);
});
