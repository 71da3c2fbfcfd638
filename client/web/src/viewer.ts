// The page of one session: feeds its stream to the model, the plan and the panels.
import type { Frame } from "milieu/v1/frame_pb";
import { MilieuService } from "milieu/v1/service_pb";
import type { Session } from "milieu/v1/session_pb";
import type { Opening } from "milieu/v1/subscription_pb";
import type { Api } from "./connection/api";
import {
  Subscription,
  type Link,
  type Listener,
} from "./connection/subscription";
import { find, setText } from "./dom";
import { Selection } from "./model/selection";
import { World } from "./model/world";
import { ClockBar } from "./panels/clock_bar";
import { DramaPanel } from "./panels/drama_panel";
import { Feed } from "./panels/feed";
import { FeelingsPanel } from "./panels/feelings_panel";
import { InnerPanel } from "./panels/inner_panel";
import { attempt, showTrouble } from "./panels/notices";
import { PairPanel } from "./panels/pair_panel";
import { PlanView } from "./plan/plan_view";
import { count, sentence } from "./words";

export class Viewer implements Listener {
  private readonly world = new World();
  private readonly selection = new Selection();
  private readonly plan = new PlanView(
    this.world,
    this.selection,
    (door) => void this.toggleDoor(door),
  );
  private readonly feed = new Feed(this.selection);
  private readonly feelingsPanel = new FeelingsPanel(
    this.world,
    this.selection,
  );
  private readonly dramaPanel = new DramaPanel(this.world.dramas);
  private readonly clockBar: ClockBar;
  private readonly pairPanel: PairPanel;
  private readonly innerPanel: InnerPanel;
  private readonly subscription: Subscription;
  private linkState: Link["state"] = "lost";
  private renderDue = false;

  constructor(
    private readonly api: Api,
    private readonly id: string,
  ) {
    document.title = `${id} · Milieu`;
    document.body.dataset.page = "viewer";
    setText(find("title", HTMLElement), id);
    this.subscription = new Subscription(api, id, this);
    this.clockBar = new ClockBar(api, id, this.world, () =>
      this.subscription.retryNow(),
    );
    this.pairPanel = new PairPanel(api, id, this.world, this.selection);
    this.innerPanel = new InnerPanel(api, id, this.world, this.selection);
    this.selection.onChange(() => this.renderSoon());
  }

  run(): Promise<never> {
    return this.subscription.run();
  }

  opening(opening: Opening): void {
    const { epoch } = this.world.session;
    this.world.open(opening);
    if (epoch !== 0 && epoch !== this.world.session.epoch) {
      this.feed.note(0, "The world starts over.");
    }
    this.plan.showScene();
  }

  frame(frame: Frame): void {
    this.world.apply(frame, performance.now());
    this.feed.add(frame.events);
    this.renderSoon();
  }

  session(session: Session): void {
    this.world.session = session;
    this.renderSoon();
  }

  missed(events: bigint): void {
    this.feed.note(
      this.world.time,
      `${count(Number(events), "event")} missed.`,
    );
  }

  link(link: Link): void {
    // Only the first report says why a session has gone.
    if (link.state === "missing" && this.linkState === "missing") return;
    this.linkState = link.state;
    if (link.state === "lost") {
      showTrouble(`Connection lost. ${sentence(link.reason)} Trying again…`);
    } else {
      showTrouble(link.state === "missing" ? sentence(link.reason) : "");
    }
    document.body.dataset.link = link.state;
    this.renderSoon();
  }

  private toggleDoor(door: string): Promise<void> {
    const closed = !this.world.closedDoors.has(door);
    return attempt(
      `${closed ? "shut" : "open"} ${door}`,
      this.api.call(MilieuService.method.sendCommands, {
        session: this.id,
        commands: [{ kind: { case: "setDoor", value: { door, closed } } }],
      }),
    );
  }

  /** At most once for each refresh of the screen, and never in a hidden tab. */
  private renderSoon(): void {
    if (this.renderDue) return;
    this.renderDue = true;
    requestAnimationFrame(() => {
      this.renderDue = false;
      this.clockBar.render(this.linkState);
      this.pairPanel.render(this.linkState === "live");
      this.feelingsPanel.render();
      this.dramaPanel.render();
      this.feed.render();
      void this.innerPanel.refresh();
    });
  }
}
