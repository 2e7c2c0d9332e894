// npm's `prepare` step. It is JavaScript because it may have to install the tools that run TypeScript.
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { cwd, env, execPath, platform } from 'node:process';

function npm(...args) {
  execFileSync(execPath, [env.npm_execpath, ...args], { stdio: 'inherit' });
}

/** The options of the npm that runs this are inherited, so each one that matters is set again. */
function installLocked(folder, ...selection) {
  npm('ci', ...selection, '--prefix', folder, '--global=false', '--location=project', '--ignore-scripts', '--no-audit');
}

/**
 * `npm install -g git+…` passes -g on to the install that should fetch the build tools. That one swaps the package's
 * folder for a link to the temporary clone, which is deleted afterwards. This puts a real folder back.
 */
function mendGlobalFolder() {
  const modules = join(env.npm_config_global_prefix, platform === 'win32' ? '' : 'lib', 'node_modules');
  const folder = join(modules, env.npm_package_name);
  if (!existsSync(folder) || !lstatSync(folder).isSymbolicLink() || realpathSync(folder) !== realpathSync('.')) return;
  unlinkSync(folder);
  mkdirSync(folder);
  for (const name of ['package.json', 'package-lock.json']) copyFileSync(name, join(folder, name));
  installLocked(folder, '--omit=dev', '--include=prod');
}

const isTemporaryClone = !!env._PACOTE_NO_PREPARE_;
if (isTemporaryClone) mendGlobalFolder();
if (!existsSync('node_modules/tsx')) installLocked(cwd(), '--include=dev');
npm('run', 'build');
