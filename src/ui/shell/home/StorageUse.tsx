import { useEffect, useState } from "react";
import { formatBytes } from "../../format";
import { useLibrary } from "../../storage/library";
import { erasesAfterAWeek, measureSpace, type Space } from "../../storage/space";

function outlookOf({ isPersistent }: Space): string {
  if (erasesAfterAWeek()) return "It is erased after seven days without a visit.";
  return isPersistent
    ? "It is kept until you clear the site's data."
    : "The browser may clear it to make room, so download what matters.";
}

export function StorageUse() {
  const { notebooks, deleted, problem } = useLibrary();
  const [space, setSpace] = useState<Space>();
  useEffect(() => void measureSpace().then(setSpace), [notebooks, deleted]);
  if (!space || problem || notebooks.length + deleted.length === 0) return null;
  return (
    <p className="storage-use muted small">
      Modelpad uses {formatBytes(space.usedBytes)} of the {formatBytes(space.allowedBytes)} this browser
      allows. {outlookOf(space)}
    </p>
  );
}
