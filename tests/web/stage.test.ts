// The 3D view, and what users do in it together.
import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, test, type TestContext } from "node:test";
import type { Browser, BrowserContext, Page } from "playwright-core";
import { MilieuService } from "milieu/v1/service_pb";
import { EMOTICONS } from "../../client/web/src/figure/emoticons";
import { ACTIONS } from "../../client/web/src/figure/motions";
import {
  charactersOf,
  launchBrowser,
  openPage,
  scratch,
  Server,
  shareBrowser,
  shows,
  until,
} from "./harness";

const ROOM = {
  floor: {
    walkable:
      "POLYGON ((0 0, 10 0, 10 8, 0 8, 0 0), (7 1, 7.1 1, 7.1 7, 7 7, 7 1))",
  },
  places: [
    { id: "nook", area: "POLYGON ((0 6, 2 6, 2 8, 0 8, 0 6))", safe: true },
  ],
  doors: [{ id: "gate", from: [7.05, 7], to: [7.05, 8] }],
  characters: [
    { id: "ann", position: [3, 3] },
    { id: "bo", position: [4.4, 3], heading: 180 },
  ],
};

function caption(page: Page, hasText: string) {
  return page.locator("#captions canvas:visible", { hasText }).first();
}

/** Clicks a character's head, which is under its name, until it is chosen. */
async function clickOn(page: Page, name: string) {
  await until(async () => {
    const box = await caption(page, name).boundingBox();
    if (box)
      await page.mouse.click(box.x + box.width / 2, box.y + box.height + 45);
    return (await page.getByLabel("First character").inputValue()) === name;
  });
}

function open(page: Page, tab: string) {
  return page.getByRole("tab", { name: tab }).click();
}

function press(page: Page, name: string) {
  return page.getByRole("button", { name, exact: true }).click();
}

