import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, test } from "node:test";
import { MilieuService } from "milieu/v1/service_pb";
import {
  openPage,
  scratch,
  Server,
  shareBrowser,
  shows,
  until,
} from "./harness";

describe("a replay", () => {
  const browser = shareBrowser();

  test("is scrubbed, stepped, played to its end, forked, saved and imported", async (t) => {
    const server = await Server.start(t);
    await server.stage("s", "quarrel");
    const page = await openPage(t, browser(), server.url, "?session=s");
    const press = (name: string) =>
      page.getByRole("button", { name, exact: true }).click();
    await server.step("s", 500);
    await shows(page, "#time", "0:25.0");
    const { stateHash } = await server.get("s");
    const seen = () =>
      page
        .locator("#subtitle, #captions canvas")
        .allTextContents()
        .then((all) => all.sort().join("|"));
    const then = await until(
      async () => (await seen()).includes("seeing you both") && seen(),
    );
    await server.step("s", 300);
    await page.getByRole("tab", { name: "Direct" }).click();
    await press("Stop recording");
    await shows(page, "#takes", "0:40.0");
    await page.getByRole("link", { name: "Replay s.1" }).click();
    await shows(page, "#status", "Replay");
    await shows(page, "#length", "0:40.0");

    const slider = page.getByLabel("Moment of the recording");
    await slider.fill("700");
    await shows(page, "#summary", "tick 700");
    await slider.fill("499");
    await shows(page, "#summary", "tick 499");
    await press("Step");
    await shows(page, "#summary", "tick 500");
    await until(async () => (await seen()) === then);
    await page.getByLabel("Speed").selectOption("10");
    await press("Play");
    await shows(page, "#summary", "tick 800");

    const saving = page.waitForEvent("download");
    await press("Save");
    const file = join(scratch(t), (await saving).suggestedFilename());
    await (await saving).saveAs(file);
    await page.goto(`${server.url.href}?sessions`);
    await page.getByRole("link", { name: /^s\.1/ }).waitFor();
    await page.getByLabel("Import a file").setInputFiles(file);
    await shows(page, "#title", "s.2");
    await shows(page, "#length", "0:40.0");

    await slider.fill("500");
    await press("Fork from here");
    await page.getByRole("tab", { name: "Direct" }).waitFor();
    await shows(page, "#summary", "tick 500");
    const fork = new URL(page.url()).searchParams.get("session") ?? "";
    assert.equal((await server.get(fork)).stateHash, stateHash);
  });

  test("follows a recording that grows, and scrubs back by keys at a low rate", async (t) => {
    const server = await Server.start(t);
    const source = { source: { case: "builtin", value: "quarrel" } } as const;
    await server.api.call(MilieuService.method.createSession, {
      id: "s",
      source,
      clock: { paused: true },
      record: { rate: 1 },
    });
    const page = await openPage(
      t,
      browser(),
      server.url,
      "?session=s.1&view=plan",
    );
    await shows(page, "#status", "Replay");
    await server.step("s", 1000);
    await shows(page, "#length", "0:50.0");
    const slider = page.getByLabel("Moment of the recording");
    await slider.fill("900");
    await shows(page, "#summary", "tick 900");
    await shows(page, "#transcript", "seeing you both");
    await slider.press("ArrowLeft");
    await shows(page, "#summary", "tick 880");
  });

  test("goes on where it was after a restart of the server", async (t) => {
    const flags = ["--store", join(scratch(t), "store.db")];
    const first = await Server.start(t, "127.0.0.1:0", flags);
    await first.stage("s", "quarrel");
    await first.step("s", 1200);
    await first.api.call(MilieuService.method.stopRecording, { session: "s" });
    const page = await openPage(
      t,
      browser(),
      first.url,
      "?session=s.1&view=plan",
    );
    await shows(page, "#status", "Replay");
    await page.getByLabel("Moment of the recording").fill("600");
    await page.getByRole("button", { name: "Play" }).click();
    await shows(page, "#time", /0:3[1-9]/);
    await first.stop();
    await shows(page, "#trouble", "Connection lost");
    const second = await Server.start(t, first.url.host, flags);
    await shows(page, "#status", "Replay");
    assert.match(await page.locator("#time").innerText(), /0:[3-5]/);
    await second.stop();
  });
});
