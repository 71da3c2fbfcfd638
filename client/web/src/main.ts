import { Api } from "./connection/api";
import { showLobby } from "./lobby";
import { Viewer } from "./viewer";

const api = new Api(location.href);
const query = new URLSearchParams(location.search);
const session = query.get("session");
await (session
  ? new Viewer(api, session).run()
  : showLobby(api, !query.has("sessions")));
