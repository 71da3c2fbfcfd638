import assert from "node:assert/strict";
import { describe, test, type TestContext } from "node:test";
import type { Page } from "playwright-core";
import { MilieuService } from "milieu/v1/service_pb";
import { Camera } from "../../client/web/src/plan/camera";
import {
  shareBrowser,
  openPage,
  Server,
  shows,
  startCable,
  watchPlan,
} from "./harness";

const ANN = { x: 4.6, y: 2 };
const BO = { x: 5.4, y: 2 };
const ROOM = {
  floor: { walkable: "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0))" },
  characters: [
    { id: "ann", position: ANN },
    { id: "bo", position: BO, heading: 180 },
  ],
};

const FIELD = { walkable: "POLYGON ((0 0, 400 0, 400 200, 0 200, 0 0))" };

async function boxOf(page: Page, selector: string) {
  const box = await page.locator(selector).first().boundingBox();
  assert(box);
  return box;
}

/** Clicks a point of ROOM's floor, which has been dragged `shift` pixels right. */
async function clickFloor(page: Page, point: typeof ANN, shift = 0) {
  const { width, height } = await boxOf(page, "#plan");
  const camera = Object.assign(new Camera(), { width, height });
  camera.fit({ x: 0, y: 0 }, { x: 10, y: 6 });
  const { x, y } = camera.toScreen(point);
  await page.locator("#plan").click({ position: { x: x + shift, y } });
}

async function choose(page: Page, first: string, second: string) {
  await page.getByLabel("First character").fill(first);
  await page.getByLabel("Second character").fill(second);
  await page.locator("#pair").waitFor();
}

/** Drags the first slider from 0 to `value`. */
async function dragAttitude(page: Page, value: number) {
  const thumb = 20;
  const { x, y, width, height } = await boxOf(page, ".attitude input");
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(
    x + width / 2 + (value * (width - thumb)) / 2,
    y + height / 2,
    { steps: 6 },
  );
  await page.mouse.up();
}

/** A layer of the plan, by default the people's, once it has come to rest, as a PNG. */
function restingPicture(page: Page, layer = "#plan"): Promise<string> {
  return page.locator(layer).evaluate(async (canvas: HTMLCanvasElement) => {
    for (let last = "", still = 0; ;) {
      await new Promise(requestAnimationFrame);
      const picture = canvas.toDataURL();
      still = picture === last ? still + 1 : 0;
      if (still === 3) return picture;
      last = picture;
    }
  });
}

