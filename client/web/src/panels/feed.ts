// The event list: a line of text for each event, with the BML of each
// behaviour.
import type { Event } from "milieu/v1/event_pb";
import { find, make, setText } from "../dom";
import type { Selection } from "../model/selection";
import { clockTime, describeEvent } from "../words";
import { ScrollingList } from "./scrolling_list";

const MAX_KEPT = 2000;
const MAX_SHOWN = 60;

interface Entry {
  time: number;
  /**
   * The id of the event's subject. Empty for a note about the stream itself.
   */
  who: string;
  what: string;
  bml: string;
}

function toEntries(event: Event): Entry[] {
  const words = describeEvent(event);
  if (!words) return [];
  const [who, phrase] = words;
  // The text for a change of control already names the participant.
  const credited = event.actor && event.kind.case !== "controlChanged";
  const what = credited ? `${phrase}, by ${event.actor}` : phrase;
  const bml = event.kind.case === "behavior" ? event.kind.value.bml : "";
  return [{ time: event.time, who, what, bml }];
}

/** Highlights the element names and attribute values in BML, except URLs. */
function highlight(bml: string): (Node | string)[] {
  return bml.split(/("[^"]*"|<\/?[\w:]+)/).map((piece, index) => {
    if (index % 2 === 0 || piece.startsWith('"http://')) return piece;
    return make("span", piece.startsWith("<") ? "tag" : "value", piece);
  });
}

function toItem({ time, who, what, bml }: Entry): HTMLElement {
  const line = make("p", "", make("bdi", "", who), ` ${what}`);
  const item = make("li", "", make("span", "time", clockTime(time)), line);
  if (bml) item.append(make("code", "", ...highlight(bml)));
  return item;
}

export class Feed {
  private readonly scroll = new ScrollingList(
    find("feed", HTMLOListElement),
    MAX_SHOWN,
  );
  private kept: Entry[] = [];

  constructor(private readonly selection: Selection) {
    selection.onChange(() => this.refill());
  }

  add(events: Event[]): void {
    this.push(events.flatMap(toEntries));
  }

  clear(): void {
    this.kept = [];
    this.refill();
  }

  /** Adds a line about the stream itself, such as a reset or missed events. */
  note(time: number, what: string): void {
    this.push([{ time, who: "", what, bml: "" }]);
  }

  render(): void {
    this.scroll.render();
  }

  private push(entries: Entry[]): void {
    this.kept = this.kept.concat(entries).slice(-MAX_KEPT);
    this.queue(entries);
  }

  private queue(entries: Entry[]): void {
    const { selection } = this;
    const wanted = entries.filter(
      ({ who }) => !who || selection.empty || selection.has(who),
    );
    this.scroll.add(wanted.map((entry) => () => toItem(entry)));
  }

  /** Rebuilds the list for the current selection. */
  private refill(): void {
    const names = this.selection.ids.filter(Boolean).join(" and ");
    setText(find("feed-scope", HTMLElement), names || "everyone");
    this.scroll.clear();
    this.queue(this.kept);
  }
}
