/** Live megabytes, after a garbage collection, of the page and its workers or only of those whose address matches. */
export const megabytes = (page, address = "") =>
  page.evaluate(async (part) => {
    const { breakdown } = await performance.measureUserAgentSpecificMemory();
    const counted = breakdown.filter(
      ({ attribution }) => !part || attribution.some(({ url }) => url.includes(part)),
    );
    return counted.reduce((sum, { bytes }) => sum + bytes, 0) / 1e6;
  }, address);
