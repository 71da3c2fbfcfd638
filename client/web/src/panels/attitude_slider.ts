// One direction of an attitude. It shows the server's value unless it is in use.
import type { MessageInitShape } from "@bufbuild/protobuf";
import type { AttitudeSchema } from "milieu/v1/character_pb";
import { make, setText } from "../dom";
import type { World } from "../model/world";
import { feeling, signed } from "../words";

/** Time for our own last change to come back, so that the thumb does not jump. */
const ECHO_MS = 600;

type Change = MessageInitShape<typeof AttitudeSchema>;
/** Resolves once the change is applied or its failure shown. */
export type SendAttitude = (change: Change) => Promise<void>;

export class AttitudeSlider {
  private readonly words = make("span", "");
  private readonly number = make("b", "");
  private readonly author = make("small", "");
  private readonly input = make("input", "");
  readonly element = make(
    "label",
    "attitude",
    this.words,
    this.number,
    this.input,
    this.author,
  );

  private from = "";
  private to = "";
  private unsent?: Change;
  private sending = false;
  private awaitingEcho?: number;

  constructor(
    private readonly world: World,
    private readonly send: SendAttitude,
  ) {
    Object.assign(this.input, { type: "range", min: -1, max: 1, step: 0.05 });
    this.input.oninput = () => {
      this.unsent = {
        from: this.from,
        to: this.to,
        value: this.input.valueAsNumber,
      };
      if (!this.sending) void this.flush();
      this.render();
    };
  }

  show(from: string, to: string): void {
    if (from !== this.from || to !== this.to) {
      [this.from, this.to] = [from, to];
      this.input.ariaLabel = `Attitude of ${from} to ${to}`;
      this.input.valueAsNumber = this.world.attitudes.get(from, to);
    }
    this.render();
  }

  private render(): void {
    const inUse = this.sending || this.awaitingEcho !== undefined;
    const value = inUse
      ? this.input.valueAsNumber
      : this.world.attitudes.get(this.from, this.to);
    if (!inUse) this.input.valueAsNumber = value;
    setText(this.words, `${this.from} ${feeling(value)} ${this.to}`);
    setText(this.number, signed(value));
    const author = this.world.authors.of(this.from, this.to);
    setText(this.author, author && `set by ${author}`);
  }

  /** One call at a time keeps the order; of a drag's values only the newest waits. */
  private async flush(): Promise<void> {
    this.sending = true;
    while (this.unsent) {
      const change = this.unsent;
      this.unsent = undefined;
      await this.send(change);
    }
    this.sending = false;
    clearTimeout(this.awaitingEcho);
    this.awaitingEcho = window.setTimeout(() => {
      this.awaitingEcho = undefined;
      this.render();
    }, ECHO_MS);
  }
}
