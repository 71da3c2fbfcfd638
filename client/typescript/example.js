// Runs the quarrel scenario, makes one character dislike another, and prints
// the story.
// Usage: node example.js [http://HOST:PORT/]
import { Api, MilieuService, sendCommands, Subscription } from "milieu";

const address = process.argv[2] ?? "http://127.0.0.1:8080/";
const api = new Api(address, process.env.MILIEU_TOKEN);
const { createSession, deleteSession } = MilieuService.method;
const { session } = await api.call(createSession, {
  source: { source: { case: "builtin", value: "quarrel" } },
  clock: { speed: 100 },
});

const value = { from: "thomas", to: "nataly", value: -0.8 };
await sendCommands(api, session.id, [{ kind: { case: "setAttitude", value } }]);

function frame({ characters, events }) {
  for (const { time, kind } of events) {
    if (kind.case === "minibeat") console.log(time.toFixed(1), kind.value.name);
    if (kind.case !== "ending") continue;
    console.log(`${kind.value.name}, with ${characters.length} characters`);
    subscription.close();
  }
}
const options = { format: { deltas: true }, afterEvent: 0n };
const subscription = new Subscription(api, session.id, { frame }, options);
await subscription.run();
await api.call(deleteSession, { session: session.id });
