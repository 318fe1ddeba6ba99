import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { load } from 'js-yaml';
import { parse as parseToml } from 'smol-toml';
import { flatleaf, ROOT, startServer } from '../support/command.ts';
import { type Files, makeFolder, post, treeOf } from '../support/files.ts';
import { gitIn } from '../support/git.ts';

const HOSTS = ['github', 'netlify', 'cloudflare', 'docker'];
const WORKFLOW = '.github/workflows/flatleaf.yml';

function packageFrom(source: string) {
  return { 'package.json': JSON.stringify({ dependencies: { flatleaf: source } }) };
}

/** A site that needs no tarball, with this checkout where `npm install` would put Flatleaf. */
async function initFor(host: string, files: Files = {}) {
  const cwd = makeFolder({ ...packageFrom('git+https://git.example.test/flatleaf.git'), ...files });
  const result = await flatleaf(['init', '--host', host], { cwd });
  expect(result).toMatchObject({ code: 0, stderr: '' });
  const read = (name: string) => readFileSync(`${cwd}/${name}`, 'utf8');
  const build = (command: string, env: Record<string, string>) => {
    mkdirSync(`${cwd}/node_modules/.bin`, { recursive: true });
    symlinkSync(`${ROOT}dist/cli/main.js`, `${cwd}/node_modules/.bin/flatleaf`);
    const offline = { npm_config_offline: 'true', npm_config_update_notifier: 'false' };
    execFileSync('sh', ['-c', command], { cwd, env: { ...process.env, ...offline, ...env }, stdio: 'pipe' });
  };
  return { cwd, read, build, stdout: result.stdout };
}

test("the GitHub workflow runs daily, and exports for a project page's URL into the folder that it uploads", async () => {
  const { read, build } = await initFor('github');
  const { on, jobs } = load(read(WORKFLOW));
  expect(on.schedule).toEqual([{ cron: expect.stringMatching(/^\d+ \d+ \* \* \*$/) }]);
  const { steps } = jobs.publish;
  const exporting = steps.find(({ run }) => run?.includes('export'));
  expect(exporting.env.FLATLEAF_URL).toContain('steps.pages.outputs.base_url');
  build(exporting.run, { FLATLEAF_URL: 'https://kim.example.test/blog' });
  const uploaded = steps
    .find(({ uses }) => uses?.includes('upload-pages-artifact'))
    .with.path.split('/')
    .at(-1);
  expect(read(`${uploaded}/index.html`)).toContain('href="/blog/posts/hello_world"');
});

test("Netlify's command exports for the site's URL, with headers, into the folder that it publishes", async () => {
  const { read, build } = await initFor('netlify');
  const { command, publish } = parseToml(read('netlify.toml')).build;
  build(command, { URL: 'https://kim.example.test' });
  expect(read(`${publish}/feed.xml`)).toContain('https://kim.example.test/posts/hello_world');
  expect(read(`${publish}/_headers`)).toContain('Content-Security-Policy');
});

test.each([
  ['title: Tea', 'https://tea.example.test/posts/a'],
  ['url: https://own.test', 'https://own.test/posts/a'],
])("with `%s`, Cloudflare's script exports for %s, and never for one build's address", async (settings, url) => {
  const { read, build } = await initFor('cloudflare', {
    'content/site.yml': settings,
    'content/posts/2025-01-01_a.md': 'A.',
  });
  build('sh cloudflare-build.sh', { CF_PAGES_URL: 'https://1a2b3c4d.tea.example.test' });
  expect(read(`${parseToml(read('wrangler.toml')).pages_build_output_dir}/feed.xml`)).toContain(url);
});

test.each([
  ['content/', 'content'],
  ['', '.'],
])("the Dockerfile's command serves a site whose site.yml is in `%s`", async (folder, argument) => {
  const { cwd, read } = await initFor('docker', {
    [`${folder}site.yml`]: 'title: Tea',
    [`${folder}posts/2025-01-01_a.md`]: 'A.',
  });
  const [, ...args] = JSON.parse(/^CMD (.*)/m.exec(read('Dockerfile'))[1]);
  expect(args).toEqual(['serve', argument]);
  expect((await (await startServer(args, { cwd })).get('/posts/a')).status).toBe(200);
});

