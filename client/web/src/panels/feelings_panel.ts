// The legend of dominant emotions, and the emotion levels of the first selected
// character.
import { find, make, setText } from "../dom";
import type { Selection } from "../model/selection";
import type { World } from "../model/world";

function toBar(name: string, value: number, colour: string): HTMLElement {
  const bar = make("span", "bar");
  bar.style.width = `${100 * value}%`;
  bar.style.background = colour;
  return make(
    "li",
    "",
    make("bdi", "", name),
    bar,
    make("span", "", value.toFixed(2)),
  );
}

export class FeelingsPanel {
  private readonly legend = find("moods", HTMLUListElement);
  private readonly section = find("feelings", HTMLElement);
  private readonly levels = find("levels", HTMLUListElement);

  constructor(
    private readonly world: World,
    private readonly selection: Selection,
  ) {}

  render(): void {
    this.renderLegend();
    this.renderLevels();
  }

  private colourOf(emotion: string): string {
    return `var(--emotion-${this.world.dominantEmotions.hueOf(emotion)})`;
  }

  private renderLegend(): void {
    const { counts } = this.world.dominantEmotions;
    this.legend.hidden = counts.size === 0;
    this.legend.replaceChildren(
      ...[...counts.keys()].sort().map((emotion) => {
        const item = make("li", "", make("bdi", "", emotion));
        item.append(` ${counts.get(emotion) ?? 0}`);
        item.style.setProperty("--colour", this.colourOf(emotion));
        return item;
      }),
    );
  }

  private renderLevels(): void {
    const [id] = this.selection.ids;
    const { levels = [], energy = 1 } =
      this.world.figures.byId.get(id)?.state.feelings ?? {};
    this.section.hidden = levels.length === 0 && energy === 1;
    if (this.section.hidden) return;
    setText(find("feelings-name", HTMLElement), id);
    this.levels.replaceChildren(
      ...levels.map(({ emotion, level }) =>
        toBar(emotion, level, this.colourOf(emotion)),
      ),
      toBar("energy", energy, "var(--muted)"),
    );
  }
}
