import { memo } from "react";
import type { ColumnInfo } from "../../runtime/column";
import { plural } from "../../runtime/errors";
import type { ColumnProfile, TableInfo } from "../../tables/types";
import { formatCount } from "../format";
import { addSteps } from "./acts";
import { Histogram } from "./Histogram";

const SHOWN_VALUES = 5;

interface ColumnHeadProps {
  column: ColumnInfo;
  profile?: ColumnProfile;
  table: TableInfo;
  /** A chart of a handful of rows says less than the rows do. */
  summarised: boolean;
}

/** What stands under a column's name. */
export const ColumnHead = memo(function ColumnHead({ column, profile, table, summarised }: ColumnHeadProps) {
  return (
    <>
      <div className="grid-facts">
        <span>{column.type}</span>
        {profile && profile.missing > 0 && (
          <span className="grid-missing-count">{formatCount(profile.missing)} missing</span>
        )}
      </div>
      {summarised && profile?.histogram && (
        <Histogram
          profile={profile}
          counts={profile.histogram}
          onFilter={(step) => addSteps(table, [step])}
        />
      )}
      {summarised && profile?.top?.length ? (
        <TopValues profile={profile} top={profile.top} rowCount={table.rowCount} />
      ) : null}
    </>
  );
});

interface TopValuesProps {
  profile: ColumnProfile;
  top: NonNullable<ColumnProfile["top"]>;
  rowCount: number;
}

function TopValues({ profile, top, rowCount }: TopValuesProps) {
  const present = rowCount - profile.missing;
  const shown = top.slice(0, SHOWN_VALUES);
  const describe = ({ value, count }: (typeof top)[number]) =>
    `${String(value).slice(0, 60)}: ${plural(count, "row")}`;
  // Values that each hold a sliver of the rows would draw an empty bar.
  if (top[0].count < present / 25 || (profile.distinct > SHOWN_VALUES && top[0].count === 1)) {
    return (
      <div className="grid-many" title={shown.map(describe).join("\n")}>
        {formatCount(profile.distinct)} distinct
      </div>
    );
  }
  const rest = shown.reduce((left, { count }) => left - count, present);
  return (
    <>
      <div className="grid-top" role="img" aria-label={`Commonest values. ${shown.map(describe).join("; ")}`}>
        {shown.map((each, rank) => (
          <span key={rank} title={describe(each)} style={{ flexGrow: each.count }}>
            {each.count >= present / 5 && String(each.value).slice(0, 40)}
          </span>
        ))}
        {rest > 0 && <span className="grid-top-rest" title="Other values" style={{ flexGrow: rest }} />}
      </div>
      <div className="grid-facts">{plural(profile.distinct, "value")}</div>
    </>
  );
}
