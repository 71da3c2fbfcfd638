// Merges the files that a user drops on the editor into a scenario's text.
import { isMap, isSeq, parseDocument, type Document, type YAMLMap } from "yaml";

/** The size of the largest scenario that the server accepts. */
const MAX_BYTES = 4 << 20;

/** Reads a file as UTF-8, or as UTF-16 if it has a byte-order mark. */
export async function textOf(file: File): Promise<string> {
  if (file.size > MAX_BYTES) throw new Error("It is larger than 4 MiB");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding =
    { "255,254": "utf-16le", "254,255": "utf-16be" }[
      bytes.slice(0, 2).join()
    ] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true })
      .decode(bytes)
      .replace(/\r\n?/g, "\n");
  } catch {
    throw new Error("It is not text in UTF-8 or UTF-16; save it as UTF-8");
  }
}

/** Guesses from its name and content whether a file is WKT or GeoJSON. */
function isFloor(name: string, text: string): boolean {
  if (
    /\.(wkt|geojson)$/i.test(name) ||
    /^\s*(SRID=|\w*(POLYGON|COLLECTION)\b)/i.test(text)
  )
    return true;
  return text.trimStart().startsWith("{") && parseDocument(text).has("type");
}

/** Whether a field's value is a path that ends in this file's name. */
function namesFile(map: YAMLMap, field: string, name: string): boolean {
  const path: unknown = map.get(field);
  return typeof path === "string" && path.split(/[/\\]/).at(-1) === name;
}

/**
 * Inlines a floor file: as an obstacle if `obstacles_file` names it, and
 * otherwise as the walkable area.
 */
function putFloor(scenario: Document, name: string, area: string): void {
  if (!isMap(scenario.get("floor")))
    scenario.set("floor", scenario.createNode({}));
  const floor = scenario.get("floor") as YAMLMap;
  const field = ["obstacles_file", "obstaclesFile"].find((each) =>
    namesFile(floor, each, name),
  );
  floor.delete(field ?? "file");
  const obstacles = floor.get("obstacles");
  if (!field) floor.set("walkable", area);
  else if (isSeq(obstacles)) obstacles.add(area);
  else floor.set("obstacles", [area]);
}

/**
 * Returns the scenario `text` after the file `name` is dropped on it. A floor,
 * or a script that the scenario names, is inlined, because the server opens no
 * files. Any other file replaces the whole text.
 */
export function withFile(text: string, name: string, content: string): string {
  // The failsafe schema keeps the spelling of scalars such as `007` and `no`.
  const read = (source: string) =>
    parseDocument(source, { schema: "failsafe" });
  const scenario = read(text);
  const dramas = scenario.get("dramas");
  const referringDramas = (isSeq(dramas) ? dramas.items : []).filter(
    (drama): drama is YAMLMap => isMap(drama) && namesFile(drama, "file", name),
  );
  const floor = isFloor(name, content);
  if (!floor && referringDramas.length === 0) return content;
  if (
    scenario.errors.length > 0 ||
    (scenario.contents && !isMap(scenario.contents))
  )
    throw new Error(
      "The scenario that it would go into is not valid YAML; mend that first",
    );

  if (floor) putFloor(scenario, name, content.trim());
  for (const drama of referringDramas) {
    drama.delete("file");
    drama.set("script", read(content).contents);
  }
  return scenario.toString({ lineWidth: 100, flowCollectionPadding: false });
}

/**
 * Applies withFile() to several files. A scenario among them is applied first,
 * so that the others are inlined into it.
 */
export function withFiles(
  text: string,
  files: { name: string; content: string }[],
): string {
  const rank = ({ content }: { content: string }) =>
    Number(!parseDocument(content).has("floor"));
  return files
    .toSorted((a, b) => rank(a) - rank(b))
    .reduce((before, { name, content }, index) => {
      const after = withFile(before, name, content);
      if (index > 0 && after === content)
        throw new Error(
          `The scenario does not name ${name}, and it is no floor`,
        );
      return after;
    }, text);
}
