// The story in words: a transcript, and a line over the scene for what happens now.
import { DramaState_Phase } from "milieu/v1/drama_pb";
import type { Event } from "milieu/v1/event_pb";
import { find, make, setText } from "../dom";
import { isOn } from "../model/dramas";
import type { World } from "../model/world";
import { clockTime, describeEvent, spaced } from "../words";
import { Scroll } from "./scroll";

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
  private readonly section = find("story", HTMLElement);
  private readonly scroll = new Scroll(
    find("transcript", HTMLOListElement),
    MAX_LINES,
  );
  /** Whose change of which attitude the last line tells of, if it does. */
  private lastChange = "";
  private news = { text: "", time: -Infinity };
  private endedAt = -Infinity;

  constructor(private readonly world: World) {}

  add(events: Event[]): void {
    for (const event of events) {
      const line = lineOf(event);
      if (!line) continue;
      const [who, what] = line;
      const { kind, time, actor } = event;
      const change =
        kind.case === "attitudeChanged"
          ? JSON.stringify([actor, who, kind.value.to])
          : "";
      if (kind.case === "ending") this.endedAt = time;
      if (change) this.news = { text: `${who} ${what}`, time };
      // A slider that is dragged gets one line.
      if (change && change === this.lastChange) this.scroll.dropLast();
      this.lastChange = change;
      this.section.hidden = false;
      this.scroll.add([
        () =>
          make(
            "li",
            "",
            make("span", "time", clockTime(time)),
            make("p", "", make("bdi", "", who), ` ${what}`),
          ),
      ]);
    }
  }

  clear(): void {
    this.scroll.clear();
    this.lastChange = "";
    this.news.time = this.endedAt = -Infinity;
  }

  render(): void {
    this.scroll.render();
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
