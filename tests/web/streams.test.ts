// Late joiners, resets, silent servers and damage, in the client and the viewer.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, test } from "node:test";
import { create, toBinary, type MessageInitShape } from "@bufbuild/protobuf";
import { FrameSchema } from "milieu/v1/frame_pb";
import {
  OpeningSchema,
  SubscribeResponseSchema,
} from "milieu/v1/subscription_pb";
import {
  Decoder,
  MilieuService,
  Subscription,
} from "../../client/typescript/src/node";
import { Watchdog } from "../../client/typescript/src/watchdog";
import { World } from "../../client/web/src/model/world";
import {
  openPage,
  scratch,
  Server,
  shareBrowser,
  shows,
  until,
} from "./harness";

const ROOM = {
  floor: { walkable: "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0))" },
  characters: [{ id: "ann", position: [4, 2] }],
};

test("the decoder joins an opening's behaviours and drops stale events", () => {
  const decoder = new Decoder();
  const add = (
    kind: MessageInitShape<typeof SubscribeResponseSchema>["kind"],
  ) => decoder.add(create(SubscribeResponseSchema, { kind }));
  const kept = (...epochs: number[]) => {
    const events = epochs.map((epoch, index) => ({
      epoch,
      sequence: BigInt(index + 1),
    }));
    const kind = add({ case: "frame", value: { events } });
    return kind.case === "frame" && kind.value.events.map(({ epoch }) => epoch);
  };
  add({
    case: "opening",
    value: { session: { epoch: 3 }, behaviors: [{ id: 1n }], more: true },
  });
  const opening = add({ case: "opening", value: { behaviors: [{ id: 2n }] } });
  assert(opening.case === "opening");
  assert.deepEqual(
    opening.value.behaviors.map(({ id }) => id),
    [1n, 2n],
  );
  assert.deepEqual(kept(1, 2), []);
  assert.equal(decoder.lastEvent, 2n);
  assert.deepEqual(kept(0, 2, 3), [0, 3]);
});

test("the watchdog expects heartbeats only from a server that sends them", (t) => {
  // Node 18 has no mock timers, so the test runs the checks itself.
  const checks = new Map<number, () => void>();
  t.mock.method(
    globalThis,
    "setInterval",
    (check: () => void) => checks.set(1, check).size,
  );
  t.mock.method(globalThis, "clearInterval", () => checks.clear());
  const barks = (...script: ("wait" | "heartbeat" | "message")[]) => {
    let barked = false;
    const watchdog = new Watchdog(() => (barked = true));
    for (const step of script) {
      if (step === "wait") for (let i = 0; i < 3; i++) checks.get(1)?.();
      else watchdog.heard(step === "heartbeat");
    }
    return barked;
  };
  assert(barks("wait", "wait"));
  assert(barks("heartbeat", "message", "wait", "wait"));
  assert(!barks("heartbeat", "wait", "message", "wait", "heartbeat", "wait"));
  assert(!barks("message", "wait", "wait"));
});

test("an opening's behaviours outlast a jump and the events before it", () => {
  const world = new World();
  const speech = (id: bigint, text: string) =>
    ({
      id,
      character: "ann",
      duration: 5,
      kind: { case: "speech", value: { text } },
    }) as const;
  world.open(
    create(OpeningSchema, {
      session: { lastEvent: 9n, time: 10 },
      behaviors: [{ ...speech(7n, "new"), elapsed: 2 }],
    }),
  );
  world.jump();
  const earlier = {
    sequence: 3n,
    time: 7,
    kind: { case: "behavior", value: speech(2n, "old") },
  } as const;
  world.apply(create(FrameSchema, { time: 10, events: [earlier] }), 0);
  assert.equal(world.social.wordsOf("ann"), "new");
  assert.equal(world.social.activeBehavior("ann", "speech")?.start, 8);
  world.apply(create(FrameSchema, { time: 13 }), 0);
  assert.equal(world.social.wordsOf("ann"), undefined);
});

test("a late joiner shows what an early one shows", async (t) => {
  const server = await Server.start(t);
  await server.stage("s", "quarrel");
  const watch = () => {
    const world = new World();
    const subscription = new Subscription(server.api, "s", {
      opening: (opening) => world.open(opening),
      frame: (frame) => world.apply(frame, 0),
    });
    void subscription.run();
    t.after(() => subscription.close());
    return world;
  };
  const reach = (world: World, tick: number) =>
    until(() =>
      Promise.resolve(world.tick === tick && world.figures.byId.size > 0),
    );
  const shown = ({ figures, social }: World) =>
    [...figures.byId.keys()].flatMap((id) =>
      (["speech", "face", "posture"] as const).flatMap((channel) => {
        const timed = social.activeBehavior(id, channel);
        return timed
          ? [`${id} ${channel} ${timed.behavior.id} ${timed.start.toFixed(2)}`]
          : [];
      }),
    );
  const early = watch();
  await reach(early, 0);
  await server.step("s", 900);
  const late = watch();
  await Promise.all([reach(early, 900), reach(late, 900)]);
  assert(shown(early).length > 0);
  assert.deepEqual(shown(late), shown(early));
});

describe("the gallery", () => {
  const browser = shareBrowser();

  test("shows what is damaged, and deletes it", async (t) => {
    const store = join(scratch(t), "store.db");
    const first = await Server.start(t, "127.0.0.1:0", ["--store", store]);
    await first.create("ruined", ROOM);
    await first.api.call(MilieuService.method.startRecording, {
      session: "ruined",
    });
    await first.stop();
    execFileSync("/usr/bin/python3", [
      "-c",
      "import sqlite3, sys; sqlite3.connect(sys.argv[1]).executescript(sys.argv[2])",
      store,
      "UPDATE checkpoints SET bytes = x'00'; UPDATE recordings SET summary = x'00'",
    ]);
    const server = await Server.start(t, "127.0.0.1:0", ["--store", store]);
    const page = await openPage(t, browser(), server.url, "/");
    page.on("dialog", (dialog) => void dialog.accept());
    await shows(page, "#sessions .card", "failed");
    for (const list of ["#sessions", "#recordings"]) {
      await shows(page, `${list} .problem`, /\w/);
      await page.locator(list).getByRole("button", { name: "Delete" }).click();
      await page.locator(`${list} .card`).waitFor({ state: "detached" });
    }
    const { listSessions, listRecordings } = MilieuService.method;
    assert.deepEqual((await server.api.call(listSessions, {})).sessions, []);
    assert.deepEqual(
      (await server.api.call(listRecordings, {})).recordings,
      [],
    );
    await server.stop();
  });

  test("says that a session is recovering", async (t) => {
    const server = await Server.start(t);
    const sessions = [{ id: "slow", recovering: true }];
    const { output } = MilieuService.method.listSessions;
    const body = Buffer.from(toBinary(output, create(output, { sessions })));
    const page = await openPage(t, browser(), server.url, "/", (fresh) =>
      fresh.route("**/ListSessions", (route) => route.fulfill({ body })),
    );
    await shows(page, "#session-slow", "recovering");
  });
});
