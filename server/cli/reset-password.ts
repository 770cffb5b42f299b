import type { Command } from 'commander';
import { note } from './terminal.ts';

export function register(program: Command): void {
  program
    .command('reset-password')
    .description('give an account a new random password, and print it')
    .argument('<email>', 'the account')
    .action(async (email: string) => {
      const { withServices } = await import('../app/open-services.ts');
      const { RESCUE_HOURS, resetPassword } = await import('../features/accounts/passwords.ts');
      const password = await withServices(({ database }) => resetPassword(database, email));
      note(
        `The new password of ${email} follows. Its sign-ins and API tokens have ended. Change it on the account page. ` +
          `If passwords are turned off, this one still works for ${RESCUE_HOURS} hours.`,
      );
      process.stdout.write(`${password}\n`);
    });
}
