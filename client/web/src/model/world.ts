// The viewer's copy of a session's world, kept up to date from its stream.
import { create, equals } from "@bufbuild/protobuf";
import type { Hazard } from "milieu/v1/emotion_pb";
import type { Event } from "milieu/v1/event_pb";
import { SceneSchema, type Frame } from "milieu/v1/frame_pb";
import { SessionSchema } from "milieu/v1/session_pb";
import type { InnerState } from "milieu/v1/social_pb";
import type { Opening } from "milieu/v1/subscription_pb";
import { Attitudes, Authors } from "./attitudes";
import { Dramas } from "./dramas";
import { Figures } from "./figures";
import { History } from "./history";
import { Moods } from "./moods";
import { Talk } from "./talk";

/** A glide outlasts the wait for the next frame, so a late one causes no stutter. */
const GLIDE_STRETCH = 1.4;
const PAUSED_GLIDE_MS = 80;

export class World {
  session = create(SessionSchema);
  /** Replaced only when it changes. */
  scene = create(SceneSchema);
  attitudes = new Attitudes();
  readonly figures = new Figures();
  readonly talk = new Talk();
  readonly moods = new Moods();
  readonly dramas = new Dramas();
  readonly history = new History();
  readonly authors = new Authors();
  hazards: Hazard[] = [];
  /** Of the first chosen character; it may lag a little behind the frames. */
  inner?: InnerState;
  /** Replaced only when a door opens or shuts. */
  closedDoors: ReadonlySet<string> = new Set();
  /** Of the newest frame. */
  tick = 0;
  time = 0;
  /** The newest event whose effect the last opening already held. */
  private openedAfter = 0n;

  open({ session, scene, attitudes }: Opening): void {
    this.session = session ?? this.session;
    if (scene && !equals(SceneSchema, scene, this.scene)) this.scene = scene;
    this.openedAfter = this.session.lastEvent;
    this.attitudes = new Attitudes();
    for (const { from, to, value } of attitudes) {
      this.attitudes.set(from, to, value);
    }
  }

  /** Takes in a frame that arrived at `now`, in milliseconds. */
  apply(frame: Frame, now: number): void {
    for (const event of frame.events) {
      this.authors.note(event);
      if (event.sequence > this.openedAfter) this.applyEvent(event);
    }
    if (
      frame.closedDoors.length !== this.closedDoors.size ||
      frame.closedDoors.some((id) => !this.closedDoors.has(id))
    ) {
      this.closedDoors = new Set(frame.closedDoors);
    }
    this.talk.apply(frame);
    this.moods.apply(frame);
    this.dramas.apply(frame);
    this.hazards = frame.hazards;
    this.figures.aim(frame, now, this.glideMs(frame.time - this.time));
    this.history.add(frame, this.scene);
    this.tick = frame.tick;
    this.time = frame.time;
  }

  /** Call before a frame that does not follow from the last. */
  jump(): void {
    this.talk.forget();
    this.history.forget();
    this.authors.forget();
    this.figures.byId.clear();
  }

  private glideMs(seconds: number): number {
    const { clock, tickRate } = this.session;
    if (seconds < 0 || !clock) return 0;
    if (clock.paused) return PAUSED_GLIDE_MS;
    const waitMs = (1000 * Math.max(seconds, 1 / tickRate)) / clock.speed;
    // After a break in the stream, catch up soon.
    return GLIDE_STRETCH * Math.min(waitMs, 1000);
  }

  private applyEvent({ kind }: Event): void {
    if (kind.case === "attitudeChanged") {
      this.attitudes.set(kind.value.from, kind.value.to, kind.value.value);
    } else if (kind.case === "removed" || kind.case === "exited") {
      this.attitudes.forget(kind.value.character);
    }
  }
}
