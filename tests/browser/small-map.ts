import type { BrowserContextOptions } from 'playwright-core';
import { saveEditedVersion } from '../../server/features/maps/versions.ts';
import { wordFromIrig } from '../../shared/model/irig.ts';
import type { Placement } from '../../shared/model/map.ts';
import { roomForName } from '../../web/workbench/canvas/labels.ts';
import { cornerOf, readableView } from '../../web/workbench/canvas/view.ts';
import type { Site } from '../support/browser.ts';
import { line, Scenario, type TestUser } from '../support/scenario.ts';
import { VersionPage } from './pages/map-page.ts';
import { openAs } from './pages/shell.ts';

const SHAPE = { wordBits: 16, syncWords: 2, minorFrameWords: 12, minorFrames: 2, bitRate: 1920 };

const FLUTTER_LINES = [line('VIB', 20, 16, { description: 'Wing tip vibration' }), line('TEMP', 4)];
const LOADS_LINES = [line('PRESS', 10), line('STRAIN', 10), line('FUEL', 5), line('TEMP', 1)];

function placed(name: string, word: number, rest: Partial<Placement> = {}): Placement {
  const once = { bits: 16, bitOffset: 0, frame: 0, wordInterval: 12, frameInterval: 1 };
  return { name, word: wordFromIrig(word, SHAPE.syncWords), ...once, ...rest };
}

/**
 * A mission whose version 2 has this layout, whatever the solver chose for version 1:
 *
 *     word      1   2    3      4       5     6  7  8    9  10
 *     frame 1   ID  VIB  PRESS  STRAIN  TEMP  -  -  VIB  -  -
 *     frame 2   ID  VIB  PRESS  STRAIN  FUEL  -  -  VIB  -  -
 */
export async function smallMap(site: Site) {
  const scenario = new Scenario(site.app.services);
  const engineer = await scenario.engineer();
  const [flutter, loads] = [await scenario.customer('Flutter'), await scenario.customer('Loads')];
  const settings = { minorFrameWords: 12, minorFrames: 2, minorFrameRate: '10', frameIdWord: 1 };
  const mission = await scenario.mission(engineer, [flutter, loads], { settings });
  await scenario.accepted(engineer, flutter, mission.id, FLUTTER_LINES);
  const loadsRequest = await scenario.accepted(engineer, loads, mission.id, LOADS_LINES);
  const solved = await scenario.solved(engineer, mission.mapId);
  const placements = [
    placed('VIB', 2, { wordInterval: 6 }),
    placed('PRESS', 3),
    placed('STRAIN', 4),
    placed('TEMP', 5, { frameInterval: 2 }),
    placed('FUEL', 5, { frame: 1, frameInterval: 2 }),
  ];
  const version = await saveEditedVersion(scenario.as(engineer), solved.id, { placements });
  return { scenario, engineer, loads, loadsRequest, mission, version };
}

export async function openVersion(
  site: Site,
  user: TestUser,
  version: { id: string; number: number },
  options?: BrowserContextOptions,
) {
  const opened = new VersionPage(await openAs(site, user, `/versions/${version.id}`, options));
  await opened.waitForVersion(version.number);
  return opened;
}

/** The middle of a cell in the window, in IRIG numbering, while the small map is neither panned nor zoomed. */
export async function middleOf({ frame: canvas }: VersionPage, word: number, frame: number) {
  const { x, y, width, height } = (await canvas.boundingBox())!;
  const view = readableView(SHAPE, { width, height }, roomForName('STRAIN'.length));
  const corner = cornerOf(view, { word: wordFromIrig(word, SHAPE.syncWords), frame: frame - 1 });
  return [x + corner.x + view.cellWidth / 2, y + corner.y + view.cellHeight / 2] as const;
}

/** The colour that the canvas has drawn just inside the top of a cell, clear of its text. */
export async function colourOf(opened: VersionPage, word: number, frame: number) {
  const [x, y] = await middleOf(opened, word, frame);
  return opened.frame.evaluate(
    (canvas: HTMLCanvasElement, point) => {
      const { left, top } = canvas.getBoundingClientRect();
      return canvas
        .getContext('2d')!
        .getImageData(point.x - left, point.y - top - 20, 1, 1)
        .data.join();
    },
    { x, y },
  );
}
