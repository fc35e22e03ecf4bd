// @ts-check
// One choice stands for a font and its scale.

/** @typedef {{ font?: string, scale?: number }} Lettering */

const CHOICES = ['', '4x6', '5x7', '6x10', '8x13', '10x20', '6x10 ×2', '8x13 ×2', '10x20 ×2', '10x20 ×3'];

/** The choices, with this one selected, and added if it is none of them. @param {Lettering} lettering */
export function fontOptions({ font, scale = 1 }) {
  const chosen = `${font ?? ''}${Number(scale) === 1 ? '' : ` ×${scale}`}`;
  return [...new Set([...CHOICES, chosen])].map(choice => new Option(choice || 'Auto', choice, false, choice === chosen));
}

/** @param {string} choice @returns {Lettering} */
export function fontOf(choice) {
  const [font, scale] = choice.split(' ×');
  return { font: font || undefined, scale: Number(scale) || undefined };
}
