// The Dramas panel: each drama's progress, and why its minibeat was chosen.
import { DramaState_Phase, type DramaState } from "milieu/v1/drama_pb";
import { find, make, setText } from "../dom";
import { isInProgress, type Dramas } from "../model/dramas";
import { clockTime, count, describePhase, spaced } from "../words";

const MAX_SHOWN = 20;

/**
 * One drama's entry. Its elements are reused from frame to frame, so that the
 * user can select their text.
 */
class Card {
  private readonly name = make("bdi", "");
  private readonly phase = make("span", "phase");
  private readonly beat = make("p", "beat");
  private readonly story = make("p", "story");
  private readonly meter = make("meter", "");
  private readonly level = make("span", "");
  private readonly tension = make(
    "label",
    "tension",
    "Tension ",
    this.meter,
    this.level,
  );
  private readonly reason = make("p", "reason");
  readonly element = make(
    "li",
    "",
    make("h3", "", this.name, " ", this.phase),
    this.beat,
    this.story,
    this.tension,
    this.reason,
  );

  show(state: DramaState, dramas: Dramas): void {
    const on = isInProgress(state);
    const ended = state.phase === DramaState_Phase.ENDED;
    const time = on || ended ? ` · ${clockTime(state.elapsed)}` : "";
    setText(this.name, state.id);
    setText(this.phase, describePhase(state.phase) + time);
    if (on) {
      setText(this.beat, spaced(`${state.beat} › ${state.minibeat}`));
      setText(this.story, state.description);
    } else {
      setText(this.beat, ended ? `Ending: ${spaced(state.ending)}` : "");
      setText(this.story, ended ? dramas.outcomeOf(state) : "");
    }
    this.tension.hidden = !on;
    this.meter.value = state.tension;
    setText(this.level, state.tension.toFixed(2));
    const reason = on ? dramas.reasonOf(state) : "";
    setText(this.reason, reason && `Why: ${reason}`);
  }
}

export class DramaPanel {
  private readonly section = find("drama", HTMLElement);
  private readonly list = find("dramas", HTMLUListElement);
  private readonly rest = find("more-dramas", HTMLElement);
  private readonly cards: Card[] = [];

  constructor(private readonly dramas: Dramas) {}

  render(): void {
    const { states } = this.dramas;
    this.section.hidden = states.length === 0;
    const shown = states
      .toSorted((a, b) => Number(isInProgress(b)) - Number(isInProgress(a)))
      .slice(0, MAX_SHOWN);
    for (const card of this.cards.splice(shown.length)) card.element.remove();
    shown.forEach((state, index) => {
      const card = (this.cards[index] ??= new Card());
      if (!card.element.isConnected) this.list.append(card.element);
      card.show(state, this.dramas);
    });
    const rest = states.length - shown.length;
    setText(this.rest, rest > 0 ? `and ${count(rest, "other")}` : "");
  }
}
