// Runs those of the device page's scripts that need no browser.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

const load = name => import(`data:text/javascript;base64,${readFileSync(new URL(`../../../native-interop/assets/page/${name}`, import.meta.url), 'base64')}`);
const [{ gifFrames }, { ClipWriter }, { ownZone }, { edited }] = await Promise.all(['gif.js', 'clip.js', 'zone.js', 'edit.js'].map(load));
const [job, ...rest] = process.argv.slice(2);

const jobs = {
  clip(file, tolerance) {
    let writer;
    for (const { width, height, rgba, delay } of gifFrames(readFileSync(file))) {
      writer ??= new ClipWriter(width, height, Number(tolerance));
      writer.add(rgba, delay);
    }
    console.log(Buffer.from(writer.finish()).toString('hex'));
  },

  // Every cut is refused, and every damaged byte is refused in words or drawn.
  fuzz(file) {
    const gif = readFileSync(file);
    gif.forEach((byte, at) => {
      assert.throws(() => [...gifFrames(gif.subarray(0, at))], /damaged/);
      for (const other of [0, 255, byte ^ 1, byte ^ 128]) {
        try {
          assert.ok([...gifFrames(Uint8Array.from(gif).fill(other, at, at + 1))].every(frame => frame.delay > 0));
        } catch (error) {
          assert.match(error.message, /^it is /);
        }
      }
    });
  },

  // With a comment in each gap of a config in turn, and then in all, an edit gives the right JSON and keeps every comment.
  edits() {
    const config = { name: 'a//"#b', panel: { width: 8, wiring: { runs: [{ to: -1 }, 2] }, lanes: 1 }, layout: {}, mqtt: 'odd', night: { to: '7' } };
    const tokens = JSON.stringify(config).match(/"(?:\\.|[^"\\])*"|-?\d+|./g);
    const paths = ['name', 'board', 'night', 'night.to', 'panel.width', 'panel.wiring', 'panel.lanes', 'panel.height', 'layout.rows', 'pins.e'];
    const comments = /\/\/ <\d+>.*|# <\d+>.*|\/\* <\d+>[^]*?\*\//g;
    const kinds = [() => '\n  ', gap => `// <${gap}> "a": {, \n`, gap => ` # <${gap}> }\r\n`, gap => `/* <${gap}> ]\n, */`];
    for (const [kind, only] of kinds.flatMap(one => [-1, ...tokens.keys()].map(gap => [one, gap]))) {
      const text = tokens.map((token, gap) => token + (only < 0 || only === gap ? kind(gap) : '')).join('');
      for (const [path, value] of [...paths.flatMap(one => [[one, null], [one, ['"', 5]]]), ['mqtt.host', 'h']]) {
        const expected = structuredClone(config);
        const [key, inner] = path.split('.');
        if (value === null) delete (inner ? (expected[key] ?? {}) : expected)[inner ?? key];
        else expected[key] = inner ? { ...(key !== 'mqtt' && expected[key]), [inner]: value } : value;

        const result = edited(text.replace('"panel"', '"PANEL"'), { [path]: value }).replace('"PANEL"', '"panel"');
        assert.deepEqual(result.match(comments), text.match(comments), result);
        assert.deepEqual(JSON.parse(result.replace(comments, '')), expected, result);
      }
    }
    assert.equal(edited('{\n  "a": 1, // one\n  "b": 2,\n}', { b: null, 'c.d': 3 }), '{\n  "a": 1, // one\n  "c": { "d": 3 }\n}');
  },

  // Each zone's rule, and its local time in seconds on both sides of every change in three years, and once a month.
  zones(...names) {
    const start = Date.UTC(2027, 0) / 1000;
    const local = time => time - 60 * new Date(time * 1000).getTimezoneOffset();
    console.log(JSON.stringify(names.map(name => {
      process.env.TZ = name;
      const times = Array.from({ length: 3 * 365 * 48 }, (_, half) => start + 1800 * half);
      const telling = times.filter((time, half) => half % 1500 === 0 || local(time + 1800) - local(time - 1800) !== 3600);
      return { rule: ownZone(start * 1000), samples: telling.map(time => [time, local(time)]) };
    })));
  },
};
jobs[job](...rest);
