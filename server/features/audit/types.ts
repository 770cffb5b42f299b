import { ID, InputType, ObjectType } from 'type-graphql';
import { field, optionalField } from '../../ground/graphql/decorators.ts';
import { pageType } from '../../ground/graphql/pages.ts';
import { DateTime, JsonScalar } from '../../ground/graphql/scalars.ts';

@ObjectType('AuditEntry', { description: 'One change, recorded in the transaction that made it.' })
class AuditEntryType {
  @field(() => ID, 'Rises with time.')
  id!: number;

  @field(() => DateTime, 'When it happened.')
  at!: Date;

  @optionalField(() => ID, 'The user who did it. Null for the command line.')
  actorId?: string;

  @field(() => String, 'Their name at the time.')
  actorName!: string;

  @optionalField(() => String, 'The API token that they used, if any.')
  tokenName?: string;

  @field(() => String, 'One of `auditActions`, such as "version.approved".')
  action!: string;

  @optionalField(() => ID, 'The mission. Null for accounts, customers and the site.')
  missionId?: string;

  @optionalField(() => String, "The mission's name at the time.")
  missionName?: string;

  @optionalField(() => ID, 'The request, version, user or other object that changed.')
  subjectId?: string;

  @field(() => String, 'What happened, in a sentence.')
  summary!: string;

  @field(() => JsonScalar, 'The particulars, such as a reason or a content hash.')
  details!: unknown;
}

export const AuditEntryPage = pageType('AuditEntry', () => AuditEntryType);

@InputType('AuditFilter', { description: 'An entry must match every member that is given.' })
export class AuditFilterInput {
  @optionalField(() => ID, 'The mission.')
  missionId?: string | null;

  @optionalField(() => ID, 'The user who acted.')
  actorId?: string | null;

  @optionalField(() => ID, 'The object that changed.')
  subjectId?: string | null;

  @optionalField(() => String, 'An action or its start, such as "version".')
  action?: string | null;

  @optionalField(() => String, "Text in the summary or the actor's name.")
  search?: string | null;

  @optionalField(() => DateTime, 'At or after this time.')
  from?: Date | null;

  @optionalField(() => DateTime, 'Before this time.')
  to?: Date | null;
}
