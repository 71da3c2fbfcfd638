// Plays a recording for this page alone. Each change of the clock is a new stream.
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
import { ApiError, type Api } from "./api";
import { Joiner, viewFor, type Listener, type Source } from "./source";

const { getRecording, subscribe } = MilieuService.method;
/** Seconds before a sought moment whose events are read, for what is still going on. */
const LEAD_IN = 8;
const RETRY_MS = 1000;

export function isRecording(id: string): boolean {
  return id.includes(".");
}

export class Playback implements Source {
  recording?: Recording;
  private session = create(SessionSchema);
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

  async run(): Promise<never> {
    for (;;) {
      const { signal } = (this.change = new AbortController());
      try {
        if (this.wanted || !this.paused) await this.play(signal);
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        this.listener.link({
          state: error.final ? "missing" : "lost",
          reason: error.message,
        });
        this.wanted ??= { tick: this.tick, jump: true };
        setTimeout(() => this.change.abort(), RETRY_MS);
      }
      if (!signal.aborted)
        await new Promise((resolve) => (signal.onabort = resolve));
    }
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
    this.listener.session(this.session);
    this.change.abort();
    return Promise.resolve();
  }

  private async play(signal: AbortSignal): Promise<void> {
    this.recording = (
      await this.api.call(getRecording, { recording: this.id })
    ).recording;
    const { wanted, paused, speed } = this;
    if (!wanted && this.atEnd) return this.setPaused(true);
    const tick = Math.min(
      wanted?.tick ?? this.tick + 1,
      this.recording?.lastTick ?? 0,
    );
    let earlier = wanted?.jump
      ? await this.eventsBefore(tick, signal)
      : undefined;
    const view = viewFor(this.session);
    const joiner = new Joiner();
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
        const kind = joiner.add(response);
        if (kind.case === "opening" && kind.value.session) {
          const { session } = kind.value;
          if (paused) session.state = Session_State.PAUSED;
          session.clock = create(ClockSchema, { paused, speed });
          this.session = session;
          this.listener.opening(kind.value);
          this.listener.link({ state: "live" });
        } else if (kind.case === "frame") {
          if (earlier) {
            this.listener.jump();
            kind.value.events = earlier.concat(kind.value.events);
          }
          earlier = this.wanted = undefined;
          this.tick = kind.value.tick;
          this.listener.frame(kind.value);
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
      throw new ApiError("unavailable", end.message);
    if (!paused) await this.setPaused(true);
  }

  private async eventsBefore(
    tick: number,
    signal: AbortSignal,
  ): Promise<Event[]> {
    let events: Event[] = [];
    const joiner = new Joiner();
    const start = Math.max(
      0,
      tick - Math.round(LEAD_IN * (this.recording?.tickRate ?? 0)),
    );
    const view = { detail: Detail.EVENTS, bml: viewFor(this.session).bml };
    await this.api.stream(
      subscribe,
      { session: this.id, view, playback: { tick: start, speed: 0 } },
      (response) => {
        const kind = joiner.add(response);
        if (kind.case !== "frame")
          return kind.case === "end" ? "stop" : "continue";
        if (kind.value.tick >= tick) return "stop";
        events = events.concat(kind.value.events);
        return "continue";
      },
      signal,
    );
    return events;
  }
}
