// The scenario editor. The server checks the text as it is typed.
import { yaml } from "@codemirror/lang-yaml";
import { linter, lintGutter, type Diagnostic } from "@codemirror/lint";
import { basicSetup, EditorView } from "codemirror";
import type { Api } from "milieu";
import type { Scene } from "milieu/v1/frame_pb";
import type { Fault } from "milieu/v1/scenario_pb";
import { MilieuService } from "milieu/v1/service_pb";
import { download, find, make, setText } from "../dom";
import { addressOf } from "../links";
import { loadStored, store } from "../storage";
import { attempt, explain } from "../panels/notices";
import { drawPreview } from "../plan/preview";
import { count } from "../words";
import { textOf, withFiles } from "./files";

const { validateScenario, getScenario, createSession } = MilieuService.method;
const CHECK_DELAY_MS = 350;
const RETRY_MS = 2000;
const FIRST_DRAFT = `name: my-scene
floor:
  walkable: POLYGON ((0 0, 14 0, 14 9, 0 9, 0 0))
places:
  - {id: street, area: "POLYGON ((13 3, 14 3, 14 5, 13 5, 13 3))", exit: true}
crowds:
  - {id: guest, count: 16, social: {mingles: true}}
`;

function sourceOf(text: string) {
  return { source: { case: "text", value: text } } as const;
}

function describe({ field, message }: Fault): string {
  return field ? `${field}: ${message}` : message;
}

/**
 * The range of text to underline: from the fault's column to the line's end.
 */
function spanOf({ line, column }: Fault, { doc }: EditorView["state"]) {
  const { from, to, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  // The server counts columns in code points, and the editor in UTF-16 units.
  return {
    from:
      from +
      Array.from(text)
        .slice(0, Math.max(column - 1, 0))
        .join("").length,
    to,
  };
}

class Editor {
  private readonly view: EditorView;
  private readonly verdict = find("verdict", HTMLElement);
  private readonly preview = find("preview", HTMLCanvasElement);
  private scene?: Scene;
  /** True if the last check failed to reach the server and must be repeated. */
  private unchecked = false;

  /**
   * `doc` is the initial text. `draft` is the storage key that edits are saved
   * under.
   */
  constructor(
    private readonly api: Api,
    doc: string,
    draft: string,
  ) {
    this.view = new EditorView({
      doc,
      parent: find("source", HTMLElement),
      extensions: [
        basicSetup,
        yaml(),
        lintGutter(),
        linter(() => this.check(), {
          delay: CHECK_DELAY_MS,
          needsRefresh: () => this.unchecked,
        }),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Scenario" }),
        // Stop CodeMirror from inserting dropped files, because take() handles
        // them.
        EditorView.domEventHandlers({
          drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length),
        }),
        EditorView.updateListener.of(({ docChanged }) => {
          if (docChanged) store(draft, this.text);
        }),
      ],
    });
    new ResizeObserver(
      () => this.scene && drawPreview(this.preview, this.scene),
    ).observe(this.preview);

    find("launch", HTMLButtonElement).onclick = ({ detail: clicks }) =>
      clicks > 1 || attempt("start the scenario", this.start());
    find("download", HTMLButtonElement).onclick = () =>
      download("scenario.yaml", [this.text]);
    const chooser = find("open", HTMLInputElement);
    chooser.onchange = async () => {
      await this.take(chooser.files);
      chooser.value = "";
    };
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
      if (event.dataTransfer?.files.length) event.preventDefault();
      void this.take(event.dataTransfer?.files);
    });
  }

  /** Replaces the whole text, as one step that can be undone. */
  replace(insert: string): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert },
    });
  }

  private get text(): string {
    return this.view.state.doc.toString();
  }

  private async start(): Promise<void> {
    const record = find("recorded", HTMLInputElement).checked ? {} : undefined;
    const { session } = await this.api.call(createSession, {
      source: sourceOf(this.text),
      record,
    });
    if (session) location.assign(addressOf(session.id));
  }

  /** Merges files that the user dropped or opened into the text. */
  private async take(chosen: FileList | null | undefined): Promise<void> {
    const files = [...(chosen ?? [])];
    const read = async () => {
      const contents = await Promise.all(
        files.map(async (file) => ({
          name: file.name,
          content: await textOf(file),
        })),
      );
      this.replace(withFiles(this.text, contents));
    };
    if (files.length > 0)
      await attempt(`open ${files.map(({ name }) => name).join(", ")}`, read());
  }

  private async check(): Promise<Diagnostic[]> {
    const { state } = this.view;
    this.unchecked = false;
    try {
      const { valid, faults, scene } = await this.api.call(validateScenario, {
        source: sourceOf(this.text),
      });
      if (state.doc === this.view.state.doc) this.show(valid, faults, scene);
      return faults.map((fault) => ({
        ...spanOf(fault, state),
        severity: fault.warning ? "warning" : "error",
        message: describe(fault),
      }));
    } catch (error) {
      setText(this.verdict, `Not checked. ${explain(error)}`);
      setTimeout(() => {
        this.unchecked = true;
        this.view.dispatch();
      }, RETRY_MS);
      return [];
    }
  }

  private show(
    valid: boolean,
    faults: Fault[],
    scene: Scene | undefined,
  ): void {
    const errors = faults.filter(({ warning }) => !warning).length;
    setText(
      this.verdict,
      valid
        ? `Ready to start${faults.length > 0 ? `, with ${count(faults.length, "warning")}` : ""}.`
        : `${count(errors, "error")} to mend.`,
    );
    this.preview.classList.toggle("outdated", !scene);
    this.scene = scene ?? this.scene;
    if (scene) drawPreview(this.preview, scene);
    const items = faults.map((fault) => {
      const button = make(
        "button",
        "",
        make(
          "b",
          "",
          `${fault.warning ? "Warning" : "Error"}${fault.line ? ` at line ${fault.line}` : ""}`,
        ),
        ` ${describe(fault)}`,
      );
      button.onclick = () => {
        this.view.dispatch({
          selection: { anchor: spanOf(fault, this.view.state).from },
          scrollIntoView: true,
        });
        this.view.focus();
      };
      return make("li", "", button);
    });
    find("faults", HTMLElement).replaceChildren(...items);
  }
}

/**
 * Shows the editor page. `builtin` names the built-in scenario to start from,
 * or is empty for a small example.
 */
export async function showEditor(api: Api, builtin: string): Promise<void> {
  document.title = "Editor · Milieu";
  document.body.dataset.page = "editor";
  let original = FIRST_DRAFT;
  if (builtin)
    await attempt(
      `read ${builtin}`,
      api
        .call(getScenario, { name: builtin })
        .then(({ text }) => (original = text)),
    );
  const draft = `draft-${builtin}`;
  const editor = new Editor(api, loadStored(draft) ?? original, draft);
  find("revert", HTMLButtonElement).onclick = () => editor.replace(original);
}
