// The client of a Milieu server. The messages are in "milieu/v1/NAME_pb".
export { MilieuService } from "milieu/v1/service_pb";
export { Api, MilieuError, type Duplex } from "./api.js";
export { sendCommands, type Command } from "./commands.js";
export { Decoder } from "./decoder.js";
export { Participant, type Take } from "./participant.js";
export { isRecording, Playback } from "./playback.js";
export {
  allPages,
  exportRecording,
  listRecordings,
  importRecording,
} from "./recordings.js";
export { type Link, type Listener, type Source } from "./source.js";
export { Subscription, type SubscriptionOptions } from "./subscription.js";
