/** The fewest digits that give a float32 back. */
export function float32Text(value: number): string {
  for (let digits = 5; ; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
}

export const areFloat32 = (values: number[]) => values.every((value) => Math.fround(value) === value);
