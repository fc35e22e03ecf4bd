// @ts-check

/** @param {string} id */
export const byId = id => /** @type {HTMLInputElement} */ (document.getElementById(id));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {object} properties
 * @param {(Node | string)[]} children A string is always text.
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @param {number} bytes */
export const kibibytes = bytes => `${Math.ceil(bytes / 1024).toLocaleString()} KiB`;

/** @type {Map<string, string[]>} */
const warnings = new Map();

/** Each part of the page has its own lines in the one alert. @param {string} part @param {string[]} lines */
export function warn(part, lines) {
  warnings.set(part, lines);
  const text = [...new Set([...warnings.values()].flat())].join('\n');
  byId('alert').hidden = !text;
  if (byId('alert').textContent !== text) byId('alert').textContent = text;
}

/**
 * Makes an event handler that shows what went wrong.
 * @param {() => Promise<unknown>} action
 */
export const attempt = action => async (/** @type {Event | undefined} */ event = undefined) => {
  if (event?.type === 'submit') event.preventDefault();
  try {
    await action();
    warn('change', []);
  } catch (error) {
    warn('change', [/** @type {Error} */ (error).message]);
  }
};
