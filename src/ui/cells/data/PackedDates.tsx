import { useEffect, useState } from "react";
import type { TableInfo } from "../../../tables/types";
import { tables } from "../../engine/tables";
import { Button } from "../../widgets/Button";
import { Notice } from "../../widgets/Notice";

const PACKED_DATE = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/;
const ROWS_SEEN = 50;

/** Numbers such as 20240131 could be codes, so the reader leaves them be. Under a name like "date", this offers dates. */
export function PackedDates({ table, onAccept }: { table: TableInfo; onAccept(column: string): void }) {
  const column = table.columns.find(({ name, type }) => type === "integer" && /date|day/i.test(name))?.name;
  const [confirmed, setConfirmed] = useState<TableInfo>();
  useEffect(() => {
    if (column === undefined) return;
    void tables
      .rows(table.name, 0, ROWS_SEEN, [column])
      // The grid says why a table cannot be read.
      .catch(() => [])
      .then((rows) => {
        const values = rows.flat().filter((value) => value !== null);
        if (values.length > 0 && values.every((value) => PACKED_DATE.test(String(value))))
          setConfirmed(table);
      });
  }, [table, column]);
  if (column === undefined || confirmed !== table) return null;
  return (
    <div className="row">
      <Notice>The numbers in "{column}" look like dates.</Notice>
      <Button onClick={() => onAccept(column)}>Read them as dates</Button>
    </div>
  );
}
