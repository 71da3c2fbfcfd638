import assert from "node:assert/strict";
import { test } from "node:test";
import { create, type MessageInitShape } from "@bufbuild/protobuf";
import { frameRate } from "../../client/typescript/src/source";
import { ControlChanged_Change } from "milieu/v1/control_pb";
import { EventSchema } from "milieu/v1/event_pb";
import { FrameSchema } from "milieu/v1/frame_pb";
import { ActionKind_Stream } from "milieu/v1/script_pb";
import { SessionSchema, Session_State } from "milieu/v1/session_pb";
import { OpeningSchema } from "milieu/v1/subscription_pb";
import { Figures } from "../../client/web/src/model/figures";
import { SocialState } from "../../client/web/src/model/social_state";
import { World } from "../../client/web/src/model/world";
import { Camera } from "../../client/web/src/plan/camera";
import { clockTime, describeEvent } from "../../client/web/src/words";

const frame = (init: MessageInitShape<typeof FrameSchema>) =>
  create(FrameSchema, init);

test("a figure glides between frames and turns the short way", () => {
  const figures = new Figures();
  const ann = (x: number, heading: number) =>
    frame({ characters: [{ id: "ann", position: { x }, heading }] });
  figures.aim(ann(0, 170), 0, 100);
  figures.aim(ann(2, -170), 100, 100);
  figures.advance(150);
  const pose = figures.byId.get("ann")?.pose;
  assert.equal(pose?.x, 1);
  assert(Math.abs(pose.heading - Math.PI) < 1e-9);
  assert(figures.advance(900));
  assert.equal(pose.x, 2);
  assert(!figures.advance(1000));
});

test("a newcomer with an old id appears in place", () => {
  const figures = new Figures();
  figures.aim(frame({ characters: [{ id: "ann", number: 1 }] }), 0, 100);
  figures.aim(
    frame({ characters: [{ id: "ann", number: 2, position: { x: 9 } }] }),
    100,
    100,
  );
  assert.equal(figures.byId.get("ann")?.pose.x, 9);
});

test("events from before an opening do not undo it, and later ones count", () => {
  const world = new World();
  world.open(
    create(OpeningSchema, {
      session: { lastEvent: 5n },
      attitudes: [{ from: "ann", to: "bo", value: 0.5 }],
    }),
  );
  const removal = (sequence: bigint) =>
    frame({
      events: [
        { sequence, kind: { case: "removed", value: { character: "bo" } } },
      ],
    });
  world.apply(removal(5n), 0);
  assert.equal(world.attitudes.get("ann", "bo"), 0.5);
  world.apply(removal(6n), 0);
  assert.equal(world.attitudes.get("ann", "bo"), 0);
});

test("an action replaces only one of the same stream", () => {
  const { HEAD, TORSO } = ActionKind_Stream;
  const social = new SocialState();
  const events = (
    [
      ["wave", TORSO, 9],
      ["nod", HEAD, 2],
      ["shrug", TORSO, 4],
    ] as const
  ).map(([name, stream, duration], index) =>
    create(EventSchema, {
      kind: {
        case: "behavior",
        value: {
          id: BigInt(index + 1),
          character: "ann",
          duration,
          kind: { case: "action", value: { name, stream } },
        },
      },
    }),
  );
  social.apply(frame({ events }));
  assert.deepEqual(social.actionsOf("ann"), ["nod", "shrug"]);
  social.apply(frame({ time: 2 }));
  assert.deepEqual(social.actionsOf("ann"), ["shrug"]);
  social.apply(frame({ time: 4 }));
  assert.deepEqual(social.actionsOf("ann"), []);
});

test("a user's mishaps are put into words", () => {
  const words = (init: MessageInitShape<typeof EventSchema>) =>
    describeEvent(create(EventSchema, init))?.join(" ");
  const character = "ann";
  assert.equal(
    words({ kind: { case: "intruded", value: { character, other: "bo" } } }),
    "ann comes too close to bo",
  );
  const hug = { character, action: "hug", target: "bo", missed: true };
  assert.equal(
    words({ kind: { case: "acted", value: hug } }),
    "ann is too far away for hug (at bo)",
  );
  const lapse = {
    character,
    participant: "Di",
    change: ControlChanged_Change.LAPSED,
  };
  assert.equal(
    words({ kind: { case: "controlChanged", value: lapse } }),
    "ann is no longer held: Di was silent too long",
  );
});

test("large crowds and fast clocks get fewer frames", () => {
  const rate = (
    characters: number,
    speed: number,
    state = Session_State.RUNNING,
  ) =>
    frameRate(
      create(SessionSchema, {
        characters,
        state,
        tickRate: 20,
        clock: { speed },
      }),
    );
  assert.equal(rate(30, 1), 0);
  assert.equal(rate(30, 10), 3.2);
  assert.equal(rate(10_000, 1), 4);
  assert.equal(rate(10_000, 1, Session_State.PAUSED), 0);
});

test("zooming keeps the point under the pointer", () => {
  const camera = Object.assign(new Camera(), { width: 800, height: 600 });
  camera.fit({ x: 500_000, y: 0 }, { x: 500_020, y: 10 });
  const point = { x: 500_003, y: 8 };
  const before = camera.toScreen(point);
  const { scale } = camera;
  camera.zoom(3, before);
  const after = camera.toScreen(point);
  assert.equal(camera.scale, 3 * scale);
  assert(Math.hypot(after.x - before.x, after.y - before.y) < 1e-6);
});

test("times never read 60 seconds", () => {
  assert.deepEqual([0, 59.95, 65.2].map(clockTime), [
    "0:00.0",
    "0:59.9",
    "1:05.2",
  ]);
});
