// A bounded history of the frames received: trails, a heat map and samples for
// the charts.
import { Activity, type Frame, type Scene } from "milieu/v1/frame_pb";
import { isInProgress } from "./dramas";
import type { Point } from "./figures";

/** Simulated seconds between samples. */
const INTERVAL = 0.5;
const MAX_SAMPLES = 600;
const TRAIL_POINTS = 24;
const MAX_TRAILS = 500;
/**
 * The number of heat map cells along the floor's longer side. A small floor
 * gets fewer, so that a cell is at least 0.5 m wide.
 */
const HEAT_CELLS = 96;

/**
 * The label under which the chart counts each activity. The rest count as idle.
 */
const ACTIVITY_LABELS: Partial<Record<Activity, string>> = {
  [Activity.CONVERSATION]: "talking",
  [Activity.TRAVEL]: "walking",
  [Activity.MINGLING]: "walking",
  [Activity.IMPULSE]: "walking",
  [Activity.ESCAPE]: "fleeing",
  [Activity.WATCHING]: "watching",
  [Activity.DRAMA]: "playing",
  [Activity.CONTROLLED]: "playing",
};

/** The figures that the charts show for one moment. */
export interface Sample {
  time: number;
  /** The number of characters for each activity label. */
  people: Map<string, number>;
  /** The mean level of each emotion, over all characters. */
  emotions: Map<string, number>;
  /** The tension of the first drama in progress, if there is one. */
  tension?: number;
}

function addTo<Key>(sums: Map<Key, number>, key: Key, amount: number): void {
  sums.set(key, (sums.get(key) ?? 0) + amount);
}

function sampleOf({ time, characters, dramas }: Frame): Sample {
  const sample: Sample = {
    time,
    people: new Map(),
    emotions: new Map(),
    tension: dramas.find(isInProgress)?.tension,
  };
  for (const { activity, feelings } of characters) {
    addTo(sample.people, ACTIVITY_LABELS[activity] ?? "idle", 1);
    for (const { emotion, level } of feelings?.levels ?? [])
      addTo(sample.emotions, emotion, level / characters.length);
  }
  return sample;
}

export class History {
  samples: Sample[] = [];
  /** The recent positions of each character, oldest first, by its id. */
  trails = new Map<string, Point[]>();
  /**
   * How often a character was sampled in each cell. Cells are numbered row by
   * row.
   */
  private readonly heat = new Map<number, number>();
  private origin: Point = { x: 0, y: 0 };
  /** The width of a heat map cell, in metres. */
  cell = 1;

  add(frame: Frame, { bounds }: Scene): void {
    const last = this.samples.at(-1)?.time ?? -Infinity;
    if (frame.time < last) this.forget();
    else if (frame.time < last + INTERVAL - 1e-6) return;
    this.samples = [...this.samples.slice(1 - MAX_SAMPLES), sampleOf(frame)];

    const { min = this.origin, max = this.origin } = bounds ?? {};
    this.origin = min;
    this.cell = Math.max(
      0.5,
      Math.max(max.x - min.x, max.y - min.y) / HEAT_CELLS,
    );
    const trails = new Map<string, Point[]>();
    for (const { id, position: { x, y } = min } of frame.characters) {
      const [column, row] = [(x - min.x) / this.cell, (y - min.y) / this.cell];
      addTo(
        this.heat,
        Math.floor(row) * (HEAT_CELLS + 1) + Math.floor(column),
        1,
      );
      if (trails.size < MAX_TRAILS)
        trails.set(id, [
          ...(this.trails.get(id)?.slice(1 - TRAIL_POINTS) ?? []),
          { x, y },
        ]);
    }
    this.trails = trails;
  }

  /** Yields each visited cell's lower left corner, and its heat from 0 to 1. */
  *cells(): Generator<[corner: Point, heat: number]> {
    const hottest = Math.log1p(Math.max(...this.heat.values()));
    for (const [index, visits] of this.heat) {
      const x = this.origin.x + (index % (HEAT_CELLS + 1)) * this.cell;
      const y =
        this.origin.y + Math.floor(index / (HEAT_CELLS + 1)) * this.cell;
      yield [{ x, y }, Math.log1p(visits) / hottest];
    }
  }

  forget(): void {
    this.samples = [];
    this.trails.clear();
    this.heat.clear();
  }
}
