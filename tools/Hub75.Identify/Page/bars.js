// @ts-check
// Marking bars. A finger cannot hit one column in 128, so a tap only comes near; a close-up and arrows do the rest.
import { button, clamp, element, row } from './dom.js';
import { LIGHTS, LedCanvas, swatch } from './leds.js';

/** @import { Answer, BarsQuestion } from './view.js' */

const NOWHERE = [-1, -1];
const CLOSE_UP = { along: 13, across: 3 };
const ARROWS = [
  { key: 'ArrowLeft', sign: '←', name: 'Left', dx: -1, dy: 0 },
  { key: 'ArrowRight', sign: '→', name: 'Right', dx: 1, dy: 0 },
  { key: 'ArrowUp', sign: '↑', name: 'Up', dx: 0, dy: -1 },
  { key: 'ArrowDown', sign: '↓', name: 'Down', dx: 0, dy: 1 },
];

/**
 * @param {BarsQuestion} question
 * @param {Answer} answer
 */
export function barsForm({ topic, known, grid, colors }, answer) {
  const isFlaw = topic === 'Flaw';
  const isSideways = grid.barWidth > 1 || (grid.barHeight === 1 && grid.rows === known.height && grid.columns < known.width);

  /** @type {(number[] | undefined)[]} The top-left LED of each colour's bar. */
  const marks = colors.map(() => undefined);
  let selected = 0;
  let tapGoesOn = false;

  const whole = new LedCanvas(known.width, known.height, 'The first panel');
  const close = isSideways ? new LedCanvas(CLOSE_UP.along, CLOSE_UP.along, 'Close-up') : new LedCanvas(CLOSE_UP.along, CLOSE_UP.across, 'Close-up');
  close.canvas.classList.add('close');
  const where = element('p', { ariaLive: 'polite' });
  const done = button('Done', () => answer(marks.flatMap(mark => mark ?? NOWHERE)), { className: 'main' });
  const chips = colors.map((color, index) => {
    const chip = button(color, () => select(index), { className: 'chip' });
    chip.prepend(swatch(color));
    return chip;
  });
  const arrows = ARROWS.filter(({ dx }) => (dx ? grid.columns : grid.rows) > 1)
    .map(({ sign, name, dx, dy }) => button(sign, () => nudge(dx, dy), { ariaLabel: name }));
  const none = button('', () => (isFlaw ? answer(NOWHERE) : markNext(NOWHERE)));
  const doubled = button('A bar has a twin', () => answer([]), { hidden: isFlaw });

  /** The colour that the next tap on the whole panel is for. */
  const upNext = () => (tapGoesOn && marks.includes(undefined) ? marks.indexOf(undefined) : selected);

  /** @param {number} index */
  function select(index) {
    [selected, tapGoesOn] = [index, false];
    draw();
  }

  /** @param {number[]} mark */
  function markNext(mark) {
    selected = upNext();
    move(mark);
  }

  /** @param {number[]} mark */
  function move(mark) {
    [marks[selected], tapGoesOn] = [mark, true];
    draw();
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  function barAt(x, y) {
    return [
      grid.left + clamp(Math.floor((x - grid.left) / grid.barWidth), 0, grid.columns - 1) * grid.barWidth,
      grid.top + clamp(Math.floor((y - grid.top) / grid.barHeight), 0, grid.rows - 1) * grid.barHeight,
    ];
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  function nudge(dx, dy) {
    const [x, y] = marks[selected] ?? NOWHERE;
    move(x < 0 ? barAt(dx < 0 ? known.width : 0, dy < 0 ? known.height : 0) : barAt(x + dx * grid.barWidth, y + dy * grid.barHeight));
  }

  /** @param {LedCanvas} leds */
  function paint(leds) {
    leds.draw(known);
    leds.pen.fillStyle = '#121417b0';
    const [right, bottom] = [grid.left + grid.columns * grid.barWidth, grid.top + grid.rows * grid.barHeight];
    leds.pen.fillRect(0, 0, grid.left, known.height);
    leds.pen.fillRect(right, 0, known.width - right, known.height);
    leds.pen.fillRect(0, 0, known.width, grid.top);
    leds.pen.fillRect(0, bottom, known.width, known.height - bottom);
    leds.rule(known, isSideways, leds === whole ? undefined : 0.08);
    marks.forEach(([x, y] = NOWHERE, index) => {
      for (let led = 0; x >= 0 && led < grid.barWidth * grid.barHeight; led++) {
        leds.led(x + (led % grid.barWidth), y + Math.floor(led / grid.barWidth), LIGHTS.indexOf(colors[index]));
      }
    });
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  function describe(x, y) {
    const span = (/** @type {number} */ first, /** @type {number} */ count) => (count > 1 ? `s ${first + 1} to ${first + count}` : ` ${first + 1}`);
    return isSideways
      ? `row ${y + 1} from the top, ${known.height - y} from the bottom; column${span(x, grid.barWidth)}`
      : `column ${x + 1} from the left, ${known.width - x} from the right; row${span(y, grid.barHeight)}`;
  }

  function draw() {
    const [x, y] = marks[selected] ?? NOWHERE;
    const name = (/** @type {number} */ index) => (isFlaw ? 'the wrong column' : `the ${colors[index].toLowerCase()} bar`);
    whole.clear(0, 0);
    paint(whole);
    close.canvas.hidden = x < 0;
    close.clear(x + Math.floor(grid.barWidth / 2) - Math.floor(close.width / 2), y + Math.floor(grid.barHeight / 2) - Math.floor(close.height / 2));
    paint(close);
    const marked = marks[selected] ? `${isFlaw ? 'Marked' : colors[selected]}: ${x < 0 ? 'not lit' : describe(x, y)}.` : '';
    where.replaceChildren(marked, ' ', marks[upNext()] ? '' : element('strong', {}, `Tap ${name(upNext())}.`));
    none.textContent = isFlaw ? 'It matches after all' : `I cannot see ${name(upNext())}`;
    chips.forEach((chip, index) => (chip.ariaPressed = `${index === selected}`));
    done.disabled = marks.includes(undefined);
  }

  whole.onTap((x, y) => markNext(barAt(x, y)));
  close.onTap((x, y) => move(barAt(x, y)));
  const form = element('div', {}, whole.canvas, where, close.canvas, row(...(colors.length > 1 ? chips : [])), row(...arrows, done), row(none, doubled));
  whole.canvas.tabIndex = 0;
  form.onkeydown = event => {
    const arrow = ARROWS.find(({ key }) => key === event.key);
    if (arrow) {
      event.preventDefault();
      nudge(arrow.dx, arrow.dy);
    }
  };
  draw();
  return form;
}
