// Notices when a stream's server has gone silent. A browser does not show
// WebSocket pings to a page, so the stream asks for heartbeats instead.

/** The server is asked for an empty message after this much silence. */
export const HEARTBEAT_SECONDS = 5;
/**
 * How many checks in a row must find silence. Checks are counted, and not time,
 * because a page that was busy or suspended has not read its messages yet.
 */
const SILENT_CHECKS = 4;

/** Calls `onSilence` after 15 to 20 s without a message. */
export class Watchdog {
  private readonly timer: ReturnType<typeof setInterval>;
  private checks = 0;
  private hasHeartbeats = false;

  constructor(onSilence: () => void) {
    this.timer = setInterval(() => {
      if (++this.checks === SILENT_CHECKS) onSilence();
    }, 1000 * HEARTBEAT_SECONDS);
  }

  /**
   * Notes a message. A server that sends heartbeats starts with one. An older
   * server sends none, so its silence means nothing once it has answered.
   */
  heard(heartbeat: boolean): void {
    this.checks = 0;
    this.hasHeartbeats ||= heartbeat;
    if (!this.hasHeartbeats) this.stop();
  }

  stop(): void {
    clearInterval(this.timer);
  }
}
