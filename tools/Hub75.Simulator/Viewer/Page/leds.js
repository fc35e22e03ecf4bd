// @ts-check

/** @typedef {{ x: number, y: number, width: number, height: number, rotation: number }} Panel */

const SMALLEST_ROUND_PITCH = 4;
const LARGEST_PITCH = 28;
const LED_RADIUS = 0.4;
const UNLIT_LED = '#17181d';
const CIRCUIT_BOARD = '#040405';

/** @param {HTMLCanvasElement} canvas */
const contextOf = canvas => /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));

/**
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 */
function resize(canvas, width, height) {
  if (canvas.width !== width || canvas.height !== height) {
    Object.assign(canvas, { width, height });
  }
}

/**
 * The screen's pixels to an LED. Round LEDs take a whole number, or they would show moire.
 * @param {DOMRect} room
 * @param {ImageData} light
 */
export function pitchFor(room, light) {
  const pitch = Math.min(room.width / light.width, room.height / light.height, LARGEST_PITCH) * devicePixelRatio;
  return pitch < SMALLEST_ROUND_PITCH ? pitch : Math.floor(pitch);
}

/**
 * Copies the light to a canvas, a pixel to an LED.
 * @param {HTMLCanvasElement} canvas
 * @param {ImageData} light
 */
export function drawPlain(canvas, light) {
  resize(canvas, light.width, light.height);
  contextOf(canvas).putImageData(light, 0, 0);
}

/**
 * Draws a plain canvas again as LEDs on their panels.
 * @param {HTMLCanvasElement} canvas
 * @param {HTMLCanvasElement} plain
 * @param {Panel[]} panels
 * @param {number} pitch
 */
export function drawLeds(canvas, plain, panels, pitch) {
  resize(canvas, Math.ceil(plain.width * pitch), Math.ceil(plain.height * pitch));
  const context = contextOf(canvas);

  /**
   * @param {GlobalCompositeOperation} blend
   * @param {string | CanvasPattern | null} style
   */
  const paintPanels = (blend, style) => {
    Object.assign(context, { globalCompositeOperation: blend, fillStyle: style });
    context.beginPath();
    panels.forEach(panel => context.rect(panel.x * pitch, panel.y * pitch, panel.width * pitch, panel.height * pitch));
    context.fill();
  };

  context.globalCompositeOperation = 'copy';
  context.imageSmoothingEnabled = pitch < 1;
  context.drawImage(plain, 0, 0, canvas.width, canvas.height);
  paintPanels('lighten', UNLIT_LED);
  paintPanels('destination-in', pitch < SMALLEST_ROUND_PITCH ? '#000' : context.createPattern(dot(pitch), 'repeat'));
  paintPanels('destination-over', CIRCUIT_BOARD);
}

/** @param {number} pitch */
function dot(pitch) {
  const canvas = Object.assign(document.createElement('canvas'), { width: pitch, height: pitch });
  const context = contextOf(canvas);
  context.arc(pitch / 2, pitch / 2, pitch * LED_RADIUS, 0, 2 * Math.PI);
  context.fill();
  return canvas;
}
