// Switches between the 2D plan and the 3D scene, and passes the zoom buttons to
// the current one.
import { find, setText } from "./dom";
import { attempt } from "./panels/notices";
import { ZOOM_STEP } from "./plan/gestures";
import { PlanView } from "./plan/plan_view";
import type { Player } from "./play/player";
import type { StageView } from "./stage/stage_view";
import type { ViewContext, View } from "./view";

export class Views {
  current: View;
  private readonly plan: PlanView;
  private stage?: Promise<StageView>;
  private readonly buttons = {
    "3d": find("view-3d", HTMLButtonElement),
    plan: find("view-plan", HTMLButtonElement),
  };

  constructor(
    private readonly viewContext: ViewContext,
    private readonly player: Player,
  ) {
    this.current = this.plan = new PlanView(viewContext);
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
    this.viewContext.world.figures.advance(performance.now());
    this.current.animate(now);
  }

  /**
   * Loads the 3D view on first use, so that three.js is fetched only if it is
   * needed.
   */
  private loadStage(): Promise<StageView> {
    return (this.stage ??= import("./stage/stage_view").then(
      ({ StageView }) => new StageView(this.viewContext),
    ));
  }

  private async show(wanted: "3d" | "plan"): Promise<void> {
    const stage =
      wanted === "3d"
        ? await this.loadStage().catch((error: unknown) =>
            this.disable3d(error),
          )
        : undefined;
    this.current = stage ?? this.plan;
    document.body.dataset.view = stage ? "3d" : "plan";
    for (const [name, button] of Object.entries(this.buttons))
      button.ariaPressed = String(name === document.body.dataset.view);
  }

  private disable3d(error: unknown): undefined {
    // A failed dynamic import throws a TypeError.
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

  /** Shows the button for VR, if the browser supports it. */
  private async offerHeadset(): Promise<void> {
    const { xr } = navigator;
    if (
      !xr ||
      !(await xr.isSessionSupported("immersive-vr").catch(() => false))
    )
      return;
    const button = find("enter-vr", HTMLButtonElement);
    const present = async () => {
      // Request the session first, while the click still counts as a user
      // gesture.
      const session = await xr.requestSession("immersive-vr", {
        requiredFeatures: ["local-floor"],
      });
      try {
        await this.show("3d");
        const { Headset } = await import("./vr/headset");
        await Headset.present(
          session,
          await this.loadStage(),
          this.viewContext,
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
      await attempt("enter VR", present());
      button.disabled = false;
    };
  }
}
