import { hashNewPassword, storePassword } from '../../server/features/accounts/credentials.ts';
import { answerRequest } from '../../server/features/merging/in-force.ts';
import { answerProposal } from '../../server/features/proposals/answer.ts';
import { proposalTaskOf, recordProposal } from '../../server/features/proposals/run-results.ts';
import { startProposal, type ProposalRequest } from '../../server/features/proposals/start.ts';
import { createRequest, saveRequest, submitRequest } from '../../server/features/requests/service.ts';
import { reviewVersion } from '../../server/features/reviews/service.ts';
import { hasEnded } from '../../server/features/solves/rules.ts';
import { judgeOutcome, problemOf, recordOutcome } from '../../server/features/solves/run-results.ts';
import { startSolve, type SolveRequest } from '../../server/features/solves/service.ts';
import { outcomeText, parseProblem } from '../../server/features/solves/solve-text.ts';
import { createContext } from '../../server/ground/context/context.ts';
import type { Services } from '../../server/ground/context/services.ts';
import type { Role } from '../../server/ground/database/generated/client.ts';
import type { DraftLine, OptionOverrides } from '../../shared/merge/types.ts';
import { solve } from '../../shared/solver/solve.ts';
import { createMission } from '../../server/features/new-missions/create.ts';

/** Of every user that a scenario makes. */
export const PASSWORD = 'a password for tests';

let passwordHash: Promise<string> | undefined;
let usersMade = 0;

export type TestUser = Awaited<ReturnType<Scenario['user']>>;

/** `line('VIB', 100)`, or with a size and further cells. */
export function line(name: string, rate: number | string, bits = 16, rest: DraftLine = {}): DraftLine {
  return { name, rate: String(rate), bits, ...rest };
}

/** Sets a scene quickly, through the real services but with no HTTP and no need of a worker. */
export class Scenario {
  constructor(readonly services: Services) {}

  get database() {
    return this.services.database;
  }

  /** The context in which a service acts as this user. */
  as(user: TestUser) {
    return createContext(this.services, user);
  }

  async user(role: Role, name: string, customerId?: string) {
    const email = `${name.toLowerCase().replace(/\W+/g, '-')}-${++usersMade}@test.example`;
    const user = await this.database.user.create({ data: { role, name, email, customerId } });
    await storePassword(this.database, user, await (passwordHash ??= hashNewPassword(PASSWORD)));
    return { ...user, password: PASSWORD };
  }

  admin(name = 'Site admin') {
    return this.user('ADMIN', name);
  }

  engineer(name = 'Telemetry engineer') {
    return this.user('ENGINEER', name);
  }

  /** A user called "NAME lead" of the customer NAME, which is made if it is new. */
  async customer(name: string) {
    const { id } = await this.database.customer.upsert({ where: { name }, create: { name }, update: {} });
    return this.user('CUSTOMER', `${name} lead`, id);
  }

  /** A mission with its first map, to which these users' customers are invited. */
  async mission(
    engineer: TestUser,
    customers: TestUser[] = [],
    fields: { name?: string; settings?: OptionOverrides } = {},
  ) {
    const customerIds = customers.map(({ customerId }) => customerId!);
    const mission = await createMission(this.as(engineer), { name: 'Flight 1', customerIds, ...fields });
    const map = await this.database.map.findFirstOrThrow({ where: { missionId: mission.id } });
    return { ...mission, mapId: map.id };
  }

  draft(customer: TestUser, missionId: string, lines: DraftLine[], title = 'Measurements') {
    return createRequest(this.as(customer), { missionId, title, lines });
  }

  async submitted(customer: TestUser, missionId: string, lines: DraftLine[], title?: string) {
    const { id, editNumber } = await this.draft(customer, missionId, lines, title);
    return submitRequest(this.as(customer), id, editNumber);
  }

  async accepted(
    engineer: TestUser,
    customer: TestUser,
    missionId: string,
    lines: DraftLine[],
    title?: string,
  ) {
    return this.accept(engineer, (await this.submitted(customer, missionId, lines, title)).id);
  }

  /** Submits these lines as the request's next revision. */
  async revise(customer: TestUser, id: string, lines: DraftLine[]) {
    const before = await this.database.parameterRequest.findUniqueOrThrow({ where: { id } });
    const { editNumber } = await saveRequest(this.as(customer), id, before.editNumber, { lines });
    return submitRequest(this.as(customer), id, editNumber);
  }

  /** Accepts the request's latest revision. */
  async accept(engineer: TestUser, id: string) {
    const latest = await this.database.requestRevision.count({ where: { requestId: id } });
    return answerRequest(this.as(engineer), id, latest, 'ACCEPTED');
  }

  /** Starts a run and solves it in this thread. If a worker is running too, the first to finish wins. */
  async run(engineer: TestUser, mapId: string, request?: SolveRequest) {
    const { id } = await startSolve(this.as(engineer), mapId, request);
    return this.finish(id);
  }

  async finish(id: string) {
    const problem = await problemOf(this.database, id);
    const judged = await judgeOutcome(
      this.database,
      id,
      problem,
      outcomeText(await solve(parseProblem(problem))),
    );
    await this.database.$transaction(async (tx) => {
      await tx.$executeRaw`SELECT FROM "SolveRun" WHERE "id" = ${id} FOR NO KEY UPDATE`;
      if (!hasEnded(await tx.solveRun.findUniqueOrThrow({ where: { id } }))) await recordOutcome(tx, judged);
    });
    return this.database.solveRun.findUniqueOrThrow({ where: { id }, include: { version: true } });
  }

  /** Starts a Fit or a Split and finishes it in this thread. */
  async proposed(engineer: TestUser, kind: 'FIT' | 'SPLIT', mapId: string, request?: ProposalRequest) {
    return this.finishProposal((await startProposal(this.as(engineer), kind, mapId, request)).id);
  }

  async finishProposal(id: string) {
    const answer = await answerProposal((await proposalTaskOf(this.database, id))!);
    await this.database.$transaction(async (tx) => {
      await tx.$executeRaw`SELECT FROM "SolveRun" WHERE "id" = ${id} FOR NO KEY UPDATE`;
      if (!hasEnded(await tx.solveRun.findUniqueOrThrow({ where: { id } })))
        await recordProposal(tx, id, answer);
    });
    return { id, ...answer.summary };
  }

  /** A draft version. */
  async solved(engineer: TestUser, mapId: string, request?: SolveRequest) {
    const run = await this.run(engineer, mapId, request);
    if (!run.version) throw new Error(`No version: ${run.failureReason ?? JSON.stringify(run.outcome)}`);
    return run.version;
  }

  inReview(author: TestUser, versionId: string) {
    return reviewVersion(this.as(author), versionId, 'submit');
  }

  /** Takes a draft through review. */
  async approved(author: TestUser, reviewer: TestUser, versionId: string) {
    await this.inReview(author, versionId);
    return reviewVersion(this.as(reviewer), versionId, 'approve');
  }
}
