// The Charts tab: live charts of the frames received so far, and a drama's
// debrief.
import { isRecording } from "milieu";
import {
  Debrief_Moment_Kind,
  type Debrief,
  type Debrief_Moment,
} from "milieu/v1/drama_pb";
import { MilieuService } from "milieu/v1/service_pb";
import { find, make, onSubmit, setOptions } from "../dom";
import type { Sample } from "../model/history";
import type { World } from "../model/world";
import { attempt } from "../panels/notices";
import type { Sender } from "../panels/sender";
import { clockTime, signed, spaced } from "../words";
import { Chart, type Series } from "./chart";

/** One chart line for each activity or each emotion in the samples. */
function seriesOf(samples: Sample[], field: "people" | "emotions"): Series {
  const names = new Set(samples.flatMap((sample) => [...sample[field].keys()]));
  return new Map(
    [...names].map((name) => [
      name,
      samples.map((sample) => sample[field].get(name) ?? 0),
    ]),
  );
}

function describeMoment({
  kind,
  name,
  character,
  target,
  text,
  tone,
}: Debrief_Moment): string {
  switch (kind) {
    case Debrief_Moment_Kind.ACTION:
      return `${character}: ${spaced(name)}${target && ` at ${target}`} (tone ${signed(tone)}${text && `, ${text}`})`;
    case Debrief_Moment_Kind.SPEECH:
      return `${character}: “${text}”`;
    case Debrief_Moment_Kind.INTERRUPTED:
      return "An emergency interrupts it";
    case Debrief_Moment_Kind.RESUMED:
      return "It goes on";
    case Debrief_Moment_Kind.ENDING:
      return `Ending: ${spaced(name)}. ${text}`;
    default:
      return text || spaced(name);
  }
}

export class ChartsPanel {
  private readonly people = new Chart(find("people-chart", HTMLElement));
  private readonly levels = new Chart(find("levels-chart", HTMLElement), 1);
  private readonly curves = new Chart(find("debrief-chart", HTMLElement), 1);
  private readonly drama = find("debriefed", HTMLSelectElement);
  /** The samples that the charts currently show. */
  private drawn?: Sample[];

  constructor(
    private readonly sender: Sender,
    private readonly world: World,
  ) {
    onSubmit("debrief-form", () => {
      const reply = sender.api.call(MilieuService.method.getDebrief, {
        session: sender.session,
        drama: this.drama.value,
      });
      return attempt(
        "read the debrief",
        reply.then(({ debrief }) => debrief && this.showDebrief(debrief)),
      );
    });
  }

  render(): void {
    const {
      history: { samples },
      dramas,
    } = this.world;
    find("debrief", HTMLElement).hidden =
      dramas.states.length === 0 || isRecording(this.sender.session);
    setOptions(
      this.drama,
      dramas.states.map(({ id }) => id),
    );
    if (this.drawn === samples) return;
    this.drawn = samples;
    const times = samples.map(({ time }) => time);
    const levels = seriesOf(samples, "emotions");
    if (samples.some(({ tension }) => tension !== undefined))
      levels.set(
        "tension",
        samples.map(({ tension }) => tension ?? null),
      );
    this.people.show(times, seriesOf(samples, "people"));
    this.levels.show(times, levels);
  }

  private showDebrief({ timeline, intrusions, times, curves }: Debrief): void {
    this.curves.show(
      times,
      new Map(
        curves.map(({ character, emotion, levels }) => [
          `${character}'s ${emotion}`,
          levels,
        ]),
      ),
    );
    const lines = [
      ...timeline.map((moment) => ({
        time: moment.time,
        text: describeMoment(moment),
        own: moment.character !== "",
      })),
      ...intrusions.map(({ time, character, other, closest, duration }) => ({
        time,
        own: true,
        text: `${character} stands ${closest.toFixed(2)} m from ${other}, too close, for ${duration.toFixed(1)} s`,
      })),
    ].sort((a, b) => a.time - b.time);
    find("moments", HTMLElement).replaceChildren(
      ...lines.map(({ time, text, own }) =>
        make(
          "li",
          own ? "own" : "",
          make("span", "time", clockTime(time)),
          make("p", "", text),
        ),
      ),
      ...(lines.length === 0
        ? [make("li", "", "Nothing has happened yet.")]
        : []),
    );
  }
}
