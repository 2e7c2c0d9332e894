import { spawn } from 'node:child_process';

/** Keeps the computer from sleeping, and returns a way to let it again. */
export type KeepAwake = () => () => void;

const WINDOWS_IMPORT = '[DllImport("kernel32.dll")] public static extern int SetThreadExecutionState(int flags);';
const CONTINUOUS_AND_SYSTEM_REQUIRED = 0x80000001 | 0;
const WINDOWS_SCRIPT =
  `(Add-Type -PassThru -Name Power -MemberDefinition '${WINDOWS_IMPORT}')` +
  `::SetThreadExecutionState(${CONTINUOUS_AND_SYSTEM_REQUIRED}); [Console]::In.ReadToEnd()`;

// Each runs until its input closes, so none can outlive a killed Sextant.
const INHIBITORS: Partial<Record<NodeJS.Platform, [string, ...string[]]>> = {
  darwin: ['caffeinate', '-i', 'cat'],
  linux: ['systemd-inhibit', '--what=idle:sleep', '--who=Sextant', '--why=Recording or sharing', 'cat'],
  win32: ['powershell', '-NoProfile', '-Command', WINDOWS_SCRIPT],
};

/** For hosts without Electron. A machine that lacks the tool is usually one that never sleeps. */
export const keepAwakeWithSystemTool: KeepAwake = () => {
  const [program, ...args] = INHIBITORS[process.platform] ?? [];
  const child = program
    ? spawn(program, args, { stdio: ['pipe', 'ignore', 'ignore'], windowsHide: true }).on('error', () => undefined)
    : undefined;
  return () => void child?.stdin.destroy();
};
