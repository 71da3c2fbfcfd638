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
import { count, sentence } from "./words";

const {
  listSessions,
  listScenarios,
  createSession,
  deleteSession,
  deleteRecording,
  validateScenario,
} = MilieuService.method;
const REFRESH_MS = 2000;

function allSessions(api: Api): Promise<Session[]> {
  return allPages(async (pageToken) => {
    const page = await api.call(listSessions, { pageToken });
    return [page.sessions, page.nextPageToken];
  });
}

/** The card of a session or a recording. It is a link if `opens` is true. */
function itemCard(
  id: string,
  facts: (string | undefined)[],
  problem: string,
  opens = true,
): HTMLElement {
  const card = opens
    ? Object.assign(make("a", "card"), { href: addressOf(id) })
    : make("div", "card");
  card.id = `session-${id}`;
  card.append(
    make("b", "", id),
    make("span", "", facts.filter(Boolean).join(" · ")),
  );
  if (problem) card.append(make("span", "problem", sentence(problem)));
  return card;
}

/** Adds a button to a card. It calls `remove` once the user has confirmed. */
function deletable(
  card: HTMLElement,
  id: string,
  remove: () => Promise<unknown>,
): HTMLElement {
  const button = Object.assign(make("button", "", "Delete"), {
    id: `delete-${id}`,
    ariaLabel: `Delete ${id}`,
  });
  const item = make("div", "deletable", card, button);
  button.onclick = () => {
    if (confirm(`Delete ${id} for good?`))
      void attempt(
        `delete ${id}`,
        remove().then(() => item.remove()),
      );
  };
  return item;
}

function sessionCard(api: Api, session: Session): HTMLElement {
  const { id, scenario, characters, state, recovering, problem } = session;
  if (state === Session_State.FAILED) {
    const card = itemCard(id, [scenario, "failed"], problem, false);
    return deletable(card, id, () => api.call(deleteSession, { session: id }));
  }
  const stateName = recovering
    ? "recovering"
    : (Session_State[state] as string | undefined)?.toLowerCase();
  return itemCard(
    id,
    [scenario, count(characters, "character"), stateName],
    problem,
  );
}

function recordingCard(api: Api, recording: Recording): HTMLElement {
  const { id, scenario, problem } = recording;
  const began = recording.began
    ? new Date(1000 * Number(recording.began)).toLocaleString()
    : "";
  const card = itemCard(id, [scenario, lengthOf(recording), began], problem);
  return problem
    ? deletable(card, id, () => api.call(deleteRecording, { recording: id }))
    : card;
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
 * exactly one session, opens that session instead, unless it cannot be shown.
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
    const only = sessions.length === 1 ? sessions[0] : undefined;
    if (
      openOnly &&
      only &&
      only.state !== Session_State.FAILED &&
      !only.recovering
    ) {
      location.replace(addressOf(only.id));
      return;
    }
    fill(
      find("sessions", HTMLElement),
      sessions.map((session) => sessionCard(api, session)),
    );
    fill(
      find("recordings", HTMLElement),
      recordings.map((recording) => recordingCard(api, recording)),
    );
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
