// Events as they flow, in words, with the BML of each behaviour.
import type { Event } from "milieu/v1/event_pb";
import { find, make, setText } from "../dom";
import type { Selection } from "../model/selection";
import { clockTime, describeEvent } from "../words";

const MAX_KEPT = 2000;
const MAX_SHOWN = 60;
/** Pixels from the bottom within which the list follows new entries. */
const FOLLOW_MARGIN = 24;

interface Entry {
  time: number;
  /** Empty for a note about the stream itself. */
  who: string;
  what: string;
  bml: string;
}

function toEntries(event: Event): Entry[] {
  const words = describeEvent(event);
  if (!words) return [];
  const [who, deed] = words;
  // A change of control names its participant already.
  const credited = event.actor && event.kind.case !== "controlChanged";
  const what = credited ? `${deed}, by ${event.actor}` : deed;
  const bml = event.kind.case === "behavior" ? event.kind.value.bml : "";
  return [{ time: event.time, who, what, bml }];
}

/** Picks out element names and quoted values, other than addresses. */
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
  private readonly list = find("feed", HTMLOListElement);
  private kept: Entry[] = [];
  private unshown: Entry[] = [];
  private following = true;

  constructor(private readonly selection: Selection) {
    selection.onChange(() => this.refill());
    this.list.onscroll = () => {
      const { scrollHeight, scrollTop, clientHeight } = this.list;
      this.following = scrollHeight - scrollTop - clientHeight <= FOLLOW_MARGIN;
      this.render();
    };
  }

  add(events: Event[]): void {
    this.push(events.flatMap(toEntries));
  }

  clear(): void {
    this.kept = [];
    this.refill();
  }

  note(time: number, what: string): void {
    this.push([{ time, who: "", what, bml: "" }]);
  }

  /** Holds still while the user has scrolled up to read. */
  render(): void {
    const { list } = this;
    if (!this.following || this.unshown.length === 0) return;
    list.append(...this.unshown.splice(0).map(toItem));
    while (list.childElementCount > MAX_SHOWN) list.firstChild?.remove();
    list.scrollTop = list.scrollHeight;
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
    this.unshown = this.unshown.concat(wanted).slice(-MAX_SHOWN);
  }

  private refill(): void {
    const names = this.selection.ids.filter(Boolean).join(" and ");
    setText(find("feed-scope", HTMLElement), names || "everyone");
    this.list.replaceChildren();
    this.following = true;
    this.unshown = [];
    this.queue(this.kept);
  }
}
