import { Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { MailChoice, User } from '../../ground/database/generated/client.ts';
import { addedField, arg, enumType, mutation } from '../../ground/graphql/decorators.ts';
import { resultType } from '../../ground/graphql/results.ts';
import { signedIn } from '../../ground/policy/permissions.ts';
import { refusedTransition, Refused } from '../../ground/policy/refusal.ts';
import { ViewerType } from '../accounts/types.ts';
import { MAIL_CHOICES } from './news-mail.ts';

const MailChoiceEnum = enumType('MailChoice', 'The news that a user gets by mail.', MAIL_CHOICES);
const ViewerResult = resultType('Viewer', () => ViewerType);

@Resolver(() => ViewerType)
export class MailResolver {
  @addedField(() => MailChoiceEnum, 'Null if the site sends no mail.', { optional: true })
  mailChoice(@Root() { mailChoice }: User, @Ctx() { settings }: Context): MailChoice | null {
    return settings.mail ? mailChoice : null;
  }

  @mutation('news.manage', () => ViewerResult, 'Chooses the news that the caller gets by mail.')
  setMailChoice(
    @Ctx() context: Context,
    @arg('choice', () => MailChoiceEnum, 'It is ALL at first.') mailChoice: MailChoice,
  ): Promise<User> {
    if (!context.settings.mail) throw new Refused(refusedTransition('This site sends no mail.'));
    return context.database.user.update({ where: { id: signedIn(context).id }, data: { mailChoice } });
  }
}
