import { InputError, quotedList } from "../../runtime/errors";
import { DAY } from "../../runtime/forecast/times";
import { range } from "../../numeric/vectors";
import type { ListedEvent } from "./event-table";

/** The public holidays of a place such as `US` or `DE-BY`. A day off in place of a holiday counts as that holiday. */
export async function holidaysOf(place: string, firstYear: number, lastYear: number): Promise<ListedEvent[]> {
  const { default: Holidays } = await import("date-holidays");
  const [country, ...rest] = place.trim().toUpperCase().split("-");
  const region = rest.join("-");
  const library = new Holidays();
  if (!Object.hasOwn(library.getCountries(), country))
    throw new InputError(
      `No holidays are known for "${place}". Give a country's two letters, such as US or DE.`,
    );
  const regions = Object.entries(library.getStates(country, "en") ?? {});
  if (region && !regions.some(([code]) => code.toUpperCase() === region)) {
    const known = quotedList(
      regions.map(([code, name]) => `${code} (${name})`),
      regions.length,
    );
    throw new InputError(
      `${country} has no region "${region}". ${regions.length > 0 ? `It has ${known}` : "Leave the region out"}.`,
    );
  }
  library.init(country, region || undefined, { types: ["public"] });
  return range(lastYear - firstYear + 1, firstYear)
    .flatMap((year) => library.getHolidays(year, "en"))
    .map((holiday) => {
      const name = holiday.name.replace(" (substitute day)", "");
      const first = Date.parse(holiday.date.slice(0, 10)) / DAY;
      const length = Math.max(1, Math.round((+holiday.end - +holiday.start) / DAY));
      return { name, days: range(length, first), isSubstitute: name !== holiday.name };
    });
}

export type HolidaySource = typeof holidaysOf;
