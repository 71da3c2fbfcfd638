// The page for one session or recording. It passes the stream's messages to the
// model, the views and the panels.
import {
  isRecording,
  Playback,
  Subscription,
  type Api,
  type Link,
  type Listener,
  type Source,
} from "milieu";
import type { Frame } from "milieu/v1/frame_pb";
import type { Session } from "milieu/v1/session_pb";
import type { Opening } from "milieu/v1/subscription_pb";
import { ChartsPanel } from "./charts/charts_panel";
import { find, setText } from "./dom";
import { Selection } from "./model/selection";
import { World } from "./model/world";
import { Overlays } from "./overlays/overlays";
import { ClockBar } from "./panels/clock_bar";
import { DirectPanel } from "./panels/direct_panel";
import { DramaPanel } from "./panels/drama_panel";
import { Feed } from "./panels/feed";
import { FeelingsPanel } from "./panels/feelings_panel";
import { InnerPanel } from "./panels/inner_panel";
import { showBanner } from "./panels/notices";
import { PairPanel } from "./panels/pair_panel";
import { PlayPanel } from "./panels/play_panel";
import { Sender } from "./panels/sender";
import { SharePanel } from "./panels/share_panel";
import { Story } from "./panels/story";
import { isOpen, setUpTabs } from "./panels/tabs";
import { Timeline } from "./panels/timeline";
import { readPalette } from "./plan/palette";
import { walkByKeys } from "./play/keys";
import { Player } from "./play/player";
import type { Pick } from "./view";
import { Views } from "./views";
import { count, sentence } from "./words";

interface Panel {
  render(): void;
}

export class Viewer implements Listener {
  private readonly world = new World();
  private readonly selection = new Selection();
  private readonly feed = new Feed(this.selection);
  private readonly story = new Story(this.world);
  private readonly source: Source;
  private readonly player: Player;
  private readonly direct: DirectPanel;
  private readonly panels: Panel[];
  private linkState: Link["state"] = "lost";
  private renderDue = false;

  constructor(api: Api, id: string) {
    const { world, selection } = this;
    const recorded = isRecording(id);
    document.title = `${id} · Milieu`;
    document.body.dataset.page = "viewer";
    setText(find("title", HTMLElement), id);
    for (const tab of ["direct", "play"])
      find(`tab-${tab}`, HTMLElement).hidden = recorded;

    const sender = new Sender(api, id);
    this.source = recorded
      ? new Playback(api, id, this)
      : new Subscription(api, id, this, { adaptive: true, backlog: 100 });
    this.player = new Player(api, id, world, selection, () =>
      this.onControlChanged(),
    );
    this.direct = new DirectPanel(sender, world, selection);
    const overlays = new Overlays(world, selection, readPalette());
    const views = new Views(
      { world, selection, overlays, pick: (pick) => this.pick(pick) },
      this.player,
    );
    walkByKeys(this.player, world, () => views.current.ahead);

    const clock = new ClockBar(this.source, world);
    const pair = new PairPanel(sender, world, selection);
    const inner = new InnerPanel(api, id, world, selection);
    const under = (tab: Parameters<typeof isOpen>[0], panel: Panel) => ({
      render: () => {
        if (isOpen(tab)) panel.render();
      },
    });
    this.panels = [
      { render: () => clock.render(this.linkState) },
      { render: () => pair.render(this.linkState === "live" && !recorded) },
      this.source instanceof Playback
        ? new Timeline(api, this.source, world)
        : { render: () => void inner.refresh() },
      new FeelingsPanel(world, selection),
      new DramaPanel(world.dramas),
      this.story,
      this.feed,
      under("direct", this.direct),
      under("direct", new SharePanel(sender, world)),
      under("play", new PlayPanel(sender, this.player, world, selection)),
      under("charts", new ChartsPanel(sender, world)),
    ];
    selection.onChange(() => this.renderSoon());
    setUpTabs(() => this.renderSoon());
  }

  run(): Promise<void> {
    return this.source.run();
  }

  opening(opening: Opening): void {
    const { epoch } = this.world.session;
    this.world.open(opening);
    if (epoch !== 0 && epoch !== this.world.session.epoch) {
      this.world.jump();
      this.story.clear();
      this.feed.note(0, "The world starts over.");
    }
  }

  frame(frame: Frame): void {
    this.world.apply(frame, performance.now());
    this.feed.add(frame.events);
    this.story.add(frame.events);
    this.player.note(frame.events);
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

  jump(): void {
    this.world.jump();
    this.story.clear();
    this.feed.clear();
  }

  link(link: Link): void {
    // Keep the first report, because only that one says why the session is
    // gone.
    if (link.state === "missing" && this.linkState === "missing") return;
    this.linkState = link.state;
    if (link.state === "lost") {
      showBanner(`Connection lost. ${sentence(link.reason)} Trying again…`);
    } else {
      showBanner(link.state === "missing" ? sentence(link.reason) : "");
    }
    document.body.dataset.link = link.state;
    this.renderSoon();
  }

  private pick({ character, door, point }: Pick): void {
    const { player, selection } = this;
    if (this.direct.takeClick(point)) return;
    if (door && !player.character && this.source instanceof Subscription)
      void this.direct.toggleDoor(door);
    else if (character && player.character) selection.set(character, "");
    else if (character) selection.toggle(character);
    else if (point && player.character) void player.walkTo(point);
    else selection.set("", "");
  }

  /**
   * Switches the camera, which follows a character for as long as the user
   * controls it.
   */
  private onControlChanged(): void {
    const camera = find("camera", HTMLSelectElement);
    camera.value = this.player.character ? "follow" : "auto";
    camera.dispatchEvent(new Event("change"));
    this.selection.set("", "");
  }

  /**
   * Schedules the panels to render, at most once per animation frame and never
   * in a hidden tab.
   */
  private renderSoon(): void {
    if (this.renderDue) return;
    this.renderDue = true;
    requestAnimationFrame(() => {
      this.renderDue = false;
      for (const panel of this.panels) panel.render();
    });
  }
}
