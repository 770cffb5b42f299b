import { renewSignIn } from '@/graphql/connection.ts';

/** Long enough for any browser to have started the save. */
const KEEP_BLOB_MS = 60_000;

export async function refusalOf(response: Response): Promise<Error> {
  const answer = (await response.json().catch(() => null)) as { errors?: { message: string }[] } | null;
  return new Error(
    answer?.errors?.[0]?.message ?? `The server answered with status ${response.status}. Try again.`,
  );
}

/** Asks a file route, again after an expired sign-in. A refusal is thrown with the server's message. */
export async function askFileRoute(path: string, upload?: Blob): Promise<Response> {
  const response = await fetch(`/files/${path}`, upload && { method: 'POST', body: upload });
  if (response.ok) return response;
  if (response.status === 401) return renewSignIn().then(() => askFileRoute(path, upload));
  throw await refusalOf(response);
}

export interface Downloaded {
  fileName: string;
  alterations: string[];
}

/** Fetches before it saves, so that a refusal is shown and never saved as if it were the file. */
export async function download(path: string, query = ''): Promise<Downloaded> {
  const response = await askFileRoute(path + query);
  const fileName = /filename="([^"]+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1] ?? 'map';
  const href = URL.createObjectURL(await response.blob());
  // Asked first, so that no file is saved without word of what was altered in it.
  const altered = Number(response.headers.get('cyclemap-alterations')) > 0;
  const report =
    altered && ((await (await askFileRoute(`${path}/alterations${query}`)).json()) as Downloaded);
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_BLOB_MS);
  return report || { fileName, alterations: [] };
}

/** For a file that may be too long to hold. Asking for its alterations brings out any refusal before the save. */
export async function downloadLong(path: string, query: string): Promise<Downloaded> {
  const report = (await (await askFileRoute(`${path}/alterations${query}`)).json()) as Downloaded;
  Object.assign(document.createElement('a'), {
    href: `/files/${path}${query}`,
    download: report.fileName,
  }).click();
  return report;
}
