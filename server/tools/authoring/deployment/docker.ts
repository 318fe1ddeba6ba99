import { NODE_VERSION, type Recipe, type SiteLayout } from './hosts.ts';

function dockerfileOf({ content }: SiteLayout): string {
  return `# Runs the site as a server. It holds your drafts too, so keep the image private.
FROM node:${NODE_VERSION}-slim
# For packages that come from a git URL, and for the history.
RUN apt-get update && apt-get install -y --no-install-recommends git ca-certificates && rm -rf /var/lib/apt/lists/*
WORKDIR /site
RUN chown 1000:1000 /site
USER 1000:1000

# These come first, so that a new post installs nothing again.
COPY --chown=1000:1000 package*.json flatleaf-*.tgz ./
RUN npm install
COPY --chown=1000:1000 . .

ENV NODE_ENV=production FLATLEAF_HOST=0.0.0.0 PORT=3000
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.PORT + '/healthz').then((r) => process.exit(r.ok ? 0 : 1))"]
CMD ["/site/node_modules/.bin/flatleaf", "serve", "${content}"]
`;
}

function ignoredOf({ out }: SiteLayout): string {
  return `node_modules
${out}
.env*
# Remove this line for "last updated" and the docs of older versions, which come from the history.
.git
`;
}

export function dockerRecipe(layout: SiteLayout): Recipe {
  return {
    files: { Dockerfile: dockerfileOf(layout), '.dockerignore': ignoredOf(layout) },
    steps: [
      'Build the image, now and after each change:\n  docker build -t my-site .',
      'Run it with its public URL, behind a proxy for TLS:\n  docker run -p 3000:3000 -e FLATLEAF_URL=https://example.com my-site',
    ],
    notes: ['A scheduled post appears by itself, with no new build.'],
  };
}
