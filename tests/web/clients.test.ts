// Programs other than the viewer, against the real server.
import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, test } from "node:test";
import { Code, ConnectError, createClient } from "@connectrpc/connect";
import {
  createConnectTransport,
  createGrpcWebTransport,
} from "@connectrpc/connect-web";
import { Axes } from "milieu/v1/format_pb";
import type { CharacterState, Frame } from "milieu/v1/frame_pb";
import {
  Api,
  MilieuService,
  sendCommands,
  Subscription,
  type SubscriptionOptions,
} from "../../client/typescript/src/node";
import { scratch, Server, until } from "./harness";

const attitude = {
  case: "setAttitude",
  value: { from: "thomas", to: "nataly", value: -0.875 },
} as const;

describe("the stock connect-web client", () => {
  const transports = {
    "Connect with JSON": (baseUrl: string) =>
      createConnectTransport({ baseUrl }),
    "Connect with binary": (baseUrl: string) =>
      createConnectTransport({ baseUrl, useBinaryFormat: true }),
    "gRPC-Web": (baseUrl: string) => createGrpcWebTransport({ baseUrl }),
  };
  for (const [name, transport] of Object.entries(transports)) {
    test(`calls, streams and gets errors over ${name}`, async (t) => {
      const server = await Server.start(t);
      const client = createClient(MilieuService, transport(server.url.href));
      await client.createSession({
        id: "s",
        source: { source: { case: "builtin", value: "quarrel" } },
      });
      await client.sendCommands({
        session: "s",
        commands: [{ kind: attitude }],
      });
      const kinds = [];
      for await (const { kind } of client.subscribe({ session: "s" })) {
        if (kind.case === "opening")
          assert(kind.value.attitudes.some(({ value }) => value === -0.875));
        if (kinds.push(kind.case) === 3)
          await client.deleteSession({ session: "s" });
      }
      assert.deepEqual(kinds.slice(0, 3), ["opening", "frame", "frame"]);
      assert.equal(kinds.at(-1), "end");
      const missing = (error: unknown) =>
        error instanceof ConnectError && error.code === Code.NotFound;
      await assert.rejects(client.getSession({ session: "s" }), missing);
      const stream = client.subscribe({ session: "s" });
      await assert.rejects(stream[Symbol.asyncIterator]().next(), missing);
    });
  }
});

function follow(api: Api, options: SubscriptionOptions) {
  const frames: Frame[] = [];
  const listener = { frame: (frame: Frame) => frames.push(frame) };
  const subscription = new Subscription(api, "s", listener, options);
  const running = subscription.run();
  const reach = (tick: number) =>
    until(() => Promise.resolve(frames.some((each) => each.tick >= tick)));
  const close = () => {
    subscription.close();
    return running;
  };
  return { frames, reach, close };
}

describe("the TypeScript client in Node", () => {
  test("decodes deltas to the full frames", async (t) => {
    const server = await Server.start(t);
    await server.stage("s", "earthquake");
    const [full, decoded] = [false, true].map((deltas) =>
      follow(server.api, {
        view: { rate: 2 },
        format: { axes: Axes.THREE_JS, deltas },
      }),
    );
    assert(full && decoded);
    await Promise.all([full.reach(0), decoded.reach(0)]);
    for (let tick = 100; tick <= 800; tick += 100) {
      await server.step("s", 100);
      await Promise.all([full.reach(tick), decoded.reach(tick)]);
    }
    await Promise.all([full.close(), decoded.close()]);

    assert.equal(decoded.frames.length, 81);
    const near = (a = NaN, b = NaN) => assert(Math.abs(a - b) < 0.005001);
    for (const [index, frame] of decoded.frames.entries()) {
      const whole: Frame | undefined = full.frames[index];
      const ids = (some?: Frame) => some?.conversations.map(({ id }) => id);
      assert.deepEqual(new Set(ids(frame)), new Set(ids(whole)));
      assert.equal(frame.characters.length, whole?.characters.length);
      for (const [row, each] of frame.characters.entries()) {
        const exact: CharacterState | undefined = whole?.characters[row];
        assert(exact?.id === each.id && exact.emotion === each.emotion);
        near(each.position?.x, exact.position?.x);
        near(each.position?.y, exact.position?.y);
        near(each.velocity?.y, exact.velocity?.y);
        const turn = Math.abs(each.heading - exact.heading);
        assert(Math.min(turn, 360 - turn) < 0.5001 && each.heading <= 180);
      }
    }
  });

  test("resumes, and sends once, through a crash", async (t) => {
    const flags = ["--store", join(scratch(t), "store.db")];
    const first = await Server.start(t, "127.0.0.1:0", flags);
    await first.stage("s", "quarrel");
    const reader = follow(first.api, {
      format: { deltas: true },
      afterEvent: 0n,
    });
    await first.step("s", 200);
    await reader.reach(200);
    await first.stop("SIGKILL");
    const sent = sendCommands(first.api, "s", [{ kind: attitude }], {
      reconnectMs: 60_000,
    });
    const second = await Server.start(t, first.url.host, flags);
    assert.equal((await sent).tick, 201);
    await second.step("s", 200);
    await reader.reach(400);
    await reader.close();
    await second.stop();

    const events = reader.frames.flatMap((frame) => frame.events);
    assert.deepEqual(
      events.map(({ sequence }) => Number(sequence)),
      events.map((_, index) => index + 1),
    );
    const changes = events.filter(
      ({ kind }) =>
        kind.case === "attitudeChanged" && kind.value.value === -0.875,
    );
    assert.equal(changes.length, 1);
  });
});
