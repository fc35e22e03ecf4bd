// @ts-check
// The time zone, and the hours in which the wall is dimmed.
import { followConfig, store } from './config.js';
import { followStatus } from './device.js';
import { attempt, byId } from './dom.js';
import { ownZone } from './zone.js';

const [zone, from, to, level] = ['zone', 'night-from', 'night-to', 'night-level'].map(byId);
const readZone = () => zone.value.trim() || null;
const readNight = () => (from.value || to.value ? { from: from.value, to: to.value, brightness: Number(level.value) } : null);
let stored = { zone: readZone(), night: JSON.stringify(readNight()) };

/** A stored config runs whatever these keys hold. @param {unknown} time */
const padded = time => (typeof time === 'string' ? time.trim().padStart(5, '0') : '');

followStatus(status => (byId('time').textContent = status.time || 'Time not known yet'));

// Fields that have been edited and not saved stay.
followConfig(({ timezone, night }) => {
  const given = night ? { from: padded(night.from), to: padded(night.to), brightness: Number(night.brightness ?? 0) } : null;
  if (readZone() === stored.zone) zone.value = timezone ?? '';
  if (JSON.stringify(readNight()) === stored.night) [from.value, to.value, level.value] = [given?.from ?? '', given?.to ?? '', `${given?.brightness ?? 0}`];
  stored = { zone: `${timezone ?? ''}`.trim() || null, night: JSON.stringify(given) };
});

byId('own-zone').onclick = () => (zone.value = ownZone());
byId('save-time').onclick = attempt(async () => {
  if (readZone() !== stored.zone) await store('timeZone', readZone());
  if (JSON.stringify(readNight()) !== stored.night) await store('night', readNight());
});
