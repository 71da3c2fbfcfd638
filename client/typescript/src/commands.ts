// Sends a batch of commands, with retries that never apply it twice.
import type { MessageInitShape } from "@bufbuild/protobuf";
import type { CommandSchema } from "milieu/v1/command_pb";
import { MilieuService, type SendCommandsResponse } from "milieu/v1/service_pb";
import { MilieuError, type Api } from "./api.js";

const RETRY_MS = 250;

export type Command = MessageInitShape<typeof CommandSchema>;

/**
 * Applies all of `commands` or none. `actor` is the sender's name, which the
 * resulting events carry. `reconnectMs` is how long to keep retrying while the
 * server is unavailable.
 */
export async function sendCommands(
  api: Api,
  session: string,
  commands: Command[],
  { actor = "", reconnectMs = 0 } = {},
): Promise<SendCommandsResponse> {
  // Pages without TLS, and Node 18, have no crypto.randomUUID().
  const batchId = [Date.now(), Math.random(), Math.random()].join("-");
  const giveUp = Date.now() + reconnectMs;
  for (;;) {
    try {
      const request = { session, commands, actor, batchId };
      return await api.call(MilieuService.method.sendCommands, request);
    } catch (error) {
      const gone = error instanceof MilieuError && error.code === "unavailable";
      if (!gone || Date.now() >= giveUp) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}
