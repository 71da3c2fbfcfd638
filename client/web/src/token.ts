const KEY = "milieu-token";

/**
 * The token of a link that ends in "#token=...", or the one that this tab was
 * given before. It leaves the address, which people copy and show.
 */
export function takeToken(): string {
  const given = new URLSearchParams(location.hash.slice(1)).get("token");
  try {
    if (given === null) return sessionStorage.getItem(KEY) ?? "";
    sessionStorage.setItem(KEY, given);
    history.replaceState(null, "", location.pathname + location.search);
  } catch {
    // Storage can be switched off, and then only the address keeps it.
  }
  return given ?? "";
}
