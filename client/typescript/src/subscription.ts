// Follows one live session.
import type { MessageInitShape } from "@bufbuild/protobuf";
import type { FormatSchema } from "milieu/v1/format_pb";
import type { Frame, ViewSchema } from "milieu/v1/frame_pb";
import { MilieuService } from "milieu/v1/service_pb";
import type { Session } from "milieu/v1/session_pb";
import {
  StreamEnd_Reason,
  type Opening,
  type StreamEnd,
  type SubscribeResponse,
} from "milieu/v1/subscription_pb";
import { MilieuError, type Api } from "./api.js";
import { Decoder } from "./decoder.js";
import { viewFor, type Listener, type Source } from "./source.js";

const { setClock, step, resetSession } = MilieuService.method;

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 2000;

export interface SubscriptionOptions {
  view?: MessageInitShape<typeof ViewSchema>;
  format?: MessageInitShape<typeof FormatSchema>;
  /**
   * If true, `view` and `format.deltas` are ignored. The subscription asks for
   * as much as a browser can keep up with, including BML 1.0, and adapts as the
   * number of characters or the speed changes.
   */
  adaptive?: boolean;
  /**
   * Starts with the event after this sequence number. By default, the stream
   * starts with the next new event.
   */
  afterEvent?: bigint;
  /** How many past events to start with, if `afterEvent` is not set. */
  backlog?: number;
}

/**
 * Delivers a session's frames and events to a listener. After a lost connection
 * it resumes without repeating an event, and reports any that were lost.
 */
export class Subscription implements Source {
  private readonly closing = new AbortController();
  /** The sequence number to resume after. */
  private lastEvent?: bigint;
  /**
   * The epoch in which the session finished. Streaming resumes in a new one.
   */
  private finishedEpoch?: number;
  private retryMs = FIRST_RETRY_MS;
  /** Cuts the wait before the next retry short. */
  private endPause?: () => void;
  // The latest status and the end message that the current stream delivered.
  private session?: Session;
  private end?: StreamEnd;

  constructor(
    private readonly api: Api,
    private readonly id: string,
    private readonly listener: Listener,
    private readonly options: SubscriptionOptions = {},
  ) {
    this.lastEvent = options.afterEvent;
  }

  /**
   * Runs until close(). It keeps polling a finished or deleted session, because
   * the session may be reset or created again.
   */
  async run(): Promise<void> {
    while (!this.closed) {
      try {
        await this.follow();
      } catch (error) {
        if (!(error instanceof MilieuError)) throw error;
        this.finishedEpoch = undefined;
        const missing = error.final && error.code !== "out_of_range";
        if (missing) this.lastEvent = undefined;
        const state = missing ? "missing" : "lost";
        this.listener.link?.({ state, reason: error.message });
      }
      await this.pause();
    }
  }

  close(): void {
    this.closing.abort();
    this.endPause?.();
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

  private get closed(): boolean {
    return this.closing.signal.aborted;
  }

  /** Waits before the next retry, with exponential back-off. */
  private async pause(): Promise<void> {
    if (this.closed) return;
    await new Promise<void>((resolve) => {
      this.endPause = resolve;
      setTimeout(resolve, this.retryMs);
    });
    this.retryMs = Math.min(2 * this.retryMs, LONGEST_RETRY_MS);
  }

  /** Streams the session until it finishes. Throws if the stream fails. */
  private async follow(): Promise<void> {
    const { session } = await this.api.call(MilieuService.method.getSession, {
      session: this.id,
    });
    if (!session || session.epoch === this.finishedEpoch) return;
    // If our event number is beyond the session's newest, it came from an
    // earlier session with the same id.
    if (this.lastEvent === undefined || this.lastEvent > session.lastEvent) {
      if (this.session) this.listener.jump?.();
      const backlog = BigInt(this.options.backlog ?? 0);
      this.lastEvent =
        session.lastEvent > backlog ? session.lastEvent - backlog : 0n;
    }

    this.session = session;
    let end: StreamEnd | undefined;
    while (!end && !this.closed) end = await this.stream(viewFor(this.session));
    if (!end) return;
    if (end.reason !== StreamEnd_Reason.FINISHED) {
      const { DELETED, FAILED } = StreamEnd_Reason;
      const gone = end.reason === DELETED || end.reason === FAILED;
      throw new MilieuError(gone ? "not_found" : "unavailable", end.message);
    }
    this.finishedEpoch = this.session.epoch;
    this.listener.link?.({ state: "finished" });
  }

  /**
   * Runs one stream. Returns its end message, or undefined if the subscription
   * was closed or the adaptive view has to change.
   */
  private async stream(
    suited: ReturnType<typeof viewFor>,
  ): Promise<StreamEnd | undefined> {
    const decoder = new Decoder();
    this.end = undefined;
    const { adaptive } = this.options;
    const view = adaptive ? suited : this.options.view;
    const format = adaptive
      ? { ...this.options.format, deltas: !suited.feelings }
      : this.options.format;
    await this.api.stream(
      MilieuService.method.subscribe,
      { session: this.id, view, format, afterEvent: this.lastEvent },
      (response) => {
        const kind = decoder.add(response);
        // A gap may have moved the resume point beyond the decoder's.
        if ((decoder.lastEvent ?? 0n) > (this.lastEvent ?? 0n))
          this.lastEvent = decoder.lastEvent;
        this.receive(kind);
        const due = this.session && adaptive ? viewFor(this.session) : suited;
        const outdated =
          due.rate !== suited.rate || due.feelings !== suited.feelings;
        return this.end || outdated ? "stop" : "continue";
      },
      this.closing.signal,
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
        this.listener.session?.(kind.value);
        break;
      case "gap":
        this.lastEvent = kind.value.last;
        this.listener.missed?.(kind.value.last - kind.value.first + 1n);
        break;
      case "end":
        this.end = kind.value;
        break;
    }
  }

  private completeOpening(opening: Opening): void {
    this.session = opening.session;
    this.retryMs = FIRST_RETRY_MS;
    this.listener.opening?.(opening);
    this.listener.link?.({ state: "live" });
  }

  private completeFrame(frame: Frame): void {
    if (this.session && this.options.adaptive)
      this.session.characters = frame.characters.length;
    this.listener.frame?.(frame);
  }
}
