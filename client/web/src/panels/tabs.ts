// The tabs of the side panel, which follow the ARIA tabs pattern.
import { find } from "../dom";

export function setUpTabs(onChange: () => void): void {
  const list = find("tabs", HTMLElement);
  const tabs = [...list.querySelectorAll("button")].filter(
    ({ hidden }) => !hidden,
  );
  const show = (chosen: HTMLElement | undefined) => {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      find(tab.getAttribute("aria-controls") ?? "", HTMLElement).hidden =
        tab !== chosen;
    }
    onChange();
  };
  tabs.forEach((tab, index) => {
    tab.onclick = () => show(tab);
    tab.onkeydown = ({ key }) => {
      const wanted = {
        ArrowLeft: index - 1,
        ArrowRight: index + 1,
        Home: 0,
        End: -1,
      }[key];
      const next =
        wanted === undefined ? undefined : tabs.at(wanted % tabs.length);
      next?.focus();
      if (next) show(next);
    };
  });
  show(tabs[0]);
}

export function isOpen(tab: "scene" | "direct" | "play" | "charts"): boolean {
  return !find(`panel-${tab}`, HTMLElement).hidden;
}
