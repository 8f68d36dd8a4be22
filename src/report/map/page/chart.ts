import type { Chart } from "./data.js";
import { brief, html, svg } from "./dom.js";

const [WIDTH, HEIGHT] = [360, 150];
const [LEFT, RIGHT, TOP, BOTTOM] = [52, 340, 14, 116];
/** Beyond this many, the steps are a line without a dot each. */
const DOTTED = 40;

/** The least cost at each time, as a falling staircase from the answer on. */
export function chartOf({ x, y, steps }: Chart): HTMLElement {
  const [[firstTime, firstCost], [lastTime, lastCost]] = [steps[0], steps[steps.length - 1]];
  const across = (time: number): number =>
    LEFT + 12 + ((RIGHT - LEFT - 36) * (time - firstTime)) / (lastTime - firstTime || 1);
  const down = (cost: number): number => TOP + ((BOTTOM - TOP - 12) * (firstCost - cost)) / (firstCost - lastCost || 1);
  const ends = steps.length > 1 ? [steps[0], steps[steps.length - 1]] : steps;
  const summary =
    steps.length > 1
      ? `Waiting until ${lastTime} brings the cost from ${firstCost} down to ${lastCost}.`
      : "Waiting longer would cost no less.";

  const stairs = `M${across(firstTime)},${TOP}${steps.map(([time, cost]) => `H${across(time)}V${down(cost)}`).join("")}H${RIGHT}`;
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": summary },
    svg("path", { class: "axis", d: `M${LEFT},${TOP - 8}V${BOTTOM}H${RIGHT}` }),
    svg("path", { class: "stairs", d: stairs }),
    ...steps.slice(0, steps.length > DOTTED ? 1 : undefined).map(([time, cost], at) => {
      return svg(
        "circle",
        { cx: across(time), cy: down(cost), r: at === 0 ? 5 : 3, class: at === 0 ? "first" : undefined },
        svg("title", {}, `${cost} at ${time}`),
      );
    }),
    ...ends.map(([time]) => svg("text", { x: across(time), y: BOTTOM + 15, "text-anchor": "middle" }, brief(time))),
    ...ends.map(([, cost]) => svg("text", { x: LEFT - 6, y: down(cost) + 4, "text-anchor": "end" }, brief(cost))),
    svg("text", { x: (LEFT + RIGHT) / 2, y: HEIGHT - 4, "text-anchor": "middle" }, x),
    svg("text", { transform: `translate(12,${(TOP + BOTTOM) / 2}) rotate(-90)`, "text-anchor": "middle" }, y),
  );
  return html("figure", { class: "chart" }, html("figcaption", {}, summary), picture);
}
