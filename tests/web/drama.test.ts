import assert from "node:assert/strict";
import { describe, test, type TestContext } from "node:test";
import { fromJson, type JsonValue } from "@bufbuild/protobuf";
import type { Page } from "playwright-core";
import { CommandSchema } from "milieu/v1/command_pb";
import { MilieuService } from "milieu/v1/service_pb";
import { shareBrowser, openPage, Server, shows, watchPlan } from "./harness";

const FLOOR = { walkable: "POLYGON ((0 0, 20 0, 20 14, 0 14, 0 0))" };
const CHARACTERS = [
  { id: "ann", position: [9.6, 7] },
  { id: "bo", position: [10.4, 7], heading: 180 },
  { id: "cy", position: [10, 7.7], heading: -90 },
];
const LINE = "<i>You ate my cake</i>";
const SCRIPT = {
  roles: ["host", "guest", "friend"],
  minibeats: [
    {
      id: "accuse",
      description: "{host} accuses <i>{guest}</i>",
      tension: 0.8,
      steps: [
        { role: "host", say: LINE, target: "guest", duration: 6 },
        { role: "host", action: "glare", target: "guest", duration: 6 },
        { role: "host", emoticon: "angry", duration: 3 },
        { role: "guest", action: "shake_head", duration: 6 },
        { role: "guest", say: "It was the dog", duration: 6 },
        { role: "guest", emoticon: "sweat", duration: 6 },
        { role: "friend", action: "calm_down", duration: 6 },
        { role: "friend", emoticon: "peace", duration: 6 },
      ],
    },
    { id: "forgive", steps: [{ role: "host", action: "nod", duration: 3 }] },
  ],
  beats: [
    { id: "row", minibeats: ["accuse"], next: ["calm"] },
    {
      id: "calm",
      description: "{host} <u>forgives</u> {guest}",
      minibeats: ["forgive"],
      ending: "friends",
    },
  ],
};
const CAST = { host: "ann", guest: "bo", friend: "cy" };
const CAKE = {
  floor: FLOOR,
  characters: CHARACTERS,
  dramas: [{ id: "cake", script: SCRIPT, cast: CAST, on_command: true }],
};
const START = { startDrama: { drama: "cake" } };
const CAPTIONS = [
  LINE,
  "glare",
  "angry",
  "shake head",
  "It was the dog",
  "sweat",
  "calm down",
  "peace",
];

async function send(server: Server, actor: string, command: JsonValue) {
  await server.api.call(MilieuService.method.sendCommands, {
    session: "s",
    actor,
    commands: [fromJson(CommandSchema, command)],
  });
}

/** Waits until the plan has names on it, but not `text`. */
function planLacks(page: Page, text: string): Promise<void> {
  return page.locator("#plan", { hasNotText: text, hasText: "ann|" }).waitFor();
}

/** Each text on the plan that another covers, after watchPlan. */
function coveredTexts(page: Page): Promise<string[]> {
  return page.locator("#plan").evaluate((canvas) => {
    const texts = [...canvas.querySelectorAll("span")].map((span) => ({
      text: span.textContent,
      box: JSON.parse(span.dataset.box ?? "") as DOMRect,
    }));
    const meet = (a: DOMRect, b: DOMRect) =>
      a.left < b.right &&
      b.left < a.right &&
      a.top < b.bottom &&
      b.top < a.bottom;
    return texts
      .filter((a) => texts.some((b) => a !== b && meet(a.box, b.box)))
      .map(({ text }) => text);
  });
}

