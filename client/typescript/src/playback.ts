// Plays a recording for one viewer alone. Each change of the clock is a new stream.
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
/** The events before a sought moment are read for so many character-seconds, within these seconds. */
const LEAD_IN = { budget: 3000, least: 8, most: 300 };
const RETRY_MS = 1000;

export function isRecording(id: string): boolean {
  return id.includes(".");
}

export class Playback implements Source {
  recording?: Recording;
  private session = create(SessionSchema);
  private closed = false;
  private paused = false;
  private speed = 1;
  /** Of the frame on show. */
  private tick = 0;
  /** A tick to show even while paused, and whether it does not follow the last. */
  private wanted?: { tick: number; jump: boolean } = { tick: 0, jump: true };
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

  /** The tick that is on show, or about to be. */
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

  private changeClock(): Promise<void> {
    const { paused, speed } = this;
    this.session.state = paused ? Session_State.PAUSED : Session_State.RUNNING;
    this.session.clock = create(ClockSchema, { paused, speed });
    this.listener.session?.(this.session);
    this.change.abort();
    return Promise.resolve();
  }

  private async play(signal: AbortSignal): Promise<void> {
    this.recording = (
      await this.api.call(getRecording, { recording: this.id })
    ).recording;
    const { wanted, paused, speed } = this;
    if (!wanted && (paused || this.atEnd)) {
      // One that is open may have grown.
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
          // Only the opening has told how large the crowd is.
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
    // The next round sees whether there is more.
    if (!paused) this.change.abort();
  }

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