describe("the stage", () => {
  const browser = shareBrowser();

  async function view(
    t: TestContext,
    server: Server,
    within: Browser | BrowserContext = browser(),
  ) {
    const page = await openPage(t, within, server.url, "?session=s");
    await page.locator("#space[data-bodies]").waitFor();
    return page;
  }

  test("two users in one quarrel see each other's changes, by name", async (t) => {
    const server = await Server.start(t);
    await server.stage("s", "quarrel");
    await server.step("s", 400);
    const [ada, ben] = [await view(t, server), await view(t, server)];
    for (const [page, name] of [
      [ada, "Ada"],
      [ben, "Ben"],
    ] as const) {
      await page.getByLabel("Your name").fill(name);
      await page.getByLabel("First character").fill("thomas");
      await page.getByLabel("Second character").fill("nataly");
    }
    await ada.getByLabel("Attitude of thomas to nataly").fill("1");
    await shows(ben, ".attitude", /thomas adores nataly.*set by Ada/);
    await shows(ben, "#news", "by Ada");
    await ben.getByLabel("Attitude of nataly to thomas").fill("-0.8");
    await shows(ada, ".attitude", /nataly loathes thomas.*set by Ben/);

    await server.step("s", 300);
    for (const page of [ada, ben]) await shows(page, "#time", "0:35.0");
    const [told, alsoTold] = await Promise.all(
      [ada, ben].map((page) =>
        page.locator("#transcript, #subtitle").allTextContents(),
      ),
    );
    assert.deepEqual(told, alsoTold);
    assert.match(told?.join() ?? "", /by Ada.*by Ben.*“/s);
  });

  test("another session under the same id has none of the old story", async (t) => {
    const server = await Server.start(t);
    await server.stage("s", "quarrel");
    const page = await openPage(
      t,
      browser(),
      server.url,
      "?session=s&view=plan",
    );
    await server.step("s", 300);
    await shows(page, "#transcript", "thomas");
    await server.api.call(MilieuService.method.deleteSession, { session: "s" });
    await server.create("s", ROOM);
    await shows(page, "#summary", "2 characters");
    assert.equal(await page.locator("#transcript li").count(), 0);
  });

  test("seven tabs stream at once, and the first can still send a command", async (t) => {
    const server = await Server.start(t);
    await server.create("s", ROOM);
    // Tabs of one context share the browser's six connections to a host.
    const context = await browser().newContext();
    t.after(() => context.close());
    const tabs: Page[] = [];
    while (tabs.length < 7) tabs.push(await view(t, server, context));
    await tabs[0]?.getByRole("button", { name: "Step" }).click();
    await server.step("s", 19);
    for (const tab of tabs) await shows(tab, "#time", "0:01.0");
  });

  test("after a crash of the server the page goes on, and the player keeps the part", async (t) => {
    const flags = ["--store", join(scratch(t), "store.db")];
    const first = await Server.start(t, "127.0.0.1:0", flags);
    await first.create("s", ROOM);
    const page = await view(t, first);
    await page.getByLabel("First character").fill("ann");
    await open(page, "Take part");
    await press(page, "Play ann");
    await shows(page, "#part", "You play ann");
    await clickOn(page, "bo");
    await first.stop("SIGKILL");
    await shows(page, "#trouble", "Connection lost");
    await page.getByLabel("Your line").fill("Hello?");
    await press(page, "Say");
    await shows(page, "#failure", "Could not say that");
    assert.equal(await page.getByLabel("Your line").inputValue(), "Hello?");

    const second = await Server.start(t, first.url.host, flags);
    await page.locator("#trouble").waitFor({ state: "hidden" });
    await shows(page, "#part", "towards bo");
    await until(async () => {
      await press(page, "wave");
      await second.step("s", 1);
      return (await page.locator("#transcript").textContent())?.includes(
        "ann carries out wave (at bo)",
      );
    });
    await second.stop();
  });

  test("a name in HTML stays text everywhere, and bubbles keep apart", async (t) => {
    const name = `<img src=x onerror="alert(1)">`;
    const server = await Server.start(t);
    const ids = [name, "bo", "cy", "di"];
    const characters = ids.map((id, index) => ({
      id,
      position: [4 + 0.5 * index, 3 + 0.4 * (index % 2)],
    }));
    const script = {
      roles: ["a"],
      actions: [{ id: "juggle", duration: 9 }],
      emoticons: ["teapot"],
      minibeats: [
        {
          id: "show",
          description: "{a} juggles",
          steps: [
            { role: "a", action: "juggle" },
            { role: "a", emoticon: "teapot" },
          ],
        },
      ],
      beats: [{ id: "only", minibeats: ["show"], ending: "over" }],
    };
    await server.create("s", {
      ...ROOM,
      characters,
      dramas: [{ id: name, script, cast: { a: name } }],
    });
    const page = await view(t, server);
    await server.api.call(MilieuService.method.sendCommands, {
      session: "s",
      actor: name,
      commands: ids.slice(1).flatMap((character) => [
        {
          kind: {
            case: "say",
            value: { character, text: `${name} again`, duration: 9 },
          },
        } as const,
        {
          kind: {
            case: "perform",
            value: { character, kind: { case: "emoticon", value: "rage" } },
          },
        } as const,
      ]),
    });
    await server.step("s", 15);
    await shows(page, "#subtitle", `${name} juggles`);
    await shows(page, "#transcript", `“${name} again”`);
    await caption(page, "teapot juggle").waitFor();
    await page.getByLabel("First character").fill(name);
    for (const tab of ["Direct", "Take part", "Charts"]) await open(page, tab);
    await press(page, "Show the debrief");
    await shows(page, "#moments", `${name} juggles`);
    assert.equal(await page.locator("img[src=x]").count(), 0);

    const boxes = await until(async () => {
      const all = await page
        .locator("#captions canvas:visible")
        .evaluateAll((each) =>
          each.map(
            (canvas) => canvas.getBoundingClientRect().toJSON() as DOMRect,
          ),
        );
      return all.length === 8 && all;
    });
    for (const [index, a] of boxes.entries()) {
      for (const b of boxes.slice(index + 1))
        assert(
          a.right <= b.left ||
            b.right <= a.left ||
            a.bottom <= b.top ||
            b.bottom <= a.top,
        );
    }
  });

  test("every action has a motion of its own, and every emoticon a picture", async (t) => {
    const server = await Server.start(t);
    const source = {
      source: { case: "text", value: JSON.stringify(ROOM) },
    } as const;
    const { scene } = await server.api.call(
      MilieuService.method.validateScenario,
      { source },
    );
    assert.deepEqual(
      [...ACTIONS.keys()].sort(),
      scene?.actions.map(({ id }) => id).sort(),
    );
    const poses = [...ACTIONS.values()].map((motion) =>
      JSON.stringify(motion(0.4, 0.4)),
    );
    assert.equal(new Set(poses).size, ACTIONS.size);
    assert.deepEqual([...EMOTICONS.keys()].sort(), scene?.emoticons.sort());
    for (const name of EMOTICONS.keys())
      assert.match(
        await (await fetch(new URL(`emoticon-${name}.svg`, server.url))).text(),
        /<(path|circle|g)\b/,
      );
  });

  test("a director sets an emotion, sends somebody, shuts a door and shakes the floor", async (t) => {
    const server = await Server.start(t);
    await server.create("s", ROOM);
    const page = await view(t, server);
    await clickOn(page, "ann");
    await open(page, "Direct");
    await page.getByLabel("Emotion", { exact: true }).fill("glee");
    await press(page, "Set emotion");
    await shows(page, "#failure", /Could not set the emotion.*glee/);
    await page.getByLabel("Emotion", { exact: true }).fill("hope");
    await press(page, "Set emotion");
    await shows(page, "#moods", "hope 1");
    await press(page, "Send there");
    const ann = async () =>
      (await charactersOf(server, "s")).get("ann")?.position ?? { x: 0, y: 0 };
    await until(async () => (await server.step("s", 20), (await ann()).y > 6));

    await press(page, "Fit");
    await press(page, "Send to a spot…");
    await page.locator("#space").click();
    await until(async () => (await server.step("s", 20), (await ann()).x > 4));
    await press(page, "Shut gate");
    await page.getByRole("button", { name: "Open gate" }).waitFor();
    await press(page, "Start the earthquake");
    await shows(page, "#subtitle", "Earthquake, magnitude 6");
    await server.step("s", 40);
    await press(page, "All clear: earthquake");
    await open(page, "Charts");
    await shows(page, "#levels-chart .u-legend", "hope");
  });

  test("each overlay changes the picture, in 3D and on the plan", async (t) => {
    const server = await Server.start(t);
    await server.stage("s", "conversation-join");
    const page = await view(t, server);
    await server.step("s", 200);
    for (let second = 11; second <= 14; second++) {
      await server.step("s", 20);
      await shows(page, "#time", `0:${second}.0`);
    }
    await press(page, "Fit");
    await page.getByText("Overlays").click();
    const clip = { x: 100, y: 250, width: 650, height: 350 };
    const picture = () => page.screenshot({ clip });
    for (const kind of ["3D", "Plan"]) {
      await press(page, kind);
      const plain = await until(async () => {
        const first = await picture();
        return first.equals(await picture()) && first;
      });
      for (const box of await page.locator("#overlays input").all()) {
        await box.click();
        await until(async () => !plain.equals(await picture()));
        await box.click();
        await until(async () => plain.equals(await picture()));
      }
    }
  });

  test("a player walks by keys as far as a wall, and by a click, and acts", async (t) => {
    const server = await Server.start(t);
    await server.create(
      "s",
      { ...ROOM, characters: [{ id: "ann", position: [6, 4] }] },
      false,
    );
    const page = await openPage(
      t,
      browser(),
      server.url,
      "?session=s&view=plan",
    );
    await page.getByLabel("First character").fill("ann");
    await open(page, "Take part");
    await press(page, "Play ann");
    await shows(page, "#part", "You play ann");
    const ann = async () =>
      (await charactersOf(server, "s")).get("ann")?.position ?? { x: 0, y: 0 };
    await page.keyboard.down("d");
    await until(async () => (await ann()).x > 6.7);
    const { session } = await server.get("s");
    await until(
      async () =>
        ((await server.get("s")).session?.tick ?? 0) >
        (session?.tick ?? 0) + 20,
    );
    await page.keyboard.up("d");
    assert((await ann()).x < 7);

    await page.locator("#plan").click();
    await until(async () => Math.abs((await ann()).x - 5) < 0.4);
    await page.getByLabel("Your line").fill("was that sad?");
    await press(page, "Say");
    await shows(page, "#feed", "was that sad?");
    await press(page, "Leave the part");
    await press(page, "Come in as yourself");
    await shows(page, "#summary", "2 characters");
  });

  test("10,000 people are drawn, the nearest in full", async (t) => {
    const server = await Server.start(t);
    const floor = { walkable: "POLYGON ((0 0, 160 0, 160 110, 0 110, 0 0))" };
    await server.create("s", { floor, crowds: [{ id: "g", count: 10_000 }] });
    const page = await view(t, server);
    await page.locator("#space[data-bodies='0']").waitFor();
    await page.locator("#zoom-in").click({ clickCount: 5 });
    await page.locator("#space[data-bodies='250']").waitFor();
  });

  test("on a phone nothing is wider than the screen, and tabs work by keys", async (t) => {
    const server = await Server.start(t);
    await server.stage("s", "quarrel");
    const page = await view(t, server);
    await page.setViewportSize({ width: 360, height: 700 });
    await page.getByRole("tab", { name: "Scene" }).focus();
    const width = () =>
      page.evaluate(() => document.documentElement.scrollWidth);
    for (const name of ["Direct", "Take part", "Charts", "Scene"]) {
      await page.keyboard.press("ArrowRight");
      await page.getByRole("tabpanel", { name }).waitFor();
      assert.equal(await width(), 360);
    }
    for (const [path, ready] of [
      ["?sessions", "#scenarios .card"],
      ["?editor", ".cm-editor"],
      ["?session=s.1", "#fork"],
    ] as const) {
      await page.goto(new URL(path, server.url).href);
      await page.locator(ready).first().waitFor();
      assert.equal(await width(), 360);
    }
  });

  test("without WebGL the plan shows", async (t) => {
    const plain = await launchBrowser("--disable-3d-apis");
    t.after(() => plain.close());
    const server = await Server.start(t);
    await server.create("s", ROOM);
    const page = await openPage(t, plain, server.url, "?session=s");
    await shows(page, "#no-3d", "No WebGL");
    await shows(page, "#summary", "2 characters");
    await page.locator("#plan").click({ trial: true });
  });
});
