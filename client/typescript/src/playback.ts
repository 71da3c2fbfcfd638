// Plays a recording for one client. Each seek, pause or change of speed opens a
// new stream.
import { create } from "@bufbuild/protobuf";
import type { Event } from "milieu/v1/event_pb";
import { Detail } from "milieu/v1/frame_pb";
import type { Recording } from "milieu/v1/recording_pb";
import { MilieuService } from "milieu/v1/service_pb";
import {
  ClockSchema,
  Session_State,
  SessionSchema,
} from "milieu/v1/session_pb";
import { StreamEnd_Reason, type StreamEnd } from "milieu/v1/subscription_pb";
import { MilieuError, type Api } from "./api.js";
import { Decoder } from "./decoder.js";
import { viewFor, type Listener, type Source } from "./source.js";

const { getRecording, subscribe } = MilieuService.method;
/**
 * How many seconds of earlier events to fetch after a seek, so that the listener
 * knows what has just happened: `budget` divided by the number of characters, limited
 * to between `least` and `most`.
 */
const LEAD_IN = { budget: 3000, least: 8, most: 300 };
const RETRY_MS = 1000;

/** True if `id` names a recording, and false if it names a session. */
export function isRecording(id: string): boolean {
  return id.includes(".");
}

/** Plays a recording to a listener, with seek, pause, step and speed. */
export class Playback implements Source {
  /** The recording's description. Unset until run() has fetched it. */
  recording?: Recording;
  private session = create(SessionSchema);
  private closed = false;
  private paused = false;
  private speed = 1;
  /** The tick of the last frame that the listener got. */
  private tick = 0;
  /**
   * A tick to deliver next, even while paused. `jump` is true if the tick does
   * not follow on from the last frame.
   */
  private wanted?: { tick: number; jump: boolean } = { tick: 0, jump: true };
  /** Aborted to end the current stream, so that run() starts the next. */
  private change = new AbortController();

  constructor(
    private readonly api: Api,
    readonly id: string,
    private readonly listener: Listener,
  ) {}

  async run(): Promise<void> {
    while (!this.closed) {
      const change = (this.change = new AbortController());
      const { signal } = change;
      let again = true;
      try {
        await this.play(signal);
        again = this.recording?.open ?? false;
      } catch (error) {
        if (!(error instanceof MilieuError)) throw error;
        this.listener.link?.({
          state: error.final ? "missing" : "lost",
          reason: error.message,
        });
        this.wanted ??= { tick: this.tick, jump: true };
      }
      if (again) setTimeout(() => change.abort(), RETRY_MS);
      if (!signal.aborted)
        await new Promise((resolve) => (signal.onabort = resolve));
    }
  }

  close(): void {
    this.closed = true;
    this.change.abort();
  }

  /**
   * The tick of the current frame, or the tick that a pending seek asks for.
   */
  get position(): number {
    return this.wanted?.tick ?? this.tick;
  }

  seek(tick: number): void {
    this.wanted = { tick, jump: true };
    this.change.abort();
  }

  setPaused(paused: boolean): Promise<void> {
    this.paused = paused;
    if (!paused && this.atEnd && !this.recording?.open) this.seek(0);
    return this.changeClock();
  }

  setSpeed(speed: number): Promise<void> {
    this.speed = speed;
    return this.changeClock();
  }

  step(): Promise<void> {
    if (!this.atEnd) this.wanted ??= { tick: this.tick + 1, jump: false };
    return this.changeClock();
  }

  reset(): Promise<void> {
    this.seek(0);
    return Promise.resolve();
  }

  private get atEnd(): boolean {
    return this.tick >= (this.recording?.lastTick ?? Infinity);
  }

  /** Reports the new clock setting to the listener, and restarts the stream. */
  private changeClock(): Promise<void> {
    const { paused, speed } = this;
    this.session.state = paused ? Session_State.PAUSED : Session_State.RUNNING;
    this.session.clock = create(ClockSchema, { paused, speed });
    this.listener.session?.(this.session);
    this.change.abort();
    return Promise.resolve();
  }

  /** Opens one stream from the current position, and plays until it ends. */
  private async play(signal: AbortSignal): Promise<void> {
    this.recording = (
      await this.api.call(getRecording, { recording: this.id })
    ).recording;
    const { wanted, paused, speed } = this;
    if (!wanted && (paused || this.atEnd)) {
      // A recording in progress may have grown, so let the listener refresh.
      this.listener.session?.(this.session);
      return paused || this.recording?.open ? undefined : this.setPaused(true);
    }
    const tick = Math.min(
      wanted?.tick ?? this.tick + 1,
      this.recording?.lastTick ?? 0,
    );
    let earlier = wanted?.jump
      ? await this.eventsBefore(tick, signal)
      : undefined;
    const view = viewFor(this.session);
    const decoder = new Decoder();
    let end: StreamEnd | undefined;
    const request = {
      session: this.id,
      view,
      playback: { tick, speed, frames: paused ? 1 : 0 },
    };
    await this.api.stream(
      subscribe,
      request,
      (response) => {
        const kind = decoder.add(response);
        if (kind.case === "opening" && kind.value.session) {
          const { session } = kind.value;
          if (paused) session.state = Session_State.PAUSED;
          session.clock = create(ClockSchema, { paused, speed });
          this.session = session;
          this.listener.opening?.(kind.value);
          this.listener.link?.({ state: "live" });
        } else if (kind.case === "frame") {
          if (earlier) {
            this.listener.jump?.();
            const own =
              kind.value.events[0]?.sequence ?? this.session.lastEvent + 1n;
            kind.value.events = earlier
              .filter(({ sequence }) => sequence < own)
              .concat(kind.value.events);
          }
          earlier = this.wanted = undefined;
          this.tick = kind.value.tick;
          this.listener.frame?.(kind.value);
          // The number of characters, which decides the frame rate, is known
          // only after the opening.
          if (viewFor(this.session).rate !== view.rate) this.change.abort();
        } else if (kind.case === "end") {
          end = kind.value;
        }
        return end ? "stop" : "continue";
      },
      signal,
    );
    if (signal.aborted || !end) return;
    if (end.reason !== StreamEnd_Reason.FINISHED)
      throw new MilieuError("unavailable", end.message);
    // The next pass of run() checks whether the recording has grown.
    if (!paused) this.change.abort();
  }

  /** Fetches the events of the lead-in before `tick` (see LEAD_IN). */
  private async eventsBefore(
    tick: number,
    signal: AbortSignal,
  ): Promise<Event[]> {
    let events: Event[] = [];
    const decoder = new Decoder();
    const seconds = Math.max(
      LEAD_IN.least,
      Math.min(LEAD_IN.budget / this.session.characters, LEAD_IN.most),
    );
    const start = Math.max(
      0,
      tick - Math.round(seconds * (this.recording?.tickRate ?? 0)),
    );
    const view = {
      rate: 1,
      detail: Detail.EVENTS,
      bml: viewFor(this.session).bml,
    };
    await this.api.stream(
      subscribe,
      { session: this.id, view, playback: { tick: start, speed: 0 } },
      (response) => {
        const kind = decoder.add(response);
        if (kind.case !== "frame")
          return kind.case === "end" ? "stop" : "continue";
        events = events.concat(kind.value.events);
        return kind.value.tick >= tick ? "stop" : "continue";
      },
      signal,
    );
    return events;
  }
}
