// Runs those of the device page's scripts that need no browser.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

const load = name => import(`data:text/javascript;base64,${readFileSync(new URL(`../../../native-interop/assets/page/${name}`, import.meta.url), 'base64')}`);
const [{ gifFrames }, { ClipWriter }, { ownZone }] = await Promise.all(['gif.js', 'clip.js', 'zone.js'].map(load));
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
