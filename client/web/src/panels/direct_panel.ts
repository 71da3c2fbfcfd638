// The Direct tab, which sends commands for emotions, goals, doors, dramas and
// the earthquake.
import type { MessageInitShape } from "@bufbuild/protobuf";
import type { GoalSchema } from "milieu/v1/goal_pb";
import { fill, find, make, onSubmit, setOptions, setText } from "../dom";
import { isInProgress } from "../model/dramas";
import type { Point } from "../model/figures";
import type { Selection } from "../model/selection";
import type { World } from "../model/world";
import type { Sender } from "./sender";

const MAX_BUTTONS = 24;

function button(id: string, label: string, action: () => unknown): HTMLElement {
  return Object.assign(make("button", "", label), { id, onclick: action });
}

export class DirectPanel {
  private readonly emotion = find("emotion", HTMLInputElement);
  private readonly place = find("place", HTMLSelectElement);
  /**
   * While this button is pressed, the next click on the floor sets the goal.
   */
  private readonly aim = find("aim", HTMLButtonElement);
  private readonly emotions = new Set(["fear", "hope"]);

  constructor(
    private readonly sender: Sender,
    private readonly world: World,
    private readonly selection: Selection,
  ) {
    onSubmit("emotion-form", () =>
      sender.send("set the emotion", {
        case: "setEmotion",
        value: {
          emotion: this.emotion.value.trim(),
          value: find("level", HTMLInputElement).valueAsNumber,
          target: { case: "character", value: selection.ids[0] },
        },
      }),
    );
    onSubmit("errand-form", () =>
      this.sendTo({ case: "place", value: this.place.value }),
    );
    this.aim.onclick = () =>
      (this.aim.ariaPressed = String(this.aim.ariaPressed !== "true"));
    selection.onChange(() => (this.aim.ariaPressed = "false"));
    onSubmit("quake-form", () =>
      sender.send("start the earthquake", {
        case: "startHazard",
        value: {
          id: "earthquake",
          kind: {
            case: "earthquake",
            value: {
              magnitude: find("magnitude", HTMLInputElement).valueAsNumber,
            },
          },
        },
      }),
    );
  }

  /**
   * Uses a click on the floor as the selected character's goal, if the user has
   * asked for that. Returns true if the click was used up.
   */
  takeClick(point: Point | undefined): boolean {
    if (this.aim.ariaPressed !== "true") return false;
    this.aim.ariaPressed = "false";
    if (point) void this.sendTo({ case: "point", value: point });
    return true;
  }

  toggleDoor(door: string): Promise<void> {
    const closed = !this.world.closedDoors.has(door);
    return this.sender.send(`${closed ? "shut" : "open"} ${door}`, {
      case: "setDoor",
      value: { door, closed },
    });
  }

  render(): void {
    const { world, sender } = this;
    const chosen = world.figures.byId.get(this.selection.ids[0])?.state;
    find("for-one", HTMLFieldSetElement).disabled = !chosen;
    setText(
      find("directed", HTMLElement),
      chosen?.id ?? "Click a character first",
    );
    for (const emotion of world.history.samples.at(-1)?.emotions.keys() ?? [])
      this.emotions.add(emotion);
    setOptions(find("emotions", HTMLDataListElement), [...this.emotions]);
    setOptions(
      this.place,
      world.scene.places.map(({ id }) => id),
    );
    this.place.hidden = find("send", HTMLElement).hidden =
      world.scene.places.length === 0;

    const doors = world.scene.doors
      .slice(0, MAX_BUTTONS)
      .map(({ id }) =>
        button(
          `door-${id}`,
          `${world.closedDoors.has(id) ? "Open" : "Shut"} ${id}`,
          () => this.toggleDoor(id),
        ),
      );
    const dramas = world.dramas.states.slice(0, MAX_BUTTONS).map((state) => {
      const [verb, kind] = isInProgress(state)
        ? (["Stop", "stopDrama"] as const)
        : (["Start", "startDrama"] as const);
      return button(`drama-${state.id}`, `${verb} ${state.id}`, () =>
        sender.send(`${verb.toLowerCase()} the drama`, {
          case: kind,
          value: { drama: state.id },
        }),
      );
    });
    const hazards = world.hazards.map(({ id }) =>
      button(`hazard-${id}`, `All clear: ${id}`, () =>
        sender.send("give the all-clear", {
          case: "endHazard",
          value: { hazard: id },
        }),
      ),
    );
    fill(find("switches", HTMLElement), [...hazards, ...doors, ...dramas]);
  }

  private sendTo(
    target: MessageInitShape<typeof GoalSchema>["target"],
  ): Promise<void> {
    const [character] = this.selection.ids;
    return this.sender.send(`send ${character} there`, {
      case: "setGoal",
      value: { character, goal: { target } },
    });
  }
}
