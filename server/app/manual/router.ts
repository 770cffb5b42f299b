import express, { Router } from 'express';
import { PACKAGE_ROOT } from '../../ground/runtime/package-root.ts';
import { manualDocument } from './layout.ts';
import { DOCS_FOLDER, readManual, type ManualPage } from './pages.ts';

const AS_TEXT = { 'content-type': 'text/plain; charset=utf-8' };

/** The pages of docs/ and their pictures. It needs no sign-in: it holds no data, and says how to get one. */
export function createManualRouter(): Router {
  let manual: ManualPage[] | undefined;
  const router = Router();
  router.get('/{:name}', async (request, response, next) => {
    const pages = (manual ??= await readManual());
    const { name } = request.params;
    const page = name === undefined ? pages[0] : pages.find((each) => each.name === name);
    if (!page) return next();
    response.type('html').send(manualDocument(page, pages, String(request.headers['x-nonce'])));
  });
  router.get('/schema.graphql', (_request, response) =>
    response.sendFile('schema.graphql', { root: PACKAGE_ROOT, headers: AS_TEXT }),
  );
  router.use(express.static(DOCS_FOLDER, { index: false, redirect: false }));
  return router;
}
