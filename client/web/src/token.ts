const KEY = "milieu-token";

/**
 * Returns the token from a URL that ends in "#token=...", or else the token
 * that this tab got earlier. The token is removed from the address bar, because
 * people copy and show addresses.
 */
export function takeToken(): string {
  const given = new URLSearchParams(location.hash.slice(1)).get("token");
  try {
    if (given === null) return sessionStorage.getItem(KEY) ?? "";
    sessionStorage.setItem(KEY, given);
    history.replaceState(null, "", location.pathname + location.search);
  } catch {
    // If storage is disabled, the token has to stay in the address.
  }
  return given ?? "";
}
