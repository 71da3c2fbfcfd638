import uPlot from "uplot";
import { clockTime } from "../words";

/** Line colours. Lines also differ in their dashes, for colour-blind users. */
const STROKES = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#1c2430",
];
const DASHES = [[], [7, 3], [2, 3]];
const HEIGHT = 130;
const MAX_SERIES = 12;

/** The values of each line, by its label. A null leaves a gap in the line. */
export type Series = Map<string, (number | null)[]>;

/**
 * A line chart over simulated time. The y axis runs from 0 to `top`, or to the
 * highest value if `top` is not given.
 */
export class Chart {
  private plot?: uPlot;
  /** The width and labels that `plot` was built for. A change rebuilds it. */
  private layout = "";

  constructor(
    private readonly element: HTMLElement,
    private readonly top?: number,
  ) {}

  show(times: number[], series: Series): void {
    const shown = [...series].slice(0, MAX_SERIES);
    const data: uPlot.AlignedData = [
      times,
      ...shown.map(([, values]) => values),
    ];
    this.element.hidden = shown.length === 0;
    const width = this.element.clientWidth;
    const layout = JSON.stringify([width, shown.map(([label]) => label)]);
    if (layout === this.layout || this.element.hidden)
      return this.plot?.setData(data);
    this.layout = layout;
    this.plot?.destroy();
    const axis = {
      stroke: "#5a6472",
      font: "11px system-ui, sans-serif",
      grid: { stroke: "#eceef1", width: 1 },
      ticks: { show: false },
    };
    const options: uPlot.Options = {
      width,
      height: HEIGHT,
      scales: {
        x: { time: false },
        y: { range: (_plot, _low, high) => [0, this.top ?? Math.max(high, 1)] },
      },
      axes: [
        {
          ...axis,
          size: 22,
          values: (_plot, ticks) =>
            ticks.map((time) => clockTime(time).replace(/\.0$/, "")),
        },
        { ...axis, size: 42 },
      ],
      cursor: { drag: { x: false } },
      series: [
        {
          label: "time",
          value: (_plot, time: number | null) =>
            time === null ? "" : clockTime(time),
        },
        ...shown.map(([label], index): uPlot.Series => ({
          label,
          stroke: STROKES[index % STROKES.length],
          dash: DASHES[index % DASHES.length],
          width: 2,
          points: { show: false },
          value: (_plot, value: number | null) =>
            value === null ? "" : Number(value.toFixed(2)),
        })),
      ],
    };
    this.plot = new uPlot(options, data, this.element);
  }
}
