// A mission as the test believes it to be, and its own plain idea of what may fly. It uses none of the product's logic.
import type { DataCycleMap } from '../../../../shared/model/map.ts';

export interface Line {
  name: string;
  rate: string;
  bits: number;
  scale?: string;
  priority?: string;
  minRate?: string;
}

export interface Settings {
  maxBitRate?: number;
  wordBits?: number;
  minorFrames?: number;
  pack?: boolean;
  bitRateStep?: number;
  widthFactor?: number;
  maxWidthMhz?: number;
}

/** Shared by all that pick it. */
export interface ModelProfile {
  id: string;
  settings: Settings;
}

export interface ModelRequest {
  id: string;
  customer: number;
  accepted: Line[] | null;
  withdrawn?: boolean;
}

/** It holds while the line is as it was seen. Without a rate, it leaves the line out. */
export interface ModelDecision {
  requestId: string;
  seen: Line;
  rate?: string;
  mapId?: string;
  fitted?: boolean;
}

export interface ModelMap {
  id: string;
  settings: Settings;
  profile?: ModelProfile;
  requestIds: string[] | null;
  carriesSafety?: boolean;
  /** With the value that each setting had when its departure was accepted. */
  approved?: { id: string; accepted: Record<string, unknown> };
}

export interface Model {
  /** The entries of its vehicle, if it names one. They ask for no rate. */
  catalogue?: Map<string, Line>;
  id: string;
  settings: Settings;
  profile?: ModelProfile;
  requests: ModelRequest[];
  decisions: ModelDecision[];
  overrules: { requestId: string; seen: Line; priority: string }[];
  maps: ModelMap[];
}

export interface Frozen {
  layout: DataCycleMap;
  parameters: Line[];
}

const RANKS = ['optional', undefined, 'safety'];

function sameCells(one: Line, other: Line) {
  return (['name', 'rate', 'bits', 'scale'] as const).every((cell) => one[cell] === other[cell]);
}

function lowestRate({ rate, priority, minRate }: Line) {
  return Number(priority === 'safety' ? rate : (minRate ?? rate));
}

export function priorityOn({ overrules }: Model, requestId: string, line: Line) {
  const holds = ({ seen }: { seen: Line }) => sameCells(seen, line) && seen.priority === line.priority;
  return overrules.find((each) => each.requestId === requestId && holds(each))?.priority ?? line.priority;
}

/** For any map. A decision lapses when its line is needed more than it was. */
export function decisionsOn({ decisions }: Model, requestId: string, line: Line) {
  const holds = (seen: Line) =>
    sameCells(seen, line) &&
    RANKS.indexOf(line.priority) <= RANKS.indexOf(seen.priority) &&
    lowestRate(line) <= lowestRate(seen);
  return decisions.filter((each) => each.requestId === requestId && holds(each.seen));
}

function carries({ requestIds }: ModelMap, request: ModelRequest) {
  return request.accepted !== null && (requestIds?.includes(request.id) ?? true);
}

/** The request's lines that the map answers for: all, none, or on another's flight those of safety. */
export function linesOn(model: Model, map: ModelMap, request: ModelRequest): Line[] {
  if (carries(map, request)) return request.accepted!;
  const isFlight = map.carriesSafety && model.requests.some((each) => carries(map, each));
  return (request.accepted ?? []).filter(
    (line) => isFlight && priorityOn(model, request.id, line) === 'safety',
  );
}

export function owed(model: Model, requestId: string, line: Line, mapId?: string): Line[] {
  const all = decisionsOn(model, requestId, line).filter((each) => !each.mapId || each.mapId === mapId);
  const cut = priorityOn(model, requestId, line) === 'safety' ? undefined : all.find(({ fitted }) => fitted);
  const byHand = [all.find((each) => !each.mapId), all.find((each) => each.mapId && !each.fitted)];
  if ([...byHand, cut].some((each) => each && !each.rate)) return [];
  const rate = byHand[1]?.rate ?? byHand[0]?.rate ?? line.rate;
  return [{ ...line, rate: cut && Number(cut.rate) < Number(rate) ? cut.rate! : rate }];
}

