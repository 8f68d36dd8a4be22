/** Small pieces of English, for messages, reasons and reports. */

/** A number with commas between its thousands: 1234.5 is "1,234.5". */
export function grouped(value: number): string {
  return String(value).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** "1 site", "2,000 sites". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${grouped(count)} ${count === 1 ? singular : plural}`;
}

/** "A, B and C"; past `most` items, "A, B, C and 12 more". */
export function listed(items: readonly string[], conjunction = "and", most = 5): string {
  const shown = items.length > most ? [...items.slice(0, most), `${grouped(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

/** A cost with its unit, where the network has one: "12.5 min". */
export function measured(value: number, unit: string | undefined): string {
  return unit === undefined ? grouped(value) : `${grouped(value)} ${unit}`;
}
