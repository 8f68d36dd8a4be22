/** Minutes to the second: "13 min 59 s", "14 min". In a column, `padded` keeps the minutes in line: "14 min 00 s". */
export function durationWords(minutes: number, padded = false): string {
  const all = Math.round(60 * minutes);
  const [whole, seconds] = [Math.floor(all / 60), all % 60];
  if (padded) return `${whole} min ${String(seconds).padStart(2, "0")} s`;
  if (seconds === 0) return `${whole} min`;
  return whole === 0 ? `${seconds} s` : `${whole} min ${seconds} s`;
}