export function wantedOn(model: Model, map: ModelMap) {
  const lines = model.requests.flatMap((request) =>
    linesOn(model, map, request).flatMap((line) => owed(model, request.id, line, map.id)),
  );
  return lines.flatMap((line) => [line, model.catalogue?.get(line.name) ?? []].flat());
}

export function serves({ layout, parameters }: Frozen, line: Line) {
  const [place, ...others] = layout.placements.filter(({ name }) => name === line.name);
  if (!place || others.length > 0 || place.bits !== line.bits) return false;
  const bitsBetweenSamples = place.wordInterval * place.frameInterval * layout.wordBits;
  const scale = parameters.find(({ name }) => name === line.name)!.scale;
  return layout.bitRate >= Number(line.rate) * bitsBetweenSamples && (!line.scale || line.scale === scale);
}

export function settingsOf(model: Model, map: ModelMap) {
  const beneath = map.profile
    ? { ...model.settings, ...map.profile.settings }
    : { ...model.profile?.settings, ...model.settings };
  return { wordBits: 16, pack: false, ...beneath, ...map.settings };
}

export function brokenSettings(model: Model, map: ModelMap, { layout }: Frozen) {
  const { maxBitRate, wordBits, minorFrames, pack, bitRateStep, widthFactor, maxWidthMhz } = settingsOf(
    model,
    map,
  );
  const broken = {
    maxBitRate: layout.bitRate > (maxBitRate ?? Infinity),
    bitRateStep: layout.bitRate % (bitRateStep ?? 1) !== 0,
    maxWidthMhz: layout.bitRate * (widthFactor ?? 0) > Math.round((maxWidthMhz ?? Infinity) * 1e6),
    minorFrames: layout.minorFrames !== (minorFrames ?? layout.minorFrames),
    pack: !pack && layout.placements.some(({ bitOffset }) => bitOffset > 0),
    wordBits: layout.wordBits !== wordBits,
  };
  return (Object.keys(broken) as (keyof typeof broken)[]).filter((name) => broken[name]);
}

export function covers(model: Model, map: ModelMap, frozen: Frozen) {
  const wanted = wantedOn(model, map);
  const clash = (a: Line, b: Line) =>
    a.name === b.name && (a.bits !== b.bits || (a.scale && b.scale && a.scale !== b.scale));
  const settled = !wanted.some((a) => wanted.some((b) => clash(a, b)));
  return wanted.length > 0 && settled && wanted.every((line) => serves(frozen, line));
}

/** Of the map's approved version. */
export function mayFly(model: Model, map: ModelMap, frozen: Frozen) {
  const settings = settingsOf(model, map);
  const excused = (name: keyof Settings) => map.approved!.accepted[name] === settings[name];
  return covers(model, map, frozen) && brokenSettings(model, map, frozen).every(excused);
}

export function missionIsReady(model: Model, flying: Set<ModelMap>) {
  const inUse = model.maps.filter(({ requestIds }) => requestIds?.length !== 0);
  const isServedBy = (map: ModelMap) =>
    flying.has(map) || (!map.approved && wantedOn(model, map).length === 0);
  const isWholeOn = (map: ModelMap, { id, accepted }: ModelRequest) =>
    accepted!.every((line) => owed(model, id, line, map.id).length === owed(model, id, line).length);
  const isServed = (request: ModelRequest) => {
    const maps = inUse.filter((map) => carries(map, request));
    return maps.some((map) => isServedBy(map) && (isWholeOn(map, request) || maps.every(isServedBy)));
  };
  return (
    model.requests.some(({ id, accepted }) => accepted?.some((line) => owed(model, id, line).length > 0)) &&
    inUse.every((map) => !map.approved || flying.has(map)) &&
    flying.size > 0 &&
    model.requests.every((request) => !request.accepted || isServed(request))
  );
}
