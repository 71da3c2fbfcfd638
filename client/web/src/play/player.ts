// Controls the character that the user plays.
import { Participant, type Api, type Command, type Take } from "milieu";
import type { Perform } from "milieu/v1/control_pb";
import type { Prompt } from "milieu/v1/drama_pb";
import type { Event } from "milieu/v1/event_pb";
import { along, RADIANS, turn, type Point } from "../model/figures";
import { clearance } from "../model/lines";
import type { Selection } from "../model/selection";
import type { World } from "../model/world";
import { attempt } from "../panels/notices";
import { describePrompt } from "../words";

/** The speed of walking by keys or thumbstick, in m/s. */
const WALKING_SPEED = 1.4;
/**
 * Walls are checked at this interval, in metres. It is less than a body's
 * radius, so that no step can pass through a wall.
 */
const SUBSTEP = 0.08;
/** The furthest that one call of stepFrom() moves, in metres. */
const LONGEST_STEP = 0.6;
const POSE_INTERVAL_MS = 30;
/** Simulated seconds for which a prompt is shown. */
const PROMPT_SECONDS = 6;

export class Player {
  private participant?: Participant;
  private posedMs = 0;
  private prompt?: { value: Prompt; time: number };

  constructor(
    private readonly api: Api,
    private readonly session: string,
    private readonly world: World,
    private readonly selection: Selection,
    private readonly onChange: () => void,
  ) {}

  /** The id of the controlled character, or "" if there is none. */
  get character(): string {
    return this.participant?.character ?? "";
  }

  /**
   * A key that changes when the user takes another character, or the session is
   * reset. Any locally tracked pose is then out of date.
   */
  get controlKey(): string {
    return `${this.world.session.epoch} ${this.character}`;
  }

  /**
   * The id of the character that actions are aimed at. Empty means whoever the
   * user's character is looking at.
   */
  get target(): string {
    return (
      this.selection.ids.findLast(
        (id) => id !== this.character && this.world.figures.byId.has(id),
      ) ?? ""
    );
  }

  /** The step that a drama is currently asking the user to play, if any. */
  get currentPrompt(): Prompt | undefined {
    const age = this.world.time - (this.prompt?.time ?? -Infinity);
    return age > -1 && age < PROMPT_SECONDS ? this.prompt?.value : undefined;
  }

  describe(): string {
    const { character, currentPrompt, target } = this;
    return currentPrompt
      ? `${character} ${describePrompt(currentPrompt)}`
      : `You play ${character}, and act towards ${target || "whomever you look at"}`;
  }

  /**
   * Takes control of a character under the participant name `name`. Resolves
   * when control ends.
   */
  async take(name: string, take: Take): Promise<void> {
    if (this.participant) return;
    const changed = () => {
      if (this.selection.held === this.character) return;
      this.selection.held = this.character;
      this.onChange();
    };
    this.participant = new Participant(
      this.api,
      { session: this.session, name, take },
      changed,
    );
    await attempt("play the character", this.participant.run());
    this.participant = undefined;
    changed();
  }

  leave(): void {
    this.participant?.leave();
  }

  /** Remembers the latest prompt for the user's character. */
  note(events: Event[]): void {
    for (const { kind, time } of events)
      if (kind.case === "prompt" && kind.value.character === this.character)
        this.prompt = { value: kind.value, time };
  }

  /**
   * Returns the point that `seconds` of walking from `start` reaches, sliding
   * along any wall in the way. `direction` is in radians.
   */
  stepFrom(start: Point, direction: number, seconds: number): Point {
    const { scene, closedDoors, figures } = this.world;
    const radius = figures.byId.get(this.character)?.state.radius ?? 0.2;
    const room = (point: Point) => clearance(scene, closedDoors, point);
    let here = start;
    for (
      let left = Math.min(WALKING_SPEED * seconds, LONGEST_STEP);
      left > 0;
      left -= SUBSTEP
    ) {
      const needed = Math.min(radius, room(here)) - 1e-9;
      const tries = [0, 0.5, -0.5, 1, -1].map((aside) =>
        along(
          here,
          direction + aside,
          Math.min(left, SUBSTEP) * Math.cos(aside),
        ),
      );
      here = tries.find((point) => room(point) >= needed) ?? here;
    }
    return here;
  }

  /**
   * Sends a pose, at most once per POSE_INTERVAL_MS. `heading` is in radians.
   */
  moveTo({ x, y }: Point, heading: number): void {
    if (performance.now() - this.posedMs < POSE_INTERVAL_MS) return;
    this.posedMs = performance.now();
    this.participant?.pose({
      position: { x, y },
      heading: turn(0, heading) / RADIANS,
    });
  }

  /**
   * Makes the character walk to a point by itself. Resolves to false on
   * failure.
   */
  walkTo({ x, y }: Point): Promise<boolean> {
    const goal = { target: { case: "point", value: { x, y } } } as const;
    return this.send("walk there", {
      kind: { case: "setGoal", value: { character: this.character, goal } },
    });
  }

  perform(kind: Perform["kind"], target = this.target): Promise<boolean> {
    return this.send("do that", {
      kind: {
        case: "perform",
        value: { character: this.character, kind, target },
      },
    });
  }

  /** Makes the character speak. Resolves to false if the command failed. */
  say(text: string, addressee = this.target): Promise<boolean> {
    return this.send("say that", {
      kind: {
        case: "say",
        value: { character: this.character, text, addressee },
      },
    });
  }

  private async send(what: string, command: Command): Promise<boolean> {
    let done = false;
    if (this.participant)
      await attempt(
        what,
        this.participant.send(command).then(() => (done = true)),
      );
    return done;
  }
}
