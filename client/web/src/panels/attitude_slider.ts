// A slider for one character's attitude to another. It shows the server's
// value, except while the user is changing it.
import type { MessageInitShape } from "@bufbuild/protobuf";
import type { AttitudeSchema } from "milieu/v1/character_pb";
import { make, setText } from "../dom";
import type { World } from "../model/world";
import { feeling, signed } from "../words";

/**
 * How long the slider ignores the server's value after sending, in
 * milliseconds. The change has time to come back, so the thumb does not jump.
 */
const ECHO_MS = 600;

type Change = MessageInitShape<typeof AttitudeSchema>;
/**
 * Sends an attitude. Resolves when it has been applied, or its failure has been
 * shown.
 */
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
  /** The timer that runs for ECHO_MS after the last change was sent. */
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

  /**
   * Sends the pending change. Only one call is in flight at a time, which keeps
   * the order. During a drag, only the newest value waits to be sent.
   */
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
