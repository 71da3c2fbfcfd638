// The header's controls: pause, step, speed and reset.
import { Playback, type Link, type Source } from "milieu";
import { Session_State } from "milieu/v1/session_pb";
import { find, setText } from "../dom";
import type { World } from "../model/world";
import { clockTime, count } from "../words";
import { attempt } from "./notices";

const SPEEDS = [0.25, 0.5, 1, 2, 4, 10];
const LINK_LABELS: Record<Link["state"], string> = {
  live: "Live",
  finished: "Finished",
  lost: "Reconnecting",
  missing: "No session",
};

export class ClockBar {
  private readonly play = find("play", HTMLButtonElement);
  private readonly step = find("step", HTMLButtonElement);
  private readonly reset = find("reset", HTMLButtonElement);
  private readonly speed = find("speed", HTMLSelectElement);
  private readonly status = find("status", HTMLElement);
  private readonly time = find("time", HTMLElement);
  private readonly summary = find("summary", HTMLElement);

  constructor(
    private readonly source: Source,
    private readonly world: World,
  ) {
    this.play.onclick = () => {
      const paused = !world.session.clock?.paused;
      return attempt(paused ? "pause" : "resume", source.setPaused(paused));
    };
    this.step.onclick = () => attempt("step", source.step());
    this.reset.onclick = () => attempt("reset", source.reset());
    this.speed.onchange = () =>
      attempt("change the speed", source.setSpeed(Number(this.speed.value)));
  }

  render(link: Link["state"]): void {
    const { session, time, tick, figures } = this.world;
    const live = link === "live";
    const paused = live && session.state === Session_State.PAUSED;
    setText(this.play, paused ? "Play" : "Pause");
    this.play.disabled = this.speed.disabled = !live;
    this.step.disabled = !paused;
    this.reset.disabled = !live && link !== "finished";
    this.showSpeed(session.clock?.speed ?? 1);

    setText(
      this.status,
      paused
        ? "Paused"
        : live && this.source instanceof Playback
          ? "Replay"
          : LINK_LABELS[link],
    );
    this.status.dataset.state = paused ? "paused" : link;
    setText(this.time, clockTime(time));
    const facts = [
      session.scenario,
      count(figures.byId.size, "character"),
      session.overloaded && "running slow",
      session.problem,
      session.recording && session.recording !== session.id && "recording",
      paused && `tick ${tick}`,
    ];
    setText(this.summary, session.id && facts.filter(Boolean).join(" · "));
  }

  /** Another client may have set a speed that is not on the menu. */
  private showSpeed(speed: number): void {
    if (this.speed.dataset.shown === String(speed)) return;
    this.speed.dataset.shown = String(speed);
    const speeds = [...new Set([...SPEEDS, speed])].sort((a, b) => a - b);
    this.speed.replaceChildren(
      ...speeds.map((s) => new Option(`${s}×`, String(s), false, s === speed)),
    );
  }
}
