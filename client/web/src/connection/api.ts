// Calls to the service over the HTTP gateway. Nothing here knows the page.
import {
  create,
  fromBinary,
  toBinary,
  type DescMessage,
  type DescMethodServerStreaming,
  type DescMethodUnary,
  type MessageInitShape,
  type MessageShape,
} from "@bufbuild/protobuf";

const CALL_TIMEOUT_MS = 30_000;

/** A failed call. `code` is a status as Connect spells it: "not_found". */
export class ApiError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

function unreachable(): ApiError {
  return new ApiError("unavailable", "The server cannot be reached.");
}

/** Reads the JSON of a failed call or stream. A proxy may send anything. */
function parseError(text: string, fallback: string): ApiError {
  interface Status {
    code?: string;
    message?: string;
  }
  try {
    const body = JSON.parse(text) as Status & { error?: Status };
    const { code, message } = body.error ?? body;
    return new ApiError(code ?? "unknown", message ?? fallback);
  } catch {
    return new ApiError("unknown", fallback);
  }
}

function encode<I extends DescMessage>(
  schema: I,
  request: MessageInitShape<I>,
) {
  return toBinary(schema, create(schema, request));
}

export class Api {
  /** `base` is the gateway's address, such as "http://127.0.0.1:8080/". */
  constructor(
    private readonly base: string,
    private readonly token = "",
  ) {}

  /** Makes a unary call. Rejects with an ApiError. */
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
   * Streams responses to `receive` until it returns "stop". Rejects with an
   * ApiError if the stream ends before that.
   */
  stream<I extends DescMessage, O extends DescMessage>(
    method: DescMethodServerStreaming<I, O>,
    request: MessageInitShape<I>,
    receive: (response: MessageShape<O>) => "continue" | "stop",
  ): Promise<void> {
    const query = this.token && `?token=${encodeURIComponent(this.token)}`;
    const socket = new WebSocket(
      this.address(method).replace(/^http/, "ws") + query,
    );
    socket.binaryType = "arraybuffer";
    const outcome = new Promise<void>((resolve, reject) => {
      socket.onopen = () => socket.send(encode(method.input, request));
      socket.onclose = () => reject(unreachable());
      socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
        if (typeof data === "string") {
          reject(parseError(data, "The server ended the stream."));
          return;
        }
        const response = fromBinary(method.output, new Uint8Array(data));
        if (receive(response) === "stop") resolve();
      };
    });
    return outcome.finally(() => socket.close());
  }

  private address(method: { parent: { typeName: string }; name: string }) {
    return new URL(`${method.parent.typeName}/${method.name}`, this.base).href;
  }
}
