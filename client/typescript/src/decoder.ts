// Makes whole, plain messages of a stream's parts and deltas.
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

function* moverNumbers({ movers }: Delta): Generator<number> {
  let number = 0;
  for (const value of movers) {
    if (value > 0) yield (number += value);
    for (let left = -value; left > 0; left--) yield ++number;
  }
}

/** A new object, since earlier frames hold the old one. */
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

/** For one stream. */
export class Decoder {
  private parts?: SubscribeResponse;
  private readonly characters = new Map<number, CharacterState>();
  private readonly conversations = new Map<string, ConversationState>();

  /** The message once it is whole, and until then one of no kind. */
  add(part: SubscribeResponse): Kind {
    if (part.kind.case !== "opening" && part.kind.case !== "frame")
      return part.kind;
    const whole = this.parts ?? part;
    if (this.parts) merge(SubscribeResponseSchema, whole, part);
    this.parts = part.kind.value.more ? whole : undefined;
    if (this.parts) return { case: undefined };
    if (whole.kind.case === "opening") {
      whole.kind.value.more = false;
      this.characters.clear();
      this.conversations.clear();
    } else if (whole.kind.case === "frame") {
      whole.kind.value.more = false;
      if (whole.delta) this.complete(whole.kind.value, whole.delta);
    }
    return whole.kind;
  }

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
