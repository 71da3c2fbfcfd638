// The panel for the selected characters: their ids, their attitudes to each
// other, their distance and their gazes.
import { fill, find, make, setText } from "../dom";
import { distance } from "../model/figures";
import type { Selection } from "../model/selection";
import type { World } from "../model/world";
import { describeActivity, describeGaze, feeling, signed } from "../words";
import { AttitudeSlider, type SendAttitude } from "./attitude_slider";
import type { Sender } from "./sender";

const MAX_SUGGESTIONS = 50;
const MAX_ATTITUDES = 8;

export class PairPanel {
  private readonly first = find("first", HTMLInputElement);
  private readonly second = find("second", HTMLInputElement);
  private readonly doing = find("doing", HTMLElement);
  private readonly hint = find("hint", HTMLElement);
  private readonly details = find("pair", HTMLFieldSetElement);
  private readonly reaction = find("reaction", HTMLElement);
  private readonly forward: AttitudeSlider;
  private readonly backward: AttitudeSlider;

  constructor(
    sender: Sender,
    private readonly world: World,
    private readonly selection: Selection,
  ) {
    const send: SendAttitude = (value) =>
      sender.send("set the attitude", { case: "setAttitude", value });
    this.forward = new AttitudeSlider(world, send);
    this.backward = new AttitudeSlider(world, send);
    this.details.prepend(this.forward.element, this.backward.element);

    for (const input of [this.first, this.second]) {
      input.onfocus = () => this.suggest(input.value);
      input.oninput = () => {
        this.suggest(input.value);
        selection.set(this.first.value, this.second.value);
      };
    }
    selection.onChange(
      () => ([this.first.value, this.second.value] = selection.ids),
    );
  }

  render(live: boolean): void {
    const [first, second] = this.selection.ids;
    const a = this.world.figures.byId.get(first);
    const b = this.world.figures.byId.get(second);
    const complete = a && b && a !== b;
    this.details.hidden = !complete;
    this.details.disabled = !live;
    setText(this.hint, complete ? "" : this.advice());
    const activities = [...new Set([a, b])].map((figure) =>
      figure
        ? describeActivity(
            figure.state,
            this.world.dramas.castRoles.get(figure.state.id),
          )
        : "",
    );
    setText(this.doing, activities.filter(Boolean).join("\n"));
    this.showAttitudes(complete ? "" : first);
    if (!complete) return;

    this.forward.show(first, second);
    this.backward.show(second, first);
    const facts = [
      `${distance(a.to, b.to).toFixed(2)} m apart`,
      `${first} ${describeGaze(a.state.gaze)}`,
      `${second} ${describeGaze(b.state.gaze)}`,
    ];
    setText(this.reaction, facts.join("\n"));
  }

  /**
   * Lists the strongest attitudes of one character. An empty id clears the
   * list.
   */
  private showAttitudes(id: string): void {
    const strongest = [...this.world.attitudes.heldBy(id)]
      .sort(([, a], [, b]) => Math.abs(b) - Math.abs(a))
      .slice(0, MAX_ATTITUDES);
    fill(
      find("bonds", HTMLElement),
      strongest.map(([to, value]) =>
        make(
          "li",
          "",
          `${feeling(value)} `,
          make("bdi", "", to),
          ` (${signed(value)})`,
        ),
      ),
    );
  }

  /** A hint on how to complete the selection of a pair. */
  private advice(): string {
    const { ids, empty } = this.selection;
    if (empty) return "Click two characters, or type their names.";
    const absent = ids.find((id) => id && !this.world.figures.byId.has(id));
    return absent
      ? `Nobody here is called “${absent}”.`
      : "Now choose another character.";
  }

  private suggest(typed: string): void {
    const part = typed.toLowerCase();
    const options = [...this.world.figures.byId.keys()]
      .filter((id) => id.toLowerCase().includes(part))
      .slice(0, MAX_SUGGESTIONS)
      .map((id) => new Option(id, id));
    find("names", HTMLDataListElement).replaceChildren(...options);
  }
}
