/** A file that comes with the app, from the address that the build gave it. */
export async function fetchShipped(name: string, address: string | undefined): Promise<Blob> {
  const response = address ? await fetch(address).catch(() => undefined) : undefined;
  if (!response?.ok) throw new Error(`"${name}" did not load. Check that Modelpad is still being served.`);
  return response.blob();
}
