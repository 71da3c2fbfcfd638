// The viewer's copy of a session's world, kept up to date from its stream.
import { create, equals } from "@bufbuild/protobuf";
import type { Hazard } from "milieu/v1/emotion_pb";
import type { Event } from "milieu/v1/event_pb";
import { SceneSchema, type Frame } from "milieu/v1/frame_pb";
import { SessionSchema } from "milieu/v1/session_pb";
import type { InnerState } from "milieu/v1/social_pb";
import type { Opening } from "milieu/v1/subscription_pb";
import { Attitudes, AttitudeAuthors } from "./attitudes";
import { Dramas } from "./dramas";
import { Figures } from "./figures";
import { History } from "./history";
import { DominantEmotions } from "./dominant_emotions";
import { SocialState } from "./social_state";

/**
 * Interpolation lasts this many times the expected wait for the next frame, so
 * that a late frame causes no stutter.
 */
const GLIDE_STRETCH = 1.4;
const PAUSED_GLIDE_MS = 80;

export class World {
  session = create(SessionSchema);
  /**
   * The object is replaced only when the scene changes, so views can compare it
   * by identity.
   */
  scene = create(SceneSchema);
  attitudes = new Attitudes();
  readonly figures = new Figures();
  readonly social = new SocialState();
  readonly dominantEmotions = new DominantEmotions();
  readonly dramas = new Dramas();
  readonly history = new History();
  readonly authors = new AttitudeAuthors();
  hazards: Hazard[] = [];
  /**
   * The inner state of the first selected character. It is polled, so it may
   * lag behind the frames.
   */
  inner?: InnerState;
  /** The ids of the closed doors. The set is replaced only when it changes. */
  closedDoors: ReadonlySet<string> = new Set();
  /** The tick of the newest frame. `time` is its simulated time, in seconds. */
  tick = 0;
  time = 0;
  /**
   * The sequence number of the newest event whose effect the last opening
   * already included.
   */
  private openedAfter = 0n;
  /** The last opening, until the frame that follows it has been applied. */
  private opening?: Opening;

  open(opening: Opening): void {
    const { session, scene, attitudes } = opening;
    this.opening = opening;
    this.session = session ?? this.session;
    if (scene && !equals(SceneSchema, scene, this.scene)) this.scene = scene;
    this.openedAfter = this.session.lastEvent;
    this.attitudes = new Attitudes();
    for (const { from, to, value } of attitudes) {
      this.attitudes.set(from, to, value);
    }
  }

  /** Applies a frame that arrived at the time `now`, in milliseconds. */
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
    this.social.apply(frame, this.opening);
    this.opening = undefined;
    this.dominantEmotions.apply(frame);
    this.dramas.apply(frame);
    this.hazards = frame.hazards;
    this.figures.aim(frame, now, this.glideMs(frame.time - this.time));
    this.history.add(frame, this.scene);
    this.tick = frame.tick;
    this.time = frame.time;
  }

  /**
   * Discards the state that earlier frames built up. Call it before a frame
   * that does not follow on from the previous one.
   */
  jump(): void {
    this.social.forget();
    this.history.forget();
    this.authors.forget();
    this.figures.byId.clear();
  }

  /**
   * How long to interpolate towards a frame that is `seconds` of simulated time
   * after the previous one, in milliseconds.
   */
  private glideMs(seconds: number): number {
    const { clock, tickRate } = this.session;
    if (seconds < 0 || !clock) return 0;
    if (clock.paused) return PAUSED_GLIDE_MS;
    const waitMs = (1000 * Math.max(seconds, 1 / tickRate)) / clock.speed;
    // Limit the wait, so that the picture catches up soon after a break in the
    // stream.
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
