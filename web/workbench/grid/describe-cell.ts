import { fixedWordAt, type FixedWord } from '@shared/editing/frame-index.ts';
import { describePosition, type Position } from '@shared/editing/position.ts';
import { formatCount, formatRate, sentenceCase } from '@/shell/format.ts';
import { customerNames, type ParameterRow } from '../model/rows.ts';
import type { FrameModel } from '../model/use-frame-model.ts';

const FIXED_NAMES: Record<FixedWord, string> = {
  sync: 'Sync pattern',
  'frame ID': 'Frame ID',
  reserved: 'Reserved',
};

export interface CellDescription {
  /** In IRIG numbering. */
  place: string;
  holds: string;
  details: string[];
  row?: ParameterRow;
}

export function describeCell({ content, rowByName }: FrameModel, position: Position): CellDescription {
  const place = sentenceCase(describePosition(content.index.frame, { ...position, bitOffset: 0 }));
  const index = content.index.pieceNear(position) ? content.index : content.removed?.index;
  const piece = index?.pieceNear(position);
  if (!index || !piece) {
    const fixed = fixedWordAt(content.index.frame, position.word);
    const name = content.index.fixedNameAt(position);
    if (name) return { place, holds: name, details: ['Not a parameter of this map, so it cannot be moved'] };
    return { place, holds: fixed ? FIXED_NAMES[fixed] : 'Empty', details: [] };
  }
  const row = rowByName.get(index.placements[piece.placement]!.name)!;
  const { bitOffset, bits } = piece;
  const span = bits === 1 ? `bit ${bitOffset + 1}` : `bits ${bitOffset + 1}–${bitOffset + bits}`;
  const others = index.piecesAt(position).length - 1;
  const details = [
    `${formatRate(row.actual)}, ${formatCount(row.bits, 'bit')}`,
    customerNames(row),
    sentenceCase(row.changes.join(', ')),
    others > 0 ? `Shares its word with ${formatCount(others, 'other')}` : '',
  ];
  return {
    place: bits < index.frame.wordBits ? `${place}, ${span}` : place,
    holds: row.name,
    details: details.filter(Boolean),
    row,
  };
}

export function cellSentence(model: FrameModel, position: Position): string {
  const { place, holds, details } = describeCell(model, position);
  return `${place}: ${[holds, ...details].join('. ')}.`;
}
