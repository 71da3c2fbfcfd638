// The story as text: a transcript, and a subtitle over the scene for what is
// happening now.
import { DramaState_Phase } from "milieu/v1/drama_pb";
import type { Event } from "milieu/v1/event_pb";
import { find, make, setText } from "../dom";
import { isInProgress } from "../model/dramas";
import type { World } from "../model/world";
import { clockTime, describeEvent, spaced } from "../words";
import { ScrollingList } from "./scrolling_list";

const MAX_LINES = 300;
/**
 * Simulated seconds for which a user's change of attitude is shown over the
 * scene.
 */
const NEWS_SECONDS = 6;
/** Simulated seconds for which a drama's ending is shown over the scene. */
const ENDING_SECONDS = 20;

/**
 * The transcript's line for an event. Undefined if the event is not part of the
 * story.
 */
function lineOf(event: Event): [who: string, what: string] | undefined {
  const { kind, actor } = event;
  if (kind.case === "minibeat")
    return ["", kind.value.description || spaced(kind.value.name)];
  if (kind.case === "ending")
    return ["The end.", kind.value.description || spaced(kind.value.name)];
  if (kind.case === "behavior") {
    const content = kind.value.kind;
    return content.case === "speech" && content.value.text
      ? [kind.value.character, `“${content.value.text}”`]
      : undefined;
  }
  const alwaysShown = [
    "acted",
    "hazardStarted",
    "hazardEnded",
    "controlChanged",
  ].includes(kind.case ?? "");
  const changedByUser =
    actor !== "" &&
    ["attitudeChanged", "doorChanged"].includes(kind.case ?? "");
  const [who = "", what = ""] =
    (alwaysShown || changedByUser ? describeEvent(event) : undefined) ?? [];
  return what
    ? [who, changedByUser ? `${what}, by ${actor}` : what]
    : undefined;
}

export class Story {
  private readonly section = find("story", HTMLElement);
  private readonly scroll = new ScrollingList(
    find("transcript", HTMLOListElement),
    MAX_LINES,
  );
  /**
   * Identifies the user and the attitude, if the last line reports a change of
   * attitude. Otherwise empty.
   */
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
      // Dragging a slider sends many changes, which share one line.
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
      age > -1 && age < NEWS_SECONDS ? this.news.text : "",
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
    const playing = dramas.states.find(isInProgress);
    if (playing)
      return playing.phase === DramaState_Phase.PLAYING
        ? playing.description
        : "";
    const ended =
      time - this.endedAt < ENDING_SECONDS &&
      dramas.states.find(({ ending }) => ending);
    return ended
      ? `The end. ${dramas.outcomeOf(ended) || spaced(ended.ending)}`
      : "";
  }
}
