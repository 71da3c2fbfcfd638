// Calls to the service over the HTTP gateway.
import {
  create,
  fromBinary,
  toBinary,
  type DescMessage,
  type DescMethodBiDiStreaming,
  type DescMethodServerStreaming,
  type DescMethodUnary,
  type MessageInitShape,
  type MessageShape,
} from "@bufbuild/protobuf";
import { HEARTBEAT_SECONDS, Watchdog } from "./watchdog.js";

const CALL_TIMEOUT_MS = 30_000;
/** A stream refuses new requests while this many bytes are still unsent. */
const MAX_UNSENT_BYTES = 1 << 16;

/** An open two-way stream. */
export interface Duplex<I extends DescMessage> {
  /**
   * Sends a request. Returns false, without sending, if the stream is not open
   * or its send buffer is full.
   */
  send(request: MessageInitShape<I>): boolean;
  /** Resolves when the caller stops the stream, and rejects if it breaks. */
  ended: Promise<void>;
}

/**
 * A failed call. `code` is the status in Connect's spelling, as in "not_found".
 */
export class MilieuError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }

  /** True if retrying the same call will not help. */
  get final(): boolean {
    return ![
      "unavailable",
      "unknown",
      "resource_exhausted",
      "internal",
      "canceled",
    ].includes(this.code);
  }
}

/** The error for a call that could not reach the server. */
export function unreachable(): MilieuError {
  return new MilieuError("unavailable", "The server cannot be reached.");
}

/**
 * Parses the JSON body of a failed call or stream. A proxy may send a body of
 * any form, so `fallback` is the message if the body has none.
 */
function parseError(text: string, fallback: string): MilieuError {
  interface Status {
    code?: string;
    message?: string;
  }
  try {
    const body = JSON.parse(text) as Status & { error?: Status };
    const { code, message } = body.error ?? body;
    return new MilieuError(code ?? "unknown", message ?? fallback);
  } catch {
    return new MilieuError("unknown", fallback);
  }
}

function encode<I extends DescMessage>(
  schema: I,
  request: MessageInitShape<I>,
) {
  return toBinary(schema, create(schema, request));
}

/** Makes calls to one server, through its HTTP port. */
export class Api {
  /** Opens a WebSocket. The entry point for Node replaces this function. */
  static openSocket = (address: string): WebSocket => new WebSocket(address);

  /**
   * `base` is the URL of the HTTP port, such as "http://127.0.0.1:8080/".
   * `token` is the access token, if the server requires one.
   */
  constructor(
    private readonly base: string,
    private readonly token = "",
  ) {}

  /** Makes a unary call. Rejects with a MilieuError. */
  async call<I extends DescMessage, O extends DescMessage>(
    method: DescMethodUnary<I, O>,
    request: MessageInitShape<I>,
  ): Promise<MessageShape<O>> {
    const body = encode(method.input, request);
    let response: Response;
    let bytes: Uint8Array;
    try {
      response = await fetch(this.address(method), {
        method: "POST",
        headers: {
          "Content-Type": "application/proto",
          ...(this.token
            ? { Authorization: `Bearer ${encodeURIComponent(this.token)}` }
            : {}),
        },
        body,
        signal: AbortSignal.timeout(CALL_TIMEOUT_MS),
      });
      bytes = new Uint8Array(await response.arrayBuffer());
    } catch {
      throw unreachable();
    }
    if (response.ok) return fromBinary(method.output, bytes);
    throw parseError(
      new TextDecoder().decode(bytes),
      `The server answered with HTTP status ${response.status}.`,
    );
  }

  /**
   * Streams responses to `receive` until it returns "stop" or `signal` aborts.
   * Rejects with a MilieuError if the stream ends or goes silent before that.
   */
  stream<I extends DescMessage, O extends DescMessage>(
    method: DescMethodServerStreaming<I, O>,
    request: MessageInitShape<I>,
    receive: (response: MessageShape<O>) => "continue" | "stop",
    signal?: AbortSignal,
  ): Promise<void> {
    return this.converse(method, request, receive, signal).ended;
  }

  /**
   * Like stream(), but also returns a way to send further requests after the
   * first has been answered.
   */
  converse<I extends DescMessage, O extends DescMessage>(
    method: DescMethodServerStreaming<I, O> | DescMethodBiDiStreaming<I, O>,
    request: MessageInitShape<I>,
    receive: (response: MessageShape<O>) => "continue" | "stop",
    signal?: AbortSignal,
  ): Duplex<I> {
    const token = this.token && `&token=${encodeURIComponent(this.token)}`;
    const query = `?heartbeat=${HEARTBEAT_SECONDS}${token}`;
    const socket = Api.openSocket(
      this.address(method).replace(/^http/, "ws") + query,
    );
    socket.binaryType = "arraybuffer";
    const send = (message: MessageInitShape<I>) => {
      const open =
        socket.readyState === socket.OPEN &&
        socket.bufferedAmount < MAX_UNSENT_BYTES;
      if (open) socket.send(encode(method.input, message));
      return open;
    };
    let stop: () => void;
    let watchdog: Watchdog;
    const outcome = new Promise<void>((resolve, reject) => {
      stop = () => {
        // Node delivers messages that have already arrived before it settles
        // any promise, so the handler must be removed now.
        socket.onmessage = null;
        resolve();
      };
      watchdog = new Watchdog(() =>
        reject(new MilieuError("unavailable", "The server has gone silent.")),
      );
      if (signal?.aborted) stop();
      signal?.addEventListener("abort", stop);
      socket.onopen = () => send(request);
      socket.onclose = socket.onerror = () => reject(unreachable());
      socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
        if (typeof data === "string") {
          reject(parseError(data, "The server ended the stream."));
          return;
        }
        const heartbeat = data.byteLength === 0;
        watchdog.heard(heartbeat);
        if (heartbeat) return;
        const response = fromBinary(method.output, new Uint8Array(data));
        if (receive(response) === "stop") stop();
      };
    });
    const ended = outcome.finally(() => {
      signal?.removeEventListener("abort", stop);
      watchdog.stop();
      // A server that wakes up must not deliver to a stream that was given up.
      socket.onmessage = null;
      socket.close();
    });
    return { send, ended };
  }

  private address(method: { parent: { typeName: string }; name: string }) {
    return new URL(`${method.parent.typeName}/${method.name}`, this.base).href;
  }
}
