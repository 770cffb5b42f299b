import { Args, Ctx, Resolver } from 'type-graphql';
import { AUDIT_ACTIONS } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { AuditEntry } from '../../ground/database/generated/client.ts';
import { optionalArg, query } from '../../ground/graphql/decorators.ts';
import { PageArgs, type Page } from '../../ground/graphql/pages.ts';
import { auditPage } from './service.ts';
import { AuditEntryPage, AuditFilterInput } from './types.ts';

@Resolver()
export class AuditResolver {
  @query(
    'audit.read',
    () => AuditEntryPage,
    'The log, newest first. Only admins see entries outside missions.',
  )
  auditLog(
    @Ctx() context: Context,
    @optionalArg('filter', () => AuditFilterInput, 'Which entries.') filter: AuditFilterInput | null,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<AuditEntry>> {
    return auditPage(context, filter ?? {}, page);
  }

  @query('audit.read', () => [String], 'Every action that the log records.')
  auditActions(): readonly string[] {
    return AUDIT_ACTIONS;
  }
}
