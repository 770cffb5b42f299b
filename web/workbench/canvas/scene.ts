import type { FrameIndex } from '@shared/editing/frame-index.ts';
import type { LegalPositions } from '@shared/editing/legal-positions.ts';
import type { Position } from '@shared/editing/position.ts';
import type { Placement } from '@shared/model/map.ts';
import type { Palette } from './palette.ts';

export interface CellStyle {
  fill: string;
  /** The legend's symbol, for those who cannot tell the colours apart. */
  mark: string;
  /** Pushed into the background: filtered out, or unchanged in a comparison. */
  faded: boolean;
}

/** What the cells hold. It changes seldom, and the overview is painted once for each. */
export interface Content {
  index: FrameIndex;
  palette: Palette;
  /** One for each placement. */
  styles: readonly CellStyle[];
  /** In characters. Nine names in ten are no longer. */
  nameLength: number;
  /** A second line, for cells that have room. */
  captionOf: (name: string) => string;
  /** What a compared version held and this one does not, shown where its cells are now empty. */
  removed?: { index: FrameIndex; style: CellStyle };
}

/** What lies over the cells. It may change with every move of the pointer. */
export interface Overlay {
  selected?: readonly Placement[];
  /** Where the selection was before, or where its pin will put it. */
  outlined?: readonly Placement[];
  /** So few that the overview would lose them, such as the changes in a comparison. Indexes of placements. */
  standouts?: readonly number[];
  pinned?: ReadonlySet<string>;
  legal?: LegalPositions;
  ghost?: { placements: readonly Placement[]; accepted: boolean };
  cursor?: Position;
}

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}
