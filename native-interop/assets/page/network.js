// @ts-check
// The forms for the name, the protocols and MQTT.
import { followConfig, store, storeEdits, valueAt } from './config.js';
import { followStatus, token } from './device.js';
import { attempt, byId } from './dom.js';
import { fieldsIn, isEdited, settle, show, valueIn } from './fields.js';

let host = '';

for (const form of ['naming', 'protocols', 'mqtt'].map(byId)) {
  const fields = fieldsIn(form);
  let refresh = () => {};
  followConfig(settings => {
    refresh = () => fields.forEach(field => show(field, valueAt(settings, field.name)));
    refresh();
  });
  form.oninput = () => form.classList.remove('saved');
  form.onsubmit = attempt(async () => {
    const changed = fields.filter(isEdited);
    await storeEdits(Object.fromEntries(changed.map(field => [field.name, valueIn(field)])));
    changed.forEach(settle);
    refresh();
    form.classList.add('saved');
  });
}

byId('forget-password').onclick = attempt(async () => {
  await store('mqtt.password', null);
  byId('mqtt').classList.add('saved');
});

followStatus(status => {
  byId('broker').textContent = status.mqtt ? (status.mqtt.connected ? 'Connected' : 'Not connected') : 'Off';

  // A browser keeps the token for one address, and the old name is about to be forgotten.
  const wasHere = location.hostname === host;
  host = `${status.name.toLowerCase()}.local`;
  if (wasHere && location.hostname !== host) location.replace(`//${host}:${location.port}/#${new URLSearchParams({ token: token() })}`);
  byId('host').textContent = host;
});
