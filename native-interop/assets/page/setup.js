// @ts-check
// The set-up page. It stands alone, and asks little of a browser, since a phone shows it in a window of its own that
// keeps nothing and may close at any moment.

/**
 * @typedef {{ name: string, dbm: number, open: boolean }} Network
 * @typedef {Record<'name' | 'address' | 'state' | 'tried' | 'failure', string> & Record<'hotspot' | 'claimable', boolean> & { networks?: Network[] }} Wifi
 */

const POLL_MS = 1000;
const PATIENCE_MS = 8000;

let token = '';

/** @param {string} id */
const byId = id => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @param {string} id @param {string} text */
const say = (id, text) => (byId(id).textContent = text);

/** @param {string} id */
const show = id => document.querySelectorAll('section').forEach(section => (section.hidden = section.id !== id));

class Silence extends Error {}

/** @param {string} route @param {string} method @param {object} [body] */
async function request(route, method = 'GET', body = undefined) {
  const patience = new AbortController();
  setTimeout(() => patience.abort(), PATIENCE_MS);
  const headers = new Headers(token ? { Authorization: `Bearer ${token}` } : {});
  const reply = await fetch(`/api/${route}`, { method, headers, body: JSON.stringify(body), signal: patience.signal })
    .then(response => response.json())
    .catch(() => {
      throw new Silence('The wall does not answer. Check that this phone is on its hotspot or its network.');
    });
  if (reply.error) throw new Error(reply.error);
  return reply;
}

/**
 * Waits for the end of a scan or a join, during which the wall may be out of reach.
 * @param {Wifi} wifi
 * @param {string} doing
 * @param {string} ifSilent
 */
async function outcome(wifi, doing, ifSilent) {
  say('progress', doing);
  while (wifi.state === 'scanning' || wifi.state === 'joining') {
    await new Promise(resolve => setTimeout(resolve, POLL_MS));
    try {
      wifi = await request('wifi');
    } catch (error) {
      if (!(error instanceof Silence)) throw error;
      say('progress', `${doing} ${ifSilent}`);
    }
  }
  return wifi;
}

/** Anybody nearby can choose a network's name, so it is only ever text. @param {Network} network */
function entry({ name, dbm, open }) {
  const item = document.createElement('li');
  const button = item.appendChild(document.createElement('button'));
  button.appendChild(document.createElement('bdi')).textContent = name;
  button.appendChild(document.createElement('small')).textContent = (dbm > -60 ? 'strong' : dbm > -75 ? 'fair' : 'weak') + (open ? ', open' : '');
  button.onclick = () => {
    byId('network').value = name;
    byId('password').value = '';
    byId(open ? 'try' : 'password').focus();
  };
  return item;
}

async function scan() {
  show('choose');
  const { networks = [] } = await outcome(await request('scan', 'POST'), 'Looking for networks...', '');
  say('networks', '');
  byId('networks').append(...networks.map(entry));
  if (!networks.length) throw new Error('No network was found. Look again, or type its name.');
}

/** @param {Wifi} begun */
async function followJoin(begun) {
  const ifSilent = begun.hotspot
    ? "If this phone has dropped off the wall's hotspot, join that again."
    : `Once it has joined, it is no longer at this address. Look for it there as ${begun.name}.local.`;
  const wifi = await outcome(begun, `Trying ${begun.tried}...`, ifSilent);
  if (wifi.state !== 'joined') {
    show('choose');
    byId('network').value = begun.tried;
    throw new Error(`The wall did not join ${begun.tried}: ${wifi.failure || 'it has restarted'}.`);
  }
  const page = `http://${wifi.address}:${location.port || 80}/`;
  say('joined', wifi.tried);
  say('link', page);
  byId('link').setAttribute('href', `${page}#token=${encodeURIComponent(token)}`);
  byId('password').value = '';
  show('done');
}

/** Goes to wherever the wall has got to, as this window may have been closed on the way. */
async function resume() {
  /** @type {Wifi} */
  const wifi = await request('wifi');
  say('name', wifi.name);
  if (!wifi.networks) return show(wifi.claimable ? 'new' : 'owned');
  await (wifi.tried ? followJoin(wifi) : scan());
}

/** Makes an event handler that holds the buttons meanwhile, and shows what went wrong. @param {() => unknown} action */
const attempt = action => async (/** @type {Event | undefined} */ event = undefined) => {
  const hold = (/** @type {boolean} */ held) => document.querySelectorAll('button').forEach(button => (button.disabled = held));
  event?.preventDefault();
  say('alert', '');
  hold(true);
  try {
    await action();
  } catch (error) {
    say('alert', /** @type {Error} */ (error).message);
  }
  hold(false);
  say('progress', '');
};

byId('claim').onclick = attempt(async () => {
  ({ token } = await request('claim', 'POST'));
  say('secret', token);
  show('keep');
});

// The newer way to the clipboard is only for pages that came by HTTPS.
byId('copy').onclick = () => {
  getSelection()?.selectAllChildren(byId('secret'));
  say('copy', document.execCommand('copy') ? 'Copied' : 'Press and hold the token to copy it');
};
byId('kept').onclick = byId('scan').onclick = byId('again').onclick = attempt(scan);
byId('unlock').onsubmit = attempt(async () => {
  token = byId('token').value.replace(/[^ -~]/g, '?').trim();
  await resume();
  if (!byId('owned').hidden) throw new Error("That is not this wall's token.");
});
byId('join').onsubmit = attempt(async () => followJoin(await request('wifi', 'PUT', { name: byId('network').value, password: byId('password').value })));

// In the simulator the wall's own page comes to be at this same address.
onhashchange = () => location.reload();

try {
  token = (localStorage.token ?? '').replace(/[^ -~]/g, '?').trim();
} catch {
  // A browser that stores nothing is asked for it.
}
attempt(resume)();
