import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Api } from "milieu";
import { MilieuService } from "milieu/v1/service_pb";
import { launchBrowser, scratch, Server, shows } from "./harness";

const TRAINER = "secret-of-the-trainer";
const GUEST = "secret-of-the-guest";

await test("a link with a token opens one session, in its role", async (t) => {
  const tokens = join(scratch(t), "tokens.txt");
  writeFileSync(tokens, `director ${TRAINER}\nviewer ${GUEST} demo\n`);
  const server = await Server.start(t, "127.0.0.1:0", ["--tokens", tokens]);
  await new Api(server.url.href, TRAINER).call(
    MilieuService.method.createSession,
    {
      id: "demo",
      source: { source: { case: "builtin", value: "quarrel" } },
    },
  );
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const page = await browser.newPage();
  const live = page.locator("body[data-link=live]");
  const address = `${server.url.href}?session=demo`;

  await page.goto(address);
  await page.getByText("asks for a token").waitFor();
  await page.goto(`${address}#token=${GUEST}`);
  await live.waitFor();
  assert.equal(page.url(), address);
  await page.reload();
  await live.waitFor();
  await page.getByRole("button", { name: "Pause" }).click();
  await page.getByText("takes the role director").waitFor();
  await page.goto(`${server.url.href}?session=other`);
  await page.getByText("only for the session").waitFor();

  await page.goto(`${address}&view=plan#token=${TRAINER}`);
  await page.getByRole("tab", { name: "Direct" }).click();
  await page.getByLabel("Role").selectOption("To take part");
  await page.getByLabel("Their name").fill("trainee");
  await page.getByLabel("Their character").fill("thomas");
  await page.getByRole("button", { name: "Make a link" }).click();
  await shows(page, "#invitation-terms", "Serves until");
  const guest = await browser.newPage();
  await guest.goto(await page.getByLabel("Invitation link").inputValue());
  await guest.getByLabel("First character").fill("nataly");
  await guest.getByRole("tab", { name: "Take part" }).click();
  await guest.getByRole("button", { name: "Play nataly" }).click();
  await shows(guest, "#failure", /Could not play the character.*thomas/);
  await guest.getByRole("tab").first().click();
  await guest.getByLabel("First character").fill("thomas");
  await guest.getByRole("tab", { name: "Take part" }).click();
  await guest.getByRole("button", { name: "Play thomas" }).click();
  await shows(page, "#feed", "thomas is taken by trainee");
  await guest.getByRole("button", { name: "Reset" }).click();
  await guest.getByText("the token has the role participant").waitFor();
});
