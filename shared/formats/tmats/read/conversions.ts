import { groupsByValue, type Attributes } from './attributes.ts';

/** The C groups, which hold units and descriptions, by measurement name. */
export class Conversions {
  private readonly anyCase: Map<string, Attributes[]>;
  private readonly exactCase: Map<string | undefined, Attributes>;

  constructor(groups: Attributes[]) {
    this.anyCase = groupsByValue(groups, 'DCN');
    this.exactCase = new Map(groups.toReversed().map((group) => [group.text('DCN'), group]));
  }

  /** Case does not matter in TMATS, yet some files have names that differ in nothing else. */
  of(name: string): Attributes | undefined {
    return this.exactCase.get(name) ?? this.anyCase.get(name.toUpperCase())?.[0];
  }
}
