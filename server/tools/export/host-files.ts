/** What git, a pages host or its tools keep at the top of a site. A checkout of a pages branch is a usual place to export to. */
const HOST_FILES = [
  '.git .gitattributes .gitignore .github .gitlab-ci.yml .forgejo .DS_Store README.md LICENSE',
  'CNAME .domains .well-known .htaccess _headers _redirects _routes.json _worker.js BingSiteAuth.xml',
  'netlify.toml .netlify vercel.json .vercel firebase.json .firebase .firebaserc staticwebapp.config.json',
  'wrangler.toml wrangler.json wrangler.jsonc .wrangler .assetsignore',
].flatMap((names) => names.split(' '));

export function isHostFile(name: string): boolean {
  // The last are a search engine's proof of ownership.
  return HOST_FILES.includes(name) || /^(google[\da-z]+|yandex_\w+)\.html$/.test(name);
}
