// WebXR, through Meta's emulator of a Quest 3.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import type { XRDevice } from "iwer";
import {
  charactersOf,
  launchBrowser,
  openPage,
  Server,
  shows,
  until,
} from "./harness";

declare const device: XRDevice;

const EMULATOR = `${readFileSync("node_modules/iwer/build/iwer.min.js", "utf8")}
  globalThis.device = new IWER.XRDevice(IWER.metaQuest3);
  device.installRuntime({ forceInstall: true });`;

await test("a headset moves its character, others give way, and a controller acts", async (t) => {
  const server = await Server.start(t);
  await server.create("s", {
    floor: { walkable: "POLYGON ((0 0, 12 0, 12 12, 0 12, 0 0))" },
    characters: [
      { id: "me", position: [6, 3], heading: 90 },
      { id: "ann", position: [6.1, 6], heading: -90 },
    ],
  });
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const page = await openPage(
    t,
    browser,
    server.url,
    "?session=s",
    async (blank) => {
      await blank.setViewportSize({ width: 800, height: 500 });
      await blank.addInitScript(EMULATOR);
    },
  );
  await page.getByLabel("First character").fill("me");
  await page.getByRole("tab", { name: "Take part" }).click();
  await page.getByRole("button", { name: "Play me" }).click();
  await page.getByRole("button", { name: "Enter VR" }).click();
  await page.locator("#space[data-bodies='1']").waitFor({ state: "attached" });

  /** Steps until the server's world is as `holds` wants. */
  const reach = (
    holds: (me: { x: number; y: number; heading: number }) => boolean,
  ) =>
    until(async () => {
      await server.step("s", 1);
      const all = await charactersOf(server, "s");
      const [me, ann] = [all.get("me"), all.get("ann")?.position];
      assert(me?.position && ann);
      return (
        holds({ ...me.position, heading: me.heading }) && {
          me: me.position,
          ann,
        }
      );
    });

  // The emulator's -z is straight ahead, which the character's heading makes +y.
  for (let step = 1; step <= 35; step++) {
    const ahead = step / 10;
    await page.evaluate((z) => void (device.position.z = z), -ahead);
    const { me, ann } = await reach(
      ({ x, y }) => Math.hypot(x - 6, y - 3 - ahead) < 0.01,
    );
    await server.step("s", 2);
    assert(
      Math.hypot(me.x - ann.x, me.y - ann.y) > 0.32,
      `they touch at ${ahead} m`,
    );
    if (step === 35) assert(Math.hypot(ann.x - 6.1, ann.y - 6) > 0.4);
  }
  await page.evaluate(
    () => void device.quaternion.set(0, Math.SQRT1_2, 0, Math.SQRT1_2),
  );
  await reach(({ heading }) => Math.abs(heading) > 179);
  await page.evaluate(() =>
    device.controllers.left?.updateAxes("thumbstick", 0, -1),
  );
  await reach(({ x }) => x < 5.5);
  await page.evaluate(() =>
    device.controllers.left?.updateAxes("thumbstick", 0, 0),
  );

  // The panel still floats where the visit began: 1 m ahead, and 0.55 m below the eyes.
  // This points at the first cell of its fourth row.
  await page.evaluate(() => {
    device.controllers.right?.position.set(-0.52, device.position.y - 0.58, 0);
    device.controllers.right?.quaternion.set(0, 0, 0, 1);
  });
  await until(async () => {
    for (const value of [1, 0]) {
      await page.evaluate(async (pulled) => {
        device.controllers.right?.updateButtonValue("trigger", pulled);
        for (let frame = 0; frame < 3; frame++)
          await new Promise(requestAnimationFrame);
      }, value);
    }
    await server.step("s", 1);
    return (await page.locator("#feed").textContent())?.includes(
      "me acts: cry",
    );
  });

  await page.evaluate(() => device.activeSession?.end());
  await page.locator("#space[data-bodies='2']").waitFor();
  await shows(page, "#enter-vr:enabled", "Enter VR");
});
