/** `count` pieces of `width` adjacent words, each repeating every `period` words. */
export interface Batch {
  width: number;
  count: number;
  period: number;
}

/** A piece's place in the minor frame. The sync has none yet, so the row may need turning to start with it. */
export interface RowPiece {
  width: number;
  period: number;
  offset: number;
}
