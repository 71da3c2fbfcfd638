// The bar below a recording, for seeking, forking from the current tick and
// saving.
import { exportRecording, type Api, type Playback } from "milieu";
import { MilieuService } from "milieu/v1/service_pb";
import { download, find, setText } from "../dom";
import { addressOf } from "../links";
import type { World } from "../model/world";
import { clockTime } from "../words";
import { attempt } from "./notices";

export class Timeline {
  private readonly slider = find("scrub", HTMLInputElement);

  constructor(
    api: Api,
    private readonly playback: Playback,
    private readonly world: World,
  ) {
    const { id } = playback;
    find("timeline", HTMLElement).hidden = false;
    this.slider.oninput = () => {
      void playback.setPaused(true);
      const { position, recording } = playback;
      const wanted = this.slider.valueAsNumber;
      // Seeking to a tick between two frames gives the later frame, so a seek
      // backwards must go at least one frame back.
      const gap = recording?.rate
        ? Math.ceil(recording.tickRate / recording.rate)
        : 1;
      playback.seek(
        wanted < position
          ? Math.max(Math.min(wanted, position - gap), 0)
          : wanted,
      );
    };
    const fork = async () => {
      const request = {
        source: id,
        tick: playback.position,
        clock: { paused: true },
      };
      const { session } = await api.call(
        MilieuService.method.forkSession,
        request,
      );
      if (session) location.assign(addressOf(session.id));
    };
    find("fork", HTMLButtonElement).onclick = ({ detail: clicks }) =>
      clicks > 1 || attempt("fork", fork());
    find("save", HTMLButtonElement).onclick = () =>
      attempt(
        "save the recording",
        exportRecording(api, id).then((parts) =>
          download(`${id}.milieu`, parts),
        ),
      );
  }

  render(): void {
    const { recording, position } = this.playback;
    if (!recording) return;
    const last = Math.max(recording.lastTick, this.world.tick);
    Object.assign(this.slider, {
      min: recording.firstTick,
      max: last,
      value: position,
      ariaValueText: clockTime(position / recording.tickRate),
    });
    setText(find("length", HTMLElement), clockTime(last / recording.tickRate));
  }
}
