// Lists, exports and imports recordings.
import type { Recording } from "milieu/v1/recording_pb";
import { MilieuService } from "milieu/v1/service_pb";
import type { Api } from "./api.js";

const { method } = MilieuService;
const PIECE_BYTES = 1 << 20;

/**
 * Fetches every page of a list. `read` takes a page token, and returns that
 * page's items and the next token.
 */
export async function allPages<Item>(
  read: (pageToken: string) => Promise<[items: Item[], next: string]>,
): Promise<Item[]> {
  const all: Item[] = [];
  let token = "";
  do {
    const [items, next] = await read(token);
    all.push(...items);
    token = next;
  } while (token);
  return all;
}

/** Lists all recordings, or only those made under the id `session`. */
export function listRecordings(api: Api, session = ""): Promise<Recording[]> {
  return allPages(async (pageToken) => {
    const page = await api.call(method.listRecordings, { session, pageToken });
    return [page.recordings, page.nextPageToken];
  });
}

/** Downloads a recording's file, as consecutive chunks. */
export function exportRecording(api: Api, recording: string): Promise<Blob[]> {
  return allPages(async (pageToken) => {
    const piece = await api.call(method.exportRecording, {
      recording,
      pageToken,
    });
    return [[new Blob([piece.data.slice()])], piece.nextPageToken];
  });
}

/** Uploads a recording's file. Returns the recording's id on this server. */
export async function importRecording(api: Api, file: Blob): Promise<string> {
  for (let start = 0, upload = ""; ; start += PIECE_BYTES) {
    const data = new Uint8Array(
      await file.slice(start, start + PIECE_BYTES).arrayBuffer(),
    );
    const reply = await api.call(method.importRecording, {
      upload,
      data,
      last: start + PIECE_BYTES >= file.size,
    });
    if (reply.recording) return reply.recording.id;
    upload = reply.upload;
  }
}
