// @ts-check
import { button, element, row } from './dom.js';
import { picture, swatch } from './leds.js';

/** @import { Answer, ChoiceQuestion, NumbersQuestion, TextQuestion } from './view.js' */

/** Their pictures are only examples, and need no room for detail. */
const EXAMPLE_TOPICS = ['Edge', 'Sharpness', 'Outline'];

/**
 * @param {NumbersQuestion} question
 * @param {Answer} answer
 */
export function numbersForm(question, answer) {
  const inputs = question.fields.map(field =>
    element('input', { type: 'number', required: true, min: `${field.least}`, max: `${field.most}`, value: `${field.value}` }));
  const labels = inputs.map((input, index) => element('label', {}, question.fields[index].label, input));
  const form = element('form', {}, element('div', { className: 'row fields' }, ...labels), row(element('button', { className: 'main' }, 'Next')));
  form.onsubmit = event => {
    event.preventDefault();
    answer(inputs.map(input => input.valueAsNumber));
  };
  return form;
}

/**
 * @param {TextQuestion} question
 * @param {Answer} answer
 */
export function textForm({ label, suggestions, skip, mostCharacters }, answer) {
  const input = element('input', { required: true, maxLength: mostCharacters, pattern: '[ -~]+', title: 'Letters and digits', autocapitalize: 'characters', spellcheck: false });
  const list = element('datalist', { id: 'suggestions' }, ...suggestions.map(value => element('option', { value })));
  input.setAttribute('list', list.id);
  const form = element('form', {}, element('label', {}, label, input), list, row(element('button', { className: 'main' }, 'Next'), button(skip, () => answer([]))));
  form.onsubmit = event => {
    event.preventDefault();
    answer([...input.value].map(letter => letter.charCodeAt(0)));
  };
  return form;
}

/**
 * @param {ChoiceQuestion} question
 * @param {Answer} answer
 */
export function choiceForm(question, answer) {
  // A lone picture is there to be compared with, and stands above its answers.
  const isComparison = question.choices.filter(choice => choice.picture).length === 1;
  const pictures = element('div', { className: EXAMPLE_TOPICS.includes(question.topic) ? 'pictures small' : 'pictures' });
  const words = element('div', { className: 'words' });
  question.choices.forEach((choice, index) => {
    const chooser = button(choice.label, () => answer([index]), { value: `${index}` });
    if (choice.color) {
      chooser.prepend(swatch(choice.color));
    }
    if (choice.picture) {
      (isComparison ? pictures : chooser).prepend(picture(choice.picture, isComparison ? 'What it should show' : '', question.stage === 'Wiring' && !isComparison));
    }
    (choice.picture && !isComparison ? pictures : words).append(chooser);
  });
  return element('div', {}, pictures, words);
}