describe("a drama in the viewer", () => {
  const browser = shareBrowser();

  async function serve(t: TestContext, scenario: object = CAKE) {
    const server = await Server.start(t);
    await server.create("s", scenario);
    const page = await openPage(
      t,
      browser(),
      server.url,
      "?session=s&view=plan",
    );
    await shows(page, "#summary", /[1-9][\d,]* character/);
    await watchPlan(page);
    return { server, page };
  }

  test("the panel and the feed follow it to its ending, as text", async (t) => {
    const { server, page } = await serve(t);
    await shows(page, "#dramas", "cake waiting");
    await send(server, "", START);
    await server.step("s", 20);
    await shows(page, "#dramas", "cake playing");
    await shows(page, "#dramas .beat", "row › accuse");
    await shows(page, "#dramas .story", "ann accuses <i>bo</i>");
    await shows(page, "#dramas .tension", "0.80");
    await shows(page, "#dramas .reason", /^Why: \w/);
    await shows(page, "#feed p", "cake is playing");
    await shows(
      page,
      "#feed p",
      "cake goes on to row › accuse: ann accuses <i>bo</i>",
    );
    await shows(page, "#feed p", "ann acts: glare (at bo)");
    await shows(page, "#feed p", "bo emotes: sweat");

    await server.step("s", 400);
    await shows(page, "#dramas", "cake over");
    await shows(page, "#dramas .beat", "Ending: friends");
    await shows(page, "#dramas .story", "ann <u>forgives</u> bo");
    await shows(
      page,
      "#feed p",
      "cake ends in friends: ann <u>forgives</u> bo",
    );
    assert.equal(await page.locator("aside :is(i, u)").count(), 0);

    await page.getByRole("button", { name: "Reset" }).click();
    await shows(page, "#dramas", /^cake waiting/);
    assert.doesNotMatch(
      await page.locator("#dramas").innerText(),
      /Ending|Why|forgives/,
    );
  });

  test("captions cover nothing, and end with their time or a stop", async (t) => {
    const { server, page } = await serve(t);
    await send(server, "", START);
    await server.step("s", 20);
    for (let zoom = 0; zoom < 3; ++zoom) {
      for (const text of CAPTIONS) await shows(page, "#plan", `${text}|`);
      assert.deepEqual(await coveredTexts(page), []);
      await page.getByLabel("Zoom out").click();
      await page.evaluate(() => new Promise(requestAnimationFrame));
    }

    await server.step("s", 60);
    await planLacks(page, "angry");
    await shows(page, "#plan", "glare");
    await send(server, "", { stopDrama: { drama: "cake" } });
    await server.step("s", 1);
    for (const text of CAPTIONS) await planLacks(page, text);
    await shows(page, "#dramas", "cake abandoned");
  });

  test("a held character shows its holder, prompts and deeds", async (t) => {
    const user = "<i>Di</i>";
    const { server, page } = await serve(t);
    await send(server, user, {
      takeCharacter: { character: "ann", grace: 100 },
    });
    await send(server, "", START);
    await server.step("s", 20);
    await page.getByLabel("First character").fill("ann");
    await shows(
      page,
      "#doing",
      `ann plays host in cake and is held by ${user}`,
    );
    await shows(page, "#plan", `held by ${user}`);
    await shows(page, "#feed p", /^ann is taken by <i>Di<\/i>$/);
    await shows(page, "#feed p", `ann is prompted to say to bo: “${LINE}”`);
    await shows(page, "#feed p", "ann is prompted to act: glare (at bo)");

    await send(server, user, {
      perform: { character: "ann", action: "wave", target: "bo" },
    });
    await server.step("s", 5);
    await shows(page, "#plan", "wave|");
    await shows(page, "#feed p", "ann carries out wave (at bo)");

    await send(server, user, { releaseCharacter: { character: "ann" } });
    await server.step("s", 1);
    await shows(page, "#feed p", `ann is released by ${user}`);
    await planLacks(page, "held by");
    assert.equal(await page.locator("aside i").count(), 0);
  });

  test("an onlooker is said to watch", async (t) => {
    const { server, page } = await serve(t, {
      ...CAKE,
      characters: [
        ...CHARACTERS,
        { id: "eve", position: [14, 7], heading: 180 },
      ],
      dramas: [{ id: "cake", script: { ...SCRIPT, onlookers: 1 }, cast: CAST }],
    });
    await server.step("s", 110);
    await page.getByLabel("First character").fill("eve");
    await shows(page, "#doing", "eve watches a drama");
  });

  test("dramas come through in a frame too large for one message", async (t) => {
    // The ids alone take more than a message's 4 MiB, and dramas come after them.
    const { page } = await serve(t, {
      ...CAKE,
      floor: { walkable: "POLYGON ((0 0, 400 0, 400 200, 0 200, 0 0))" },
      crowds: [{ id: "g".repeat(120), count: 36_000 }],
    });
    await shows(page, "#dramas", "cake waiting");
  });
});
