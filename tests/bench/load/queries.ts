// What the pages ask when they open. Each user goes round the list for their role.

export interface Subject {
  missionId: string;
  mapId: string;
  versionId: string;
  requestId: string;
}

export interface PageQuery {
  name: string;
  text: string;
  /** Which of the subject's ids is `$id`. */
  about?: keyof Subject;
}

const MAY = '{ allowed reason }';
const TASK = 'id kind message waitsForMe since mapId requestId versionId';
const FRAME = 'frame { bitRate efficiency minorFrameWords minorFrames optimal }';
const REQUEST =
  'id title state lineCount updatedAt customer { id name } latestRevision { number bitsPerSecond }';

const INBOX: PageQuery = {
  name: 'inbox',
  text: `{ inbox { totalCount nodes { ${TASK} mission { id name } } } }`,
};

const MISSIONS: PageQuery = {
  name: 'missions',
  text: `{ missions(first: 25) { totalCount nextCursor nodes { id name state createdAt nextStep { ${TASK} } } } }`,
};

const MISSION: PageQuery = {
  name: 'mission',
  about: 'missionId',
  text: `query ($id: ID!) { mission(id: $id) {
    name state nextStep { ${TASK} } can { edit ${MAY} createRequest ${MAY} } requests { nodes { ${REQUEST} } }
    planning { customers { name } merge { bitsPerSecond conflictCount demand { bitsPerSecond customer { name } } }
      maps { id name latestVersion { number state outOfDate ${FRAME} } approvedVersion { number } } } } }`,
};

export const REQUEST_PAGE: PageQuery = {
  name: 'request',
  about: 'requestId',
  text: `query ($id: ID!) { request(id: $id) {
    ${REQUEST} lines standing flights { mapName versionNumber } can { edit ${MAY} submit ${MAY} }
    comments { nodes { body author { name } } } } }`,
};

export const MERGE_PAGE: PageQuery = {
  name: 'merge',
  about: 'missionId',
  text: `query ($id: ID!) { mission(id: $id) { planning { merge { conflicts { totalCount }
      lines { totalCount nodes { name rate bits units sources { rate customer { name } } } } } } } }`,
};

export const VERSION_PAGE: PageQuery = {
  name: 'version',
  about: 'versionId',
  text: `query ($id: ID!) { version(id: $id) {
      number state contentHash layout parameters ${FRAME} reviews { action author { name } } can { approve ${MAY} } } }`,
};

export const CUSTOMER_QUERIES = [INBOX, MISSIONS, MISSION, REQUEST_PAGE];

export const ENGINEER_QUERIES: PageQuery[] = [
  ...CUSTOMER_QUERIES,
  MERGE_PAGE,
  {
    name: 'map',
    about: 'mapId',
    text: `query ($id: ID!) { map(id: $id) { name options can { solve ${MAY} }
      runs(first: 10) { nodes { id status outOfDate requestedBy { name } outcome { status ${FRAME} } } }
      versions(first: 20) { nodes { id number state outOfDate author { name } ${FRAME} } } } }`,
  },
  VERSION_PAGE,
  {
    name: 'audit log',
    text: '{ auditLog { totalCount nodes { id at actorName action summary missionName } } }',
  },
];
