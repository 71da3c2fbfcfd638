// What a program gets from a session or a recording, and what it can ask of its clock.
import { BmlDialect } from "milieu/v1/behavior_pb";
import type { Frame } from "milieu/v1/frame_pb";
import { Session_State, type Session } from "milieu/v1/session_pb";
import type { Opening } from "milieu/v1/subscription_pb";

/** About as many character states as a browser decodes in a second with ease. */
const STATES_PER_SECOND = 50_000;
/** A larger crowd's frames are large enough without feelings. */
const MAX_FEELING = 5000;

export type Link =
  | { state: "live" | "finished" }
  | { state: "lost" | "missing"; reason: string };

export interface Listener {
  opening?(opening: Opening): void;
  frame?(frame: Frame): void;
  session?(session: Session): void;
  missed?(events: bigint): void;
  /** The next frame does not follow from the last. */
  jump?(): void;
  link?(link: Link): void;
}

export interface Source {
  /** Runs until close(). */
  run(): Promise<void>;
  close(): void;
  setPaused(paused: boolean): Promise<unknown>;
  setSpeed(speed: number): Promise<unknown>;
  step(): Promise<unknown>;
  reset(): Promise<unknown>;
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

export function viewFor(session: Session) {
  return {
    rate: frameRate(session),
    feelings: session.characters <= MAX_FEELING,
    bml: BmlDialect.BML1,
  };
}
