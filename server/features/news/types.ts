import { Int, ObjectType, Root } from 'type-graphql';
import { field, optionalField } from '../../ground/graphql/decorators.ts';
import { resultType } from '../../ground/graphql/results.ts';
import type { NewsItem } from './items.ts';
import { excerptOf, pathOf } from './wording.ts';

@ObjectType('News', {
  description: 'What happened to one subject, of one kind, since the caller last read of it.',
})
export class NewsType {
  @field(() => Int, 'How many comments, answers or solves it stands for, or how many lines were cut.')
  count!: number;

  @optionalField(
    () => String,
    'The start of the latest comment, note or reason, after the first few lines that were cut.',
  )
  excerpt(@Root() item: NewsItem): string | null {
    return excerptOf(item);
  }

  @field(() => String, 'The place in the browser that it tells of, without an origin.')
  path(@Root() item: NewsItem): string {
    return pathOf(item);
  }
}

@ObjectType('MarkedNews', { description: 'What `markNewsRead` did.' })
class MarkedNewsType {
  @field(() => Int, 'How many items it marked.')
  count!: number;
}

export const MarkedNewsResult = resultType('MarkedNews', () => MarkedNewsType);
