// Reassembles the parts of a stream's messages, and decodes their deltas.
import { merge } from "@bufbuild/protobuf";
import type { Delta } from "milieu/v1/format_pb";
import type { CharacterState, Frame } from "milieu/v1/frame_pb";
import type { Vec2 } from "milieu/v1/geometry_pb";
import type { ConversationState } from "milieu/v1/social_pb";
import {
  SubscribeResponseSchema,
  type SubscribeResponse,
} from "milieu/v1/subscription_pb";

type Kind = SubscribeResponse["kind"];

/** Expands the run-length encoding of Delta.movers into character numbers. */
function* moverNumbers({ movers }: Delta): Generator<number> {
  let number = 0;
  for (const value of movers) {
    if (value > 0) yield (number += value);
    for (let left = -value; left > 0; left--) yield ++number;
  }
}

/**
 * Applies one row of a delta to a character. Returns a new object, because
 * earlier frames still refer to the old one.
 */
function moved(known: CharacterState, delta: Delta, row: number) {
  const { stepsPerUnit } = delta;
  const add = (value: number, steps: number[]) =>
    (Math.round(value * stepsPerUnit) + (steps[row] ?? 0)) / stepsPerUnit;
  const shift = (point: Vec2, x: number[], y: number[]) => ({
    ...point,
    x: add(point.x, x),
    y: add(point.y, y),
  });
  const { position, velocity } = known;
  const heading = known.heading + (delta.heading[row] ?? 0);
  const state = { ...known, heading: 180 - ((540 - heading) % 360) };
  if (position) state.position = shift(position, delta.x, delta.y);
  if (velocity)
    state.velocity = shift(velocity, delta.velocityX, delta.velocityY);
  return state;
}

/**
 * Turns one stream's responses into complete messages without deltas, and drops
 * events of an earlier epoch than the latest opening's. Use a new decoder for
 * each stream.
 */
export class Decoder {
  /**
   * The sequence number of the last event of a complete frame, even if it was
   * dropped. A new stream can resume after it.
   */
  lastEvent?: bigint;
  private epoch = 0;
  /** The merged parts of a message that is not yet complete. */
  private parts?: SubscribeResponse;
  private readonly characters = new Map<number, CharacterState>();
  private readonly conversations = new Map<string, ConversationState>();

  /**
   * Takes the stream's next response. Returns the complete message, or `{ case:
   * undefined }` if more parts are to come.
   */
  add(part: SubscribeResponse): Kind {
    if (part.kind.case !== "opening" && part.kind.case !== "frame")
      return part.kind;
    const whole = this.parts ?? part;
    if (this.parts) merge(SubscribeResponseSchema, whole, part);
    this.parts = part.kind.value.more ? whole : undefined;
    if (this.parts) return { case: undefined };
    if (whole.kind.case === "opening") {
      whole.kind.value.more = false;
      this.epoch = whole.kind.value.session?.epoch ?? 0;
      this.characters.clear();
      this.conversations.clear();
    } else if (whole.kind.case === "frame") {
      const frame = whole.kind.value;
      frame.more = false;
      this.lastEvent = frame.events.at(-1)?.sequence ?? this.lastEvent;
      frame.events = frame.events.filter(
        ({ epoch }) => epoch === 0 || epoch >= this.epoch,
      );
      if (whole.delta) this.complete(frame, whole.delta);
    }
    return whole.kind;
  }

  /** Applies `delta`, and gives `frame` every character and conversation. */
  private complete(frame: Frame, delta: Delta): void {
    const { characters, conversations } = this;
    let row = 0;
    for (const number of moverNumbers(delta)) {
      const known = characters.get(number);
      if (known) characters.set(number, moved(known, delta, row));
      row++;
    }
    for (const number of delta.gone) characters.delete(number);
    for (const id of delta.goneConversations) conversations.delete(id);
    for (const each of frame.characters) characters.set(each.number, each);
    for (const each of frame.conversations) conversations.set(each.id, each);
    frame.characters = [...characters.values()];
    frame.conversations = [...conversations.values()];
  }
}
