import type { Notes } from './notes.ts';
import { ATTRIBUTE_START } from './syntax.ts';

/** Windows-1252 from 0x80 to 0x9F, which Node 20's decoder takes for control characters. */
const WINDOWS_SYMBOLS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function utf16Encoding(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 256);
  const zerosAt = (parity: number): boolean =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length > head.length * 0.45;
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  if (zerosAt(0) === zerosAt(1)) return undefined;
  return zerosAt(1) ? 'utf-16le' : 'utf-16be';
}

/** TMATS should be 7-bit ASCII, but editors save it as they save any text. */
export function decodeTmats(bytes: Uint8Array, notes: Notes): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  // A recorder's binary header, or its data after the text, says nothing about the text's encoding.
  const attributes = text.slice(Math.max(0, text.search(ATTRIBUTE_START)), text.lastIndexOf(';'));
  if (!attributes.includes('\uFFFD')) return text;
  notes.add('The file is neither ASCII nor UTF-8, so it was read as Windows-1252. Check names with accents.');
  return new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (control) => WINDOWS_SYMBOLS[control.charCodeAt(0) - 0x80]!);
}
