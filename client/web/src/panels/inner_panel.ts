// Shows why the first selected character stands or moves as it does, by polling
// InspectCharacter.
import { MilieuError, type Api } from "milieu";
import { MilieuService } from "milieu/v1/service_pb";
import {
  InnerState_Rule,
  type InnerState,
  type InnerState_Interest,
} from "milieu/v1/social_pb";
import { find, make, setText } from "../dom";
import { forcesOf } from "../model/forces";
import type { Selection } from "../model/selection";
import type { World } from "../model/world";

/**
 * The pause between two requests, each of which costs the server more in a
 * larger world.
 */
const POLL_PAUSE_MS = 250;

const REASONS: Partial<Record<InnerState_Rule, string>> = {
  [InnerState_Rule.SPEAKER_TOO_LOW]: "The speaker is too quiet",
  [InnerState_Rule.NOISE_OVER_SPEAKER]: "Noise drowns the speaker",
  [InnerState_Rule.TOO_NOISY]: "It is too noisy",
  [InnerState_Rule.TOO_CLOSE]: "Somebody is too close",
  [InnerState_Rule.CIRCLE]: "Keeps its place in the circle",
};

function factsOf(inner: InnerState): string[] {
  const { conversation, believedMembers, rule, decay, leavingThreshold } =
    inner;
  const forces = forcesOf(inner).map(
    ({ name, strength }) => `${name} ${strength.toFixed(2)}`,
  );
  const facts = [
    believedMembers.length > 0
      ? `Believes that it talks with ${believedMembers.join(", ")}`
      : conversation
        ? `Makes for ${conversation}`
        : "Is on its own",
    REASONS[rule] ?? "",
    `Forces: ${forces.join(", ") || "none"}`,
  ];
  if (inner.noise > 0) facts.push(`Noise: ${inner.noise.toFixed(0)} dB`);
  if (decay > 0) {
    facts.push(
      `Interest left: ${decay.toFixed(2)}; leaves below ${leavingThreshold.toFixed(2)}`,
    );
  }
  return facts.filter(Boolean);
}

export class InnerPanel {
  private readonly section = find("inner", HTMLElement);
  private readonly interests = find("interests", HTMLUListElement);
  private asking = false;
  private outdated = false;

  constructor(
    private readonly api: Api,
    private readonly session: string,
    private readonly world: World,
    private readonly selection: Selection,
  ) {
    selection.onChange(() => {
      if (world.inner?.character !== selection.ids[0]) this.show(undefined);
    });
  }

  /**
   * Requests the inner state again. Call it when the world or the selection has
   * changed.
   */
  async refresh(): Promise<void> {
    this.outdated = true;
    if (this.asking) return;
    this.asking = true;
    while (this.outdated) {
      this.outdated = false;
      const [character] = this.selection.ids;
      const inner = await this.inspect(character);
      if (character === this.selection.ids[0]) this.show(inner);
      await new Promise((resolve) => setTimeout(resolve, POLL_PAUSE_MS));
    }
    this.asking = false;
  }

  private async inspect(character: string): Promise<InnerState | undefined> {
    if (!this.world.figures.byId.has(character)) return undefined;
    try {
      const request = { session: this.session, character };
      return (
        await this.api.call(MilieuService.method.inspectCharacter, request)
      ).state;
    } catch (error) {
      // The subscription already reports a missing character or server.
      if (error instanceof MilieuError) return undefined;
      throw error;
    }
  }

  private show(inner: InnerState | undefined): void {
    this.world.inner = inner;
    this.section.hidden = !inner?.conversation && !inner?.interests.length;
    if (!inner) return;
    setText(find("inner-name", HTMLElement), inner.character);
    setText(find("inner-facts", HTMLElement), factsOf(inner).join("\n"));
    this.interests.replaceChildren(
      ...inner.interests.map((interest) =>
        this.toItem(interest, inner.conversation),
      ),
    );
  }

  private toItem(
    { conversation, current, appeal }: InnerState_Interest,
    own: string,
  ): HTMLElement {
    const bar = make("span", "bar");
    const hue = this.world.social.groups.get(conversation)?.hue ?? 0;
    bar.style.width = `${100 * current}%`;
    bar.style.background = `var(--group-${hue})`;
    return make(
      "li",
      conversation === own ? "own" : "",
      make("bdi", "", conversation),
      bar,
      make(
        "span",
        "",
        `interest ${current.toFixed(2)}, appeal ${appeal.toFixed(2)}`,
      ),
    );
  }
}
