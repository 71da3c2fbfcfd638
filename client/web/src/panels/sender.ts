// Sends the user's commands, with the name in the page's header as the actor.
import type { Api, Command } from "milieu";
import { MilieuService } from "milieu/v1/service_pb";
import { find } from "../dom";
import { loadStored, store } from "../storage";
import { attempt } from "./notices";

export class Sender {
  private readonly input = find("name", HTMLInputElement);

  constructor(
    readonly api: Api,
    readonly session: string,
  ) {
    this.input.placeholder =
      loadStored("guest") ?? `Guest ${100 + Math.floor(900 * Math.random())}`;
    store("guest", this.input.placeholder);
    this.input.value = loadStored("name") ?? "";
    this.input.oninput = () => store("name", this.input.value);
  }

  get name(): string {
    return this.input.value.trim() || this.input.placeholder;
  }

  /** Sends one command. If it fails, the page shows "Could not WHAT". */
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
