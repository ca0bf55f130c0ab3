// How the user started this command: by the checkout's npm scripts, by npx, or by its name.
const { npm_package_name: packageName, npm_lifecycle_event: script = '', INIT_CWD: typedIn } = process.env;
const isCheckoutScript = packageName === 'legwork' && ['legwork', 'start'].includes(script);

/** What to type for another command. */
export const LEGWORK = isCheckoutScript ? 'npm run -s legwork --' : script === 'npx' ? 'npx legwork' : 'legwork';

/** npm runs a script in the checkout's root, whichever folder it was typed in. */
export function returnToUsersFolder(): void {
  if (isCheckoutScript && typedIn) process.chdir(typedIn);
}
