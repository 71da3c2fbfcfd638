// Sends this user's commands, under the name in the header.
import type { Api, Command } from "milieu";
import { MilieuService } from "milieu/v1/service_pb";
import { find } from "../dom";
import { recall, remember } from "../memory";
import { attempt } from "./notices";

export class Sender {
  private readonly input = find("name", HTMLInputElement);

  constructor(
    readonly api: Api,
    readonly session: string,
  ) {
    this.input.placeholder =
      recall("guest") ?? `Guest ${100 + Math.floor(900 * Math.random())}`;
    remember("guest", this.input.placeholder);
    this.input.value = recall("name") ?? "";
    this.input.oninput = () => remember("name", this.input.value);
  }

  get name(): string {
    return this.input.value.trim() || this.input.placeholder;
  }

  /** `what` completes "Could not …". */
  send(what: string, kind: Command["kind"]): Promise<void> {
    return attempt(
      what,
      this.api.call(MilieuService.method.sendCommands, {
        session: this.session,
        actor: this.name,
        commands: [{ kind }],
      }),
    );
  }
}
