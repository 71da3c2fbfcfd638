export function addressOf(session: string): string {
  return `?${new URLSearchParams({ session }).toString()}`;
}
