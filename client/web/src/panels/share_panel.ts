// A session's recordings, and links that invite others to it.
import { listRecordings } from "milieu";
import { AccessRole } from "milieu/v1/access_pb";
import type { Recording } from "milieu/v1/recording_pb";
import { MilieuService } from "milieu/v1/service_pb";
import { fill, find, make, onSubmit, setText } from "../dom";
import { addressOf } from "../links";
import type { World } from "../model/world";
import { clockTime } from "../words";
import { attempt } from "./notices";
import type { Sender } from "./sender";

const { startRecording, stopRecording, createToken } = MilieuService.method;
const MAX_LISTED = 10;

/** A recording's duration as text. */
export function lengthOf({
  firstTick,
  lastTick,
  tickRate,
  open,
}: Recording): string {
  if (open) return "being recorded";
  // A damaged recording may have no tick rate.
  return tickRate > 0 ? clockTime((lastTick - firstTick) / tickRate) : "";
}

export class SharePanel {
  private readonly record = find("record", HTMLButtonElement);
  private readonly role = find("role", HTMLSelectElement);
  private readonly character = find("invited-as", HTMLInputElement);
  /** The value of Session.recording when the list was last fetched. */
  private listed?: string;

  constructor(
    private readonly sender: Sender,
    private readonly world: World,
  ) {
    const { api, session } = sender;
    this.record.onclick = async () => {
      if (world.session.recording)
        await attempt("stop recording", api.call(stopRecording, { session }));
      else await attempt("record", api.call(startRecording, { session }));
      await this.list();
    };
    this.role.onchange = () => this.offerCharacter();
    this.offerCharacter();
    onSubmit("invite-form", () => attempt("make a link", this.invite()));
  }

  render(): void {
    const { recording } = this.world.session;
    setText(this.record, recording ? "Stop recording" : "Record");
    if (this.listed !== recording) void this.list();
    this.listed = recording;
  }

  /** Only a participant's invitation can be limited to a character. */
  private offerCharacter(): void {
    this.character.hidden = this.role.value !== "PARTICIPANT";
  }

  private async list(): Promise<void> {
    // Errors are ignored, because the subscription already reports a lost
    // server.
    const recordings = await listRecordings(
      this.sender.api,
      this.sender.session,
    ).catch(() => []);
    const items = recordings
      .slice(-MAX_LISTED)
      .reverse()
      .map((recording) =>
        make(
          "li",
          "",
          Object.assign(make("a", "", `Replay ${recording.id}`), {
            href: addressOf(recording.id),
          }),
          ` ${[lengthOf(recording), recording.problem].filter(Boolean).join(" · ")}`,
        ),
      );
    fill(find("takes", HTMLElement), items);
  }

  private async invite(): Promise<void> {
    const { api, session } = this.sender;
    const role = AccessRole[this.role.value as keyof typeof AccessRole];
    const character = this.character.hidden ? "" : this.character.value.trim();
    const { token, expires } = await api.call(createToken, {
      session,
      role,
      character,
      name: find("invited", HTMLInputElement).value.trim(),
    });
    const link = find("invitation", HTMLInputElement);
    link.value = new URL(
      addressOf(session) + (token && `#token=${token}`),
      location.href,
    ).href;
    link.hidden = false;
    link.select();
    const until = new Date(1000 * Number(expires)).toLocaleString();
    setText(
      find("invitation-terms", HTMLElement),
      token
        ? `Serves until ${until}${character && `, only to play ${character}`}.`
        : "This server asks for no token, so whoever can reach it may do anything.",
    );
  }
}
