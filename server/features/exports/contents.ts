// What goes into an export, worked out from a version's documents.
import type { OwnLine } from '../../../shared/formats/export/export-own.ts';
import type { ExportContext } from '../../../shared/formats/provenance/context.ts';
import { isCatalogued } from '../../../shared/merge/catalogue.ts';
import type { LineStanding } from '../../../shared/merge/types.ts';
import { isVisibleTo, type CatalogueEntry } from '../../../shared/model/catalogue-entry.ts';
import type { DataCycleMap, Placement } from '../../../shared/model/map.ts';
import { meaningCells, withMeaningCells } from '../../../shared/model/meaning/cells.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { mapFileOf, parseContent, type ContentText } from '../maps/content.ts';

export const wholeMapOf = documentJob(
  import.meta.url,
  function whole(
    text: ContentText,
    customerNames: Map<string, string>,
  ): { map: JsonText<DataCycleMap>; requesters: JsonText<ExportContext['requesters']> } {
    const content = parseContent(text);
    const requesters = content.parameters.map(({ name, askedBy }): [string, string[]] => [
      name,
      [...new Set(askedBy.map(({ customerId }) => customerNames.get(customerId)!))],
    ]);
    return { map: JsonText.of(mapFileOf(content)), requesters: JsonText.of(requesters) };
  },
);

/** The bits can be read only by the units and meaning that fly. The source may be another customer's words. */
function asFlown(line: Parameter, flown: Parameter): Parameter {
  const own = { ...line, name: flown.name, bits: flown.bits, units: line.units && flown.units };
  return withMeaningCells(own, meaningCells({ ...flown, source: line.source }));
}

/** Built from the customer's own lines, since a merged parameter may carry another customer's words. */
export const ownMapOf = documentJob(
  import.meta.url,
  function own(
    text: ContentText,
    mapId: string,
    standings: JsonText<LineStanding[]>[],
    customerId: string,
    catalogue: JsonText<CatalogueEntry[]> | undefined,
  ): { map: JsonText<DataCycleMap>; notAsAsked: number } {
    const { layout, parameters } = parseContent(text);
    const frozen = new Map(parameters.map((parameter) => [parameter.name, parameter]));
    const withheld = new Set(
      catalogue?.parse().flatMap((entry) => (isVisibleTo(entry, customerId) ? [] : entry.name)),
    );
    // A meaning from an entry that the customer may not see is left out, and their own stands.
    const flown = (line: Parameter, name: string): Parameter =>
      withheld.has(name) && isCatalogued(frozen.get(name)!)
        ? { ...line, name }
        : asFlown(line, frozen.get(name)!);
    const lines: OwnLine[] = [];
    const placements = new Map<string, Placement[]>();
    for (const { flights, status, changes, verdict, notOwedBy, ...line } of standings.flatMap((each) =>
      each.parse(),
    )) {
      if (notOwedBy?.includes(mapId)) continue;
      const flight = flights.find((each) => each.mapId === mapId);
      const remarks = [
        ...(flight?.differences ?? []),
        ...changes
          .filter((change) => (change.mapId ?? mapId) === mapId)
          .map(({ message, reason }) => `${message} ${reason}`.trim()),
      ];
      const flies = !flight ? 'no' : flight.differences ? 'otherwise' : 'as asked';
      lines.push({
        ...(flight ? flown(line, flight.name) : line),
        flies,
        remarks: remarks.join(' '),
      });
      if (flight) placements.set(flight.name, flight.placements);
    }
    const { formatVersion, method, wordBits, bitRate, minorFrameWords, minorFrames, syncWords, frameIdWord } =
      layout;
    const frame = {
      formatVersion,
      method,
      wordBits,
      bitRate,
      minorFrameWords,
      minorFrames,
      syncWords,
      frameIdWord,
    };
    const claims = { efficiency: 0, lowerBound: 0, optimal: false };
    return {
      map: JsonText.of({
        ...frame,
        ...claims,
        placements: [...placements.values()].flat(),
        parameters: lines,
      }),
      notAsAsked: lines.filter(({ flies }) => flies !== 'as asked').length,
    };
  },
);
