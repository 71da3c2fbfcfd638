// The gallery: open a session or a recording, or start a built-in scenario.
import { allPages, listRecordings, importRecording, type Api } from "milieu";
import type { Recording } from "milieu/v1/recording_pb";
import { MilieuService, type BuiltinScenario } from "milieu/v1/service_pb";
import { Session_State, type Session } from "milieu/v1/session_pb";
import { fill, find, make } from "./dom";
import { addressOf } from "./links";
import { attempt, explain, showBanner } from "./panels/notices";
import { lengthOf } from "./panels/share_panel";
import { drawPreview } from "./plan/preview";
import { count } from "./words";

const { listSessions, listScenarios, createSession, validateScenario } =
  MilieuService.method;
const REFRESH_MS = 2000;

function allSessions(api: Api): Promise<Session[]> {
  return allPages(async (pageToken) => {
    const page = await api.call(listSessions, { pageToken });
    return [page.sessions, page.nextPageToken];
  });
}

function linkCard(id: string, facts: (string | undefined)[]): HTMLElement {
  const card = make(
    "a",
    "card",
    make("b", "", id),
    make("span", "", facts.filter(Boolean).join(" · ")),
  );
  return Object.assign(card, { href: addressOf(id), id: `session-${id}` });
}

function sessionCard({
  id,
  scenario,
  characters,
  state,
}: Session): HTMLElement {
  const stateName = Session_State[state] as string | undefined;
  return linkCard(id, [
    scenario,
    count(characters, "character"),
    stateName?.toLowerCase(),
  ]);
}

function recordingCard(recording: Recording): HTMLElement {
  const began = new Date(1000 * Number(recording.began)).toLocaleString();
  return linkCard(recording.id, [
    recording.scenario,
    lengthOf(recording),
    began,
  ]);
}

function scenarioCard(
  api: Api,
  { name, description }: BuiltinScenario,
): HTMLElement {
  const source = { source: { case: "builtin", value: name } } as const;
  const picture = make("canvas", "");
  const card = make(
    "button",
    "card",
    picture,
    make("b", "", name),
    make("span", "", description),
  );
  const start = async () => {
    const { session } = await api.call(createSession, { source });
    if (session) location.assign(addressOf(session.id));
  };
  card.id = `scenario-${name}`;
  card.onclick = ({ detail: clicks }) =>
    clicks > 1 || attempt(`start ${name}`, start());

  const watcher = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    watcher.disconnect();
    api.call(validateScenario, { source }).then(
      ({ scene }) => scene && drawPreview(picture, scene),
      () => picture.remove(), // Validating needs the director role.
    );
  });
  watcher.observe(picture);
  const edit = Object.assign(make("a", "", "Edit"), {
    href: `?editor=${encodeURIComponent(name)}`,
    ariaLabel: `Edit ${name}`,
  });
  return make("div", "offer", card, edit);
}

/**
 * Shows the gallery and keeps it up to date. If `openOnly` is true and there is
 * exactly one session, opens that session instead.
 */
export async function showLobby(api: Api, openOnly: boolean): Promise<void> {
  const chooser = find("import", HTMLInputElement);
  chooser.onchange = () => {
    const [file] = chooser.files ?? [];
    if (file)
      void attempt(
        `import ${file.name}`,
        importRecording(api, file).then((id) => location.assign(addressOf(id))),
      );
    chooser.value = "";
  };
  try {
    const [sessions, recordings, { scenarios }] = await Promise.all([
      allSessions(api),
      listRecordings(api),
      api.call(listScenarios, {}),
    ]);
    if (openOnly && sessions[0] && sessions.length === 1) {
      location.replace(addressOf(sessions[0].id));
      return;
    }
    fill(find("sessions", HTMLElement), sessions.map(sessionCard));
    fill(find("recordings", HTMLElement), recordings.map(recordingCard));
    const gallery = find("scenarios", HTMLElement);
    if (!gallery.hasChildNodes())
      gallery.append(
        ...scenarios.map((scenario) => scenarioCard(api, scenario)),
      );
    find("no-sessions", HTMLElement).hidden = sessions.length > 0;
    document.body.dataset.page = "lobby";
    showBanner("");
  } catch (error) {
    showBanner(`${explain(error)} Trying again…`);
  }
  setTimeout(() => void showLobby(api, false), REFRESH_MS);
}
