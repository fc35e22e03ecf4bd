// @ts-check
// Fields that show the config. One that has been edited keeps its text until that is settled.

/** @typedef {HTMLInputElement | HTMLSelectElement} Field */

/** @type {WeakMap<Field, string>} */
const shown = new WeakMap();

/** @param {unknown} name */
export const plain = name => `${name ?? ''}`.toLowerCase().replace(/[-_ ]/g, '');

/** @param {Field} field @returns {field is HTMLInputElement} */
const isSwitch = field => field.type === 'checkbox';

/** @param {Field} field */
const textIn = field => (isSwitch(field) ? `${field.checked}` : /** @type {Field} */ (field).value);

/** @param {Field} field */
export const isEdited = field => textIn(field) !== shown.get(field);

/** @param {Field} field */
export const settle = field => shown.set(field, textIn(field));

/** The fields whose names are paths in the config. @param {Element} form */
export function fieldsIn(form) {
  const fields = [.../** @type {NodeListOf<Field>} */ (form.querySelectorAll('[name]'))];
  fields.forEach(settle);
  return fields;
}

/** What the config should have; null for the default. @param {Field} field */
export function valueIn(field) {
  const text = field.type === 'password' ? textIn(field) : textIn(field).trim();
  if (field.type === 'checkbox') return text === 'true';
  return text === '' ? null : field.type !== 'text' && field.type !== 'password' && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** A menu gains a value that it lacks. @param {Field} field @param {unknown} value */
export function show(field, value) {
  let text = `${value ?? ''}`;
  if (field instanceof HTMLSelectElement) {
    text = plain(text) === field.dataset.usual ? '' : text;
    text = ([...field.options].find(option => plain(option.value) === plain(text)) ?? field.appendChild(new Option(text))).value;
  } else if (field.type === 'checkbox') {
    text = `${value === undefined ? field.defaultChecked : plain(value) === 'true'}`;
  }
  if (!isEdited(field) && text !== textIn(field)) Object.assign(field, field.type === 'checkbox' ? { checked: text === 'true' } : { value: text });
  shown.set(field, text);
}

/** Gives a menu its choices, unless it has them: a phone would close it. @param {Field} menu @param {string[][]} choices A value and its words. */
export function offer(menu, choices) {
  if (menu.dataset.choices === `${choices}`) return;
  menu.dataset.choices = `${choices}`;
  menu.replaceChildren(...choices.map(([value, words]) => new Option(words ?? value, value)));
  settle(menu);
}
