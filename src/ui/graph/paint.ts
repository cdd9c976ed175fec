import { clamp } from "../../numeric/summary";
import type { Palette } from "../plot/palette";
import type { Scene } from "./scene";

const MARGIN = 28;
const LABELS = 14;

export interface Picture {
  scene: Scene;
  points: Float64Array;
  /** Whether x and y have different units, so that each may fill its side. */
  stretch: boolean;
  colours: string[];
  radii: Float64Array;
  /** Places, the largest first. */
  bySize: number[];
  nameAt(place: number): string;
  palette: Palette;
}

/** Zoom about the middle, then a shift in pixels. */
export interface Camera {
  zoom: number;
  x: number;
  y: number;
}

export function project({ points, stretch }: Picture, camera: Camera, size: [number, number]) {
  const axes = size.map((pixels, axis) => {
    const values = points.filter((_, at) => at % 2 === axis).sort();
    const [low, high] = [values[0], values[values.length - 1]];
    return { middle: (low + high) / 2, scale: (pixels - 2 * MARGIN) / (high - low || 1e-9) };
  });
  const even = Math.min(axes[0].scale, axes[1].scale);
  return points.map((value, at) => {
    const { middle, scale } = axes[at % 2];
    return (
      size[at % 2] / 2 +
      (at % 2 ? camera.y : camera.x) +
      (value - middle) * (stretch ? scale : even) * camera.zoom
    );
  });
}

export function placeNear(pixels: Float64Array, radii: Float64Array, x: number, y: number) {
  let [nearest, gap]: [number | undefined, number] = [undefined, 6];
  radii.forEach((radius, place) => {
    const own = Math.hypot(pixels[2 * place] - x, pixels[2 * place + 1] - y) - radius;
    if (own < gap) [nearest, gap] = [place, own];
  });
  return nearest;
}

export function paint(
  pen: CanvasRenderingContext2D,
  picture: Picture,
  pixels: Float64Array,
  active?: number,
) {
  const { scene, colours, radii, bySize, palette } = picture;
  const at = (place: number) => [pixels[2 * place], pixels[2 * place + 1]] as const;

  function strokeLinks(links: Scene["links"], colour: string, alpha: number) {
    [pen.strokeStyle, pen.globalAlpha, pen.lineWidth] = [colour, alpha, links.length > 500 ? 0.6 : 1];
    for (const { source, target, oneWay } of links) {
      const [[x, y], [endX, endY], radius] = [at(source), at(target), radii[target]];
      pen.beginPath();
      if (source === target) pen.arc(x + radius, y - radius, radius, 0, 2 * Math.PI);
      else {
        const angle = Math.atan2(endY - y, endX - x);
        const [tipX, tipY] = [endX - radius * Math.cos(angle), endY - radius * Math.sin(angle)];
        pen.moveTo(x, y);
        pen.lineTo(tipX, tipY);
        for (const turn of oneWay && links.length <= 500 ? [-0.4, 0.4] : []) {
          pen.moveTo(tipX, tipY);
          pen.lineTo(tipX - 7 * Math.cos(angle + turn), tipY - 7 * Math.sin(angle + turn));
        }
      }
      pen.stroke();
    }
  }

  const own = scene.links.filter(({ source, target }) => source === active || target === active);
  const near = new Set(own.flatMap(({ source, target }) => [source, target]));
  const lit = (place: number) => active === undefined || place === active || near.has(place);
  const alpha = clamp(11 / Math.sqrt(scene.links.length), 0.1, 0.6);
  strokeLinks(scene.links, palette.muted, active === undefined ? alpha : alpha / 3);
  strokeLinks(own, palette.text, 0.6);

  for (const place of bySize.toReversed()) {
    pen.globalAlpha = lit(place) ? 1 : 0.25;
    pen.fillStyle = colours[place];
    [pen.strokeStyle, pen.lineWidth] = place === active ? [palette.text, 2] : [palette.surface, 0.6];
    pen.beginPath();
    pen.arc(...at(place), radii[place], 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  }

  // Names for the largest nodes in sight, where there is room.
  [pen.globalAlpha, pen.fillStyle, pen.strokeStyle, pen.lineWidth] = [1, palette.text, palette.surface, 3];
  [pen.font, pen.textBaseline, pen.lineJoin] = ['500 11px "Inter Variable", sans-serif', "middle", "round"];
  const labels: { x: number; y: number; width: number }[] = [];
  const { clientWidth, clientHeight } = pen.canvas;
  for (const place of bySize.filter(lit)) {
    if (labels.length >= LABELS && bySize.length > 60) break;
    const [x, y] = [at(place)[0] + radii[place] + 2, at(place)[1]];
    if (x < 0 || y < 0 || x > clientWidth || y > clientHeight) continue;
    const name = picture.nameAt(place).slice(0, 24);
    const { width } = pen.measureText(name);
    if (
      labels.some(
        (other) => Math.abs(other.y - y) < 14 && x < other.x + other.width + 6 && other.x < x + width + 6,
      )
    )
      continue;
    labels.push({ x, y, width });
    pen.strokeText(name, x, y);
    pen.fillText(name, x, y);
  }
}