describe("the viewer", () => {
  const browser = shareBrowser();

  async function view(t: TestContext, base: URL) {
    const page = await openPage(t, browser(), base, "?session=s&view=plan");
    await shows(page, "#summary", /[1-9][\d,]* character/);
    return page;
  }

  async function serve(t: TestContext, scenario: object, paused = true) {
    const server = await Server.start(t);
    await server.create("s", scenario, paused);
    return { server, page: await view(t, server.url) };
  }

  test("a conversation shows its words as text, and a member's beliefs", async (t) => {
    const { server, page } = await serve(t, {
      ...ROOM,
      conversations: [{ id: "chat", members: ["ann", "bo"], scripted: true }],
    });
    await server.step("s", 100);
    await page.getByLabel("First character").fill("ann");
    await shows(page, "#inner", "Believes that it talks with bo");

    await watchPlan(page);
    const text = "<b>Tea?</b>";
    await server.api.call(MilieuService.method.sendCommands, {
      session: "s",
      commands: [
        {
          kind: {
            case: "say",
            value: { character: "ann", text, duration: 10 },
          },
        },
      ],
    });
    await server.step("s", 60);
    await shows(page, "#plan", text);
    await shows(page, "#feed p", `“${text}”`);
    await server.step("s", 240);
    await page
      .locator("#plan", { hasNotText: text, hasText: "ann|" })
      .waitFor();
  });

  test("two pages show the same reaction to a dragged attitude, and its BML", async (t) => {
    const { server, page: director } = await serve(t, ROOM);
    const watcher = await view(t, server.url);
    const pages = [director, watcher];
    for (const page of pages) {
      await clickFloor(page, ANN);
      await clickFloor(page, BO);
      await shows(page, "#reaction", "0.80 m apart");
    }
    await watcher.mouse.move(0, 0);
    const pictureBefore = await restingPicture(watcher);

    await dragAttitude(director, -0.9);
    await shows(watcher, ".attitude", "ann loathes bo−0.90");
    await shows(watcher, ".attitude", "bo is neutral to ann");
    await server.step("s", 100);

    const views = [];
    for (const page of pages) {
      await shows(page, "#time", "0:05.0");
      views.push({
        reaction: await page.locator("#reaction").innerText(),
        bml: await page.locator("#feed code").allTextContents(),
        picture: await restingPicture(page),
      });
    }
    const [seen, alsoSeen] = views;
    assert(seen);
    assert.deepEqual(seen, alsoSeen);
    assert.notEqual(seen.picture, pictureBefore);
    assert(parseFloat(seen.reaction) >= 1.5, seen.reaction);
    assert.match(seen.reaction, /ann looks away from bo/);
    assert.match(
      seen.bml.join("\n"),
      /^<bml .*characterId="ann".*<locomotion/m,
    );
    assert.match(
      seen.bml.join("\n"),
      /^<bml .*characterId="ann".*<gaze.*target="bo"/m,
    );
  });

  test("a click shuts and opens a door for everyone", async (t) => {
    const across = (id: string, x: number) => ({
      id,
      from: [x, 0],
      to: [x, 6],
    });
    const { server, page: director } = await serve(t, {
      ...ROOM,
      characters: [{ id: "ann", position: [7.94, 1] }],
      doors: [across("gate", 8)],
      lines: [across("tally", 2)],
    });
    const watcher = await view(t, server.url);
    const open = await restingPicture(watcher, "#scene");

    await clickFloor(director, { x: 8, y: 1 });
    await shows(watcher, "#feed p", "gate shuts");
    assert.notEqual(await restingPicture(watcher, "#scene"), open);

    await shows(director, "#feed p", "gate shuts");
    await clickFloor(director, { x: 8, y: 5 });
    await shows(watcher, "#feed p", "gate opens");
    assert.equal(await restingPicture(watcher, "#scene"), open);
  });

  test("names written as HTML stay text", async (t) => {
    const name = `<img id="planted" src=x onerror="document.title='run'">&amp;`;
    const { server, page } = await serve(t, {
      ...ROOM,
      name,
      characters: [
        { id: name, position: ANN },
        { id: "bo", position: BO },
      ],
    });
    await clickFloor(page, ANN);
    await clickFloor(page, BO);
    await server.setAttitude("s", name, "bo", 0.9, name);
    await server.step("s", 40);

    await shows(page, "#summary", name);
    await shows(page, ".attitude", `${name} adores bo`);
    await shows(page, "#feed p", `${name} now adores bo (+0.90), by ${name}`);
    await shows(page, "#feed code", "&lt;img");
    assert.equal(await page.locator("#planted").count(), 0);
    await page.getByRole("link", { name: "Sessions" }).click();
    await shows(page, "#sessions .card", name);
    assert.equal(await page.locator("#planted").count(), 0);
  });

  test("a drag pans the plan and chooses nobody", async (t) => {
    const { page } = await serve(t, ROOM);
    await page.mouse.move(100, 300);
    await page.mouse.down();
    await page.mouse.move(300, 300, { steps: 4 });
    await page.mouse.up();
    await clickFloor(page, BO);
    assert.equal(await page.getByLabel("First character").inputValue(), "");
    await clickFloor(page, BO, 200);
    assert.equal(await page.getByLabel("First character").inputValue(), "bo");
  });

  test("the clock and the attitudes work by keyboard", async (t) => {
    const { server, page } = await serve(t, ROOM);
    const press = (name: string) =>
      page.getByRole("button", { name }).press("Enter");
    await choose(page, "ann", "bo");
    await page.getByLabel("Attitude of bo to ann").press("End");
    await shows(page, "#feed p", "bo now adores ann (+1.00)");

    await press("Step");
    await shows(page, "#summary", "tick 1");
    await page.getByLabel("Speed").selectOption("10");
    await press("Play");
    await shows(page, "#time", /0:(0[3-9]|[1-5])/);
    await press("Pause");
    await shows(page, "#status", "Paused");
    await press("Reset");
    await shows(page, "#summary", "tick 0");
    await shows(page, ".attitude", "bo is neutral to ann");
    const { session } = await server.api.call(MilieuService.method.getSession, {
      session: "s",
    });
    assert.deepEqual([session?.epoch, session?.clock?.speed], [2, 10]);
  });

  test("a change that fails says so and is taken back", async (t) => {
    const { page } = await serve(t, ROOM);
    await choose(page, "ann", "bo");
    await page.route("**/SendCommands", (route) => route.abort());
    await page.getByLabel("Attitude of ann to bo").press("Home");
    await shows(
      page,
      "#failure",
      "Could not set the attitude. The server cannot be reached.",
    );
    await shows(page, ".attitude", "ann is neutral to bo");
  });

  test("a lost connection shows itself, and resumes with every event once", async (t) => {
    const server = await Server.start(t);
    await server.create("s", ROOM);
    const cable = await startCable(t, server);
    const page = await view(t, cable.url);
    await server.setAttitude("s", "ann", "bo", 0.2);
    await shows(page, "#feed p", "+0.20");

    cable.cut();
    await shows(page, "#trouble", "Connection lost");
    await server.setAttitude("s", "ann", "bo", 0.4);
    cable.mend();
    await page.locator("#trouble").waitFor({ state: "hidden" });
    await server.setAttitude("s", "ann", "bo", 0.6);
    await shows(page, "#feed p", "+0.60");
    const feed = await page.locator("#feed").innerText();
    assert.deepEqual(feed.match(/\+0\.\d0/g), ["+0.20", "+0.40", "+0.60"]);
  });

  test("a session that comes back after a restart is picked up", async (t) => {
    const { server, page } = await serve(t, ROOM);
    await server.setAttitude("s", "ann", "bo", 0.2);
    await shows(page, "#feed p", "+0.20");
    await server.stop();
    await shows(page, "#trouble", "Connection lost");

    const next = await Server.start(t, server.url.host);
    await shows(page, "#status", "No session");
    await next.create("s", { ...ROOM, name: "second" });
    await next.setAttitude("s", "bo", "ann", -0.3);
    await shows(page, "#summary", "second");
    await shows(page, "#feed p", "bo now dislikes ann");
  });

  test("a finished session can be reset", async (t) => {
    const { server, page } = await serve(t, { ...ROOM, duration: 1 });
    await server.step("s", 20);
    await shows(page, "#status", "Finished");
    await page.reload();
    await shows(page, "#status", "Finished");
    await shows(page, "#time", "0:01.0");
    await page.getByRole("button", { name: "Reset" }).click();
    await shows(page, "#summary", "tick 0");
  });

  test("the front page starts a built-in, opens an only session, or offers the choice", async (t) => {
    const server = await Server.start(t);
    const page = await openPage(t, browser(), server.url, "/");
    await page.getByRole("button", { name: /^foyer/ }).click();
    await shows(page, "#status", "Live");
    const started = page.url();

    await page.goto(server.url.href, { waitUntil: "commit" });
    await page.waitForURL(started);

    await server.create("other", ROOM);
    await page.goto(server.url.href);
    await page.getByRole("link", { name: /^other/ }).click();
    await shows(page, "#summary", "2 characters");
  });

  test("an emotion shows on the plan, in the legend and in the panel", async (t) => {
    const emotions = [{ id: "red", rule: "none" }];
    const { server, page } = await serve(t, { ...ROOM, emotions });
    await server.api.call(MilieuService.method.sendCommands, {
      session: "s",
      commands: [
        {
          kind: {
            case: "setEmotion",
            value: {
              emotion: "red",
              value: 0.75,
              target: { case: "character", value: "ann" },
            },
          },
        },
      ],
    });
    await server.step("s", 10);
    await shows(page, "#moods", "red 1");
    await page.getByLabel("First character").fill("ann");
    await shows(page, "#levels", "0.75");
    await restingPicture(page);
    const redPixels = await page
      .locator("#plan")
      .evaluate((canvas: HTMLCanvasElement) => {
        const { width, height } = canvas;
        const bytes = canvas
          .getContext("2d")
          ?.getImageData(0, 0, width, height).data;
        // --emotion-red, opaque, in the order ABGR.
        return new Uint32Array(bytes?.buffer ?? new ArrayBuffer(0)).filter(
          (pixel) => pixel === 0xff2032dc,
        ).length;
      });
    assert(redPixels > 50);
  });

  test("a deleted session says so", async (t) => {
    const { server, page } = await serve(t, ROOM);
    await server.api.call(MilieuService.method.deleteSession, { session: "s" });
    await shows(page, "#trouble", "deleted");
    await page.reload();
    await shows(page, "#trouble", 'There is no session "s".');
  });

  test("a frame too large for one message is put together", async (t) => {
    // The ids alone take more than a message's 4 MiB.
    const crowds = [{ id: "g".repeat(120), count: 36_000 }];
    const { page } = await serve(t, { floor: FIELD, crowds });
    assert.match(
      await page.locator("#summary").innerText(),
      /36,000 characters/,
    );
  });

  test("10,000 walkers can be watched and directed", async (t) => {
    const crowd = {
      floor: FIELD,
      crowds: [{ id: "guest", count: 10_000, goal: [399, 100] }],
    };
    const { page } = await serve(t, crowd, false);
    await shows(page, "#summary", "10,000 characters");
    await choose(page, "guest1", "guest10000");
    await page.getByLabel("Attitude of guest1 to guest10000").press("Home");
    await shows(page, "#feed p", "guest1 now loathes guest10000");
  });
});
