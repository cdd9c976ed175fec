/** Reports are JSON, which has no NaN or infinity. */
export const finite = (value: number | null) => (Number.isFinite(value) ? value : null);

export const finiteFields = <Name extends string>(values: Record<Name, number | null>) =>
  Object.fromEntries(
    Object.entries<number | null>(values).map(([name, value]) => [name, finite(value)]),
  ) as Record<Name, number | null>;