test.each(HOSTS)(
  "--host %s changes none of an existing site's files, and a second run writes nothing",
  async (host) => {
    const owners = {
      'content/pages/mine.md': post('title: Mine'),
      [WORKFLOW]: 'Mine.',
      'netlify.toml': 'Mine.',
      'wrangler.toml': 'Mine.',
      Dockerfile: 'Mine.',
    };
    const { cwd, stdout } = await initFor(host, owners);
    const after = treeOf(cwd);
    expect(after).toMatchObject(owners);
    expect(Object.keys(treeOf(`${cwd}/content`))).toEqual(['pages/mine.md']);
    expect(stdout).toMatch(/Kept your \S+ as it is/);
    expect((await flatleaf(['init', '--host', host], { cwd })).code).toBe(0);
    expect(treeOf(cwd)).toEqual(after);
  },
);

test('a site with no package.json gets one, and a tarball of Flatleaf that git takes and that has no build step', async () => {
  const cwd = makeFolder({ '.gitignore': '*.tgz\n' });
  expect((await flatleaf(['init', '--host', 'github'], { cwd })).code).toBe(0);
  const tarball = JSON.parse(readFileSync(`${cwd}/package.json`, 'utf8')).dependencies.flatleaf.replace('file:', '');
  const git = gitIn(cwd);
  git('init');
  expect(git('status', '--porcelain')).toContain(`?? ${tarball}`);
  const unpacked = makeFolder();
  execFileSync('tar', ['-xzf', `${cwd}/${tarball}`, '-C', unpacked]);
  const { bin, scripts } = JSON.parse(readFileSync(`${unpacked}/package/package.json`, 'utf8'));
  expect(existsSync(`${unpacked}/package/${bin.flatleaf}`)).toBe(true);
  expect(scripts).toBeUndefined();
});

test.each(['file:../flatleaf/flatleaf-0.1.0.tgz', 'git+file:///home/kim/flatleaf'])(
  'a package.json that takes Flatleaf from %s stays, and the first step installs a tarball that a host can reach',
  async (source) => {
    const { cwd, read, stdout } = await initFor('netlify', packageFrom(source));
    expect(read('package.json')).toBe(packageFrom(source)['package.json']);
    const [, tarball] = /1\. Install Flatleaf.*\n *npm install (\S+)/.exec(stdout);
    expect(existsSync(`${cwd}/${tarball}`)).toBe(true);
  },
);

test('a tarball that is already beside package.json is used as it is', async () => {
  const { cwd, stdout } = await initFor('netlify', {
    ...packageFrom('file:flatleaf-0.0.1.tgz'),
    'flatleaf-0.0.1.tgz': 'A',
  });
  expect(Object.keys(treeOf(cwd)).filter((name) => name.endsWith('.tgz'))).toEqual(['flatleaf-0.0.1.tgz']);
  expect(stdout).not.toContain('npm install');
});

test('a site inside a larger repository is told where GitHub looks for the workflow', async () => {
  const cwd = makeFolder({ 'web/blog/package.json': packageFrom('github:kim/flatleaf')['package.json'] });
  gitIn(cwd)('init');
  const { stdout } = await flatleaf(['init', 'web/blog', '--host', 'github'], { cwd });
  expect(stdout).toContain('set its SITE_FOLDER to web/blog');
  expect(existsSync(`${cwd}/.github`)).toBe(false);
});

test.each([
  [{ 'mkdocs.yml': 'site_name: A' }, 'Write `from: mkdocs`'],
  [{ 'content/site.yml': '', 'package.json': '{' }, 'package.json cannot be read'],
])('with %j, init --host says what to fix and writes no deployment', async (files, words) => {
  const cwd = makeFolder(files);
  expect(await flatleaf(['init', '--host', 'netlify'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(words),
  });
  expect(existsSync(`${cwd}/netlify.toml`)).toBe(false);
});
