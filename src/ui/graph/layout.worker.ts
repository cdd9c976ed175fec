import {
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type SimulationNodeDatum,
} from "d3-force";
import type { Scene } from "./scene";

export interface LayoutNews {
  /** x and y of each node in turn. */
  points: Float64Array;
  done: boolean;
}

const REPORT_EVERY_MS = 150;

// d3-force starts from a spiral and has a seeded generator, so a graph always gets the same layout.
onmessage = ({ data: { nodes, links } }: MessageEvent<Scene>) => {
  const bodies = Array.from(nodes, (): SimulationNodeDatum => ({}));
  const ticks = bodies.length > 500 ? 120 : 300;
  const simulation = forceSimulation(bodies)
    .stop()
    .alphaDecay(1 - 0.001 ** (1 / ticks))
    .force("link", forceLink(links.filter(({ source, target }) => source !== target)))
    .force("charge", forceManyBody().strength(-50).theta(1.1))
    .force("x", forceX().strength(0.04))
    .force("y", forceY().strength(bodies.length > 30 ? 0.11 : 0.05));
  let reported = performance.now();
  for (let tick = 1; tick <= ticks; tick++) {
    simulation.tick();
    if (tick < ticks && performance.now() - reported < REPORT_EVERY_MS) continue;
    reported = performance.now();
    const points = Float64Array.from(bodies.flatMap(({ x, y }) => [x!, y!]));
    postMessage({ points, done: tick === ticks } satisfies LayoutNews);
  }
};
