// @ts-check
// The control API, and the token that opens it.
import { byId } from './dom.js';

/**
 * @typedef {Record<'name' | 'version' | 'source' | 'sender' | 'showing' | 'pattern' | 'config' | 'time' | 'play', string>
 *   & Record<'width' | 'height' | 'refreshHz' | 'depth' | 'brightness' | 'fps' | 'frames' | 'freeMemory', number>
 *   & Record<'patterns' | 'problems' | 'notes', string[]> & Record<'on' | 'night', boolean> & Record<'whiteBalance' | 'configWhiteBalance', number[]>
 *   & { drops: Record<string, number>, dropReasons: Record<string, string>, mqtt?: { connected: boolean } }
 *   & { preset: string, update: Update }} Status
 * @typedef {{ state: 'ready' | 'installing' | 'trial' | 'rolledBack' | 'needsCable', allowed: boolean, received?: number, bytes?: number, failedVersion?: string }} Update
 */

const PATIENCE_MS = 15_000;

// Slower than any flash is written.
const UPLOAD_BYTES_PER_MS = 5;

/** @type {((status: Status) => void)[]} */
const followers = [];

export class Refusal extends Error {
  /** @param {number} status @param {string} error @param {string[]} problems */
  constructor(status, error, problems) {
    super([error, ...problems].join('\n'));
    this.status = status;
    this.error = error;
    this.problems = problems;
  }
}

export const token = () => byId('token').value.replace(/[^ -~]/g, '?').trim();

/** Takes the token from a link's fragment, which no request carries, or else from an earlier visit. */
export function recallToken() {
  const linked = new URLSearchParams(location.hash.slice(1)).get('token');
  if (linked !== null) history.replaceState(null, '', location.pathname);
  try {
    byId('token').value = linked ?? localStorage.token ?? '';
  } catch {
    byId('token').value = linked ?? '';
  }
  rememberToken();
}

export function rememberToken() {
  try {
    localStorage.token = byId('token').value;
  } catch {
    // A browser that stores nothing still has the field.
  }
}

/**
 * @param {string} route
 * @param {string} method
 * @param {string | Blob} [body]
 * @param {string} tag The ETag of the config that a change is meant for.
 */
export async function request(route, method = 'GET', body = undefined, tag = '') {
  const headers = new Headers(token() && (method !== 'GET' || route === 'config') ? { Authorization: `Bearer ${token()}` } : {});
  if (tag) headers.set('If-Match', tag);
  const signal = AbortSignal.timeout(PATIENCE_MS + Math.ceil(body instanceof Blob ? body.size / UPLOAD_BYTES_PER_MS : 0));
  const response = await fetch(`/api/${route}`, { method, headers, body, signal }).catch(() => {
    throw new Error('The device does not answer.');
  });
  if (response.ok) return response;
  if (response.status === 401) throw new Error('Enter the right token to change the device.');
  const { error, problems } = await response.json();
  throw new Refusal(response.status, error, problems);
}

/** @param {(status: Status) => void} follower */
export const followStatus = follower => followers.push(follower);

/**
 * Asks a route that answers with the status, and tells the followers.
 * @param {Parameters<typeof request>} what
 * @returns {Promise<Status & { warnings?: string[] }>}
 */
export async function ask(...what) {
  const status = await (await request(...what)).json();
  followers.forEach(follower => follower(status));
  return status;
}

/** @param {string} route @param {unknown} value */
export const put = (route, value) => ask(route, 'PUT', JSON.stringify(value));
