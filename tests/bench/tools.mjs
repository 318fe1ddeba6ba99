// How each tool is set up and run on a folder that holds content/posts.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const COMMAND = [process.execPath, fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url))];

export function quietly(command) {
  return ['sh', '-c', 'exec "$@" 2>/dev/null', 'sh', ...command];
}

export const flatleaf = {
  probe: '/posts/bench-probe',
  serve: (site, port) => [...COMMAND, 'serve', `${site}/content`, '--port', String(port)],
  build: (site, out) => quietly([...COMMAND, 'export', `${site}/content`, '--out', out]),
};

/** The site under /blog in another Express app. */
export const mounted = {
  probe: `/blog${flatleaf.probe}`,
  serve(site, port) {
    const program = `import express from '${import.meta.resolve('express')}';
      import { createSite } from '${new URL('../../dist/index.js', import.meta.url)}';
      express().use('/blog', (await createSite({ content: process.argv[1] })).app).listen(${port}, '127.0.0.1');`;
    return [process.execPath, '--input-type=module', '-e', program, `${site}/content`];
  },
};

export const hugo = {
  probe: '/2020/06/01/bench-probe/',
  serve: (site, port) => ['hugo', 'server', '--quiet', '--source', site, '--port', String(port)],
  build: (site, out) => ['hugo', '--quiet', '--source', site, '--destination', out],
};

/** Posts with highlighted code, lists of ten, a feed of twenty and a sitemap: less than Flatleaf makes, and nothing more. */
const HUGO_SITE = {
  'hugo.toml': `baseURL = "http://localhost/"
title = "Bench"
[services.rss]
limit = 20
[frontmatter]
date = [":filename", ":default"]
[permalinks]
posts = "/:year/:month/:day/:slug/"
[markup.goldmark.renderer]
unsafe = true
[markup.highlight]
style = "github"
`,
  'layouts/_default/single.html':
    '<!doctype html><title>{{ .Title }}</title><article><h1>{{ .Title }}</h1>{{ .Date.Format "2006-01-02" }}{{ .Content }}</article>',
  'layouts/index.html':
    '<!doctype html><title>{{ .Title }}</title>{{ range (.Paginate site.RegularPages).Pages }}<h2><a href="{{ .RelPermalink }}">{{ .Title }}</a></h2>{{ .Summary }}{{ end }}',
  'layouts/_default/list.html':
    '<!doctype html><title>{{ .Title }}</title>{{ range .Pages }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}',
};

export function writeHugoSite(site) {
  for (const [name, text] of Object.entries(HUGO_SITE)) {
    mkdirSync(path.dirname(path.join(site, name)), { recursive: true });
    writeFileSync(path.join(site, name), text);
  }
}

/** Hugo as people run it: the same posts and settings, with a theme in place of the templates, and its JSON search index. */
export function hugoWithTheme(program, theme) {
  return {
    build(site, out) {
      const settings = [
        `theme = ${JSON.stringify(path.basename(theme))}`,
        `themesDir = ${JSON.stringify(path.dirname(theme))}`,
        `contentDir = ${JSON.stringify(`${site}/content`)}`,
        'outputs.home = ["HTML", "RSS", "JSON"]',
      ];
      mkdirSync(`${site}/themed`, { recursive: true });
      writeFileSync(`${site}/themed/hugo.toml`, [...settings, HUGO_SITE['hugo.toml']].join('\n'));
      return [program, '--quiet', '--source', `${site}/themed`, '--destination', out];
    },
  };
}

/** Servers that send one stored answer, as the most that this machine can do. */
export function bareNode(folder, port, { headers, bytes }) {
  writeFileSync(`${folder}/answer`, bytes);
  const program = `const [headers, bytes] = [${JSON.stringify(headers)}, fs.readFileSync(process.argv[1])];
    http.createServer((request, response) => response.writeHead(200, headers).end(bytes)).listen(${port}, '127.0.0.1');`;
  return [process.execPath, '-e', program, `${folder}/answer`];
}

/** What an Express app costs before it has done anything. */
export function bareExpress(folder, port, { headers, bytes }) {
  writeFileSync(`${folder}/answer`, bytes);
  const program = `const [headers, bytes] = [${JSON.stringify(headers)}, fs.readFileSync(process.argv[1])];
    require(process.argv[2])().use((request, response) => response.writeHead(200, headers).end(bytes)).listen(${port}, '127.0.0.1');`;
  return [process.execPath, '-e', program, `${folder}/answer`, fileURLToPath(import.meta.resolve('express'))];
}

export function nginx(folder, port, { headers, bytes }) {
  writeFileSync(`${folder}/answer`, bytes);
  const added = Object.entries(headers).filter(([name]) => !/^content-(length|type)$/.test(name));
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((name) => `${name}_temp_path ${folder}/nginx;`)
    .join(' ');
  const config = `daemon off; master_process off; pid ${folder}/nginx.pid; events {}
    http { access_log off; etag off; default_type text/html; keepalive_requests 1000000; open_file_cache max=10; ${temporary}
      server { listen 127.0.0.1:${port}; root ${folder}; try_files /answer =404;
        ${added.map(([name, value]) => `add_header ${name} ${JSON.stringify(value)};`).join('\n')} } }`;
  writeFileSync(`${folder}/nginx.conf`, config);
  return ['nginx', '-e', 'stderr', '-c', `${folder}/nginx.conf`];
}
