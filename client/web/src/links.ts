/** The relative URL of the viewer page for a session or a recording. */
export function addressOf(session: string): string {
  return `?${new URLSearchParams({ session }).toString()}`;
}
