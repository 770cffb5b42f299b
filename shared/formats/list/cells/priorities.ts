import { PRIORITIES, type Priority } from '../../../model/parameter.ts';
import { quoted } from '../problems.ts';
import { isDash, type Cell } from './cell.ts';

/** In lower case, with no accents, blanks or marks. Ranks such as "1", "high" and "critical" differ between teams. */
const WORDS: Record<Priority, RegExp> = {
  safety:
    /^(?:safety(?:of(?:flight|test)|critical)?|(?:flight|range|test)safety(?:critical)?|flightcritical|so[ft]|(?:flug)?sicherheit|securite|seguridad)$/,
  required:
    /^(?:required|require|req|reqd|mandatory|must(?:have)?|shall|essential|necessary|needed|(?:mission|test)(?:critical|essential)|erforderlich|pflicht|muss|requis|obligatoire|obligatorio|requerido)$/,
  desired:
    /^(?:(?:highly)?desir(?:ed|able)|des|should(?:have)?|want(?:ed)?|preferred|(?:ge|er)wunscht|soll|souhait(?:e|able)|desea(?:do|ble))$/,
  optional:
    /^(?:optional|opt|nicetohave|could(?:have)?|if(?:thereis)?(?:room|space)(?:allows|permits|available)?|(?:space|bandwidth)(?:permitting|available)|kann|facultatif|optionnel|opcional)$/,
};

export function priorityNamed(text: string): Priority | undefined {
  const named = (part: string): Priority | undefined => {
    const word = part
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[\p{M}\s.'’_-]/gu, '');
    return PRIORITIES.find((priority) => WORDS[priority].test(word));
  };
  // "1 - Safety of flight (SOF)" says one thing twice, after its rank.
  const parts = text.slice(0, 100).replace(/^P?\d\s*[-–.:)=]?\s*(?=\p{L})/iu, '');
  const [first, ...others] = parts
    .split(/[()/]/)
    .filter((part) => part.trim() !== '')
    .map(named);
  return others.every((other) => other === first) ? first : undefined;
}

/** A word that is not understood leaves the default, and says so. */
export function readPriority(text: string): Cell<Priority | undefined> {
  const value = priorityNamed(text);
  if (value || isDash(text) || /^n\/a$/i.test(text)) return { ok: true, value };
  const warning = `the priority ${quoted(text)} is not understood, so the line has the default, required; write safety, required, desired or optional`;
  return { ok: true, value, warning };
}
