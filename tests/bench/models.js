import { readFileSync } from "node:fs";

export function example(name) {
  return readFileSync(new URL(`../../assets/examples/${name}.leeway`, import.meta.url), "utf8");
}

/** A strip of equilateral triangles with sides of 10. The first two joints are fixed. */
export function truss(count) {
  const joints = Array.from({ length: count }, (_, i) => ({
    x: 5 * Math.floor(i / 2) + 10 * (i % 2),
    y: Number((Math.floor(i / 2) * Math.sqrt(75)).toFixed(2)),
    fixed: i < 2,
  }));
  const bars = joints.flatMap(({ fixed }, i) => (fixed ? [] : [i - 2, i - 1].map((j) => [j, i])));
  return { joints, bars };
}

export function trussText(count, tolerance, name = "P", shift = 0) {
  const { joints, bars } = truss(count);
  return [
    ...joints.map(
      ({ x, y, fixed }, i) => `point ${name}${i} ${fixed ? "at" : "near"} (${x + shift}, ${y})`,
    ),
    ...bars.map(([a, b]) => `distance(${name}${a}, ${name}${b}) = 10 ± ${tolerance}`),
    "",
  ].join("\n");
}

/** Trusses of ten joints in a row, each tied to the last by one slack distance. */
export function looseParts(points) {
  return Array.from({ length: points / 10 }, (_, part) => {
    const tie = part > 0 ? `distance(T${part - 1}P9, T${part}P8) = [20, 40]\n` : "";
    return trussText(10, 0.05, `T${part}P`, 40 * part) + tie;
  }).join("");
}

/** 300 points and 800 distances: a braced grid that is free to turn about one corner. */
export function bracedGrid() {
  const [columns, rows] = [20, 15];
  const cells = Array.from({ length: columns * rows }, (_, i) => [
    i % columns,
    Math.floor(i / columns),
  ]);
  const bars = (dx, dy, length) =>
    cells
      .filter(([x, y]) => x + dx < columns && y + dy < rows)
      .map(([x, y]) => `distance(G${x}_${y}, G${x + dx}_${y + dy}) = ${length} ± 0.05`);
  const diagonals = bars(1, 1, 14.142).filter((_, i) => i % 8 !== 7 || i >= 248);
  return [
    ...cells.map(([x, y]) => `point G${x}_${y} ${x + y ? "near" : "at"} (${10 * x}, ${10 * y})`),
    ...bars(1, 0, 10),
    ...bars(0, 1, 10),
    ...diagonals,
    "",
  ].join("\n");
}
