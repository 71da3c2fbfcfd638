import assert from "node:assert/strict";
import { describe, test } from "node:test";
import type { Page } from "playwright-core";
import { withFile, withFiles } from "../../client/web/src/editor/files";
import { openPage, Server, shareBrowser, shows } from "./harness";

const FLOOR = "POLYGON ((0 0, 30 0, 30 6, 0 6, 0 0))";

async function drop(page: Page, files: Record<string, Buffer>) {
  const contents = Object.entries(files).map(
    ([name, bytes]) => [name, [...bytes]] as const,
  );
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of all)
      transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, contents);
  await page.locator(".cm-content").dispatchEvent("drop", { dataTransfer });
}

function preview(page: Page) {
  return page
    .locator("#preview")
    .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
}

describe("the editor", () => {
  const browser = shareBrowser();

  test("an error shows at its line, and once it is mended the scenario starts", async (t) => {
    const server = await Server.start(t);
    const page = await openPage(t, browser(), server.url, "?sessions");
    await page.getByRole("link", { name: "write your own" }).click();
    await shows(page, "#verdict", "Ready to start");
    await page.getByLabel("Scenario").press("Control+End");
    await page.keyboard.type("sead: 4");
    await shows(page, "#faults", /Error at line 8.*did you mean "seed"/);
    await shows(page, ".cm-line:has(.cm-lintRange-error)", "sead: 4");
    await page.getByRole("button", { name: "Start", exact: true }).click();
    await shows(page, "#failure", "Could not start the scenario");

    await page.reload();
    await page.locator("#faults button").click();
    await page.keyboard.press("Shift+End");
    await page.keyboard.type("seed: 4");
    await shows(page, "#verdict", "Ready to start");
    await page.locator(".cm-lintRange-error").waitFor({ state: "detached" });
    await page.getByLabel("and record").check();
    await page.getByRole("button", { name: "Start", exact: true }).click();
    await shows(page, "#summary", /my-scene · 16 characters.*recording/);
    const id = new URL(page.url()).searchParams.get("session") ?? "";
    assert.equal((await server.get(id)).session?.seed, 4n);
  });

  test("files can be dropped in as Windows saves them, in any order", async (t) => {
    const server = await Server.start(t);
    const page = await openPage(t, browser(), server.url, "?editor=two-rooms");
    await shows(page, "#verdict", "Ready to start");
    const before = await preview(page);
    const scenario =
      "\uFEFF# Zoë's\r\nfloor: {file: plans\\hall.wkt}\r\ncrowds: [{id: g, count: 3}]\r\n";
    await drop(page, {
      "hall.wkt": Buffer.from(`\uFEFF${FLOOR}\r\n`),
      "scene.yaml": Buffer.from(scenario, "utf16le"),
    });
    await shows(page, ".cm-content", /# Zoë's.*30 6/s);
    await page.waitForFunction(
      (old) =>
        document.querySelector<HTMLCanvasElement>("#preview")?.toDataURL() !==
        old,
      before,
    );
    await shows(page, "#verdict", "Ready to start");

    await drop(page, { "old.yaml": Buffer.from("name: Zoë", "latin1") });
    await shows(page, "#failure", "save it as UTF-8");
    await shows(page, ".cm-content", "# Zoë's");
  });
});

test("a dropped file goes where the scenario names it, and the rest stays as it was spelt", () => {
  const scenario = `floor: {walkable: old, obstacles_file: posts.geojson}
characters: [{id: 007}, {id: no}] # Two.
dramas: [{id: row, file: ./row.yaml}]
`;
  const posts = `{"type": "Polygon", "coordinates": []}`;
  const merged = withFile(
    withFile(scenario, "posts.geojson", posts),
    "row.yaml",
    "roles: [a]\n",
  );
  assert.match(merged, /walkable: old, obstacles: \[.*Polygon/);
  assert.match(merged, /\[\{id: 007\}, \{id: no\}\] # Two\./);
  assert.match(merged, /script: \{roles: \[a\]\}/);
  assert.doesNotMatch(merged, /file/);
  assert.match(withFile("", "plan.txt", FLOOR), /walkable: POLYGON/);
  assert.equal(
    withFile(scenario, "other.json", `{"floor": {}}`),
    `{"floor": {}}`,
  );
  const stray = [
    { name: "README.md", content: "Read me" },
    { name: "s.yaml", content: scenario },
  ];
  assert.throws(() => withFiles("", stray), /does not name README/);
  assert.throws(() => withFile("a: [", "plan.wkt", FLOOR), /not valid YAML/);
});
