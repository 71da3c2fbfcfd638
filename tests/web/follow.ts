// Usage: node follow.js URL. Follows the session "s" from its first event, for
// tests/e2e/followers.py. Prints a line of JSON for each frame and each fault.
import { toJsonString } from "@bufbuild/protobuf";
import { FrameSchema } from "milieu/v1/frame_pb";
import {
  Api,
  Subscription,
  type Listener,
} from "../../client/typescript/src/node";

const listener: Listener = {
  frame: (frame) => console.log(toJsonString(FrameSchema, frame)),
  link: (link) => "reason" in link && console.log(link.reason),
};
const api = new Api(process.argv[2] ?? "");
await new Subscription(api, "s", listener, { afterEvent: 0n }).run();
