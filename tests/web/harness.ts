// The real server and a real browser, for one test at a time.
import assert from "node:assert/strict";
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { connect, createServer, type AddressInfo, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { after, before, type TestContext } from "node:test";
import { setTimeout } from "node:timers/promises";
import {
  chromium,
  type Browser,
  type BrowserContext,
  type Page,
} from "playwright-core";
import { fromJsonString } from "@bufbuild/protobuf";
import { Api } from "milieu";
import type { CharacterState } from "milieu/v1/frame_pb";
import { MilieuService } from "milieu/v1/service_pb";
import { SubscribeResponseSchema } from "milieu/v1/subscription_pb";

const PATIENCE_MS = 60_000;

export function launchBrowser(...flags: string[]): Promise<Browser> {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  const executablePath = process.env.MILIEU_CHROMIUM ?? onPath;
  assert(executablePath, "chromium is not on the PATH; set MILIEU_CHROMIUM");
  return chromium.launch({
    executablePath,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-gpu",
      "--disable-quic",
      "--disable-sync",
      "--enable-unsafe-swiftshader",
      "--no-first-run",
      ...flags,
    ],
  });
}

export class Server {
  readonly api: Api;

  private constructor(
    private readonly child: ChildProcess,
    readonly url: URL,
  ) {
    this.api = new Api(url.href);
  }

  /** Starts a server that stops with the test. */
  static async start(
    t: TestContext,
    http = "127.0.0.1:0",
    flags: string[] = [],
  ): Promise<Server> {
    const program = join(
      process.env.MILIEU_BIN ?? "build/bin",
      "milieu-server",
    );
    const child = spawn(
      program,
      ["--grpc", "127.0.0.1:0", "--http", http, ...flags],
      {
        stdio: ["ignore", "pipe", "ignore"],
      },
    );
    t.after(() => child.kill());
    await once(child, "spawn");
    for await (const line of createInterface(child.stdout)) {
      if (line.startsWith("http "))
        return new Server(child, new URL(line.slice("http ".length)));
    }
    throw new Error("the server printed no address");
  }

  async stop(signal: NodeJS.Signals = "SIGTERM"): Promise<void> {
    this.child.kill(signal);
    await once(this.child, "exit");
  }

  async create(id: string, scenario: object, paused = true): Promise<void> {
    await this.api.call(MilieuService.method.createSession, {
      id,
      source: { source: { case: "text", value: JSON.stringify(scenario) } },
      clock: { paused },
    });
  }

  /** Starts a built-in scenario, paused and recorded. */
  async stage(id: string, builtin: string): Promise<void> {
    await this.api.call(MilieuService.method.createSession, {
      id,
      source: { source: { case: "builtin", value: builtin } },
      clock: { paused: true },
      record: {},
    });
  }

  get(session: string) {
    return this.api.call(MilieuService.method.getSession, { session });
  }

  async step(session: string, ticks: number): Promise<void> {
    await this.api.call(MilieuService.method.step, { session, ticks });
  }

  async setAttitude(
    session: string,
    from: string,
    to: string,
    value: number,
    actor = "",
  ): Promise<void> {
    await this.api.call(MilieuService.method.sendCommands, {
      session,
      actor,
      commands: [{ kind: { case: "setAttitude", value: { from, to, value } } }],
    });
  }
}

