// The writers can take seconds, and so run on a thread.
import { exportMap } from '../../../shared/formats/export/export-map.ts';
import { exportOwnParameters } from '../../../shared/formats/export/export-own.ts';
import { listTemplate } from '../../../shared/formats/list/template.ts';

export const JOBS = { exportMap, exportOwnParameters, listTemplate };
