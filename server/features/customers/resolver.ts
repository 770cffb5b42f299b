import { Args, Ctx, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Customer } from '../../ground/database/generated/client.ts';
import { arg, idArg, mutation, optionalArg, query } from '../../ground/graphql/decorators.ts';
import { byNameThenAge } from '../../ground/graphql/page-slice.ts';
import { PageArgs, pageOf, type Page } from '../../ground/graphql/pages.ts';
import { createCustomer, listCustomers, renameCustomer } from './service.ts';
import { CustomerPage, CustomerResult } from './types.ts';

@Resolver()
export class CustomerResolver {
  @query('customer.read', () => CustomerPage, 'The customers, by name.')
  async customers(
    @Ctx() context: Context,
    @optionalArg('search', () => String, 'Text in the name.') search: string | null,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<Customer>> {
    return pageOf(await listCustomers(context, search), page, byNameThenAge);
  }

  @mutation('customer.manage', () => CustomerResult, 'Adds a customer.')
  createCustomer(
    @Ctx() context: Context,
    @arg('name', () => String, 'Unique on the site.') name: string,
  ): Promise<Customer> {
    return createCustomer(context, name);
  }

  @mutation('customer.manage', () => CustomerResult, 'Gives a customer another name.')
  renameCustomer(
    @Ctx() context: Context,
    @idArg('customer') id: string,
    @arg('name', () => String, 'Unique on the site.') name: string,
  ): Promise<Customer> {
    return renameCustomer(context, id, name);
  }
}
