/** Pixels from the bottom within which a list counts as read to its end. */
const MARGIN = 24;

/** A bounded list that keeps its newest items in view, until the user scrolls up. */
export class Scroll {
  private following = true;
  private top = 0;
  private unshown: (() => HTMLElement)[] = [];

  constructor(
    private readonly list: HTMLElement,
    private readonly most: number,
  ) {
    list.onscroll = () => {
      // A list that only shrinks has not been scrolled.
      const atEnd =
        list.scrollHeight - list.scrollTop - list.clientHeight <= MARGIN;
      this.following = atEnd || (this.following && list.scrollTop >= this.top);
      this.top = list.scrollTop;
      this.render();
    };
    new ResizeObserver(() => this.follow()).observe(list);
  }

  /** Items are made only if they come to be shown. */
  add(items: (() => HTMLElement)[]): void {
    this.unshown = this.unshown.concat(items).slice(-this.most);
  }

  dropLast(): void {
    if (!this.unshown.pop()) this.list.lastChild?.remove();
  }

  clear(): void {
    this.list.replaceChildren();
    this.unshown = [];
    this.following = true;
    this.top = 0;
  }

  /** Holds still while the user has scrolled up to read. */
  render(): void {
    const { list } = this;
    if (!this.following || this.unshown.length === 0) return;
    list.append(...this.unshown.splice(0).map((item) => item()));
    while (list.childElementCount > this.most) list.firstChild?.remove();
    this.follow();
  }

  private follow(): void {
    if (this.following) this.list.scrollTop = this.list.scrollHeight;
    this.top = this.list.scrollTop;
  }
}
