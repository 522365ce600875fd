// A saved page as an address's fragment: #v=VERSION&sum=CHECKSUM&s=BASE64URL_JSON.
import { FORMAT_VERSION, isBulky, toJson } from './saved.ts';
import type { Saved } from './saved.ts';

/** Mail and chat programs cut longer addresses short. */
const MAX_CHARACTERS = 60_000;

/** 32-bit FNV-1a. One wrong character could otherwise change a number unnoticed. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** Empty if it would be too long. */
export function fragmentOf(saved: Saved): string {
  if (isBulky(saved)) return '';
  const binary = Array.from(new TextEncoder().encode(toJson(saved, 0)), (byte) =>
    String.fromCharCode(byte),
  ).join('');
  const payload = btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return payload.length > MAX_CHARACTERS
    ? ''
    : `#v=${FORMAT_VERSION}&sum=${checksum(payload)}&s=${payload}`;
}

/** The JSON that a fragment holds. Throws an Error that says why there is none. */
export function fromFragment(fragment: string): string {
  const fields = new URLSearchParams(fragment.slice(1));
  const version = Number(fields.get('v'));
  if (version > FORMAT_VERSION) throw new Error('it was made by a newer Tikhonov Lab');
  // A link in a sentence often picks up the punctuation after it.
  const payload = (fields.get('s') ?? '').replace(/[.,;:!?)\]>\s]{1,5}$/, '');
  if (version !== FORMAT_VERSION || fields.get('sum') !== checksum(payload))
    throw new Error('it is damaged or cut short');
  const binary = atob(payload.replaceAll('-', '+').replaceAll('_', '/'));
  return new TextDecoder().decode(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
}
