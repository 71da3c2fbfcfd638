// The interfaces that a live subscription and a playback have in common.
import { BmlDialect } from "milieu/v1/behavior_pb";
import type { Frame } from "milieu/v1/frame_pb";
import { Session_State, type Session } from "milieu/v1/session_pb";
import type { Opening } from "milieu/v1/subscription_pb";

/** Roughly how many character states a browser can easily decode per second. */
const STATES_PER_SECOND = 50_000;
/** Above this many characters, feelings are left out to keep frames small. */
const MAX_CHARACTERS_WITH_FEELINGS = 5000;

/**
 * The state of the connection. "lost" is a temporary failure. "missing" means
 * that the session or recording does not exist, or is not accessible.
 */
export type Link =
  | { state: "live" | "finished" }
  | { state: "lost" | "missing"; reason: string };

/** Callbacks for the messages of a stream. All are optional. */
export interface Listener {
  opening?(opening: Opening): void;
  frame?(frame: Frame): void;
  /** Called when the session's status or clock changes. */
  session?(session: Session): void;
  /** Called with the number of events that the server no longer had. */
  missed?(events: bigint): void;
  /** Called before a frame that does not follow on from the previous one. */
  jump?(): void;
  /** Called with the state of the connection. */
  link?(link: Link): void;
}

/** A live session or a playback, with the controls for its clock. */
export interface Source {
  /** Delivers messages to the listener until close() is called. */
  run(): Promise<void>;
  close(): void;
  setPaused(paused: boolean): Promise<unknown>;
  setSpeed(speed: number): Promise<unknown>;
  step(): Promise<unknown>;
  reset(): Promise<unknown>;
}

/**
 * The highest View.rate that a browser can keep up with, for this session's
 * size and speed. 0 means every tick. The rate changes only in powers of two,
 * because each change needs a new stream.
 */
export function frameRate(session: Session): number {
  if (session.state !== Session_State.RUNNING) return 0;
  const affordable = STATES_PER_SECOND / Math.max(session.characters, 1);
  const perSecond = Math.min(2 ** Math.floor(Math.log2(affordable)), 32);
  const rate = perSecond / (session.clock?.speed ?? 1);
  return rate >= session.tickRate ? 0 : rate;
}

/** The most detailed view of `session` that a browser can keep up with. */
export function viewFor(session: Session) {
  return {
    rate: frameRate(session),
    feelings: session.characters <= MAX_CHARACTERS_WITH_FEELINGS,
    bml: BmlDialect.BML1,
  };
}
