import { AUDIT_DOWNLOAD } from '../features/audit/routes.ts';
import { CATALOGUE_ROUTES } from '../features/catalogues/routes.ts';
import { DOWNLOADS } from '../features/exports/routes.ts';
import { UPLOADS } from '../features/imports/routes.ts';
import { RECORDING_ROUTES } from '../features/recordings/routes.ts';
import type { FileRoute } from '../ground/http/file-call.ts';

export const FILE_ROUTES: FileRoute[] = [
  ...DOWNLOADS,
  AUDIT_DOWNLOAD,
  ...UPLOADS,
  ...CATALOGUE_ROUTES,
  ...RECORDING_ROUTES,
];
