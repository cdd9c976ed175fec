import { Maximize, ZoomIn, ZoomOut } from "lucide-react";
import {
  useEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from "react";
import { clamp } from "../../numeric/summary";
import { IconButton } from "../widgets/Button";
import { paint, placeNear, project, type Camera, type Picture } from "./paint";

const WHOLE: Camera = { zoom: 1, x: 0, y: 0 };
const PANS: Record<string, [number, number]> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};

function zoomed(camera: Camera, by: number, x = 0, y = 0): Camera {
  const zoom = clamp(camera.zoom * by, 0.5, 200);
  const ratio = zoom / camera.zoom;
  return { zoom, x: x + (camera.x - x) * ratio, y: y + (camera.y - y) * ratio };
}

interface GraphCanvasProps {
  picture: Picture;
  label: string;
  cardOf(node: number): ReactNode;
  onPick(node: number | undefined): void;
}

export function GraphCanvas({ picture, label, cardOf, onPick }: GraphCanvasProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const drag = useRef<{ x: number; y: number; from: Camera; moved: boolean }>(undefined);
  const [size, setSize] = useState<[number, number]>([0, 0]);
  const [camera, setCamera] = useState(WHOLE);
  const [active, setActive] = useState<number>();
  const pixels = useMemo(() => project(picture, camera, size), [picture, camera, size]);
  const { scene, radii, bySize } = picture;

  useEffect(() => {
    const element = canvas.current!;
    const observer = new ResizeObserver(() => setSize([element.clientWidth, element.clientHeight]));
    observer.observe(element);
    // The wheel scrolls the page until the drawing has the focus. A pinch arrives with Ctrl.
    function onWheel(event: WheelEvent) {
      if (!event.ctrlKey && !event.metaKey && document.activeElement !== element) return;
      event.preventDefault();
      const [x, y] = [event.offsetX - element.clientWidth / 2, event.offsetY - element.clientHeight / 2];
      setCamera((old) => zoomed(old, Math.exp(-event.deltaY / 400), x, y));
    }
    element.addEventListener("wheel", onWheel, { passive: false });
    return () => {
      observer.disconnect();
      element.removeEventListener("wheel", onWheel);
    };
  }, []);

  useEffect(() => {
    const element = canvas.current!;
    [element.width, element.height] = size.map((side) => side * devicePixelRatio);
    const pen = element.getContext("2d")!;
    pen.scale(devicePixelRatio, devicePixelRatio);
    paint(pen, picture, pixels, active);
  }, [picture, pixels, active, size]);

  const placeOf = ({ nativeEvent }: MouseEvent) =>
    placeNear(pixels, radii, nativeEvent.offsetX, nativeEvent.offsetY);

  function onKeyDown(event: KeyboardEvent) {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const rank = active === undefined ? -1 : bySize.indexOf(active);
    if (PANS[key]) setCamera({ ...camera, x: camera.x + PANS[key][0], y: camera.y + PANS[key][1] });
    else if (["+", "=", "-"].includes(key)) setCamera(zoomed(camera, key === "-" ? 1 / 1.5 : 1.5));
    else if (key === "0") setCamera(WHOLE);
    else if (key === "n") setActive(bySize[(rank + 1) % bySize.length]);
    else if (key === "p") setActive(bySize.at(Math.max(0, rank) - 1));
    else if (key === "Enter" && active !== undefined) onPick(scene.nodes[active]);
    else if (key === "Escape") onPick(undefined);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <>
      <canvas
        ref={canvas}
        tabIndex={0}
        role="application"
        aria-label={label}
        aria-description="Arrows pan, plus and minus zoom, N and P go through the nodes, and Enter shows a node's neighbourhood."
        data-over={active !== undefined}
        onKeyDown={onKeyDown}
        onBlur={() => setActive(undefined)}
        onPointerLeave={() => setActive(undefined)}
        onPointerDown={({ clientX: x, clientY: y, currentTarget, pointerId }) => {
          currentTarget.setPointerCapture(pointerId);
          drag.current = { x, y, from: camera, moved: false };
        }}
        onPointerMove={(event) => {
          if (!event.buttons || !drag.current) return setActive(placeOf(event));
          const { x, y, from } = drag.current;
          const [right, down] = [event.clientX - x, event.clientY - y];
          drag.current.moved ||= Math.hypot(right, down) > 4;
          if (drag.current.moved) setCamera({ ...from, x: from.x + right, y: from.y + down });
        }}
        onClick={(event) => {
          const place = placeOf(event);
          if (!drag.current?.moved && place !== undefined) onPick(scene.nodes[place]);
        }}
      />
      <div className="graph-zoom">
        <IconButton icon={ZoomIn} label="Zoom in" onClick={() => setCamera(zoomed(camera, 1.5))} />
        <IconButton icon={ZoomOut} label="Zoom out" onClick={() => setCamera(zoomed(camera, 1 / 1.5))} />
        <IconButton icon={Maximize} label="Fit the drawing" onClick={() => setCamera(WHOLE)} />
      </div>
      <div aria-live="polite">
        {active !== undefined && (
          <div className="graph-card small" data-side={pixels[2 * active] < size[0] / 2 ? "right" : "left"}>
            {cardOf(scene.nodes[active])}
          </div>
        )}
      </div>
    </>
  );
}
