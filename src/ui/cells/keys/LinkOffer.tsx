import { KeyRound } from "lucide-react";
import { useEffect, useState } from "react";
import { useShallow } from "zustand/react/shallow";
import { plural } from "../../../runtime/errors";
import type { ProposedKeys } from "../../../tables/keys/propose";
import { tables as engine } from "../../engine/tables";
import { revealCell } from "../../shell/cells/reveal";
import { setCompanions, useCompanions } from "../../shell/files/arrivals";
import { addCell } from "../../store/notebook";
import { useCellStates } from "../../store/states";
import { Button } from "../../widgets/Button";
import { Offer } from "../../widgets/Notice";

const LINKS_NAMED = 3;

/** On the first of several files that were dropped together: their keys, if they link. */
export function LinkOffer({ id }: { id: string }) {
  const ids = useCompanions((all) => all[id]);
  const tables = useCellStates(
    useShallow(({ states }) => {
      const own = (ids ?? []).flatMap((each) => states.get(each) ?? []);
      return own.some(({ status }) => status === "running") ? [] : own.flatMap(({ table }) => table ?? []);
    }),
  );
  const [found, setFound] = useState<{ tables: unknown; keys: ProposedKeys }>();
  useEffect(() => {
    if (tables.length < 2) return;
    let isCurrent = true;
    import("../../../tables/keys/propose")
      .then(({ proposeKeys }) => proposeKeys(engine, tables))
      // A table that changes meanwhile fails the search, which then starts again.
      .then(
        (keys) => isCurrent && setFound({ tables, keys }),
        () => {},
      );
    return () => void (isCurrent = false);
  }, [tables]);

  const proposed = found?.tables === tables ? found.keys : undefined;
  const links = proposed?.keys.filter(({ kind }) => kind === "foreign") ?? [];
  if (!ids || !proposed || links.length === 0) return null;
  const dismiss = () => setCompanions(id, undefined);
  function accept() {
    dismiss();
    revealCell(addCell({ kind: "keys", ...proposed }, ids!.at(-1)).id, "start");
  }
  const named = links.slice(0, LINKS_NAMED).map(({ table, to }) => `${table} → ${to}`);
  const more = links.length - named.length;
  return (
    <Offer
      actions={
        <>
          <Button icon={KeyRound} onClick={accept}>
            Link them
          </Button>
          <Button variant="quiet" onClick={dismiss}>
            Not now
          </Button>
        </>
      }
    >
      These tables refer to each other: {named.join(", ")}
      {more > 0 && `, and ${plural(more, "more link")}`}. Once they are linked, a model can learn from all of
      them.
    </Offer>
  );
}
