import { Args, Ctx, Field, ID, Int, ObjectType, Root } from 'type-graphql';
import type { CatalogueEntry } from '../../../shared/model/catalogue-entry.ts';
import { describeMeaning } from '../../../shared/model/meaning/compare.ts';
import { formatCount } from '../../../shared/model/number-text.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Customer, Vehicle } from '../../ground/database/generated/client.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { actionsType, permissionTo, type Actions } from '../../ground/graphql/actions.ts';
import { arg, costlyField, field, optionalArg } from '../../ground/graphql/decorators.ts';
import { PageArgs, pageType, type Page } from '../../ground/graphql/pages.ts';
import { resultType } from '../../ground/graphql/results.ts';
import { denial, signedIn } from '../../ground/policy/permissions.ts';
import { invalidInput } from '../../ground/policy/refusal.ts';
import { checkStorable } from '../../ground/policy/text.ts';
import { customersByName } from '../customers/service.ts';
import { CustomerType } from '../customers/types.ts';
import { countEntries, readEntries, readStamp, searchEntries, type CatalogueView } from './entries.ts';
import { EntryCellsType } from './meaning-cells-type.ts';
import { nearestNames } from './nearest.ts';
import { viewFor } from './service.ts';

const MOST_LOOKED_UP = 1000;
const MOST_MATCHED = 100;

export function seesWhole(context: Context): boolean {
  return !denial(signedIn(context), 'catalogue.read-whole');
}

function checkedNames(names: string[], most: number): string[] {
  if (names.length > most)
    throw invalidInput('names', `Ask for at most ${formatCount(most, 'name')} at once.`);
  checkStorable(names, ['names']);
  return names;
}

@ObjectType('CatalogueEntry', { description: 'What a vehicle measures under one name.' })
export class CatalogueEntryType extends EntryCellsType {
  @field(() => [String], 'Its number format, conversion, range and source, in words.')
  meaningInWords(@Root() entry: CatalogueEntry): string[] {
    return describeMeaning(entry).map(({ title, text }) => `${title}: ${text}`);
  }

  // A method with the name of one of its root's properties would be passed over, and the property sent to anyone.
  @Field(() => [CustomerType], {
    name: 'restrictedTo',
    nullable: true,
    description: 'The only customers who see it. Empty if all do. Null for a customer.',
  })
  async restrictionForStaff(
    @Root() entry: CatalogueEntry,
    @Ctx() context: Context,
  ): Promise<Customer[] | null> {
    return seesWhole(context) ? customersByName(context, entry.restrictedTo ?? []) : null;
  }
}

const CatalogueEntryPage = pageType('CatalogueEntry', () => CatalogueEntryType);

@ObjectType('NearestNames', {
  description: 'A name, with those of a catalogue that it may have been meant for.',
})
export class NearestNamesType {
  @field(() => String, 'As it was given.')
  name!: string;

  @field(() => [String], 'Up to three, the nearest first.')
  nearest!: string[];
}

@ObjectType('Catalogue', {
  description: 'The entries of a vehicle that one customer may see, or all of them.',
})
export class CatalogueType {
  @field(() => Int, 'How many entries it has.')
  entryCount(@Root() view: CatalogueView, @Ctx() { database }: Context): Promise<number> {
    return countEntries(database, view);
  }

  @costlyField(() => String, 'Changes when its entries do, for a client that keeps some.')
  stamp(@Root() view: CatalogueView, @Ctx() { database }: Context): Promise<string> {
    return readStamp(database, view);
  }

  @costlyField(() => CatalogueEntryPage, 'By name. With `search`, the best matches come first.')
  entries(
    @Root() view: CatalogueView,
    @Ctx() { database }: Context,
    @optionalArg('search', () => String, 'Part of a name, or words of a name, description or source.')
    search: string | null,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<CatalogueEntry>> {
    return searchEntries(database, view, search, page);
  }

  @costlyField(() => [CatalogueEntryType], 'The entries that have exactly these names.')
  async lookUp(
    @Root() view: CatalogueView,
    @Ctx() { database }: Context,
    @arg('names', () => [String], '1,000 at most.') names: string[],
  ): Promise<CatalogueEntry[]> {
    return (await readEntries(database, view, JsonText.of(checkedNames(names, MOST_LOOKED_UP)))).parse();
  }

  @costlyField(() => [NearestNamesType], 'What each of these names may have been meant for.')
  async nearest(
    @Root() view: CatalogueView,
    @Ctx() { database }: Context,
    @arg('names', () => [String], '100 at most.') names: string[],
  ): Promise<NearestNamesType[]> {
    const nearest = await nearestNames(database, view, checkedNames(names, MOST_MATCHED));
    return names.map((name, index) => ({ name, nearest: nearest[index]! }));
  }
}

const VEHICLE_ACTIONS = { edit: '`renameVehicle`, and every change to its catalogue.' };
const VehicleActions = actionsType('Vehicle', VEHICLE_ACTIONS);

@ObjectType('Vehicle', {
  description: 'An aircraft or other test article, whose instrumentation outlives a flight.',
})
export class VehicleType {
  @field(() => ID, 'Never changes.')
  id!: string;

  @field(() => String, 'The customers of its missions see it.')
  name!: string;

  @Field(() => Int, {
    name: 'editNumber',
    nullable: true,
    description: "The number of the catalogue's latest change, for `baseEdit`. Null for a customer.",
  })
  editNumberForStaff(@Root() { editNumber }: Vehicle, @Ctx() context: Context): number | null {
    return seesWhole(context) ? editNumber : null;
  }

  @field(() => CatalogueType, 'As far as the caller may see it.')
  catalogue(@Root() { id }: Vehicle, @Ctx() context: Context): CatalogueView {
    return viewFor(signedIn(context), id);
  }

  @field(() => VehicleActions, 'What the caller may do with it.')
  can(@Ctx() context: Context): Actions<typeof VEHICLE_ACTIONS> {
    return { edit: permissionTo(context, 'catalogue.manage') };
  }
}

export const VehiclePage = pageType('Vehicle', () => VehicleType);
export const VehicleResult = resultType('Vehicle', () => VehicleType);
