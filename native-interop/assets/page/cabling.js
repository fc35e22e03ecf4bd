// @ts-check
// How a grid of panels is cabled, as a config says it and as a drawing. All is seen from the LED side.
import { plain } from './fields.js';

/** @typedef {{ x: number, y: number, rotation?: number }} Place */
/** @typedef {{ width: number, height: number, rows: number, cols: number, cabling: string }} Grid A cabling of '' is none of ours. */

const CORNERS = ['top right', 'top left', 'bottom right', 'bottom left'];

/** Each way to cable so many rows, and its words. @param {number} rows */
export const cablingsFor = rows =>
  rows === 1
    ? [['top right snake', 'On the right'], ['top left snake', 'On the left: the panels hang upside down']]
    : [['snake', 'then to and fro'], ['zigzag', 'every row from that side']].flatMap(([way, words]) =>
      CORNERS.map(corner => [`${corner} ${way}`, `${corner[0].toUpperCase()}${corner.slice(1)}, ${words}`]));

/** An upright panel's input is on the right. @param {Grid} grid @returns {Place[]} */
function placesOf({ width, height, rows, cols, cabling }) {
  return Array.from({ length: rows * cols }, (_, place) => {
    const [turn, step] = [Math.floor(place / cols), place % cols];
    const fromLeft = cabling.includes('left') !== (cabling.includes('snake') && turn % 2 === 1);
    const y = height * (cabling.includes('top') ? turn : rows - 1 - turn);
    return fromLeft ? { x: width * step, y, rotation: 180 } : { x: width * (cols - 1 - step), y };
  });
}

/** The layout's name where it has one, and else a list. @param {Grid} grid */
export function layoutEdits(grid) {
  const { rows, cols, cabling } = grid;
  const [end, side, way] = cabling.toUpperCase().split(' ');
  const isNamed = rows === 1 ? side === 'RIGHT' : way === 'SNAKE' || (side === 'RIGHT' && cols > 1);
  return {
    'layout.rows': isNamed && rows > 1 ? rows : null,
    'layout.cols': isNamed && cols > 1 ? cols : null,
    'layout.type': isNamed && rows > 1 ? `${end}_${side}_${end === 'TOP' ? 'DOWN' : 'UP'}${way === 'SNAKE' ? '' : '_ZIGZAG'}` : null,
    'layout.panels': isNamed ? null : placesOf(grid),
  };
}

/** @param {import('./config.js').Settings} settings @returns {Grid & { places: Place[] }} */
export function gridOf({ panel, layout }) {
  const size = { width: Number(panel?.width ?? 32), height: Number(panel?.height ?? 16) };
  if (layout?.panels) {
    const places = /** @type {Place[]} */ (layout.panels).map(({ x = 0, y = 0, rotation = 0 }) => ({ x: Number(x), y: Number(y), rotation: Number(rotation) }));
    const grid = { ...size, rows: new Set(places.map(({ y }) => y)).size, cols: new Set(places.map(({ x }) => x)).size };
    const known = cablingsFor(grid.rows).find(([cabling]) => JSON.stringify(placesOf({ ...grid, cabling })) === JSON.stringify(layout.panels));
    return { ...grid, cabling: known?.[0] ?? '', places };
  }

  // The zigzags that are named left enter on the right too.
  const type = plain(layout?.type);
  const way = /zig|zz/.test(type) ? 'right zigzag' : type.includes('left') ? 'left snake' : 'right snake';
  const grid = { ...size, rows: Number(layout?.rows ?? 1), cols: Number(layout?.cols ?? 1), cabling: `${type.includes('bottom') ? 'bottom' : 'top'} ${way}` };
  return { ...grid, places: placesOf(grid) };
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  made.append(...children);
  return made;
}

/** @param {Element} svg @param {ReturnType<typeof gridOf>} grid */
export function drawGrid(svg, { width, height, places }) {
  const unit = Math.min(width, height) / 8;
  const panels = places.map(({ x, y, rotation = 0 }) => {
    const [across, down] = rotation % 180 ? [height, width] : [width, height];
    return { x: x + across / 2, y: y + down / 2, right: x + across, bottom: y + down, rotation };
  });

  /** A place on the line from a panel's input to its output. @param {typeof panels[0]} panel @param {number} along */
  const at = ({ x, y, rotation }, along) => [x + along * Math.cos((rotation * Math.PI) / 180), y + along * Math.sin((rotation * Math.PI) / 180)];
  const board = at(panels[0], width / 2 + 2 * unit);
  const cable = [board, ...panels.flatMap(panel => [at(panel, width / 2 - unit), at(panel, unit - width / 2)])];
  const [right, bottom] = [Math.max(...panels.map(panel => panel.right)), Math.max(...panels.map(panel => panel.bottom))];
  const margin = width / 2 === panels[0].right - panels[0].x ? 0 : 3 * unit;
  svg.setAttribute('viewBox', `${-3 * unit} ${-margin} ${right + 6 * unit} ${bottom + 2 * margin}`);
  svg.replaceChildren(
    ...panels.map(({ x, y, rotation }, place) =>
      shape('g', { transform: `translate(${x} ${y}) rotate(${rotation})` },
        shape('rect', { x: -width / 2, y: -height / 2, width, height }),
        shape('text', { y: -unit, 'font-size': 2.6 * unit }, `↑${place + 1}`))),
    shape('polyline', { points: cable.join(' ') }),
    shape('circle', { cx: board[0], cy: board[1], r: 0.8 * unit }),
  );
}
