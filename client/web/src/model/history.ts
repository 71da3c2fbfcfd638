// What this page has seen so far, within bounds: trails, a heat map and samples.
import { Activity, type Frame, type Scene } from "milieu/v1/frame_pb";
import { isOn } from "./dramas";
import type { Point } from "./figures";

/** Simulated seconds between samples. */
const INTERVAL = 0.5;
const MAX_SAMPLES = 600;
const TRAIL_POINTS = 24;
const MAX_TRAILS = 500;
/** Along the floor's longer side, unless they would be under half a metre. */
const HEAT_CELLS = 96;

const PURSUITS: Partial<Record<Activity, string>> = {
  [Activity.CONVERSATION]: "talking",
  [Activity.TRAVEL]: "walking",
  [Activity.MINGLING]: "walking",
  [Activity.IMPULSE]: "walking",
  [Activity.ESCAPE]: "fleeing",
  [Activity.WATCHING]: "watching",
  [Activity.DRAMA]: "playing",
  [Activity.CONTROLLED]: "playing",
};

export interface Sample {
  time: number;
  /** How many do what. */
  people: Map<string, number>;
  /** The mean level of each. */
  emotions: Map<string, number>;
  /** Of the first drama that is on. */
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
    tension: dramas.find(isOn)?.tension,
  };
  for (const { activity, feelings } of characters) {
    addTo(sample.people, PURSUITS[activity] ?? "idle", 1);
    for (const { emotion, level } of feelings?.levels ?? [])
      addTo(sample.emotions, emotion, level / characters.length);
  }
  return sample;
}

export class History {
  samples: Sample[] = [];
  trails = new Map<string, Point[]>();
  /** How often somebody was seen in each cell, numbered row by row. */
  private readonly heat = new Map<number, number>();
  private origin: Point = { x: 0, y: 0 };
  /** Metres. */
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

  /** Each visited cell's lower corner, and its heat from 0 to 1. */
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
