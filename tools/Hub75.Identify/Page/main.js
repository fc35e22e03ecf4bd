// @ts-check
import { barsForm } from './bars.js';
import { button, element, row } from './dom.js';
import { choiceForm, numbersForm, textForm } from './forms.js';
import { placeForm } from './place.js';
import { rowsForm } from './rows.js';
import { STAGES } from './view.js';

/** @import { Finding, Question, Solution, View } from './view.js' */

const LOST = 'hub75 identify is not answering. If it has been stopped, the device is back on its stored config.';

const part = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const paragraph = (/** @type {?string} */ text, className = '') => (text ? element('p', { className }, text) : '');

let step = -1;

/** @param {?string} trouble */
function showTrouble(trouble) {
  part('trouble').hidden = !trouble;
  part('trouble').textContent = trouble;
}

/**
 * @param {string} route
 * @param {object} body
 */
async function send(route, body) {
  document.body.classList.add('busy');
  try {
    const reply = await fetch(route, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) });
    if (reply.ok) {
      show(await reply.json());
    } else {
      showTrouble(await reply.text());
    }
  } catch {
    showTrouble(LOST);
  } finally {
    document.body.classList.remove('busy');
  }
}

/** @param {Question} question */
function form(question) {
  const asked = step;
  const answer = (/** @type {number[]} */ values) => send('answer', { step: asked, values });
  switch (question.kind) {
    case 'numbers': return numbersForm(question, answer);
    case 'text': return textForm(question, answer);
    case 'choice': return choiceForm(question, answer);
    case 'bars': return barsForm(question, answer);
    case 'rows': return rowsForm(question, answer);
    case 'place': return placeForm(question, answer);
  }
}

/** @param {Question} question */
function ask(question) {
  const { obstacle } = question;
  const explanation = obstacle
    ? [element('h2', {}, 'Cause'), paragraph(obstacle.cause), element('h2', {}, 'What to do'), paragraph(obstacle.cure)]
    : [paragraph(question.hint, 'hint')];
  return [paragraph(question.notice, 'notice'), element('h1', { tabIndex: -1 }, question.text), ...explanation, form(question)];
}

/**
 * @param {View} view
 * @param {Solution} solution
 */
function conclude(view, solution) {
  const finish = (/** @type {boolean} */ store) => () => send('finish', { store });
  return [
    element('h1', { tabIndex: -1 }, view.isStored ? 'The config is stored and running' : 'This is the config for your wall'),
    paragraph(view.path ? `It is in ${view.path}, without the device's token.` : 'It could not be written to a file, so copy it from here.'),
    view.isOver
      ? paragraph(`${view.isStored ? `The one before it is in ${view.backupPath}.` : 'The device keeps its old config.'} You can close this page.`)
      : row(button('Store it on the device', finish(true), { className: 'main' }), button('Finish without storing', finish(false))),
    element('pre', {}, solution.config),
  ];
}

/** @param {Finding[]} findings */
function showFindings(findings) {
  part('findings').hidden = findings.length === 0;
  part('findings').replaceChildren(...findings.flatMap(({ title, cause, cure }) => [element('h2', {}, `Found: ${title}`), paragraph(`${cause} ${cure}`)]));
}

/** @param {View} view */
function show(view) {
  if (view.step < step) {
    return;
  }
  showTrouble(view.trouble);
  if (view.step === step) {
    return;
  }

  step = view.step;
  const { question, solution } = view;
  const current = question ? STAGES.indexOf(question.stage) : STAGES.length;
  part('stages').replaceChildren(...STAGES.map((name, index) =>
    element('li', { className: index < current ? 'done' : '', ariaCurrent: index === current ? 'step' : null }, name)));
  part('stages').style.setProperty('--progress', `${100 * (question?.progress ?? 0)}%`);
  part('main').replaceChildren(...(solution ? conclude(view, solution) : question ? ask(question) : []));
  part('main').dataset.step = `${step}`;
  part('tools').hidden = view.isOver || view.answered === 0;
  part('again').hidden = !question || ['numbers', 'text'].includes(question.kind) || Boolean(question.obstacle);
  part('count').textContent = question ? `Question ${view.answered + 1}` : '';
  showFindings((question ?? solution)?.findings ?? []);
  document.querySelector('h1')?.focus({ preventScroll: true });
  window.scrollTo(0, 0);
  if (view.isOver) {
    watch.close();
  }
}

const watch = new EventSource('watch');
watch.onmessage = event => show(JSON.parse(event.data));
watch.onerror = () => showTrouble(LOST);

// The tool may have been started again, and then counts its steps anew.
let wasOpen = false;
watch.onopen = () => (wasOpen ? location.reload() : (wasOpen = true));

part('undo').onclick = () => send('undo', { step });
part('again').onclick = () => send('again', {});
