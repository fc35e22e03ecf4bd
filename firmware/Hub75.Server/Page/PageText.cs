using Hub75.Protocols.Inputs;

// Made from index.html and page.js. To make it again, run ControlPageTests with HUB75_UPDATE=1.
namespace Hub75.Server.Page;

internal static class PageText
{
    public const string Html = @"<!doctype html>
<html lang=""en"">
<meta charset=""utf-8"">
<meta name=""viewport"" content=""width=device-width, initial-scale=1"">
<title>HUB75</title>
<link rel=""icon"" href=""data:,"">
<style>
:root { color-scheme: dark; accent-color: #4fd6a0; }
* { box-sizing: border-box; font: inherit; }
body { max-width: 36rem; margin: auto; padding: 1rem; font: 1rem/1.5 system-ui, sans-serif; background: #101317; color: #e8ecf1; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.6rem; font-weight: 700; }
h2 { margin: 0 0 .5rem; font-weight: 600; }
section { margin: 1rem 0; padding: 1rem; border-radius: .6rem; background: #1b2028; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .2rem 1rem; margin: 0; }
dt, p { margin: 0; color: #a3aebd; }
dd { margin: 0; }
input { width: 100%; min-height: 2.75rem; margin: 0; }
#token, button { padding: .5rem .9rem; border: 1px solid #465163; border-radius: .4rem; background: #262d38; }
#patterns { display: flex; flex-wrap: wrap; gap: .5rem; }
button { min-height: 2.75rem; cursor: pointer; }
button[aria-pressed=true] { background: #4fd6a0; color: #101317; }
#alert { position: sticky; top: .5rem; padding: .7rem 1rem; border-radius: .6rem; background: #5a2a20; color: #fff; white-space: pre-line; }
</style>
<h1 id=""name"">HUB75</h1>
<p id=""summary"">Connecting...</p>
<p id=""alert"" role=""alert"" hidden></p>
<section><h2>Status</h2><dl id=""status""></dl></section>
<section id=""dropped"" hidden><h2>Dropped</h2><dl id=""drops""></dl></section>
<section>
<h2><label for=""token"">Token</label></h2>
<input id=""token"" type=""password"" autocomplete=""current-password"" placeholder=""control.token from hub75.json"">
</section>
<section>
<h2><label for=""brightness"">Brightness</label> <output id=""level""></output></h2>
<input id=""brightness"" type=""range"" min=""0"" max=""255"">
</section>
<section><h2>Test pattern</h2><div id=""patterns""></div></section>
<script type=""module"" src=""/page.js""></script>
</html>";

    public const string Script = @"const causes = {
notAllowed: 'from an address outside inputs.allow',
busy: 'while another sender had the display',
partialFrame: 'cut short: is the sender set to this size?',
malformed: 'too short, too long or another protocol',
unsupported: 'not RGB pixel data',
outOfRange: 'off the display: check the start channel or first universe',
sequence: 'late or repeated',
priority: 'below another sACN source',
hidden: 'behind a test pattern',
noMemory: 'for lack of memory',
};
const byId = (id) => (document.getElementById(id));
const token = byId('token');
const slider = byId('brightness');
let refusal = '';
let sliding = false;
let sending = false;
const unsent = new Map();
const element = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
function list(id, rows) {
byId(id).replaceChildren(...rows.flatMap(([term = '', text = '']) => [element('dt', term), element('dd', text)]));
}
function warn(lines) {
const text = lines.filter(Boolean).join('\n');
byId('alert').hidden = !text;
if (byId('alert').textContent !== text) byId('alert').textContent = text;
}
function show(status) {
document.title = byId('name').textContent = status.name;
byId('summary').textContent = `${status.width}x${status.height} LEDs, firmware ${status.version}`;
list('status', [
['Showing', status.showing],
['Source', status.sender ? `${status.source} from ${status.sender}` : status.source],
['Frames', `${status.fps} a second, ${status.frames} in all`],
['Refresh', `${Math.round(status.refreshHz)} Hz at ${status.depth} bits`],
['Free memory', `${Math.round(status.freeMemory / 1024).toLocaleString()} KiB`],
['Config', status.config],
...status.notes.map((note) => ['Note', note]),
]);
const drops = Object.entries(status.drops).filter(([, count]) => count);
byId('dropped').hidden = !drops.length;
list('drops', drops.map(([cause, count]) => [`${count}`, causes[cause] ?? cause]));
if (!sliding && !sending) slider.value = byId('level').value = `${status.brightness}`;
const patterns = byId('patterns');
for (const pattern of status.patterns.slice(patterns.children.length)) {
patterns.appendChild(element('button', pattern)).onclick = () => change('pattern', pattern);
}
for (const button of patterns.children) button.ariaPressed = `${button.textContent === status.pattern}`;
warn([refusal, ...status.problems]);
}
async function ask(route, request) {
try {
const response = await fetch(`/api/${route}`, { ...request, signal: AbortSignal.timeout(5000) });
const reply = await response.json();
if (request) refusal = response.status === 401 ? 'Enter the right token to change the device.' : reply.error;
if (response.ok) show(reply);
else warn([refusal]);
} catch {
warn(['The device does not answer.']);
}
}
async function change(key, value) {
unsent.set(key, value);
if (sending) return;
sending = true;
for (const [route, newest] of unsent) {
unsent.delete(route);
const headers = { Authorization: `Bearer ${token.value.replace(/[^ -~]/g, '?')}` };
await ask(route, { method: 'PUT', headers, body: JSON.stringify({ [route]: newest }) });
}
sending = false;
}
async function poll() {
if (!document.hidden) await ask('status');
setTimeout(poll, 2000);
}
token.value = sessionStorage.token ?? '';
token.oninput = () => (sessionStorage.token = token.value);
slider.oninput = () => {
sliding = true;
byId('level').value = slider.value;
};
slider.onchange = () => {
sliding = false;
change('brightness', slider.valueAsNumber);
};
poll();";
}
