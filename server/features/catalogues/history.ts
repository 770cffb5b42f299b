import { Args, Ctx, ID, Int, ObjectType, Resolver, Root } from 'type-graphql';
import { describeEntryChange, type EntryChange } from '../../../shared/catalogue/changes.ts';
import type { Context } from '../../ground/context/context.ts';
import { batchLoader } from '../../ground/context/loaders.ts';
import type { CatalogueChange, Prisma, Vehicle } from '../../ground/database/generated/client.ts';
import { containing } from '../../ground/database/search.ts';
import { addedField, field, optionalArg, optionalField } from '../../ground/graphql/decorators.ts';
import { notACursor } from '../../ground/graphql/page-slice.ts';
import { keysetPage, PageArgs, pageSize, pageType, type Page } from '../../ground/graphql/pages.ts';
import { DateTime } from '../../ground/graphql/scalars.ts';
import { checkStorable } from '../../ground/policy/text.ts';
import { customerNames } from '../customers/service.ts';
import { CatalogueEntryType, seesWhole, VehicleType } from '../vehicles/types.ts';
import { describeCounts } from './change.ts';

const loadCustomerNames = batchLoader(async ({ database }) => [await customerNames(database)]);

/** With the names that the history was searched for. */
type FoundChange = CatalogueChange & { named: Prisma.EntryChangeWhereInput };

@ObjectType('EntryChange', { description: 'What one change did to one entry.' })
class EntryChangeType {
  @field(() => String, "The entry's name.")
  name!: string;

  @optionalField(() => CatalogueEntryType, 'Null if it was added.')
  before?: unknown;

  @optionalField(() => CatalogueEntryType, 'Null if it was removed.')
  after?: unknown;

  @field(() => [String], 'Each difference in words. For an entry that came or went, what it held.')
  async details(@Root() change: EntryChange, @Ctx() context: Context): Promise<string[]> {
    return describeEntryChange(change, await loadCustomerNames(context, ''));
  }
}

const EntryChangePage = pageType('EntryChange', () => EntryChangeType);

@ObjectType('CatalogueChange', { description: 'One import or edit of a catalogue.' })
class CatalogueChangeType {
  @field(() => ID, 'Never changes.')
  id!: string;

  @field(() => Int, 'Counts from 1.')
  number!: number;

  @field(() => String, 'Who made it, by their name at the time.')
  authorName!: string;

  @field(() => DateTime, 'When.')
  createdAt!: Date;

  @field(() => String, 'Why. It may be empty.')
  note!: string;

  @field(() => String, 'Such as "2 added, 1 changed".')
  summary(@Root() change: CatalogueChange): string {
    return describeCounts(change);
  }

  @field(() => EntryChangePage, "By name. Only those that match the history's `search`.")
  async entries(
    @Root() { id, named }: FoundChange,
    @Ctx() { database }: Context,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<unknown>> {
    checkStorable(page.after, ['after']);
    const where = { changeId: id, AND: named };
    const rows = await database.entryChange.findMany({
      where: { ...where, name: { gt: page.after ?? undefined } },
      orderBy: { name: 'asc' },
      take: pageSize(page) + 1,
    });
    const nodes = rows.map((row) => ({ ...row, id: row.name }));
    return keysetPage(nodes, page, () => database.entryChange.count({ where }));
  }
}

const CatalogueChangePage = pageType('CatalogueChange', () => CatalogueChangeType);

@Resolver(() => VehicleType)
export class VehicleHistory {
  @addedField(() => CatalogueChangePage, "The catalogue's changes, newest first. Null for a customer.", {
    optional: true,
  })
  async history(
    @Root() { id }: Vehicle,
    @Ctx() context: Context,
    @optionalArg('search', () => String, 'Only changes to entries with this text in their name.')
    search: string | null,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<FoundChange> | null> {
    if (!seesWhole(context)) return null;
    checkStorable(search, ['search']);
    if (!/^\d{0,9}$/.test(page.after ?? '')) throw notACursor();
    const { catalogueChange } = context.database;
    const named = search ? { name: containing(search) } : {};
    const where = { vehicleId: id, entries: search ? { some: named } : undefined };
    const rows = await catalogueChange.findMany({
      where: { ...where, number: { lt: page.after ? Number(page.after) : undefined } },
      orderBy: { number: 'desc' },
      take: pageSize(page) + 1,
    });
    const numbered = rows.map((row) => ({ id: row.number, row }));
    const { nodes, ...rest } = keysetPage(numbered, page, () => catalogueChange.count({ where }));
    return { ...rest, nodes: nodes.map(({ row }) => ({ ...row, named })) };
  }
}
