// Gathers the licences of the packages that the viewer bundles.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const read = (...path) => readFileSync(join(...path), "utf8");

/** A package with no licence file has its terms in the heads of its sources. */
function termsOf(folder, sources) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (file) return read(folder, file);
  const heads = sources.map((source) => /^(\/\/.*\n)*/.exec(read(source))[0]);
  const notices = new Set(heads.filter((head) => head.includes("Copyright")));
  if (notices.size === 0) throw new Error(`${folder} has no licence`);
  return [...notices].join("\n").replace(/^\/\/ ?/gm, "");
}

/** `inputs` are the paths of all bundled files. */
export function licencesOf(inputs) {
  const packages = new Map();
  for (const input of inputs.sort()) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder) packages.set(folder, [...(packages.get(folder) ?? []), input]);
  }
  const sections = [...packages].map(([folder, sources]) => {
    const { name, version } = JSON.parse(read(folder, "package.json"));
    return [`${name} ${version}`, termsOf(folder, sources)];
  });
  // The package of the pictures names the MIT licence, but lacks its text.
  const [, mit] = sections.find(([name]) => name.startsWith("three "));
  sections.push([
    "Fluent Emoji",
    mit.replace(/^Copyright.*/m, "Copyright (c) Microsoft Corporation."),
  ]);
  return sections
    .map(([name, terms]) => `==== ${name} ====\n\n${terms.trim()}\n`)
    .join("\n");
}
