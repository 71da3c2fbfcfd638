// Controls a character through a Participate stream.
import type { MessageInitShape } from "@bufbuild/protobuf";
import type { PoseSchema, TakeCharacterSchema } from "milieu/v1/control_pb";
import {
  MilieuService,
  type ParticipateRequestSchema,
  type ParticipateResponse,
} from "milieu/v1/service_pb";
import { MilieuError, unreachable, type Api, type Duplex } from "./api.js";
import type { Command } from "./commands.js";

const RETRY_MS = 500;
/** Connect's names of the status codes, indexed by gRPC's numbers. */
const CODES = [
  "ok",
  "canceled",
  "unknown",
  "invalid_argument",
  "deadline_exceeded",
  "not_found",
  "already_exists",
  "permission_denied",
  "resource_exhausted",
  "failed_precondition",
  "aborted",
  "out_of_range",
  "unimplemented",
  "internal",
  "unavailable",
  "data_loss",
  "unauthenticated",
];

/** The character to control: an existing one, or a new avatar. */
export type Take = MessageInitShape<typeof TakeCharacterSchema>;

/**
 * Controls one character, and takes it again after a lost connection.
 * `onJoined` is called each time that the server confirms control.
 */
export class Participant {
  /**
   * The id of the controlled character. Empty until the first join succeeds.
   */
  character = "";
  private duplex?: Duplex<typeof ParticipateRequestSchema>;
  private leaving = false;
  /** A callback for each batch that awaits its reply, oldest first. */
  private readonly replies: ((error?: MilieuError) => void)[] = [];

  constructor(
    private readonly api: Api,
    private readonly join: { session: string; name: string; take: Take },
    private readonly onJoined: () => void,
  ) {}

  /**
   * Takes the character and keeps control of it. Resolves after leave(), and
   * rejects if the character cannot be taken.
   */
  async run(): Promise<void> {
    while (!this.leaving) {
      this.duplex = this.api.converse(
        MilieuService.method.participate,
        { kind: { case: "join", value: this.join } },
        (response) => this.receive(response),
      );
      try {
        await this.duplex.ended;
        return;
      } catch (error) {
        if (!(error instanceof MilieuError) || error.final || !this.character)
          throw error;
      } finally {
        for (const reply of this.replies.splice(0)) reply(unreachable());
      }
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }

  /**
   * Sends a pose. If it cannot be sent now it is dropped, because the next pose
   * replaces it anyway.
   */
  pose(value: MessageInitShape<typeof PoseSchema>): void {
    this.duplex?.send({ kind: { case: "pose", value } });
  }

  /**
   * Sends a batch. Resolves once it is applied, and rejects if it is refused or
   * the connection is lost.
   */
  send(...commands: Command[]): Promise<void> {
    return new Promise((resolve, reject) => {
      if (
        this.duplex?.send({
          kind: { case: "batch", value: { commands } },
        })
      )
        this.replies.push((error) => (error ? reject(error) : resolve()));
      else reject(unreachable());
    });
  }

  /** Releases the character and ends the stream. */
  leave(): void {
    this.leaving = true;
    this.duplex?.send({ kind: { case: "leave", value: {} } });
  }

  private receive({ kind }: ParticipateResponse): "continue" | "stop" {
    if (kind.case === "joined") {
      this.character = kind.value.character;
      this.onJoined();
    } else if (kind.case === "reply") {
      const { code, message } = kind.value;
      this.replies.shift()?.(
        code === 0
          ? undefined
          : new MilieuError(CODES[code] ?? "unknown", message),
      );
    }
    return kind.case === "ended" ? "stop" : "continue";
  }
}
