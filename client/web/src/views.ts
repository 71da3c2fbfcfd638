// Shows the plan or the 3D scene, and passes the stage's buttons on to it.
import { find, setText } from "./dom";
import { attempt } from "./panels/notices";
import { ZOOM_STEP } from "./plan/gestures";
import { PlanView } from "./plan/plan_view";
import type { Player } from "./play/player";
import type { StageView } from "./stage/stage_view";
import type { Subject, View } from "./view";

export class Views {
  current: View;
  private readonly plan: PlanView;
  private stage?: Promise<StageView>;
  private readonly buttons = {
    "3d": find("view-3d", HTMLButtonElement),
    plan: find("view-plan", HTMLButtonElement),
  };

  constructor(
    private readonly subject: Subject,
    private readonly player: Player,
  ) {
    this.current = this.plan = new PlanView(subject);
    find("zoom-in", HTMLButtonElement).onclick = () =>
      this.current.zoom(ZOOM_STEP);
    find("zoom-out", HTMLButtonElement).onclick = () =>
      this.current.zoom(1 / ZOOM_STEP);
    find("fit", HTMLButtonElement).onclick = () => this.current.fit();
    for (const name of ["3d", "plan"] as const) {
      this.buttons[name].onclick = () => {
        const address = new URL(location.href);
        address.searchParams.set("view", name);
        history.replaceState(null, "", address);
        return this.show(name);
      };
    }
    void this.show(
      new URLSearchParams(location.search).get("view") === "plan"
        ? "plan"
        : "3d",
    );
    void this.offerHeadset();
    requestAnimationFrame((now) => this.animate(now));
  }

  private animate(now: number): void {
    requestAnimationFrame((next) => this.animate(next));
    this.subject.world.figures.advance(performance.now());
    this.current.animate(now);
  }

  /** three.js is fetched only when it is needed. */
  private loadStage(): Promise<StageView> {
    return (this.stage ??= import("./stage/stage_view").then(
      ({ StageView }) => new StageView(this.subject),
    ));
  }

  private async show(wanted: "3d" | "plan"): Promise<void> {
    const stage =
      wanted === "3d"
        ? await this.loadStage().catch((error: unknown) => this.lack3d(error))
        : undefined;
    this.current = stage ?? this.plan;
    document.body.dataset.view = stage ? "3d" : "plan";
    for (const [name, button] of Object.entries(this.buttons))
      button.ariaPressed = String(name === document.body.dataset.view);
  }

  private lack3d(error: unknown): undefined {
    // That is how a failed import ends.
    const unloaded = error instanceof TypeError;
    this.buttons["3d"].disabled = true;
    setText(
      find("no-3d", HTMLElement),
      unloaded
        ? "The 3D view did not load; reload the page."
        : "No WebGL here, so this is the plan.",
    );
    return undefined;
  }

  private async offerHeadset(): Promise<void> {
    const { xr } = navigator;
    if (
      !xr ||
      !(await xr.isSessionSupported("immersive-vr").catch(() => false))
    )
      return;
    const button = find("enter-vr", HTMLButtonElement);
    const visit = async () => {
      // First, while the click still counts as the user's.
      const session = await xr.requestSession("immersive-vr", {
        requiredFeatures: ["local-floor"],
      });
      try {
        await this.show("3d");
        const { Headset } = await import("./vr/headset");
        await Headset.visit(
          session,
          await this.loadStage(),
          this.subject,
          this.player,
        );
      } catch (error) {
        await session.end();
        throw error;
      }
    };
    find("no-vr", HTMLElement).hidden = true;
    button.hidden = false;
    button.onclick = async () => {
      button.disabled = true;
      await attempt("enter VR", visit());
      button.disabled = false;
    };
  }
}
