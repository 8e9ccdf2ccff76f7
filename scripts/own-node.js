// The Node that runs this script, as files for a wheel, and the platforms that it runs on.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const PROGRAM = realpathSync(process.execPath);
const NAME = process.platform === 'win32' ? 'node.exe' : 'node';
const CURE = 'Build the wheel with a Node from nodejs.org, which is one file.';

export function platformTag() {
  const tags = {
    win32: { x64: 'win_amd64', arm64: 'win_arm64' },
    darwin: { x64: 'macosx_11_0_x86_64', arm64: 'macosx_11_0_arm64' },
    linux: { x64: 'linux_x86_64', arm64: 'linux_aarch64' },
  };
  const tag = tags[process.platform]?.[process.arch];
  if (!tag)
    throw new Error(`No wheel is known for ${process.platform} on ${process.arch}. Leave out --with-node.`);
  return tag;
}

/** Debian's and conda's builds keep most of Node in libraries, which the wheel would lack. */
function checkStandsAlone(bytes) {
  if (process.config.variables.node_shared || process.config.variables.node_shared_libuv)
    throw new Error(`${PROGRAM} needs libraries of this machine. ${CURE}`);
  const folder = mkdtempSync(join(tmpdir(), 'simkrig-node-'));
  try {
    writeFileSync(join(folder, NAME), bytes, { mode: 0o755 });
    execFileSync(join(folder, NAME), ['--version']);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function ownNodeFiles() {
  const places = ['LICENSE', '../LICENSE', '../share/doc/nodejs/copyright', '../share/doc/node/LICENSE'];
  const licence = places
    .map((own) => join(dirname(PROGRAM), own))
    .find((path) => existsSync(path) && readFileSync(path, 'utf8').includes('Node.js'));
  if (!licence) throw new Error(`No licence was found beside ${PROGRAM}. ${CURE}`);
  const bytes = readFileSync(PROGRAM);
  checkStandsAlone(bytes);
  return [
    [`node/${NAME}`, bytes],
    ['node/LICENSE', readFileSync(licence)],
  ];
}
