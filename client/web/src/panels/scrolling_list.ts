/**
 * A list counts as scrolled to its end within this many pixels of the bottom.
 */
const MARGIN = 24;

/**
 * A list of limited length that scrolls to its newest items, unless the user
 * has scrolled up.
 */
export class ScrollingList {
  /** True while the list scrolls to new items automatically. */
  private following = true;
  private top = 0;
  private unshown: (() => HTMLElement)[] = [];

  constructor(
    private readonly list: HTMLElement,
    private readonly most: number,
  ) {
    list.onscroll = () => {
      // Only scrolling upwards stops the following. A change of size does not.
      const atEnd =
        list.scrollHeight - list.scrollTop - list.clientHeight <= MARGIN;
      this.following = atEnd || (this.following && list.scrollTop >= this.top);
      this.top = list.scrollTop;
      this.render();
    };
    new ResizeObserver(() => this.follow()).observe(list);
  }

  /**
   * Queues items. Each is a function, so that its element is built only if it
   * is shown.
   */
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

  /** Appends the queued items, unless the user has scrolled up to read. */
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
