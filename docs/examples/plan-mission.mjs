// Plans a mission through the API: a request, a solve, a review, and the TMATS file on standard output.
//
//   CYCLEMAP_URL=http://127.0.0.1:3000 CYCLEMAP_TOKEN=cmt_... node plan-mission.mjs "Flutter team" > flight.tmt
//
// CYCLEMAP_TOKEN is an engineer's full token. With a second engineer's in CYCLEMAP_REVIEWER_TOKEN the version is
// approved; without one it is left in review, and the file is marked as a draft.
/* global fetch */
import { setTimeout as sleep } from 'node:timers/promises';

const { CYCLEMAP_URL: url, CYCLEMAP_TOKEN: token, CYCLEMAP_REVIEWER_TOKEN: reviewerToken } = process.env;
const customerName = process.argv[2];

const lines = [
  { name: 'WING_ACCEL', rate: '400', bits: 16, units: 'g' },
  { name: 'AIRSPEED', rate: '25', bits: 16, units: 'kt' },
  { name: 'ALTITUDE', rate: '12.5', bits: 32, units: 'ft' },
  { name: 'BAY_TEMP', rate: '1/2', bits: 12, units: 'degC' },
];

/** Gives the operation's one field. Errors and refusals both throw. */
async function call(query, variables, bearer = token) {
  const response = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', authorization: `Bearer ${bearer}` },
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors } = await response.json();
  if (errors) throw new Error(`${errors[0].extensions.code}: ${errors[0].message}`);
  const [result] = Object.values(data);
  if (result.code) throw new Error(`${result.code}: ${result.message}`);
  return result;
}

const refusal = '... on Refusal { code message }';

const customers = await call('query ($search: String) { customers(search: $search) { nodes { id name } } }', {
  search: customerName,
});
const customer = customers.nodes.find(({ name }) => name === customerName);
if (!customer) throw new Error(`There is no customer called ${customerName}.`);

const mission = await call(
  `mutation ($settings: OptionOverrides) {
    createMission(name: "Scripted flight", settings: $settings) {
      ... on Mission { id planning { maps { id } } } ${refusal}
    }
  }`,
  { settings: { wordBits: 16, bitRates: [16000, 32000, 64000] } },
);

const request = await call(
  `mutation ($missionId: ID!, $customerId: ID, $lines: DraftLines) {
    createRequest(missionId: $missionId, customerId: $customerId, title: "Scripted list", lines: $lines) {
      ... on ParameterRequest { id editNumber } ${refusal}
    }
  }`,
  { missionId: mission.id, customerId: customer.id, lines },
);
await call(
  `mutation ($id: ID!, $editNumber: Int!) { submitRequest(id: $id, baseEdit: $editNumber) { ${refusal} } }`,
  request,
);
await call(`mutation ($id: ID!) { acceptRequest(id: $id, revision: 1) { ${refusal} } }`, { id: request.id });

let run = await call(
  `mutation ($id: ID!) { startSolve(mapId: $id) { ... on SolveRun { id status } ${refusal} } }`,
  {
    id: mission.planning.maps[0].id,
  },
);
// The subscription solveRunChanged does this without polling, but needs a WebSocket client.
while (run.status === 'QUEUED' || run.status === 'RUNNING') {
  await sleep(250);
  run = await call(
    `query ($id: ID!) {
      solveRun(id: $id) { id status failureReason outcome { reason } version { id frame { bitRate } } }
    }`,
    { id: run.id },
  );
}
if (!run.version) throw new Error(run.outcome?.reason ?? run.failureReason ?? 'The run was cancelled.');
console.error(`Solved at ${run.version.frame.bitRate} bit/s.`);

const { id } = run.version;
await call(`mutation ($id: ID!) { submitVersion(id: $id) { ${refusal} } }`, { id });
if (reviewerToken)
  await call(`mutation ($id: ID!) { approveVersion(id: $id) { ${refusal} } }`, { id }, reviewerToken);

const file = await fetch(`${url}/files/versions/${id}/tmats`, {
  headers: { authorization: `Bearer ${token}` },
});
if (!file.ok) throw new Error(await file.text());
process.stdout.write(await file.text());