/** A folder that goes with the test. */
export function scratch(t: TestContext): string {
  const folder = mkdtempSync(join(tmpdir(), "milieu-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Waits until `check` gives something. */
export async function until<T>(
  check: () => Promise<T | undefined | false>,
): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline;) {
    const result = await check();
    if (result) return result;
    await setTimeout(20);
  }
  throw new Error(`never held: ${check.toString()}`);
}

/** Each character as the server has it now. */
export async function charactersOf(
  server: Server,
  session: string,
): Promise<Map<string, CharacterState>> {
  const states = new Map<string, CharacterState>();
  const body = JSON.stringify({ session });
  const length = Buffer.alloc(5);
  length.writeUInt32BE(body.length, 1);
  const response = await fetch(
    new URL("milieu.v1.MilieuService/Subscribe", server.url),
    {
      method: "POST",
      headers: { "Content-Type": "application/connect+json" },
      body: Buffer.concat([length, Buffer.from(body)]),
    },
  );
  let bytes = Buffer.alloc(0);
  for await (const chunk of response.body as unknown as AsyncIterable<Uint8Array>) {
    bytes = Buffer.concat([bytes, chunk]);
    while (bytes.length >= 5 && bytes.length >= 5 + bytes.readUInt32BE(1)) {
      const end = 5 + bytes.readUInt32BE(1);
      const { kind } = fromJsonString(
        SubscribeResponseSchema,
        bytes.subarray(5, end).toString(),
      );
      bytes = bytes.subarray(end);
      if (kind.case !== "frame") continue;
      for (const state of kind.value.characters) states.set(state.id, state);
      return states;
    }
  }
  throw new Error("the stream had no frame");
}

/** A line to the server that a test can cut while the server runs on. */
export async function startCable(t: TestContext, server: Server) {
  const sockets: Socket[] = [];
  let whole = true;
  const listener = createServer((near) => {
    if (!whole) {
      near.destroy();
      return;
    }
    const far = connect(Number(server.url.port), server.url.hostname);
    for (const socket of [near, far])
      socket.on("error", () => socket.destroy());
    near.pipe(far).pipe(near);
    sockets.push(near, far);
  });
  const cut = () => {
    whole = false;
    for (const socket of sockets.splice(0)) socket.destroy();
  };
  t.after(() => {
    cut();
    listener.close();
  });
  await once(listener.listen(0, "127.0.0.1"), "listening");
  const { port } = listener.address() as AddressInfo;
  return {
    url: new URL(`http://127.0.0.1:${port}/`),
    cut,
    mend: () => (whole = true),
  };
}

/** Gives the browser that the tests of a suite share. */
export function shareBrowser(): () => Browser {
  let browser: Browser;
  before(async () => {
    browser = await launchBrowser();
  });
  after(() => browser.close());
  return () => browser;
}

/** Opens a page. An uncaught error, or a request to elsewhere, fails the test. */
export async function openPage(
  t: TestContext,
  browser: Browser | BrowserContext,
  base: URL,
  path: string,
  prepare?: (page: Page) => Promise<unknown>,
): Promise<Page> {
  const page = await browser.newPage();
  await page.setViewportSize({ width: 1200, height: 720 });
  page.setDefaultTimeout(PATIENCE_MS);
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => {
    if (
      !request
        .url()
        .replace(/^blob:/, "")
        .startsWith(base.href)
    )
      faults.push(request.url());
  });
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await prepare?.(page);
  await page.goto(new URL(path, base).href);
  return page;
}

/** Waits until a visible element has this text in it. */
export async function shows(
  page: Page,
  selector: string,
  hasText: string | RegExp,
): Promise<void> {
  await page.locator(selector, { hasText }).first().waitFor();
}

/**
 * From its next picture on, copies what is written on the plan to where it can
 * be waited for: a span in #plan for each text and a "|", with its bounds in
 * `data-box`.
 */
export async function watchPlan(page: Page): Promise<void> {
  await page.locator("#plan").evaluate((canvas: HTMLCanvasElement) => {
    const context = canvas.getContext("2d");
    if (!context) return;
    const clear = context.clearRect.bind(context);
    context.clearRect = (...area) => {
      canvas.textContent = "";
      clear(...area);
    };
    const fill = context.fillText.bind(context);
    context.fillText = (text, x, y) => {
      const at = context.getTransform().transformPoint({ x, y });
      const size = context.measureText(text);
      const span = document.createElement("span");
      span.textContent = `${text}|`;
      span.dataset.box = JSON.stringify({
        left: at.x - size.actualBoundingBoxLeft,
        right: at.x + size.actualBoundingBoxRight,
        top: at.y - size.actualBoundingBoxAscent,
        bottom: at.y + size.actualBoundingBoxDescent,
      });
      canvas.append(span);
      fill(text, x, y);
    };
  });
}
