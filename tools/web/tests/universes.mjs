// Sends raw rgb24 frames as universes, by unicast to loopback. Left to themselves, both packages would reach the whole network.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import Artnet from 'artnet';
import { Sender } from 'sacn';

const LOOPBACK = '127.0.0.1';
const protocol = process.argv[2];
const [port, firstUniverse, channels, , frameBytes] = process.argv.slice(3).map(Number);
const frames = readFileSync(process.argv[6]);

function sacn() {
  const senders = [];
  return {
    send(universe, values) {
      senders[universe] ??= new Sender({ universe, port, useUnicastDestination: LOOPBACK, defaultPacketOptions: { useRawDmxValues: true } });
      return senders[universe].send({ payload: Object.fromEntries(values.map((value, i) => [i + 1, value])) });
    },
    close: () => senders.forEach(sender => sender.close()),
  };
}

function artnet() {
  const client = new Artnet({ host: LOOPBACK, port, refresh: 3_600_000 });
  return {
    send: (universe, values) => new Promise((resolve, reject) => client.set(universe, 1, values, error => (error ? reject(error) : resolve()))),
    close: () => client.close(),
  };
}

const client = { sacn, artnet }[protocol]();
for (let start = 0; start < frames.length; start += frameBytes) {
  const frame = [...frames.subarray(start, start + frameBytes)];
  for (let at = 0; at < frameBytes; at += channels) {
    await client.send(firstUniverse + at / channels, frame.slice(at, at + channels));
  }

  // artnet holds back a universe that it sent less than 25 ms ago.
  await sleep(50);
}

client.close();
