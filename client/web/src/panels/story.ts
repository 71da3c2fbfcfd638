// The story in words: a transcript, and a line over the scene for what happens now.
import { DramaState_Phase } from "milieu/v1/drama_pb";
import type { Event } from "milieu/v1/event_pb";
import { find, make, setText } from "../dom";
import { isOn } from "../model/dramas";
import type { World } from "../model/world";
import { clockTime, describeEvent, spaced } from "../words";

const MAX_LINES = 300;
/** Simulated seconds for which a user's change, or an ending, stays over the scene. */
const NEWS_LIFE = 6;
const ENDING_LIFE = 20;

/** Who and what, for an event that belongs to the story. */
function lineOf(event: Event): [who: string, what: string] | undefined {
  const { kind, actor } = event;
  if (kind.case === "minibeat")
    return ["", kind.value.description || spaced(kind.value.name)];
  if (kind.case === "ending")
    return ["The end.", kind.value.description || spaced(kind.value.name)];
  if (kind.case === "behavior") {
    const deed = kind.value.kind;
    return deed.case === "speech" && deed.value.text
      ? [kind.value.character, `“${deed.value.text}”`]
      : undefined;
  }
  const told = [
    "acted",
    "hazardStarted",
    "hazardEnded",
    "controlChanged",
  ].includes(kind.case ?? "");
  const meddled =
    actor !== "" &&
    ["attitudeChanged", "doorChanged"].includes(kind.case ?? "");
  const [who = "", what = ""] =
    (told || meddled ? describeEvent(event) : undefined) ?? [];
  return what ? [who, meddled ? `${what}, by ${actor}` : what] : undefined;
}

export class Story {
  private readonly list = find("transcript", HTMLOListElement);
  private unshown: HTMLElement[] = [];
  private news = { text: "", time: -Infinity };
  private endedAt = -Infinity;

  constructor(private readonly world: World) {}

  add(events: Event[]): void {
    for (const event of events) {
      const line = lineOf(event);
      if (!line) continue;
      const [who, what] = line;
      const item = make(
        "li",
        "",
        make("span", "time", clockTime(event.time)),
        make("p", "", make("bdi", "", who), ` ${what}`),
      );
      if (event.kind.case === "ending") this.endedAt = event.time;
      if (event.kind.case === "attitudeChanged") {
        this.news = { text: `${who} ${what}`, time: event.time };
        // A slider that is dragged gets one line.
        item.dataset.change = JSON.stringify([
          event.actor,
          who,
          event.kind.value.to,
        ]);
        const last = this.unshown.at(-1) ?? this.list.lastElementChild;
        if (
          last instanceof HTMLElement &&
          last.dataset.change === item.dataset.change
        )
          (this.unshown.pop() ?? last).remove();
      }
      this.unshown.push(item);
    }
    this.unshown = this.unshown.slice(-MAX_LINES);
  }

  clear(): void {
    this.unshown = [];
    this.list.replaceChildren();
    this.news.time = this.endedAt = -Infinity;
  }

  render(): void {
    const { list } = this;
    if (this.unshown.length > 0 && list.parentElement) {
      const following =
        list.scrollHeight - list.scrollTop - list.clientHeight < 24;
      list.parentElement.hidden = false;
      list.append(...this.unshown.splice(0));
      while (list.childElementCount > MAX_LINES) list.firstChild?.remove();
      if (following) list.scrollTop = list.scrollHeight;
    }
    const age = this.world.time - this.news.time;
    setText(
      find("news", HTMLElement),
      age > -1 && age < NEWS_LIFE ? this.news.text : "",
    );
    setText(find("subtitle", HTMLElement), this.subtitle());
  }

  private subtitle(): string {
    const { hazards, dramas, time } = this.world;
    const [hazard] = hazards;
    if (hazard)
      return hazard.kind.case === "earthquake"
        ? `Earthquake, magnitude ${hazard.kind.value.magnitude}!`
        : `Danger: ${hazard.id}`;
    const playing = dramas.states.find(isOn);
    if (playing)
      return playing.phase === DramaState_Phase.PLAYING
        ? playing.description
        : "";
    const ended =
      time - this.endedAt < ENDING_LIFE &&
      dramas.states.find(({ ending }) => ending);
    return ended
      ? `The end. ${dramas.outcomeOf(ended) || spaced(ended.ending)}`
      : "";
  }
}
