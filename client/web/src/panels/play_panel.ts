// The Take part tab, where the user takes a character and chooses its actions.
import { pictureOf } from "../figure/emoticons";
import { fill, find, make, onSubmit, setText } from "../dom";
import { along, type Point } from "../model/figures";
import { isOnFloor } from "../model/lines";
import type { Selection } from "../model/selection";
import type { World } from "../model/world";
import type { Player } from "../play/player";
import { spaced } from "../words";
import type { Sender } from "./sender";

const TONES: [title: string, fits: (tone: number) => boolean][] = [
  ["Friendly", (tone) => tone > 0],
  ["Neutral", (tone) => tone === 0],
  ["Hostile", (tone) => tone < 0],
];

/**
 * A spot for a new avatar, near the character with the id `near` or else near
 * any character.
 */
function spawnPointNear(
  { figures, scene }: World,
  near: string,
): Point | undefined {
  const host = figures.byId.get(near) ?? figures.byId.values().next().value;
  if (!host) return scene.floor[0]?.outline?.points[0];
  const spots = [2, -2].flatMap((gap) =>
    [0, Math.PI / 2].map((aside) =>
      along(host.to, host.to.heading + aside, gap),
    ),
  );
  return (
    spots.find(
      (spot) => isOnFloor(scene, spot) && !figures.nearest(spot, 0.6),
    ) ?? host.to
  );
}

export class PlayPanel {
  private readonly take = find("take", HTMLButtonElement);
  private readonly obey = find("obey", HTMLButtonElement);
  /** The scene whose actions and emoticons the menu currently lists. */
  private listed?: World["scene"];

  constructor(
    sender: Sender,
    private readonly player: Player,
    private readonly world: World,
    private readonly selection: Selection,
  ) {
    this.take.onclick = () =>
      player.take(sender.name, {
        who: { case: "character", value: selection.ids[0] },
      });
    find("enter", HTMLButtonElement).onclick = () => {
      const { x, y } = spawnPointNear(world, selection.ids[0]) ?? {
        x: 0,
        y: 0,
      };
      return player.take(sender.name, {
        who: { case: "avatar", value: { id: sender.name, position: { x, y } } },
      });
    };
    find("release", HTMLButtonElement).onclick = () => player.leave();
    this.obey.onclick = () => {
      const { kind, target } = player.currentPrompt ?? {};
      if (kind?.case)
        void (kind.case === "say"
          ? player.say(kind.value, target)
          : player.perform(kind, target));
    };
    const line = find("line", HTMLInputElement);
    onSubmit("say-form", async () => {
      const text = line.value;
      line.value = "";
      if (!(await player.say(text))) line.value ||= text;
    });
  }

  render(): void {
    const { player, world } = this;
    const sections = [
      find("casting", HTMLElement),
      find("playing", HTMLElement),
    ] as const;
    const [shown, hidden] = player.character
      ? [sections[1], sections[0]]
      : sections;
    const focused = hidden.contains(document.activeElement);
    [shown.hidden, hidden.hidden] = [false, true];
    if (focused) shown.focus();
    const chosen = world.figures.byId.get(this.selection.ids[0])?.state.id;
    this.take.disabled = !chosen;
    setText(
      this.take,
      chosen ? `Play ${chosen}` : "Click a character to play it",
    );
    setText(find("part", HTMLElement), player.describe());
    this.obey.hidden = !player.currentPrompt;
    if (this.listed !== world.scene) this.list();
  }

  private list(): void {
    const { player } = this;
    const { actions, emoticons } = (this.listed = this.world.scene);
    const groups = TONES.map(([title, fits]) =>
      make(
        "div",
        "",
        make("h2", "", title),
        make(
          "div",
          "chips",
          ...actions
            .filter(({ tone }) => fits(tone))
            .map(({ id, description }) =>
              Object.assign(make("button", "", spaced(id)), {
                title: description,
                onclick: () => player.perform({ case: "action", value: id }),
              }),
            ),
        ),
      ),
    );
    const pictures = emoticons.map((name) => {
      const src = pictureOf(name);
      const face = src
        ? Object.assign(make("img", ""), {
            src,
            alt: `${spaced(name)} emoticon`,
            loading: "lazy",
          })
        : spaced(name);
      return Object.assign(make("button", "", face), {
        title: spaced(name),
        onclick: () => player.perform({ case: "emoticon", value: name }),
      });
    });
    fill(find("actions", HTMLElement), [
      ...groups,
      make(
        "div",
        "",
        make("h2", "", "Emoticons"),
        make("div", "chips", ...pictures),
      ),
    ]);
  }
}
