// Follows one session: resumes after any break without losing or repeating an event.
import type { Frame } from "milieu/v1/frame_pb";
import { MilieuService } from "milieu/v1/service_pb";
import type { Session } from "milieu/v1/session_pb";
import {
  StreamEnd_Reason,
  type Opening,
  type StreamEnd,
  type SubscribeResponse,
} from "milieu/v1/subscription_pb";
import { ApiError, type Api } from "./api";
import { Joiner, viewFor, type Listener, type Source } from "./source";

const { setClock, step, resetSession } = MilieuService.method;

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 2000;
/** How many past events a newcomer asks for. */
const BACKLOG = 100n;

export class Subscription implements Source {
  private lastEvent?: bigint;
  private finishedEpoch?: number;
  private retryMs = FIRST_RETRY_MS;
  private endPause?: () => void;
  // What the current stream has brought.
  private session?: Session;
  private end?: StreamEnd;

  constructor(
    private readonly api: Api,
    private readonly id: string,
    private readonly listener: Listener,
  ) {}

  /** Runs for as long as the page: a session that is gone may come back. */
  async run(): Promise<never> {
    for (;;) {
      try {
        await this.follow();
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        this.finishedEpoch = undefined;
        const missing = error.final && error.code !== "out_of_range";
        if (missing) this.lastEvent = undefined;
        const state = missing ? "missing" : "lost";
        this.listener.link({ state, reason: error.message });
      }
      await this.pause();
    }
  }

  setPaused(paused: boolean): Promise<unknown> {
    return this.api.call(setClock, { session: this.id, paused });
  }

  setSpeed(speed: number): Promise<unknown> {
    return this.api.call(setClock, { session: this.id, speed });
  }

  step(): Promise<unknown> {
    return this.api.call(step, { session: this.id });
  }

  async reset(): Promise<void> {
    await this.api.call(resetSession, { session: this.id });
    this.endPause?.();
  }

  private async pause(): Promise<void> {
    await new Promise<void>((resolve) => {
      this.endPause = resolve;
      setTimeout(resolve, this.retryMs);
    });
    this.retryMs = Math.min(2 * this.retryMs, LONGEST_RETRY_MS);
  }

  private async follow(): Promise<void> {
    const { session } = await this.api.call(MilieuService.method.getSession, {
      session: this.id,
    });
    if (!session || session.epoch === this.finishedEpoch) return;
    // A number beyond the newest came from an earlier session with this id.
    if (this.lastEvent === undefined || this.lastEvent > session.lastEvent) {
      if (this.session) this.listener.jump();
      this.lastEvent =
        session.lastEvent > BACKLOG ? session.lastEvent - BACKLOG : 0n;
    }

    this.session = session;
    let end: StreamEnd | undefined;
    while (!end) end = await this.stream(viewFor(this.session));
    if (end.reason !== StreamEnd_Reason.FINISHED) {
      const { DELETED, FAILED } = StreamEnd_Reason;
      const gone = end.reason === DELETED || end.reason === FAILED;
      throw new ApiError(gone ? "not_found" : "unavailable", end.message);
    }
    this.finishedEpoch = this.session.epoch;
    this.listener.link({ state: "finished" });
  }

  /** Streams until the end, which it returns, or until another view is due. */
  private async stream(
    view: ReturnType<typeof viewFor>,
  ): Promise<StreamEnd | undefined> {
    const joiner = new Joiner();
    this.end = undefined;
    await this.api.stream(
      MilieuService.method.subscribe,
      { session: this.id, view, afterEvent: this.lastEvent },
      (response) => {
        this.receive(joiner.add(response));
        const due = this.session ? viewFor(this.session) : view;
        const outdated =
          due.rate !== view.rate || due.feelings !== view.feelings;
        return this.end || outdated ? "stop" : "continue";
      },
    );
    return this.end;
  }

  private receive(kind: SubscribeResponse["kind"]): void {
    switch (kind.case) {
      case "opening":
        this.completeOpening(kind.value);
        break;
      case "frame":
        this.completeFrame(kind.value);
        break;
      case "session":
        this.session = kind.value;
        this.listener.session(kind.value);
        break;
      case "gap":
        this.lastEvent = kind.value.last;
        this.listener.missed(kind.value.last - kind.value.first + 1n);
        break;
      case "end":
        this.end = kind.value;
        break;
    }
  }

  private completeOpening(opening: Opening): void {
    this.session = opening.session;
    this.retryMs = FIRST_RETRY_MS;
    this.listener.opening(opening);
    this.listener.link({ state: "live" });
  }

  private completeFrame(frame: Frame): void {
    this.lastEvent = frame.events.at(-1)?.sequence ?? this.lastEvent;
    if (this.session) this.session.characters = frame.characters.length;
    this.listener.frame(frame);
  }
}
