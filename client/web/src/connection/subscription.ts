// Follows one session: joins split messages, and resumes after any break
// without losing or repeating an event.
import { merge } from "@bufbuild/protobuf";
import { BmlDialect } from "milieu/v1/behavior_pb";
import { FrameSchema, type Frame } from "milieu/v1/frame_pb";
import { MilieuService } from "milieu/v1/service_pb";
import { Session_State, type Session } from "milieu/v1/session_pb";
import {
  OpeningSchema,
  StreamEnd_Reason,
  type Opening,
  type StreamEnd,
  type SubscribeResponse,
} from "milieu/v1/subscription_pb";
import { ApiError, type Api } from "./api";

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 2000;
/** How many past events a newcomer asks for. */
const BACKLOG = 100n;
/** About as many character states as a browser decodes in a second with ease. */
const STATES_PER_SECOND = 50_000;

export type Link =
  | { state: "live" | "finished" }
  | { state: "lost" | "missing"; reason: string };

export interface Listener {
  opening(opening: Opening): void;
  frame(frame: Frame): void;
  session(session: Session): void;
  missed(events: bigint): void;
  link(link: Link): void;
}

/**
 * The View.rate that keeps a browser up with this crowd at this speed. It moves
 * in powers of two, because each change takes a new stream.
 */
export function frameRate(session: Session): number {
  if (session.state !== Session_State.RUNNING) return 0;
  const affordable = STATES_PER_SECOND / Math.max(session.characters, 1);
  const perSecond = Math.min(2 ** Math.floor(Math.log2(affordable)), 32);
  const rate = perSecond / (session.clock?.speed ?? 1);
  return rate >= session.tickRate ? 0 : rate;
}

/** A big crowd's frames are large enough without them. */
function wantsFeelings(session: Session | undefined): boolean {
  const MAX_CHARACTERS = 5000;
  return (session?.characters ?? 0) <= MAX_CHARACTERS;
}

export class Subscription {
  private lastEvent?: bigint;
  private finishedEpoch?: number;
  private retryMs = FIRST_RETRY_MS;
  private endPause?: () => void;
  // What the current stream has brought.
  private session?: Session;
  private opening?: Opening;
  private frame?: Frame;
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
        const missing = [
          "not_found",
          "invalid_argument",
          "unauthenticated",
          "permission_denied",
        ].includes(error.code);
        if (missing) this.lastEvent = undefined;
        const state = missing ? "missing" : "lost";
        this.listener.link({ state, reason: error.message });
      }
      await this.pause();
    }
  }

  /** Cuts short the wait before the next attempt. */
  retryNow(): void {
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
      this.lastEvent =
        session.lastEvent > BACKLOG ? session.lastEvent - BACKLOG : 0n;
    }

    this.session = session;
    let end: StreamEnd | undefined;
    while (!end) end = await this.streamAt(frameRate(this.session));
    if (end.reason !== StreamEnd_Reason.FINISHED) {
      const { DELETED, FAILED } = StreamEnd_Reason;
      const gone = end.reason === DELETED || end.reason === FAILED;
      throw new ApiError(gone ? "not_found" : "unavailable", end.message);
    }
    this.finishedEpoch = this.session.epoch;
    this.listener.link({ state: "finished" });
  }

  /** Streams until the end, which it returns, or until another rate is due. */
  private async streamAt(rate: number): Promise<StreamEnd | undefined> {
    this.opening = this.frame = this.end = undefined;
    const feelings = wantsFeelings(this.session);
    await this.api.stream(
      MilieuService.method.subscribe,
      {
        session: this.id,
        view: { rate, feelings, bml: BmlDialect.BML1 },
        afterEvent: this.lastEvent,
      },
      (response) => {
        this.receive(response);
        const outdated =
          this.session &&
          (frameRate(this.session) !== rate ||
            wantsFeelings(this.session) !== feelings);
        return this.end || outdated ? "stop" : "continue";
      },
    );
    return this.end;
  }

  private receive({ kind }: SubscribeResponse): void {
    switch (kind.case) {
      case "opening":
        if (this.opening) merge(OpeningSchema, this.opening, kind.value);
        else this.opening = kind.value;
        if (!kind.value.more) this.completeOpening(this.opening);
        break;
      case "frame":
        if (this.frame) merge(FrameSchema, this.frame, kind.value);
        else this.frame = kind.value;
        if (!kind.value.more) this.completeFrame(this.frame);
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
    this.opening = undefined;
    this.session = opening.session;
    this.retryMs = FIRST_RETRY_MS;
    this.listener.opening(opening);
    this.listener.link({ state: "live" });
  }

  private completeFrame(frame: Frame): void {
    this.frame = undefined;
    this.lastEvent = frame.events.at(-1)?.sequence ?? this.lastEvent;
    if (this.session) this.session.characters = frame.characters.length;
    this.listener.frame(frame);
  }
}
