// The page without a session: open one that runs, or start a built-in scenario.
import { MilieuService, type BuiltinScenario } from "milieu/v1/service_pb";
import { Session_State, type Session } from "milieu/v1/session_pb";
import type { Api } from "./connection/api";
import { find, make } from "./dom";
import { attempt, explain, showTrouble } from "./panels/notices";
import { count } from "./words";

const REFRESH_MS = 2000;

function addressOf(session: string): string {
  return `?${new URLSearchParams({ session }).toString()}`;
}

async function allSessions(api: Api): Promise<Session[]> {
  const sessions: Session[] = [];
  let pageToken = "";
  do {
    const page = await api.call(MilieuService.method.listSessions, {
      pageToken,
    });
    sessions.push(...page.sessions);
    pageToken = page.nextPageToken;
  } while (pageToken);
  return sessions;
}

function sessionCard({
  id,
  scenario,
  characters,
  state,
}: Session): HTMLElement {
  const stateName = Session_State[state] as string | undefined;
  const facts = [
    scenario,
    count(characters, "character"),
    stateName?.toLowerCase(),
  ];
  const card = make(
    "a",
    "card",
    make("b", "", id),
    make("span", "", facts.filter(Boolean).join(" · ")),
  );
  card.href = addressOf(id);
  card.id = `session-${id}`;
  return card;
}

function scenarioCard(
  api: Api,
  { name, description }: BuiltinScenario,
): HTMLElement {
  const card = make(
    "button",
    "card",
    make("b", "", name),
    make("span", "", description),
  );
  const start = async () => {
    const { session } = await api.call(MilieuService.method.createSession, {
      source: { source: { case: "builtin", value: name } },
    });
    if (session) location.assign(addressOf(session.id));
  };
  card.id = `scenario-${name}`;
  card.onclick = ({ detail: clicks }) =>
    clicks > 1 || attempt(`start ${name}`, start());
  return card;
}

/** Replaces a list's cards if they differ, and keeps the keyboard's place. */
function fill(list: HTMLElement, cards: HTMLElement[]): void {
  if (list.textContent === cards.map((card) => card.textContent).join(""))
    return;
  const focused = document.activeElement?.id;
  list.replaceChildren(...cards);
  cards.find((card) => card.id === focused)?.focus();
}

/** With `openOnly`, goes straight to the session if there is just one. */
export async function showLobby(api: Api, openOnly: boolean): Promise<void> {
  try {
    const [sessions, { scenarios }] = await Promise.all([
      allSessions(api),
      api.call(MilieuService.method.listScenarios, {}),
    ]);
    if (openOnly && sessions[0] && sessions.length === 1) {
      location.replace(addressOf(sessions[0].id));
      return;
    }
    fill(find("sessions", HTMLElement), sessions.map(sessionCard));
    fill(
      find("scenarios", HTMLElement),
      scenarios.map((scenario) => scenarioCard(api, scenario)),
    );
    find("no-sessions", HTMLElement).hidden = sessions.length > 0;
    document.body.dataset.page = "lobby";
    showTrouble("");
  } catch (error) {
    showTrouble(`${explain(error)} Trying again…`);
  }
  setTimeout(() => void showLobby(api, false), REFRESH_MS);
}
