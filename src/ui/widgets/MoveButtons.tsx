import { ArrowDown, ArrowUp } from "lucide-react";
import { IconButton } from "./Button";

/** Moves the step at a position in a list of `count` up or down by one. */
export function MoveButtons({ at, count, onMove }: { at: number; count: number; onMove(to: number): void }) {
  return (
    <>
      <IconButton icon={ArrowUp} label="Move step up" disabled={at === 0} onClick={() => onMove(at - 1)} />
      <IconButton
        icon={ArrowDown}
        label="Move step down"
        disabled={at === count - 1}
        onClick={() => onMove(at + 1)}
      />
    </>
  );
}
