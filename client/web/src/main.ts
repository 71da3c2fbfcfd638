import { Api } from "milieu";
import { showLobby } from "./lobby";
import { takeToken } from "./token";
import { Viewer } from "./viewer";

// The browser does not reload for a link that differs only in its #token.
addEventListener("hashchange", () => {
  if (location.hash.includes("token=")) location.reload();
});
const api = new Api(location.href, takeToken());
const query = new URLSearchParams(location.search);
const session = query.get("session");
if (session) await new Viewer(api, session).run();
else if (query.has("editor"))
  await (
    await import("./editor/editor")
  ).showEditor(api, query.get("editor") ?? "");
else await showLobby(api, !query.has("sessions"));
