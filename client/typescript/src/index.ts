// The client of a Milieu server. The messages are in "milieu/v1/NAME_pb".
export { MilieuService } from "milieu/v1/service_pb";
export { Api, ApiError, type Conversation } from "./api.js";
export { sendCommands, type Command } from "./commands.js";
export { Decoder } from "./decoder.js";
export { Participant, type Take } from "./participant.js";
export { isRecording, Playback } from "./playback.js";
export { allPages, fileOf, recordingsOf, upload } from "./recordings.js";
export { frameRate, type Link, type Listener, type Source } from "./source.js";
export { Subscription, type SubscriptionOptions } from "./subscription.js";
