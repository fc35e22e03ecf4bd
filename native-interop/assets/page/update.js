// @ts-check
// New firmware: sending it, and following the device until it has kept it or gone back.
import { ask, followStatus } from './device.js';
import { attempt, byId } from './dom.js';

const HIDDEN_POLL_MS = 2000;

const [file, bar, note] = ['update-file', 'update-bar', 'update-note'].map(byId);
let loadedVersion = '';
let busy = false;

/** @param {import('./device.js').Status} status */
function describe({ version, preset, update }) {
  const offer = version === loadedVersion
    ? `Choose the file whose name ends in ${preset}-update.bin.`
    : `The update to ${version} has worked. Reload this page to get its new controls.`;
  return {
    installing: update.received === update.bytes ? 'Restarting...' : 'Installing. The wall stays lit.',
    trial: `Trying version ${version}. Keep this page open for a few seconds more.`,
    rolledBack: `Version ${update.failedVersion} did not start or could not be reached, so the wall went back to ${version}.`,
    needsCable: 'This board has room for only one firmware. It needs a cable once, and then takes updates here.',
    ready: update.allowed ? offer : 'The config forbids updates over the network.',
  }[update.state];
}

followStatus(status => {
  const { state, allowed, received = 0, bytes = 1 } = status.update;
  loadedVersion ||= status.version;
  busy = state === 'installing' || state === 'trial';
  byId('update-version').textContent = status.version;
  byId('update-button').hidden = busy || !allowed || state === 'needsCable';
  bar.hidden = state !== 'installing';
  bar.value = `${received / bytes}`;
  const text = describe(status);
  if (note.textContent !== text) note.textContent = text;
});

file.onchange = attempt(async () => {
  const image = file.files?.[0];
  file.value = '';
  if (!image) return;
  note.textContent = 'Sending...';
  await ask('update', 'PUT', image);
});

// A hidden page asks for nothing else, and new firmware that nobody reaches rolls back.
setInterval(() => busy && document.hidden && ask('status').catch(() => undefined), HIDDEN_POLL_MS);
