import { ID, ObjectType } from 'type-graphql';
import { field } from '../../ground/graphql/decorators.ts';
import { pageType } from '../../ground/graphql/pages.ts';
import { resultType } from '../../ground/graphql/results.ts';

@ObjectType('Customer', { description: 'An organisation that asks for measurements.' })
export class CustomerType {
  @field(() => ID, 'Never changes.')
  id!: string;

  @field(() => String, 'Unique on the site.')
  name!: string;
}

export const CustomerPage = pageType('Customer', () => CustomerType);
export const CustomerResult = resultType('Customer', () => CustomerType);
