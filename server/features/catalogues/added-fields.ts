import { Args, Ctx, ObjectType, Resolver, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Customer } from '../../ground/database/generated/client.ts';
import { addedField, field } from '../../ground/graphql/decorators.ts';
import { asPage, boundsOf, PageArgs, pageType, type Page } from '../../ground/graphql/pages.ts';
import { customersByName } from '../customers/service.ts';
import { CustomerType } from '../customers/types.ts';
import { ParameterType } from '../merging/line-types.ts';
import { mergeInputOf, type MergeScope } from '../merging/loaders.ts';
import { MergeType } from '../merging/types.ts';
import { nearestNames } from '../vehicles/nearest.ts';
import { NearestNamesType } from '../vehicles/types.ts';
import { uncataloguedPage, type Uncatalogued } from './merge-jobs.ts';

@ObjectType('UncataloguedName', {
  description: "A name that is carried, and is not in the vehicle's catalogue.",
})
class UncataloguedType extends NearestNamesType {
  @field(() => ParameterType, 'As it is merged, which is what `addToCatalogue` would add.')
  parameter!: unknown;

  @field(() => Boolean, 'If so, it cannot be added until that is settled.')
  inConflict!: boolean;

  @field(() => [CustomerType], 'Who asked for it.')
  customers(@Root() { parameter }: Uncatalogued, @Ctx() context: Context): Promise<Customer[]> {
    return customersByName(
      context,
      parameter.askedBy.map(({ customerId }) => customerId),
    );
  }
}

const UncataloguedPage = pageType('UncataloguedName', () => UncataloguedType);

@Resolver(() => MergeType)
export class MergeUncatalogued {
  @addedField(
    () => UncataloguedPage,
    'The names that the catalogue lacks. Null if the mission names no vehicle.',
    {
      optional: true,
      costly: true,
    },
  )
  async uncatalogued(
    @Root() { mission, map }: MergeScope,
    @Ctx() context: Context,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Page<Uncatalogued & NearestNamesType> | null> {
    const { id, vehicleId } = mission;
    if (vehicleId === null) return null;
    const page = await uncataloguedPage(await mergeInputOf(context, id), map, boundsOf(args));
    const names = page.nodes.map(({ name }) => name);
    const nearest = await nearestNames(context.database, { vehicleId, customerId: null }, names);
    return asPage({
      ...page,
      nodes: page.nodes.map((node, index) => ({ ...node, nearest: nearest[index]! })),
    });
  }
}
